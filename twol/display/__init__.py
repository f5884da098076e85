"""The means to draw and to write HTML. It knows no object of the layers above, which hand it what to show."""

__all__: list[str] = []
