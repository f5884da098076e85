"""The running of work: limits, progress, processes, signals and the cache."""

__all__: list[str] = []
