"""What all stages search with: lists of choices, regions of cells, alignment and names."""

__all__: list[str] = []
