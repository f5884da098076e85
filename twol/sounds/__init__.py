"""What letters stand for: their phonetic features, and the changes between them."""

__all__: list[str] = []
