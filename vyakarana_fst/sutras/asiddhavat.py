"""6.4.22-126: the asiddhavat section.

Drops and replaces nasals and vowels of the stem. These rules do not see each other's changes, which is how
śās + hi becomes śādhi.
The root must have been doubled if it is going to be (`dvitva`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.derivations import State
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, gana, raw
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA, FIRST, NITYA, PARA
from vyakarana_fst.sutras.common import (
    Stubs,
    Sutra,
    ac,
    ac_or_ni,
    an,
    ardhadhatuka,
    as_,
    ashirlin,
    cin,
    daridra,
    gam,
    ghumastha,
    ha,
    hal,
    han,
    hi,
    in_,
    jan,
    jhal,
    kit,
    knit,
    kr,
    ktva,
    lit,
    lyap,
    mula,
    ni,
    nistha,
    parasmaipada,
    san,
    sarvadhatuka,
    set_,
    shas,
    shit,
    thal,
    yan,
)
from vyakarana_fst.templates import Anyatarasyam, Artha, Ca, Na, Nityam, Va, Vibhasha, inherit

no_n = O.upadha("")
IYAN = "6.4.77"


@inherit(None, mula, None, stage="anga", locus="asiddhavat")
def nasals() -> Stubs:
    anunasika = dhatu("ya\\ma~ ramu~ rama~ Rama~ gamx~ hana~ mana~/4 vana~") | gana("tanu~^") & F.al("Yam")
    janadi = jan | dhatu("zaRu~ zaRa~ Kanu~")
    return [
        Sutra(
            "6.4.23", None, F.part("nam") & F.shape("nanH"), None, O.replace("nan", "na"), locus="value", rank=ANTARANGA
        ),
        ("6.4.24", None, F.upadha("n") & F.al("hal") & ~f("idit mucadi") & ~F.part("nam"), knit, no_n),
        Na("6.4.24v", None, "trmphadi", "Sa", "6.4.24"),
        Na("1.2.5x", None, dhatu("raDa~ jaBI~"), lit, "6.4.24"),  # with num they end in a cluster, so liṭ is not kit
        ("6.4.25", None, dhatu("danSa~ zanja~ zvanja~"), "Sap", no_n),
        ("6.4.26", None, dhatu("ranja~"), "Sap", no_n),
        Artha("6.4.30", None, dhatu("ancu~/1") & ~f("svaritet"), None, "6.4.24"),
        Vibhasha("6.4.33", None, dhatu("Banjo~"), cin, no_n, locus="value"),
        ("6.4.34", None, shas, an | hal & knit, O.upadha("i")),
        Sutra("6.4.35", None, shas, hi, O.tasya("SA"), over="6.4.34"),
        Sutra("6.4.36", None, han, hi, O.tasya("ja"), over="6.4.37"),
        ("6.4.37", None, anunasika, jhal & knit & ~san, O.lopa),
        ("6.4.38", None, anunasika & F.al("n R"), lyap, O.lopa),
        Va("6.4.38a", None, anunasika & F.al("m"), lyap, O.lopa),
        Sutra(
            "6.4.15",
            None,
            F.shape("V[YmNRn]") & ~anunasika & ~janadi & ~f("abhyasta"),
            jhal & knit,
            O.dirgha,
            locus="value",
        ),
        Va("6.4.18", None, dhatu("kramu~"), ktva, "6.4.15"),
        Na("6.4.31", None, dhatu("skandi~r syandU~"), ktva | lyap, "6.4.24"),
        Vibhasha("6.4.32", None, F.al("j") | dhatu("RaSa~"), ktva, "6.4.24"),
        Sutra("6.4.42", None, janadi, jhal & (knit | san), O.al("A"), over="6.4.37"),
        Vibhasha("6.4.43", None, janadi, F.adi("y") & knit & ~shit & ~yan, O.al("A")),
        Vibhasha("6.4.43a", None, janadi, yan, O.al("A"), locus="value"),  # 6.4.49 has another cause, so it sees this
        Ca("6.4.44", None, dhatu("tanu~/8"), "yak", O.al("A")),
    ]


@inherit(None, "dhatu", ardhadhatuka, stage="anga", locus="asiddhavat", rank=NITYA)
def before_ardhadhatuka() -> Stubs:
    yasut = ashirlin & parasmaipada
    return [
        Sutra("6.4.48", None, F.al("at"), None, O.lopa & O.add_samjna("aglopin"), locus="value", rank=FIRST + 1),
        Sutra("6.4.49", F.al("hal") | ni, yan & F.value("y"), None, O.lopa, locus="value", rank=BAHIRANGA),
        Sutra("6.4.51", None, ni, ~set_ & ~lyap & ~san | "cinvat", O.tasya(""), locus="value"),
        Sutra("6.4.52", None, ni, nistha, O.tasya(""), locus="value"),
        Sutra("6.4.55", None, ni, "Am", O.tasya("ay"), over="6.4.51", locus="value"),
        Sutra("6.4.63", None, dhatu("dIN") & F.al("I"), ac & knit, O.agama("yu~k"), locus="value"),
        ("6.4.64", None, F.al("At"), ac & (knit | set_ & ~f("cinvat")), O.lopa),
        ("6.4.65", None, F.al("At"), raw("yat"), O.al("I")),
        ("6.4.66", None, ghumastha & F.al("At"), hal & knit & ~lyap, O.al("I")),  # not before lyap (6.4.69)
        Sutra("6.4.67", None, ghumastha & F.al("At"), yasut, O.al("e"), over="6.4.66"),
        Va("6.4.68", None, F.al("At") & F.samyogadi & ~ghumastha, yasut, O.al("e")),
    ]


@O.Operator.no_params
def e_and_no_abhyasa(state: State, index: int) -> State:
    state = O.replace("[aA]n?(?=H+$)", "e")(state, index, "asiddhavat")
    return O.tasya("")(state, index - 1, "asiddhavat") if index and "abhyasa" in state[index - 1].samjna else state


@inherit(None, None, None, stage="anga", locus="asiddhavat", rank=BAHIRANGA)
def vowels() -> Stubs:
    iyan = O.replace("[iI]$", "iy") & O.replace("[uU]$", "uv")
    snu, u_affix = raw("Snu"), raw("Snu u") & F.al("ut")
    after_cluster = F.after(F.al("hal")) & snu | F.after(F.samyoga) & raw("u")
    anekac = F.after("abhyasa") | ~F.ekac
    return [
        ("6.4.77", None, F.al("i u") & (f("dhatu") | snu), ac, iyan),
        Sutra("6.4.81", None, in_ & F.al("i"), ac, O.al("y"), over=IYAN),
        Sutra("6.4.82", None, f("dhatu") & F.al("i") & ~F.samyogapurva & anekac & ~in_, ac, O.al("y"), over=IYAN),
        Sutra(
            "6.4.87", None, F.al("ut") & (dhatu("hu") | snu & ~after_cluster), sarvadhatuka & ac, O.al("v"), over=IYAN
        ),
        ("6.4.89", None, dhatu("guhU~") & F.upadha("o"), ac_or_ni, O.upadha("U")),
        ("6.4.98", None, (gam | han | jan | dhatu("Kanu~ Gasx~")) & F.upadha("at"), ac & knit & ~an, no_n),
        ("6.4.100", None, dhatu("Basa~") & F.upadha("at"), knit & ~yan, no_n),
        ("6.4.100a", "abhyasa", dhatu("Basa~") & F.upadha("at"), yan, no_n),
        ("6.4.101", dhatu("hu") | F.al("Jal"), hi & F.value("hi"), None, O.tasya("Di")),
        ("6.4.105", F.al("at"), hi, None, "lu~k"),
        ("6.4.106", u_affix & ~after_cluster, hi, None, "lu~k"),
        Anyatarasyam("6.4.107", None, u_affix & ~after_cluster, F.adi("m v"), O.lopa),
        Nityam("6.4.108", kr, u_affix, F.adi("m v"), O.lopa, over="6.4.107"),
        Ca("6.4.109", kr, u_affix, F.adi("y"), O.lopa),
        Sutra("6.4.110", None, kr & F.upadha("at"), raw("u") & F.before(sarvadhatuka & knit), O.upadha("u"), rank=PARA),
    ]


@inherit(None, None, sarvadhatuka & knit, stage="anga", locus="asiddhavat", rank=BAHIRANGA)
def weak_stems() -> Stubs:
    long_a = (raw("SnA") | "abhyasta") & F.al("At")
    return [
        ("6.4.111", None, F.part("nam"), None, O.replace("na(?=H+$)", "n")),
        ("6.4.111a", None, as_, None, O.adi("")),
        ("6.4.112", None, long_a, None, O.lopa),
        Sutra("6.4.113", None, long_a & ~f("ghu"), hal, O.al("I"), over="6.4.112"),
        Sutra("6.4.114", None, daridra, hal, O.al("i"), over="6.4.112 6.4.113"),
        Anyatarasyam("6.4.115", None, dhatu("YiBI"), hal, O.al("i")),
        Ca("6.4.116", None, ha, hal, O.al("i"), over="6.4.112 6.4.113"),
        Ca("6.4.117", None, ha, hi, O.al("A"), over="6.4.112 6.4.113 6.4.116"),
        Sutra("6.4.118", None, ha, F.adi("y"), O.lopa, over="6.4.112 6.4.113 6.4.116"),
        Sutra("6.4.119", None, (f("ghu") | as_), hi, O.replace("A$|s$", "e") & e_and_no_abhyasa, over="6.4.112"),
    ]


@inherit("abhyasa", mula, lit & (kit | thal & set_), stage="anga", locus="asiddhavat", rank=BAHIRANGA)
def e_in_the_perfect() -> Stubs:
    """6.4.120 wants an abhyāsa that begins as the root does, so no guttural, h or aspirate."""
    between_single_consonants = (
        F.shape("^[cjYwqRtdnpbmyrlSzs]aH") & ~F.al("C") & ~f("yajadi") & ~F.weighed("7.3.84 7.4.10 7.4.11 7.3.86")
    )
    return [
        Sutra("6.4.120", None, between_single_consonants & ~jan, kit, e_and_no_abhyasa),
        Sutra("6.4.120v", None, dhatu("SranTa~ granTa~ danBu~"), kit, e_and_no_abhyasa, over="6.4.24"),
        ("6.4.121", None, between_single_consonants, thal, e_and_no_abhyasa),
        ("6.4.122", None, dhatu("tF YiPalA~ Pala~ Baja~ trapU~z") & F.upadha("at"), None, e_and_no_abhyasa),
        ("6.4.123", None, dhatu("rADa~/5"), None, e_and_no_abhyasa),
        Va("6.4.124", None, dhatu("jFz Bramu~ trasI~") & F.upadha("at"), None, e_and_no_abhyasa),
        Ca("6.4.125", None, "phanadi", None, e_and_no_abhyasa),
        Na("6.4.126", None, dhatu("Sasu~ dada~"), None, "6.4.120 6.4.121"),
    ]
