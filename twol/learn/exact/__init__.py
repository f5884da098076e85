"""Underlying forms and rules without exceptions, for a small table whose header names the morphemes."""

__all__: list[str] = []
