"""The second stage: cuts what stands beside the root into slots, and gives each slot its lines."""

__all__: list[str] = []
