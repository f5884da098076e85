"""7.2.1-7, 7.2.114-116, 7.3.82-92, 1.1.5: guṇa and vṛddhi.

Strengthens the stem's vowel before an affix, unless the affix is kit or ṅit.
Iṭ and doubling must be settled (`it_agama`, `dvitva`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, ending, gana, raw
from vyakarana_fst.sutras.common import (
    Stubs,
    Sutra,
    ac,
    an,
    aprkta,
    ardhadhatuka,
    ashirlin,
    bhu,
    cinvat,
    didhi,
    hal,
    jagr,
    jan,
    kit,
    knit,
    laghu_upadha,
    lin,
    lit,
    ni,
    nnit,
    parasmaipada,
    r_root,
    sarvadhatuka,
    set_,
    shit,
    sic,
    tin,
    urnu,
)
from vyakarana_fst.templates import Ca, Na, Opinion, Va, Vibhasha, inherit

GUNA = "7.3.84 7.3.86"


@inherit(None, ~f("abhyasa upasarga first_syllable"), sarvadhatuka | ardhadhatuka, stage="anga")
def guna() -> Stubs:
    cluster = F.samyogadi & ~F.part("su~w")
    return [
        Na("1.1.5", None, None, knit, f"{GUNA} 7.2.114"),
        Na("1.1.6", None, didhi, None, f"{GUNA} 7.2.115 7.3.83"),
        Na("1.1.57", None, "aglopin", None, "7.3.86 7.2.116 7.2.3 7.2.7 7.4.1 6.4.92"),
        Na("3.1.38a", None, dhatu("vida~/2"), "Am", "7.3.86"),
        ("7.3.82", None, dhatu("YimidA~"), shit, O.guna),
        ("7.3.83", None, F.al("ik"), raw("jus") & ac & ~lin, O.guna),
        Sutra("7.3.84", None, F.al("ik"), None, O.guna, over="7.3.86"),
        Sutra("7.3.85", None, jagr, ~(f("Nit") | cinvat | raw("Ral") & "Rit"), O.guna, over="7.2.1 7.2.115 7.4.28"),
        ("7.3.86", None, f("dhatu") & laghu_upadha & F.upadha("ik"), None, O.guna),
        Opinion("7.3.86v", None, gana("tanu~^"), raw("u"), "7.3.86"),
        Na("7.3.87", None, "abhyasta", sarvadhatuka & ac & "pit", "7.3.86"),
        Na("7.3.88", None, bhu | dhatu("zUN/2"), sarvadhatuka & tin, GUNA),
        Sutra(
            "7.3.89", None, gana("a\\da~") & F.al("ut"), tin & sarvadhatuka & hal & "pit" & ~knit, O.vrddhi, over=GUNA
        ),
        Vibhasha("7.3.90", None, urnu, True, O.vrddhi, over=f"{GUNA} 7.3.89"),
        Sutra("7.3.91", None, urnu, aprkta, O.guna, over="7.3.89 7.3.90"),
        ("7.4.10", None, F.al("ft") & F.samyogadi, lit & kit, O.guna),
        ("7.4.11", None, dhatu("fCa~ f") | F.al("Ft"), lit & ~(f("Rit") & F.after(F.al("ac"))), O.guna),
        Va("7.4.12", None, dhatu("SF dF pF") & F.al("Ft"), lit & kit, O.hrasva, over="7.4.11"),
        ("7.4.16", None, F.al("f") | dhatu("dfSi~r"), an, O.guna),
        ("7.4.21", None, dhatu("SIN"), sarvadhatuka, O.guna),
        ("7.4.29", None, F.al("ft") & (r_root | cluster), f("yak") | ashirlin & parasmaipada, O.guna),
        ("7.4.30", None, F.al("ft") & (r_root | cluster), "yaN", O.guna),
    ]


@inherit(None, "dhatu", None, stage="anga")
def vrddhi() -> Stubs:
    cin_or_krt, a_cam = cinvat | "krt", dhatu("camu~") & F.preverb("A")
    sic_P = sic & ending(parasmaipada)
    return [
        Sutra("7.2.1", None, F.al("ik"), sic_P & ~knit, O.vrddhi, over=GUNA),
        ("7.2.2", None, F.shape("a[rl]") & ~F.weighed("7.3.85") & ~f("aglopin"), sic_P & ~knit, O.vrddhi),
        Sutra("7.2.3", None, F.al("hal") & ~F.weighed("7.2.1"), sic_P & ~set_, O.vrddhi, over=GUNA),
        ("7.2.3a", None, dhatu("vada~ vraja~"), sic_P, O.vrddhi),
        Na("7.2.5", None, F.al("h m y") | ni | "edit" | dhatu("kzaRu~ Svasa~ jAgf wuo~Svi"), set_, "7.2.1 7.2.7"),
        Vibhasha("7.2.6", None, urnu, sic_P & ~knit, O.vrddhi, over=f"{GUNA} 7.2.1"),
        Vibhasha(
            "7.2.7",
            None,
            F.shape("^H+aH") & laghu_upadha & ~F.al("r l") & ~dhatu("vada~ vraja~"),
            sic_P & set_ & ~knit,
            O.vrddhi,
        ),
        Sutra("7.2.114", None, dhatu("mfjU~"), None, O.replace("f|ar", "Ar"), over=GUNA),
        Va("7.2.114v", None, dhatu("mfjU~"), knit & ac, O.replace("f|ar", "Ar")),
        Sutra("7.2.115", None, F.al("ac"), nnit, O.vrddhi, over="7.3.84 7.4.11"),
        ("7.2.116", None, F.upadha("at") & ~F.al("C") & ~F.weighed("7.3.84 7.3.85 7.3.86"), nnit & ~kit, O.vrddhi),
        Na("7.3.34", None, F.al("m") & ~f("anudatta") & ~dhatu("kamu~ wuvama~") & ~a_cam, cin_or_krt, "7.2.116"),
        Ca("7.3.35", None, jan | dhatu("vaDa"), cin_or_krt, "7.2.116"),
    ]
