"""What to derive of nouns: stems, the lists of them, and the cells of their paradigms."""

from vyakarana_fst.nouns.stems import CASES, KINDS, NounCell, Stem, noun_cells, read_stems

__all__ = ["CASES", "KINDS", "NounCell", "Stem", "noun_cells", "read_stems"]
