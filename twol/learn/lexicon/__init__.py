"""The last stage: lays out the lexicon, writes it, and tells how far it can be trusted."""

__all__: list[str] = []
