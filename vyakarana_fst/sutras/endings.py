"""3.4.78-116, 7.1.3-7, 7.1.35, 7.2.79-81: the personal endings.

Replaces the lakāra by the ending for its person and number, and reshapes that for the tense or mood: ti to tu, jhi
to anti.
The lakāra must have its pada (`pada`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, raw
from vyakarana_fst.lists import LA, PADA, PURUSHA, TIN, VACANA
from vyakarana_fst.rules import BAHIRANGA, FIRST, NITYA
from vyakarana_fst.sutras.common import (
    Stubs,
    Sutra,
    ardhadhatuka,
    ashirlin,
    atmanepada,
    lan,
    lat,
    lin,
    lit,
    lot,
    lun,
    lut,
    mula,
    parasmaipada,
    sarvadhatuka,
    shit,
    sic,
    tin,
    vidhilin,
)
from vyakarana_fst.templates import Anyatarasyam, Ca, Opinion, Va, inherit
from vyakarana_fst.terms import Upadesha

tit, nit_lakara = f("la~w li~w lu~w lf~w lo~w"), f("la~N li~N lu~N lf~N")


@O.TermOperator.no_params
def tin_adesha(lakara: Upadesha) -> Upadesha:
    """The ending with the lakāra's pada, person and number (1.4.99-102)."""
    pada, purusha, vacana = ([name in lakara.samjna for name in names].index(True) for names in (PADA, PURUSHA, VACANA))
    ending = lakara.add_samjna("vibhakti", "tin").set_raw(TIN[9 * pada + 3 * purusha + vacana])
    return ending.remove_samjna("Nit", "wit", "adit", "idit", "udit", "fdit", "odit")


@inherit(None, "pratyaya", None, stage="pratyaya")
def names() -> Stubs:
    return [
        Sutra("3.4.78", None, raw(*LA) & f(*PADA) & ~f("krt"), None, tin_adesha, rank=NITYA),
        ("3.4.113", None, (tin | shit) & ~f("ardhadhatuka sup"), None, "sarvadhatuka"),
        ("3.4.114", "dhatu", ~(tin | shit | raw(*LA) | "dhatu" | ardhadhatuka), None, "ardhadhatuka"),
        ("3.4.115", None, tin & lit, None, "ardhadhatuka"),
        ("3.4.116", None, tin & ashirlin, None, "ardhadhatuka"),
    ]


@inherit(None, tin, None, stage="pratyaya")
def substitutes() -> Stubs:
    in_lit = O.respectively(" ".join(TIN[:9]), "Ral atus us Tal aTus a Ral va ma")
    uttama = f("uttama")
    return [
        Sutra(
            "2.4.85",
            "tAsi~",
            lut & raw("tip tas Ji ta AtAm Ja"),
            None,
            O.respectively("tip tas Ji ta AtAm Ja", "qA rO ras qA rO ras"),
        ),
        ("3.4.79", None, tit & atmanepada & ~raw("eS irec se qA rO ras") & ~(lut & "prathama"), None, O.ti("e")),
        ("3.4.80", None, tit & raw("TAs"), None, O.adesha("se")),
        ("3.4.81", None, lit & raw("ta Ja"), None, O.respectively("ta Ja", "eS irec") & O.remove_samjna("Sit")),
        ("3.4.82", None, lit & raw(*TIN[:9]), None, in_lit),
        Va("3.4.83", dhatu("vida~/2"), lat & raw(*TIN[:9]), None, in_lit),
        Va("3.4.84", dhatu("brUY"), lat & raw(*TIN[:5]), None, in_lit),
        ("3.4.86", None, lot & raw("tip Ji"), None, O.al("u")),
        ("3.4.87", None, lot & raw("sip"), None, O.adesha("hi") & O.remove_samjna("pit")),
        ("3.4.89", None, lot & raw("mip"), None, O.adesha("ni")),
        ("3.4.90", None, lot & F.al("e") & ~uttama, None, O.al("Am")),
        Sutra(
            "3.4.91",
            None,
            lot & F.value("se Dve"),
            None,
            O.replace("se", "sva") & O.replace("ve", "vam"),
            over="3.4.90",
        ),
        ("3.4.92", None, lot & uttama & ~F.al("i") | (lot & raw("ni")), None, O.agama("Aw") & O.add_samjna("pit")),
        ("3.4.93", None, lot & uttama & F.al("e"), None, O.al("E")),
        ("3.4.99", None, (nit_lakara | lot) & raw("vas mas"), None, O.lopa),
        ("3.4.100", None, nit_lakara & raw("tip Ji sip"), None, O.lopa),
        (
            "3.4.101",
            None,
            nit_lakara & raw("tas Tas Ta mip") | lot & raw("tas Tas Ta"),
            None,
            O.respectively("tas Tas Ta mip", "tAm tam ta am"),
        ),
        ("3.4.105", None, lin & raw("Ja"), None, O.adesha("ran")),
        ("3.4.106", None, lin & raw("iw"), None, O.adesha("a")),
        ("3.4.108", None, lin & raw("Ji"), None, O.adesha("jus")),
        Anyatarasyam("7.1.35", None, lot & F.value("tu hi"), None, O.adesha("tAta~N") & O.remove_samjna("pit")),
    ]


@inherit(None, tin & lin, None, stage="pratyaya", rank=BAHIRANGA)
def augments_of_lin() -> Stubs:
    return [
        ("3.4.102", None, atmanepada, None, O.agama("sIyu~w")),
        ("3.4.103", None, parasmaipada, None, O.agama("yAsu~w") & O.add_samjna("Nit")),
        Sutra("3.4.104", None, parasmaipada & "ashis", None, O.agama("yAsu~w") & O.add_samjna("kit"), over="3.4.103"),
        ("3.4.107", None, F.contains("t T"), None, O.replace("([tT])", r"s\1")),
    ]


@inherit(None, tin, None, stage="anga", rank=FIRST)
def after_the_stem() -> Stubs:
    """Which of these applies depends on whether the root was doubled."""
    jus, jhi = O.adesha("jus"), nit_lakara & raw("Ji")
    return [
        Sutra("3.4.109", sic | "abhyasta" | dhatu("vida~/2"), jhi, None, jus, over="7.1.3 7.1.4"),
        Sutra("3.4.110", mula & F.al("At"), jhi & lun, None, jus, over="7.1.3"),
        Opinion("3.4.111", mula & F.al("At") & ~f("abhyasta"), jhi & lan, None, jus, over="7.1.3"),
        Ca("3.4.112", dhatu("dviza~"), True, None, jus, over="7.1.3"),
        ("7.1.3", None, F.adi("J"), None, O.adi("ant")),
        Sutra("7.1.4", "abhyasta", F.adi("J"), None, O.adi("at"), over="7.1.3"),
        Sutra("7.1.5", ~F.al("at"), F.adi("J") & atmanepada, None, O.adi("at"), over="7.1.3"),
        ("7.1.6", dhatu("SIN"), F.weighed("7.1.5"), None, O.agama("ru~w")),
        ("7.2.79", None, vidhilin, None, O.replace("s(?=.)", "")),
        ("7.2.80", F.al("at"), vidhilin & F.shape("^yA(?!s.).*"), None, O.replace("^yA", "iy")),
        ("7.2.81", F.al("at") & ~f("ksa"), sarvadhatuka & F.adi("At") & "Nit", None, O.adi("iy")),
    ]
