"""The third stage: the underlying forms of affixes and the changes in stems, with the sounds that cause them."""

__all__: list[str] = []
