"""The language of hfst-twolc, a second front end to the syntax tree."""

__all__: list[str] = []
