"""6.1.89, 6.1.137, 8.2.19, 8.3.63-118, 8.4.14-36: what a preverb does to the verb after it.

Says which s becomes ṣ, and which n the preverb's r can reach; whether it does is for the phonology.
The sandhi at the joint is there too, and the changes of pada are in `pada`.
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.derivations import State
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, ending, preverb, raw, root
from vyakarana_fst.rules import BAHIRANGA
from vyakarana_fst.sounds import sound_pattern
from vyakarana_fst.sutras.common import (
    Stubs,
    Sutra,
    as_,
    han,
    in_,
    jhal,
    kr,
    krt,
    lan,
    lit,
    lot,
    lrn,
    lun,
    mula,
    ni,
    ni_before_can,
    san,
    stha,
    yan,
)
from vyakarana_fst.templates import Artha, Na, Va, Vibhasha, inherit
from vyakarana_fst.terms import Upadesha

after_a_preverb = raw("pra parA apa ava A upa") & "upasarga"
after_in = preverb("anu nis nir dus dur vi ni aDi api ati su aBi prati pari")
after_r = F.samjna("after_r")


@inherit("upasarga", mula, None, stage="dhatu", rank=BAHIRANGA)
def at_the_joint() -> Stubs:
    return [Artha("6.1.137", raw("sam pari upa"), kr, None, O.agama("su~w"))]


@inherit(None, "upasarga", dhatu("aya~"), stage="dhatu", rank=BAHIRANGA)
def before_ayati() -> Stubs:
    return [("8.2.19", None, F.contains("r"), None, O.replace("r", "l"))]


@inherit(raw("pra parA pari nis nir"), raw("ni") & "upasarga", mula, stage="dhatu", rank=BAHIRANGA)
def the_preverb_ni() -> Stubs:
    gadadi = dhatu("gada~ Rada~ patx~ pada~ mAN meN zo hana~ yA vA drA psA quvapa~ vaha~ Samu~ ciY diha~") | "ghu"
    return [
        ("8.4.17", None, None, gadadi, "natva"),
        Vibhasha("8.4.18", None, None, ~gadadi & ~F.adi("k K") & ~F.al("z"), "natva"),
    ]


def with_its_abhyasa(operator: O.Operator) -> O.Operator:
    def change(state: State, index: int) -> State:
        doubled = "abhyasa" in state[index - 1].samjna
        return operator(operator(state, index - 1) if doubled else state, index)

    return O.Operator(change, "with_its_abhyasa", (operator,))


@O.Operator.no_params
def first_s(state: State, index: int) -> State:
    """That of the abhyāsa if it has one, and then the root's own is left to 8.3.59."""
    doubled = "abhyasa" in state[index - 1].samjna and state[index - 1].adi == "s"
    return O.replace("^s", "z")(state, index - doubled)


