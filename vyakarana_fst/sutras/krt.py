"""3.1.96-133, 3.2.124, 6.1.71, 7.1.1-37, 7.2.82-83, 7.3.52-69: the kṛt affixes.

Says which roots take which, and gives each its shape (yu to ana, ktvā to lyap).
Those that begin with t and are kit are in `nistha`. The stem declines by the rules for nouns.
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, preverb, raw, root
from vyakarana_fst.rules import BAHIRANGA, FIRST, NITYA
from vyakarana_fst.sutras.common import Stubs, Sutra, atmanepada, krt, ktva, lyap, mula, parasmaipada
from vyakarana_fst.templates import Artha, Na, Va, inherit

yat, nyat = raw("yat"), raw("Ryat")
shatr, shanac = raw("Satf~"), raw("SAnac")


@inherit("dhatu", krt, None, stage="dhatu", rank=FIRST)
def names() -> Stubs:
    return [
        ("3.4.114a", None, ~raw("la~w"), None, "ardhadhatuka"),
        ("7.1.1", None, raw("lyuw"), None, O.tasya("ana") & O.add_samjna("takes_nip")),
        ("7.1.1a", None, raw("Rvul"), None, O.tasya("aka")),
        Sutra("7.1.37", None, ktva & root(preverb()), None, O.adesha("lyap"), rank=BAHIRANGA + 2),
        ("1.1.26", None, raw("ktavatu~"), None, O.add_samjna("matup")),
    ]


@inherit("dhatu", krt, None, stage="pratyaya", rank=FIRST + 2)
def gerundives() -> Stubs:
    by_yat = F.al("ac") & ~F.al("f") | F.shape("a[pPbBm]") | dhatu("Sakx~ zaha~/1 taka~ Sasu~ cate~ yatI~ janI~")
    by_yat |= dhatu("gada~ madI~ cara~ ya\\ma~") & ~preverb()
    by_kyap = dhatu("iR zwuY vfY dfN juzI~") | dhatu("SAsu~") & ~f("anudattet")
    by_kyap |= F.upadha("ft") & F.al("hal") & ~dhatu("kfpU~ cftI~ mfjU~ fca~")
    kyap = O.refuse("this root makes its gerundive with kyap")
    return [
        (
            "3.1.97",
            ~by_yat,
            yat,
            None,
            O.refuse("yat is for a root in a vowel other than ṛ, or in a and a labial; try nyat"),
        ),
        (
            "3.1.124",
            by_yat,
            nyat,
            None,
            O.refuse("ṇyat is for a root in ṛ or a consonant that does not take yat; try yat"),
        ),
        Na("3.1.125", F.al("u"), nyat, None, "3.1.124"),
        Na("3.1.126", dhatu("quvapa~ rapa~ lapa~ trapU~z camu~ daBa~"), nyat, None, "3.1.124"),
        ("3.1.109", by_kyap, yat | nyat, None, kyap),
    ]


@inherit("dhatu", krt & raw("la~w"), None, stage="pratyaya", rank=NITYA)
def participles() -> Stubs:
    def becomes(affix: str) -> O.Operator:
        return O.adesha(affix) & O.remove_samjna("wit", "adit")

    active, middle = F.samjna("shatr"), F.samjna("shanac")
    return [
        ("3.2.124", None, active & parasmaipada, None, becomes("Satf~")),
        ("3.2.124a", None, middle & atmanepada, None, becomes("SAnac")),
        ("1.4.99", None, active & atmanepada, None, O.refuse("śatṛ is parasmaipada, and this verb is not; try shanac")),
        (
            "1.4.100",
            None,
            middle & parasmaipada,
            None,
            O.refuse("śānac is ātmanepada, and this verb is not; try shatr"),
        ),
    ]


@inherit(None, krt, None, stage="pada", rank=NITYA)
def after_the_stem() -> Stubs:
    return [
        Va(
            "7.1.36",
            dhatu("vida~/2"),
            shatr,
            None,
            O.tasya("vas") & O.remove_samjna("fdit") & O.add_samjna("vasu", "udit"),
        ),
        ("7.1.78x", "abhyasta", shatr, None, "abhyasta"),
        ("7.1.80x", F.al("a") & ~f("Sap Syan abhyasta SnA"), shatr, None, O.add_samjna("tudadi")),
        ("7.1.81x", "Sap Syan", shatr, None, O.add_samjna("bhvadi")),
        ("7.2.82", F.al("at"), shanac, None, O.adi("mA")),
        ("7.2.83", dhatu("Asa~"), shanac, None, O.adi("I")),
    ]


@inherit(None, mula, None, stage="anga", rank=BAHIRANGA)
def root_changes() -> Stubs:
    return [
        ("6.1.71", None, F.al("at it ut ft"), lyap, O.agama("tu~k")),
        Artha("6.1.81", None, dhatu("kzi ji/1 qukrIY") & F.al("e"), yat, O.al("ay")),
        ("6.4.59", None, dhatu("kzi"), lyap, O.dirgha),
        Va("6.4.70", None, dhatu("meN"), lyap, O.al("i")),
        ("7.3.52", None, F.al("c j"), nyat, O.replace("c$", "k") & O.replace("sj$", "dg") & O.replace("j$", "g")),
        Na("7.3.59", None, F.adi("ku"), nyat, "7.3.52"),
        Na("7.3.60", None, dhatu("aja~ vraja~"), nyat, "7.3.52"),
        Artha("7.3.65", None, F.al("c j"), nyat, "7.3.52"),
        Na(
            "7.3.66",
            None,
            dhatu("yaja~ wuyAcf~ quyAcf~ ruca~ fca~ tyaja~") | dhatu("vaca~") & preverb("pra"),
            nyat,
            "7.3.52",
        ),
    ]
