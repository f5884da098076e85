"""The first stage: the features of the tags, and the root in each form."""

__all__: list[str] = []