@inherit(None, mula & after_in & F.adi("s"), None, stage="pada", rank=BAHIRANGA - 1)
def satva() -> Stubs:
    """The augment does not stand in the way (8.3.63), nor from sthā on does the abhyāsa (8.3.64)."""
    every_s, pari_ni_vi = with_its_abhyasa(O.replace("^s", "z")), preverb("pari ni vi")
    sivadi = dhatu("zivu~ zaha~/1 zwuY zvanja~") | F.part("su~w")
    augmented, unaugmented = ending(lan | lun | lrn), ending(~(lan | lun | lrn))
    return [
        ("8.3.65", None, dhatu("zuY zU/6 zo zwuY zwuBu~") & ~f("abhyasta"), None, first_s),
        ("8.3.65a", None, stha | dhatu("ziDa~ ziDU~ zica~ zanja~ zvanja~"), None, every_s),
        ("8.3.66", None, dhatu("zadx~") & ~preverb("prati"), None, every_s),
        ("8.3.67", None, dhatu("stanBu~"), None, every_s),
        Artha("8.3.69", None, dhatu("svana~/1") & preverb("vi"), None, every_s),
        ("8.3.70", None, dhatu("zevf~") & pari_ni_vi, None, every_s),
        ("8.3.70a", None, (dhatu("zivu~ zaha~/1") | F.part("su~w")) & pari_ni_vi, None, first_s),
        Va("8.3.71", None, sivadi & pari_ni_vi & augmented, None, "8.3.65 8.3.65a 8.3.70a"),
        Va("8.3.72", None, dhatu("syandU~") & preverb("anu vi pari aBi ni") & unaugmented, None, first_s),
        Va("8.3.73", None, dhatu("skandi~r") & preverb("vi pari") & unaugmented, None, first_s),
        Va(
            "8.3.76",
            None,
            dhatu("sPura~ sPula~") & ~f("abhyasta") & preverb("nis nir ni vi") & unaugmented,
            None,
            first_s,
        ),
        ("8.3.77", None, dhatu("skanBu~") & preverb("vi"), None, first_s),
        ("8.3.87", None, as_ & F.value("s") & ending(~lan), F.adi("ac y"), first_s),
        ("8.3.88", None, dhatu("Yizvapa~") & "samprasarana" & preverb("su vi nis nir dus dur"), None, first_s),
        Na("8.3.112", None, dhatu("zica~"), yan, "8.3.65a"),
        Artha("8.3.113", None, dhatu("ziDa~"), None, "8.3.65a"),
        Na("8.3.115", None, dhatu("zaha~/1"), jhal & F.adi("t"), "8.3.70a"),
        Na("8.3.116", None, dhatu("stanBu~ zivu~ zaha~/1"), ni_before_can, "8.3.67 8.3.70a"),
        Na("8.3.117", None, dhatu("zuY"), f("sya") | san, "8.3.65"),
        Sutra("8.3.118", "abhyasa", dhatu("zadx~ zvanja~") & ~preverb("prati"), lit, first_s, over="8.3.65a 8.3.66"),
    ]


@inherit(None, mula, None, stage="pada", rank=BAHIRANGA)
def roots() -> Stubs:
    natva = with_its_abhyasa(O.add_samjna("natva"))
    return [
        ("6.1.89a", after_a_preverb, (in_ | dhatu("eDa~")) & F.adi("e"), None, O.adi("E")),
        ("8.3.112a", "abhyasa", dhatu("zica~"), yan, O.remove_samjna("adesha_s")),
        ("8.3.118a", "abhyasa", dhatu("zadx~ zvanja~") & after_in, lit, O.remove_samjna("adesha_s")),
        ("8.4.14", None, after_r & "nopadesha", None, natva),
        ("8.4.19", None, after_r & dhatu("ana~/2"), None, natva),
        ("8.4.22", None, after_r & han & F.value("han"), None, natva),
        Va("8.4.23", None, after_r & han, F.adi("v m"), "8.4.22"),
        Va("8.4.33", None, after_r & dhatu("Risi~ Rikza~ Ridi~") & ending(krt), None, "8.4.14"),
        Na("8.4.36", None, dhatu("RaSa~"), jhal, "8.4.14"),
    ]


def _is_taught_with_hal_then_ic(term: Upadesha) -> bool:
    return "idit" not in term.samjna and bool(sound_pattern("H+[iIuUfFeEoO]H").fullmatch(term.clean))


@inherit(None, f("pratyaya") & F.contains("n"), None, stage="pada", rank=BAHIRANGA)
def affixes() -> Stubs:
    hal_then_ic = F.TermFilter(_is_taught_with_hal_then_ic)
    vowel_then_n = krt & root(after_r) & (F.shape("Vn.*") | F.adi("n") & "was_t")
    return [
        ("8.4.15", None, raw("Snu SnA") & root(after_r & dhatu("hi mIY")), None, "natva"),
        ("8.4.16", None, lot & F.value("Ani") & root(after_r), None, "natva"),
        ("8.4.29", None, vowel_then_n & ~F.adi("n"), None, "natva"),
        ("8.4.29a", F.al("ac"), vowel_then_n & F.adi("n"), None, "natva"),
        Vibhasha("8.4.30", ni, krt, None, "8.4.29"),
        Vibhasha("8.4.31", mula & hal_then_ic, krt, None, "8.4.29"),
        Na("8.4.32", f("idit") & F.shape("^(H|a|A).*"), krt, None, "8.4.29"),
        Na(
            "8.4.34", None, krt & root(dhatu("BA BU pUY kamu~ gamx~ o~pyAyI~ wuvepf~ KyA KyAY")), None, "8.4.29 8.4.29a"
        ),
    ]
