"""6.1.1-11, 7.4.59-97: doubling.

Doubles the root in the perfect, in class 3 and before caṅ, and simplifies the first half, the abhyāsa.
Samprasāraṇa must be done, since the copy shows it (`samprasarana`).
"""

from functools import lru_cache

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.derivations import State
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, gana
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA, FIRST, NITYA
from vyakarana_fst.sounds import sound_pattern
from vyakarana_fst.sutras.common import Stubs, Sutra, can, in_, kit, lit, mula, ni, ni_before_can, san, yan
from vyakarana_fst.sutras.samprasarana import grahadi, vacadi
from vyakarana_fst.templates import Na, Va, Vibhasha, inherit
from vyakarana_fst.terms import Upadesha


@O.Operator.no_params
def double(state: State, index: int) -> State:
    """Doubles the root's first syllable, or the second if it begins with a vowel (6.1.1-5)."""
    cause = state[index].raw if "pratyaya" in state[index].samjna else ""
    index = state.root_of(index) or 0
    following = state[state.neighbour(index, 1) or index]
    # The second syllable may end in an affix that makes a root, as that was before any loss (1.1.59).
    affix = ("i" if following.raw in ("Ric", "RiN") else following.asiddhavat or "ya") + "a"
    return state.swap(index, *_doubled(state[index], affix if "dhatu" in following.samjna else "", cause))


@lru_cache(maxsize=1000)
def _doubled(root: Upadesha, affix: str, cause: str) -> tuple[Upadesha, ...]:
    root, text = root.add_samjna("abhyasta").remove_samjna("jaksadi"), root.asiddhavat
    abhyasa = Upadesha(abhyasa=True).add_samjna(*[f"for_{cause}"] * bool(cause))
    # In a root that begins with a vowel, n, d and r before another consonant stay behind (6.1.3).
    second = sound_pattern("^(V(?:[ndrb](?!y|V))?)(H+)(V)").match(text + affix)
    if second:
        onset = second[2].replace("R", "n") if text.startswith("UrR") else second[2]
        rest = root.set_value((onset + text[second.end(2) :])[: max(len(text) - second.end(1), 0)])
        abhyasa = abhyasa.add_samjna("second_syllable").set_value(onset + second[3])
        return Upadesha(first_syllable=True).set_value(second[1]), abhyasa, rest
    first = sound_pattern("H*V(H*$)?").match(text)
    return abhyasa.set_value(first[0] if first else text), root


@F.Filter.no_params
def before_slu(state: State, index: int) -> bool:
    return index + 1 < len(state) and "Slu" in state[index + 1].samjna


@inherit(None, mula & ~f("abhyasta"), None, stage="dvitva", rank=FIRST)
def doubling() -> Stubs:
    return [
        ("6.1.6", None, "jaksadi", ~lit & ~f("dhatu"), "abhyasta"),
        ("6.1.8", None, None, lit, double),
        ("6.1.10", None, gana("hu\\") & before_slu, None, double),
        ("6.1.10a", None, "sluvat", None, double),
    ]


@inherit(None, "pratyaya", None, stage="dvitva", rank=FIRST)
def doubling_before_a_vowel() -> Stubs:
    """What a vowel would do to the root waits until it has been doubled (1.1.59)."""
    undoubled = mula & ~f("abhyasta") & ~F.shape("^VH*")
    return [
        ("6.1.9", None, san & F.root(undoubled) & F.adi("ac"), None, double),
        ("6.1.11", None, can & F.root(undoubled), None, double),
    ]


@inherit(None, F.root(mula & ~f("abhyasta")), None, stage="anga", rank=BAHIRANGA - 1, reopens="dvitva")
def doubling_at_last() -> Stubs:
    """Elsewhere the root changes first, and the copy shows it."""
    return [("6.1.9a", None, san | yan, None, double), ("6.1.11a", None, can, None, double)]


