"""3.1.33-83, 2.4.72-79: the affixes between a root and its ending.

Puts in the sign of the root's class (śap, śyan) or of the tense (sya, sic), and drops it where the grammar does.
The ending must be in place (`endings`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.derivations import State
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, gana, raw
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA, FIRST, NITYA
from vyakarana_fst.sutras.common import (
    Stubs,
    Sutra,
    affix,
    atmanepada,
    bhu,
    daridra,
    hi,
    jagr,
    karmani,
    kr,
    lit,
    lot,
    mula,
    ni,
    pa,
    parasmaipada,
    sarvadhatuka,
    shas,
    stha,
    takes_cli,
    takes_sya,
    takes_tas,
    takes_yak,
    urnu,
)
from vyakarana_fst.templates import Anyatarasyam, Artha, Ca, Na, Va, Vibhasha, inherit
from vyakarana_fst.terms import Upadesha

ending_or_participle = f("tin krt")
am = O.insert(Upadesha("Am", vibhakti=True, pada=True, ardhadhatuka=True))


def add(raw: str, *names: str) -> O.Operator:
    return O.insert(affix(raw, *names))


@inherit(
    None, f("dhatu") & ~f("auxiliary"), raw("li~w") & f("parasmaipada atmanepada"), stage="pratyaya", rank=ANTARANGA
)
def periphrastic_perfect() -> Stubs:
    heavy = F.shape("^([IUFeEoO].*|[iufx](HH|C).*)")
    return [
        ("3.1.35", None, f("pratyaya") | dhatu("kAsf~"), None, am),
        ("3.1.35v", None, mula & ~F.ekac & ~(urnu | jagr | daridra), None, am),
        ("3.1.36", None, mula & heavy & ~(dhatu("fCa~") | urnu), None, am),
        ("3.1.37", None, dhatu("daya~ aya~ Asa~"), None, am),
        Anyatarasyam("3.1.38", None, dhatu("uza~ vida~/2") | jagr | daridra, None, am),
        Ca("3.1.39", None, dhatu("YiBI hrI quBfY hu"), None, am & O.add_samjna("sluvat")),
    ]


@inherit(None, dhatu("vida~/2"), raw("lo~w") & f("parasmaipada atmanepada"), stage="pratyaya", rank=ANTARANGA)
def periphrastic_imperative() -> Stubs:
    return [Anyatarasyam("3.1.41", None, None, None, am)]


@O.Operator.no_params
def with_parasmaipada(state: State, index: int) -> State:
    """Bhū and as have their own pada. Only kṛ takes that of the root before it (1.3.63)."""
    last = state[-1]
    return (
        state
        if "karmani" in last.samjna
        else state.swap(-1, last.remove_samjna("atmanepada").add_samjna("parasmaipada"))
    )


@inherit(None, raw("Am"), raw("li~w lo~w"), stage="pratyaya", rank=FIRST)
def auxiliaries() -> Stubs:
    def auxiliary(raw: str, gana: int) -> O.Operator:
        return O.insert(Upadesha.as_dhatu(raw, gana=gana, auxiliary=True))

    return [
        ("3.1.40a", None, None, lit, auxiliary("asa~", 2) & with_parasmaipada),
        Va("3.1.40b", None, None, lit, auxiliary("BU", 1) & with_parasmaipada),
        Va("3.1.40c", None, None, lit, auxiliary("qukf\\Y", 8)),
        ("3.1.41a", None, None, lot, auxiliary("qukf\\Y", 8)),
    ]


@inherit(None, "dhatu", ending_or_participle, stage="pratyaya", rank=NITYA)
def tenses() -> Stubs:
    return [
        ("3.1.33", None, None, takes_sya, add("sya")),
        ("3.1.33a", None, None, takes_tas, O.insert(affix("tAsi~").remove_samjna("idit"))),
        ("3.1.43", None, None, takes_cli, add("cli~")),
        ("3.1.67", None, None, sarvadhatuka & takes_yak, add("yak")),
    ]


@inherit(
    None,
    "dhatu",
    ending_or_participle & sarvadhatuka & ~karmani & f("la~w lo~w la~N li~N"),
    stage="pratyaya",
    rank=BAHIRANGA,
)
def present_stems() -> Stubs:
    return [
        ("3.1.68", None, None, None, add("Sap")),
        ("3.1.69", None, gana("divu~"), None, add("Syan")),
        Va(
            "3.1.70",
            None,
            dhatu("wuBrASf~ wuBlASf~ Bramu~ kramu~ klamu~ trasI~ truwa~/6 laza~"),
            None,
            add("Syan"),
            over="3.1.69 3.1.77",
        ),
        Va("3.1.71", None, dhatu("yasu~") & ~F.preverb(), None, add("Syan"), over="3.1.69"),
        ("3.1.73", None, gana("zu\\Y"), None, add("Snu")),
        Sutra("3.1.74", None, dhatu("Sru"), None, O.tasya("Sf") & add("Snu"), over="3.1.68"),
        Anyatarasyam("3.1.75", None, dhatu("akzU~"), None, add("Snu")),
        Artha("3.1.76", None, dhatu("takzU~"), None, add("Snu")),
        ("3.1.77", None, gana("tu\\da~^"), None, add("Sa")),
        Sutra("3.1.78", None, gana("ru\\Di~^r"), None, O.agama("nam"), over="3.1.68"),
        ("3.1.79", None, gana("tanu~^"), None, add("u")),
        Sutra("3.1.80", None, dhatu("Divi~ kfvi~"), None, O.al("a") & add("u"), over="3.1.68"),
        ("3.1.81", None, gana("qukrI\\Y"), None, add("SnA")),
        Va("3.1.72", None, dhatu("yasu~") & F.preverb("sam"), None, add("Syan"), over="3.1.69"),
        Va("3.1.82", None, dhatu("stanBu~ stunBu~ skanBu~ skunBu~ skuY"), None, add("Snu"), over="3.1.81"),
    ]


@inherit(None, "pratyaya", None, stage="pratyaya")
def changes_to_present_stems() -> Stubs:
    return [
        ("2.4.72", gana("a\\da~"), raw("Sap"), None, "lu~k"),
        ("2.4.75", gana("hu\\"), raw("Sap"), None, "Slu~"),
        # 6.4.19 is the later rule, and leaves no v.
        ("3.1.83", F.al("hal") & ~F.al("v"), raw("SnA"), hi & F.weighed("7.1.35"), O.adesha("SAnac")),
    ]


@inherit(None, raw("cli~"), None, stage="pratyaya", rank=BAHIRANGA)
def aorists() -> Stubs:
    def becomes(raw: str) -> O.Operator:
        return O.adesha(raw) & O.remove_samjna("idit")

    sic_, ksa, can_, an_, cin_ = map(O.adesha, ["si~c", "ksa", "caN", "aN", "ciR"])
    active, P, ta = ~karmani, parasmaipada, raw("ta") & atmanepada
    shal_igupadha = F.al("Sal") & F.upadha("ik")
    return [
        ("3.1.44", None, None, None, sic_),
        ("3.1.45", shal_igupadha & "anudatta" & ~f("Udit radhadi"), None, None, ksa),
        Va("3.1.45a", shal_igupadha & f("Udit radhadi"), None, None, ksa),
        Va("3.1.45v", dhatu("spfSa~ mfSa~ kfza~"), None, None, ksa, over="3.1.45"),
        Artha("3.1.46", dhatu("Sliza~/4"), None, None, ksa, over="3.1.55 3.1.45"),
        Na("3.1.47", dhatu("dfSi~r"), None, None, "3.1.45"),
        ("3.1.48", ni | dhatu("SriY dru sru kamu~"), None, active, can_),
        Vibhasha("3.1.49", dhatu("Dew wuo~Svi"), None, active, can_),
        ("3.1.52", dhatu("asu~ vaca~/2 KyA KyAY"), None, active, an_),
        ("3.1.53", dhatu("lipa~ zica~ hveY"), None, active, an_),
        Anyatarasyam("3.1.54", True, None, active & atmanepada, an_),
        ("3.1.55", "pusadi dyutadi xdit", None, P, an_),
        Va("3.1.55v", dhatu("tfpa~/4 dfpa~/4"), None, P, an_, over="3.1.55"),
        ("3.1.56", dhatu("sf/3 f/3") | shas, None, active, an_),
        Va("3.1.57", "irit", None, P, an_),
        Ca("3.1.58", dhatu("jFz stanBu~ mrucu~ mlucu~ grucu~ glucu~ gluncu~ wuo~Svi"), None, P, an_),
        ("3.1.60", dhatu("pada~/4"), None, ta, cin_),
        Anyatarasyam("3.1.61", dhatu("dIpI~ janI~ buDa~/4 pUrI~/4 tAyf~ o~pyAyI~"), None, ta & active, cin_),
        ("3.1.66", None, None, ta & karmani, cin_),
    ]


@inherit(None, raw("si~c"), None, stage="pratyaya", rank=BAHIRANGA)
def loss_of_sic() -> Stubs:
    return [
        ("2.4.77", f("ghu") | stha | pa | bhu | F.lakshana("i\\R i\\k"), None, parasmaipada, "lu~k"),
        Vibhasha("2.4.78", dhatu("GrA Dew So Co zo"), None, parasmaipada, "lu~k", over="2.4.77"),
        Ca("2.4.79", gana("tanu~^") & ~kr, None, atmanepada & raw("ta TAs"), "lu~k"),
    ]
