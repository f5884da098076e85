"""The files that the learner reads."""

__all__: list[str] = []