@inherit(None, "abhyasa", None, stage="dvitva")
def abhyasa() -> Stubs:
    in_lit, in_slu = F.before(lit), F.before(~lit & ~f("dhatu")) & gana("hu\\")
    return [
        Sutra(
            "6.1.17",
            None,
            None,
            (vacadi | grahadi) & ~f("samprasarana") & ~dhatu("veY wuo~Svi") & in_lit,
            O.samprasarana,
            rank=ANTARANGA,
        ),
        ("7.4.59", None, F.shape("[AIUFeEoO]H*"), None, O.hrasva),
        ("7.4.60", None, F.shape("^HH.*|VH+"), None, O.replace("^(H?)H*(V).*", r"\1\2")),
        ("7.4.61", None, F.shape("^[Szs][kKcCwWtTpP].*"), None, O.adi("")),
        Va("6.1.64v", None, F.adi("W"), dhatu("zWivu~"), O.adi("T"), rank=BAHIRANGA),
        Na("7.4.63", None, None, dhatu("kuN/1") & F.before(yan), "7.4.62"),
        ("7.4.62", None, F.adi("ku h"), None, O.al_tasya("ku h", "cu")),
        ("7.4.66", None, F.contains("f"), None, O.replace("[fF]", "ar")),
        ("7.4.67", None, None, dhatu("dyuta~"), O.samprasarana),
        ("7.4.67a", None, None, dhatu("Yizvapa~") & F.before(ni), O.samprasarana),
        ("7.4.68", None, None, dhatu("vyaTa~") & in_lit, O.samprasarana),
        Sutra("7.4.69", None, F.value("i"), in_ & F.before(lit & kit), O.dirgha, rank=BAHIRANGA, over="7.4.59"),
        Sutra("7.4.70", None, F.value("a"), in_lit, O.dirgha, rank=BAHIRANGA, over="7.4.59"),
        Sutra(
            "7.4.71",
            None,
            F.value("A") & F.weighed("7.4.70"),
            F.shape("^(aH[^a]|aC|fH).*"),
            O.agama("nk"),
            rank=BAHIRANGA,
        ),
        Sutra("7.4.72", None, True, dhatu("aSU~"), True, rank=BAHIRANGA),
        ("7.4.73", None, F.value("Bu"), dhatu("BU/1 BU/2") & in_lit, O.al("a")),
        Sutra(
            "7.4.75", None, F.shape("^Hi"), dhatu("Riji~r viji~r vizx~") & in_slu, O.guna, rank=BAHIRANGA, over="7.4.59"
        ),
        Sutra("7.4.76", None, F.shape("^Ha"), dhatu("quBfY mAN o~hAN") & in_slu, O.al("i"), rank=BAHIRANGA),
        Sutra("7.4.77", None, F.al("at"), dhatu("f pF pf") & in_slu, O.al("i"), rank=BAHIRANGA),
        Sutra("7.4.78", None, F.al("at"), dhatu("gA") & in_slu, O.al("i"), rank=BAHIRANGA),
    ]


@inherit(None, "abhyasa", None, stage="pada")
def after_the_root_has_changed() -> Stubs:
    light = F.shape("^H*[aiufx]H(V.*)?|^H*[aiu][yv]") & ~F.shape("^H*VC.*")
    sanvat = light & F.before(ni_before_can) & ~f("aglopin")
    u_before_a = F.shape("^[pPbBmyvrlj]([aA].*|o)")
    sravati = dhatu("sru Sru dru pruN pluN cyuN") & F.shape("[aA]v")
    in_san = F.samjna("for_san")
    return [
        Sutra("6.4.78", None, F.value("i u"), F.adi("ac"), O.replace("i", "iy") & O.replace("u", "uv"), rank=BAHIRANGA),
        Na("6.4.78a", None, F.value("i"), F.adi("i"), "6.4.78"),
        Na("6.4.78b", None, F.value("u"), F.adi("u"), "6.4.78"),
        ("3.1.6a", None, F.al("it") & in_san, dhatu("mAna~/1 baDa~/1 dAna~ SAna~"), O.dirgha),
        ("7.4.79", None, F.al("at") & in_san, None, O.al("i")),
        Sutra("7.4.80", None, F.al("ut") & in_san, u_before_a, O.al("i"), rank=NITYA),
        Sutra("7.4.80a", None, F.al("ut"), sanvat & u_before_a, O.al("i"), rank=NITYA),
        Va("7.4.81", None, F.al("ut") & in_san, sravati, O.al("i"), rank=NITYA),
        Va("7.4.81a", None, F.al("ut"), sanvat & sravati, O.al("i"), rank=NITYA),
        Sutra("7.4.93", None, F.al("at"), sanvat, O.al("i"), rank=NITYA),
        ("7.4.94", None, F.al("it ut"), sanvat & ~F.samyogadi & ~F.adi("C"), O.dirgha),
        Na("7.4.95", None, None, dhatu("smf dF YitvarA~ praTa~ mrada~ stF stFY spaSa~"), "7.4.93"),
        Vibhasha("7.4.96", None, F.al("it"), dhatu("vezwa~ cezwa~") & F.before(ni_before_can), O.al("a")),
        Va("7.4.97", None, F.al("at"), dhatu("gaRa") & F.before(ni_before_can), O.al("I")),
    ]
