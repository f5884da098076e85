"""How the forms are cut into letters, and what is known of those: from their script, and from a user's alphabet."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from twol.learn.search.similarity import Cost, Weights, built_in_cost
from twol.sounds.changes import Inventory
from twol.sounds.digraphs import Digraphs
from twol.sounds.features import CONSONANT, VOWEL, Features, sound_features
from twol.sounds.scripts import PLAIN, script_of
from twol.sounds.stand_ins import hidden, revealed
from twol.sources.errors import warn

_MANY_LEMMAS = 0.2
_USED_TOGETHER = frozenset(["Cjk", "Hiragana", "Katakana", "Latin", "Modifier"])


class WritingSystem:
    """The learner works on `letters`, which have one character each. An alphabet takes the place of a script."""

    def __init__(self, texts: Sequence[str] = (), alphabet: Weights | None = None) -> None:
        self.script, self._alphabet = PLAIN if alphabet else script_of(texts), alphabet
        self.digraphs = Digraphs(alphabet.features if alphabet else ())

    def is_plain(self, texts: Iterable[str]) -> bool:
        """Whether the letters of these texts are just their characters."""
        joined = "".join(texts)
        return not self.script.units and not self.digraphs.letters and hidden(joined) == joined == revealed(joined)

    def letters(self, text: str) -> str:
        return self.digraphs.packed(self.script.letters(text))

    def sounds(self, words: Sequence[str], letters: Iterable[str]) -> Inventory:
        """A letter is a vowel or a consonant as the alphabet says. It keeps its usual features if they agree."""
        usual = sound_features(map(self.digraphs.all_unpacked, words), self.digraphs.all_unpacked(letters))
        for letter, features in self._alphabet.features.items() if self._alphabet else ():
            kinds = {kind for kind, values in ((CONSONANT, features[:3]), (VOWEL, features[3:])) if any(values)}
            if len(kinds) == 1 and not kinds <= usual.get(letter, Features()):
                usual[letter] = Features(kinds)
        return Inventory({self.digraphs.packed(letter): features for letter, features in usual.items()})

    def cost(self, words: Sequence[str]) -> Cost:
        """That of putting letters into one column."""
        cost = built_in_cost(map(self.digraphs.all_unpacked, words))
        cost = self._alphabet.cost(cost, per_column=0.0) if self._alphabet else cost
        return (lambda letters: cost(frozenset(self.digraphs.all_unpacked(letters)))) if self.digraphs.letters else cost


def warn_of_two_alphabets(lemmas: Iterable[str]) -> None:
    """Nothing tells the learner that a letter of one is a letter of the other, so it would mix them in a word."""
    names = [unicodedata.name(lemma[-1], "").partition(" ")[0] for lemma in lemmas if lemma[-1].isalpha()]
    common = [name.title() for name, count in Counter(names).most_common(2) if count >= _MANY_LEMMAS * len(names)]
    if len(common) > 1 and not _USED_TOGETHER.issuperset(common):
        warn(None, f"the lemmas are in two alphabets, {' and '.join(common)}; in one they would give a better grammar")


def warn_of_unused_alphabet(alphabet: Weights | None, texts: Sequence[str]) -> None:
    """It is then the wrong file, or one that was saved with quotes around its lines."""
    letters = sorted(alphabet.features) if alphabet else []
    if letters and not any(letter in text for letter in letters for text in texts):
        warn(None, f"no form has any letter of the alphabet file, such as `{letters[0]}`")
