"""The lexicon format: its entries, reader and writer, and a lexicon as one graph."""

__all__: list[str] = []
