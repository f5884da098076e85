"""Arguments and printing, one module for each command."""

__all__: list[str] = []
