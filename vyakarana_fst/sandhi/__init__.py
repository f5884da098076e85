"""Sandhi between words: joining, splitting, and the sūtras behind both. All text here is SLP1."""

from vyakarana_fst.sandhi.junctions import Junction, Sandhi, Variant

__all__ = ["Junction", "Sandhi", "Variant"]
