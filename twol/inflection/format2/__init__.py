"""Opens lexicons whose stems continue to groups of whole endings, as those of format version 2 do."""

__all__: list[str] = []
