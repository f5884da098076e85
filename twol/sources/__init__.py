"""Users' files: decoding, positions, errors and safe writing."""

__all__: list[str] = []
