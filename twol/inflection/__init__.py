"""Inflection classes: found in plain word forms, and ranked for words that are not in the lexicon."""

__all__: list[str] = []
