"""7.1.34-102, 7.3.32-101, 7.4.1-53: other changes to a verb's stem.

Gives roots their special stems (gam to gacch), adds augments such as puk and the a of the past (6.4.71), and
lengthens or shortens before particular affixes.
The root must have been doubled if it is going to be (`dvitva`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, ending, raw
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA, FIRST, NITYA
from vyakarana_fst.sutras.common import (
    PADI,
    Stubs,
    Sutra,
    ac,
    ac_or_ni,
    an,
    aprkta,
    ardhadhatuka,
    as_,
    ashirlin,
    atmanepada,
    bhu,
    cin,
    cinvat,
    daridra,
    didhi,
    hal,
    han,
    in_,
    jhal,
    kit,
    knit,
    krt,
    lan,
    lit,
    lrn,
    lun,
    lyap,
    mula,
    ni,
    ni_before_can,
    nnit,
    parasmaipada,
    san,
    sarvadhatuka,
    set_,
    shas,
    shit,
    sic,
    stha,
    tin,
    yan,
)
from vyakarana_fst.templates import Anyatarasyam, Artha, Na, Opinion, Va, Vibhasha, inherit
from vyakarana_fst.terms import Upadesha

num = O.agama("nu~m")
_PIBADI = dict(
    zip(
        ["pA", "GrA", "DmA", "sTA", "mnA", "dA", "dfS", "f", "sf", "Sad", "sad"],
        ["piba", "jiGr", "Dam", "tizW", "man", "yacC", "paSy", "fcC", "DO", "SIy", "sId"],
        strict=True,
    )
)


@inherit(None, mula, shit, stage="anga", rank=NITYA)
def present_stems() -> Stubs:
    return [
        ("7.1.59", None, "mucadi", "Sa", num),
        ("7.3.71", None, F.al("o"), "Syan", O.lopa),
        ("7.3.74", None, "shamadi", "Syan", O.dirgha),
        ("7.3.75", None, dhatu("zWivu~ klamu~"), None, O.dirgha),
        ("7.3.75v", None, dhatu("camu~/1") & F.preverb("A"), None, O.dirgha),
        ("7.3.76", None, dhatu("kramu~") & ending(parasmaipada), None, O.dirgha),
        ("7.3.77", None, dhatu("izu~ gamx~ ya\\ma~"), None, O.al("C")),
        ("7.3.78", None, dhatu(PADI) & ~dhatu("sf"), None, O.DataOperator(_PIBADI.__getitem__, "tasya", ("piba",))),
        Artha("7.3.78a", None, dhatu("sf/1"), None, O.tasya("DO")),
        ("7.3.79", None, dhatu("jYA/9 janI~"), None, O.tasya("jA")),
        Sutra("7.3.80", None, "pvadi", None, O.hrasva, over="6.4.2"),
    ]


@inherit(None, mula, None, stage="anga", rank=NITYA)
def root_changes() -> Stubs:
    nasal_or_jhal = (F.adi("Yam") | jhal) & knit
    labh, before_num = dhatu("qulaBa~z"), ac_or_ni & ~(lit | "Sap") & ~(set_ & ~f("cinvat"))
    jvaradi = dhatu("jvara~ YitvarA~ srivu~ ava~ mava~")
    return [
        Sutra("1.2.17a", None, (stha | "ghu") & F.al("At"), sic & kit, O.al("i"), over="6.4.66"),
        ("6.1.58", None, dhatu("sfja~ dfSi~r"), jhal & ~knit, O.replace("f", "ra")),
        Anyatarasyam(
            "6.1.59", None, f("anudatta") & F.upadha("ft") & ~dhatu("sfja~ dfSi~r"), jhal & ~knit, O.replace("f", "ra")
        ),
        ("6.4.2", None, f("samprasarana") & F.shape("H[iu]"), None, O.dirgha),
        ("6.1.73", None, dhatu("fCa~"), lit, O.replace("C", "tC")),  # before guṇa puts an r in between
        ("6.1.77", None, F.shape("iU"), None, O.replace("iU", "yU")),
        ("6.1.89", None, F.shape("[aA]U"), None, O.replace("[aA]U", "O")),
        ("6.4.19", None, F.al("C v"), nasal_or_jhal, O.replace("C$", "S") & O.replace("v$", "U")),
        Sutra("6.4.20", None, jvaradi, nasal_or_jhal, O.replace("va(?=r)|[ai]v$", "U"), over="6.4.19"),
        Sutra("6.4.21", None, F.shape("r[Cv]"), nasal_or_jhal, O.lopa, over="6.4.19"),
        Sutra("6.4.88", None, bhu, (lun | lit) & ac, O.agama("vu~k"), rank=ANTARANGA),
        ("7.1.60", None, dhatu("wumasjo~"), jhal, O.replace("sj", "snj")),
        ("7.1.60a", None, dhatu("RaSa~"), jhal, num),
        ("7.1.61", None, dhatu("raDa~ jaBI~"), ac_or_ni, num),
        Na("7.1.62", None, dhatu("raDa~"), set_ & ~lit, "7.1.61"),
        ("7.1.63", None, dhatu("raBa~"), before_num, num),
        ("7.1.64", None, labh, before_num & ~cin, num),
        ("7.1.65", None, labh & F.preverb("A"), F.adi("y") & krt & ~lyap, num),
        Vibhasha("7.1.69", None, labh & ~F.preverb(), cin, num),
        ("7.1.69v", None, labh & F.preverb(), cin, num),
        ("7.3.32", None, han & F.al("n"), nnit & ~cinvat & ~lit, O.al("t")),
        ("7.3.33", None, F.al("At"), cinvat | krt & nnit, O.agama("yu~k")),
        ("7.3.54", None, han & F.adi("h"), nnit, O.adi("G")),
        ("7.3.55", "abhyasa", han & F.adi("h"), None, O.adi("G")),
        ("7.3.56", "abhyasa", dhatu("hi"), None, O.adi("G")),
        Na("7.3.56a", None, dhatu("hi"), ni_before_can, "7.3.56"),
        ("7.3.57", "abhyasa", dhatu("ji/1"), lit | san, O.adi("g")),
        Vibhasha("7.3.58", "abhyasa", dhatu("ciY"), lit | san, O.adi("k")),
        ("7.3.92", None, dhatu("tfha~/7") & F.part("nam"), hal & "pit" & ~knit, O.replace("na", "nai")),
        ("7.4.17", None, dhatu("asu~"), an, O.agama("Tu~k")),
        ("7.4.18", None, dhatu("wuo~Svi"), an, O.al("a")),
        ("7.4.19", None, dhatu("patx~"), an, O.agama("pu~m")),
        ("7.4.20", None, dhatu("vaca~"), an, O.agama("um")),
        ("7.4.22", None, dhatu("SIN"), F.adi("y") & knit, O.al("ay")),
        ("7.4.49", None, F.al("s"), ardhadhatuka & F.adi("s"), O.al("t")),
        ("7.4.53", None, didhi, F.adi("y i") | ni, O.lopa),
    ]


@inherit(None, "dhatu", None, stage="anga", rank=BAHIRANGA)
def final_vowels() -> Stubs:
    yak_or_yasut = f("yak") | ashirlin & parasmaipada
    before_can, long_upadha = ni_before_can, F.shape("[AIUeEoO]H") & ~F.al("C")
    bhrajadi = dhatu("wuBrAjf~ BrAjf~ BAsf~ BAza~ dIpI~ jIva~ mIla~ pIqa~")
    kanyadi = dhatu("kaRa~ raRa~ SraRa~ BaRa~ lupx~ heWa~")
    return [
        Sutra("6.1.78", None, F.al("Ec"), ni, O.replace("E", "Ay") & O.replace("O", "Av"), rank=ANTARANGA),
        ("7.1.100", None, F.al("Ft"), None, O.al("ir")),
        Sutra("7.1.102", None, F.shape("[pPbBmv]F"), None, O.al("ur"), over="7.1.100"),
        Sutra("7.4.1", None, long_upadha, before_can, O.hrasva, over="7.2.116 7.3.86"),
        Na("7.4.2", None, f("fdit") | shas, None, "7.4.1"),
        ("7.4.25", None, F.al("it ut"), yak_or_yasut | yan, O.dirgha),
        ("7.4.23", None, dhatu("Uha~") & F.preverb(), F.adi("y") & knit, O.hrasva),
        Sutra("7.4.24", None, in_ & F.preverb(), ashirlin & kit, O.hrasva, over="7.4.25"),
        Sutra("7.4.28", None, F.al("ft"), yak_or_yasut | "Sa", O.al("ri"), over="7.4.25"),
        Anyatarasyam("7.4.3", None, bhrajadi & long_upadha, before_can, O.hrasva, over="7.4.1 7.4.2 7.3.86"),
        Va("7.4.3v", None, kanyadi & long_upadha, before_can, O.hrasva, over="7.4.1 7.3.86"),
        Va("7.4.7a", None, F.weighed("7.1.101"), before_can, O.replace("ir", "f"), over="7.3.86"),
        Va("7.4.7", None, F.upadha("ft") & ~f("aglopin"), before_can, "7.3.86 7.2.114"),
    ]


@inherit(None, None, tin, stage="anga")
def before_endings() -> Stubs:
    tas = f("tAsi~")
    return [
        ("6.4.143", None, tas, "qit", O.ti("")),
        Sutra("7.3.72", None, "ksa", ac, O.lopa, rank=FIRST + 1),
        Va("7.3.73", dhatu("duha~ diha~ liha~ guhU~"), "ksa", atmanepada & F.adi("t T D v"), "lu~k", rank=FIRST + 1),
        ("7.3.101", None, F.al("at") & "pratyaya", sarvadhatuka & F.adi("yaY") & ~F.adi("J y"), O.dirgha),
        ("7.4.50", None, tas | as_, F.adi("s") & ~aprkta, O.lopa),
        ("7.4.51", None, tas | as_, F.adi("r"), O.lopa),
        ("7.4.52", None, tas | as_, F.value("e") & "uttama", O.al("h")),
    ]


@inherit(None, tin, None, stage="anga", rank=ANTARANGA)
def augments_of_endings() -> Stubs:
    It, at = O.agama("Iw"), O.agama("aw")
    consonant = sarvadhatuka & hal & "pit" & ~knit
    return [
        ("6.4.104", cin, None, None, "lu~k"),
        ("7.1.34", F.al("At") | daridra, raw("Ral"), None, O.tasya("O")),
        ("7.3.93", dhatu("brUY") & F.value("brU"), consonant & ~raw("Tal"), None, It),
        Va("7.3.95", dhatu("tu ru/2 zwuY"), sarvadhatuka & hal, None, It),
        ("7.3.96", as_ | sic, aprkta, None, It),
        ("7.3.98", "rudadi", aprkta, None, It),
        Opinion("7.3.99", "rudadi", aprkta, None, at),
        ("7.3.100", dhatu("ada~/2"), aprkta, None, at),
    ]


@inherit(None, None, None, stage="pada")
def finishing() -> Stubs:
    krp, r_to_l = dhatu("kfpU~ kfpa~"), O.replace("f", "x") & O.replace("r", "l")
    undoubled = mula & (~f("abhyasta") | "jaksadi")
    first = (undoubled | "first_syllable" | f("abhyasa") & ~f("second_syllable")) & ending(lun | lan | lrn)
    return [
        ("6.1.68", F.al("hal"), tin & aprkta, None, O.lopa),
        ("6.4.71", None, first, None, O.prefix(Upadesha("aw", prefix=True))),
        Sutra(
            "6.4.72",
            None,
            first & (F.adi("ac") | as_ | in_),
            None,
            O.prefix(Upadesha("Aw", prefix=True)),
            over="6.4.71",
        ),
        ("7.3.54a", None, han & F.value("hn"), None, O.adi("G")),
        ("8.2.18", None, krp, None, r_to_l),
        ("8.2.18a", None, "abhyasa", krp, r_to_l),
        ("8.2.20", None, dhatu("gF/6"), yan, r_to_l),
        Vibhasha("8.2.21", None, dhatu("gF/6"), ac_or_ni, O.replace("r", "l")),
        ("8.2.36", None, dhatu("yaja~ Brasja~") & "samprasarana", jhal, O.replace("s?j$", "z")),
        ("8.2.35", None, F.value("Ah") & dhatu("brUY"), jhal, O.al("T")),
        ("8.3.60", None, shas | dhatu("Gasx~") | dhatu("vasa~") & "yajadi", None, "final_s"),
    ]
