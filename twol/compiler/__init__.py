"""From rules to transducers, and the testing of both against examples."""

__all__: list[str] = []
