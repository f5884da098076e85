"""The fourth stage: marks for what no sound predicts, each word as pairs, and the rules."""

__all__: list[str] = []
