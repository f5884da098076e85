"""6.1.15-54: changes to the root that come before doubling.

A semivowel becomes its vowel before a weak affix (vac to uc), and a final diphthong becomes ā (gai to gā).
It must be known which affixes are kit (`it_agama`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import dhatu, raw
from vyakarana_fst.rules import FIRST
from vyakarana_fst.sutras.common import (
    Stubs,
    apit,
    ardhadhatuka,
    ashirlin,
    cin,
    daridra,
    jhal,
    kit,
    knit,
    lat,
    lit,
    lyap,
    mula,
    parasmaipada,
    san,
    shit,
    sic,
    yan,
)
from vyakarana_fst.templates import Anyatarasyam, Na, Va, Vibhasha, inherit

vacadi = dhatu("vaca~ Yizvapa~ vayi~") | "yajadi"
grahadi = dhatu("graha~/9 jyA vayi~ vyaDa~ vaSa~ vyaca~ o~vrascU~ praCa~ Brasja~")
vocalise = O.samprasarana & O.add_samjna("samprasarana")


@inherit(None, mula, None, stage="it", rank=FIRST + 1)
def final_a() -> Stubs:
    A = O.al("A")
    would_be_ec = ardhadhatuka & ~(lit & apit) & ~(knit | san & jhal) & ~(ashirlin & parasmaipada) | lyap
    return [
        ("3.4.84a", None, dhatu("brUY"), lat & raw("Ral atus us Tal aTus"), O.tasya("Ah")),
        ("6.4.114v", None, daridra, ardhadhatuka & ~(sic | cin) & ~(san & jhal) & ~F.lakshana("Rvul lyuw"), O.lopa),
        Va("6.4.114va", None, daridra, sic | cin, O.lopa),
        ("6.1.45", None, F.al("ec"), ~shit, A),
        Na("6.1.46", None, dhatu("vyeY"), lit, "6.1.45"),
        ("6.1.50", None, dhatu("mIY qumiY dIN"), would_be_ec, A),
        Vibhasha("6.1.51", None, dhatu("lIN lI/9"), would_be_ec, A),
    ]


@inherit(None, mula, None, stage="dvitva", rank=FIRST + 1)
def samprasarana() -> Stubs:
    return [
        ("6.1.15", None, vacadi, kit, vocalise),
        Na("6.1.41", None, dhatu("veY jyA vyeY"), lyap, "6.1.15 6.1.16"),
        ("6.1.16", None, grahadi, knit, vocalise),
        ("6.1.29", None, dhatu("o~pyAyI~"), lit | yan, O.tasya("pI")),
        Vibhasha("6.1.30", None, dhatu("wuo~Svi"), lit | yan, vocalise, over="6.1.15"),
        ("6.1.33", None, dhatu("hveY"), lit | san | yan, vocalise),
        Anyatarasyam("6.1.39", None, dhatu("vayi~") & "samprasarana", lit & kit, O.al("v")),
        Na("6.1.40", None, dhatu("veY"), lit, "6.1.15"),
        Va("6.4.47", None, dhatu("Brasja~"), ardhadhatuka & ~knit, O.tasya("Barj")),
        ("7.4.9", None, dhatu("deN"), lit, O.tasya("digi") & O.add_samjna("abhyasta")),
    ]
