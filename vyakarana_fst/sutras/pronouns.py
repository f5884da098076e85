"""7.2.86-113, 8.1.20-23, 8.2.80-81: the stems of the pronouns.

Replaces asmad, yuṣmad, tad, idam, adas and the like by the stem that each ending wants.
The endings must have their shapes (`sup`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.derivations import State
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import raw
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA
from vyakarana_fst.sutras.common import Stubs, Sutra, ac, hal
from vyakarana_fst.sutras.stems import stem, su, sup
from vyakarana_fst.templates import Artha, inherit


def up_to_m(you: str, me: str) -> O.Operator:
    """Replaces yuṣm or asm (7.2.91). The a that follows merges with the substitute's (6.1.97)."""
    return O.replace("^yuzma", you) & O.replace("^asma", me)


@inherit(None, stem & raw("yuzmad asmad"), sup, stage="anga", rank=ANTARANGA)
def personal() -> Stubs:
    unchanged = raw("ByAm Bis sup wA os Ni")
    long_a = O.ti("A")
    return [
        ("7.2.86", None, None, unchanged & hal, long_a),
        Sutra("7.2.87", None, None, "dvitiya", long_a, over="7.2.90"),
        Sutra("7.2.88", None, None, f("prathama") & "dvivacana", long_a, over="7.2.90"),
        ("7.2.89", None, None, unchanged & ac, O.al("y")),
        ("7.2.90", None, F.al("d"), ~unchanged, O.lopa),
        ("7.2.92", None, None, "dvivacana", up_to_m("yuva", "Ava")),
        ("7.2.93", None, None, "jas", up_to_m("yUya", "vaya")),
        Sutra("7.2.94", None, None, "su~", up_to_m("tva", "aha"), over="7.2.97"),
        Sutra("7.2.95", None, None, "Ne", up_to_m("tuBya", "mahya"), over="7.2.97"),
        Sutra("7.2.96", None, None, "Nas", up_to_m("tava", "mama"), over="7.2.97"),
        ("7.2.97", None, None, "ekavacana", up_to_m("tva", "ma")),
    ]


def enclitic(you: str, me: str) -> O.Operator:
    """Replaces the whole word."""
    stem_by = O.respectively("yuzmad asmad", f"{you} {me}")
    return O.Operator(lambda state, index: O.luk()(stem_by(state, index), index + 1), "enclitic", (you, me))


@inherit(None, stem & raw("yuzmad asmad"), sup & "dvitiya caturthi sasthi", stage="dhatu", rank=BAHIRANGA)
def enclitics() -> Stubs:
    return [
        Artha("8.1.18", None, None, None, "8.1.20 8.1.21 8.1.22 8.1.23"),  # not at the head of a line or a sentence
        ("8.1.20", None, None, "dvivacana", enclitic("vAm", "nO")),
        ("8.1.21", None, None, "bahuvacana", enclitic("vas", "nas")),
        ("8.1.22", None, None, f("ekavacana") & ~f("dvitiya"), enclitic("te", "me")),
        ("8.1.23", None, None, f("ekavacana") & "dvitiya", enclitic("tvA", "mA")),
    ]


@inherit(None, stem, sup, stage="anga", rank=ANTARANGA)
def demonstratives() -> Stubs:
    idam = raw("idam")
    return [
        (
            "7.2.106",
            None,
            raw("tyad tad etad adas"),
            "su~",
            O.replace("[td](?=y?[aA]$)", "s") & O.add_samjna("adesha_s"),
        ),
        Sutra("7.2.108", None, idam, su, O.ti("am"), over="7.3.106"),
        ("7.2.109", None, idam & F.shape("d[aA]"), ~su & ac & ~f("wA os") | raw("am"), O.replace("d", "m")),
        ("7.2.110", None, idam, su & "stri", O.replace("d", "y")),
        ("7.2.111", None, idam, su & "pum", O.replace("id", "ay")),
        ("7.2.112", None, idam, "wA os", O.replace("id", "an")),
        ("7.2.113", None, idam, hal & ~su, O.replace("id", "")),
    ]


def amu(vowel: str) -> O.Operator:
    """For the d and the vowel after it, which may be the ending's too."""

    def change(state: State, index: int) -> State:
        if ac(state, index + 1) and state[index].antya in ("a", "A"):
            state = O.adi("")(state, index + 1)
        return O.replace("dV(?=n?$)", f"m{vowel}")(state, index)

    return O.Operator(change, "amu", (vowel,))


@inherit(None, stem & raw("adas"), sup, stage="pada", rank=BAHIRANGA)
def adas() -> Stubs:
    return [
        ("8.2.80a", None, F.shape("da"), hal, amu("u")),
        ("8.2.80b", None, F.shape("de"), ac, amu("uy")),
        ("8.2.80c", None, F.shape("dAn?") | F.shape("da") & F.before(ac), None, amu("U")),
        ("8.2.81", None, F.shape("de") | F.shape("da") & F.before(raw("SI")), "bahuvacana", amu("I")),
    ]
