"""Sound rules compiled to transducers: sandhi between words, and the phonology inside them."""

__all__: list[str] = []
