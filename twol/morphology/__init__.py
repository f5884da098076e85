"""Words from rules and lexicons: generation, composition and lookup."""

__all__: list[str] = []
