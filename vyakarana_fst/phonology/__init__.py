"""The sound rules inside a word, compiled to transducers."""

__all__: list[str] = []
