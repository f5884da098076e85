"""Whether each sūtra's words in `rules/sanskrit/sutras.txt` stand under that number in a published Sūtrapāṭha."""

import re
from difflib import SequenceMatcher

from harness import SHARED

from vyakarana_fst.sutra_texts import sutra_texts

ALIKE = 0.8


def letters(text: str) -> str:
    """Without what editions spell differently: spaces, the avagraha, and the kind of a nasal."""
    return re.sub("[MNYRnm]", "n", re.sub("[^A-Za-z]", "", text))


if __name__ == "__main__":
    rows = (line.split("\t") for line in (SHARED / "data/sanskrit/sutrapatha.tsv").read_text().splitlines())
    published = {row[0]: row[1] for row in rows}
    likeness = {
        number: SequenceMatcher(None, letters(text), letters(published.get(number, ""))).ratio()
        for number, text in sutra_texts().items()
    }
    for number in (number for number, share in likeness.items() if share < ALIKE):
        print(f"{number}: ours `{sutra_texts()[number]}`, published `{published.get(number)}`")
    same, alike = (sum(share >= least for share in likeness.values()) for least in (1, ALIKE))
    print(f"{len(likeness)} sūtras: {same} have the same letters, and {alike} at least {ALIKE} of them (target: all)")
