"""The rule language: its syntax tree, parser and printer."""

__all__: list[str] = []
