"""Users' files: decoding, positions, errors, tables and safe writing."""

__all__: list[str] = []
