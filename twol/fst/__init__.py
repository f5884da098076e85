"""Automata and transducer files. No other package imports `hfst`."""

__all__: list[str] = []
