"""Sanskrit by Pāṇini's rules. What `__all__` names here and in each module is public.

Running text           reading/
The compiled lexicon   lexicon/, tags
What to derive         paradigms, verbs, krdantas, nouns/
The engine             ashtadhyayi/
The grammar            sutras/ on terms, phonology/ inside a word, sandhi/ between words
The rule language      rules, templates, inference, filters, operators
The data               dhatupatha/, terms, derivations, lists, sounds, scripts, sutra_texts, resources
"""

from typing import TYPE_CHECKING

from twol.running.exports import on_demand

if TYPE_CHECKING:
    from vyakarana_fst.ashtadhyayi import Ashtadhyayi
    from vyakarana_fst.derivations import State
    from vyakarana_fst.dhatupatha import Dhatupatha, Root
    from vyakarana_fst.lexicon import Deriver, compile_lexicon
    from vyakarana_fst.nouns import Stem
    from vyakarana_fst.paradigms import conjugate, decline, decline_krdanta
    from vyakarana_fst.reading import Reader
    from vyakarana_fst.sandhi import Sandhi
    from vyakarana_fst.sounds import Sounds
    from vyakarana_fst.terms import Upadesha
else:
    __getattr__ = on_demand(
        __name__,
        {
            "ashtadhyayi": ["Ashtadhyayi"],
            "derivations": ["State"],
            "dhatupatha": ["Dhatupatha", "Root"],
            "lexicon": ["Deriver", "compile_lexicon"],
            "nouns": ["Stem"],
            "paradigms": ["conjugate", "decline", "decline_krdanta"],
            "reading": ["Reader"],
            "sandhi": ["Sandhi"],
            "sounds": ["Sounds"],
            "terms": ["Upadesha"],
        },
    )

__all__ = [
    "Ashtadhyayi", "Deriver", "Dhatupatha", "Reader", "Root", "Sandhi", "Sounds", "State", "Stem", "Upadesha",
    "compile_lexicon", "conjugate", "decline", "decline_krdanta",
]  # fmt: skip
