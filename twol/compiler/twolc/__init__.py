"""What the grammars of hfst-twolc mean."""

__all__: list[str] = []
