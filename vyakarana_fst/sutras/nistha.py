"""1.2.7-26, 7.2.11-56, 7.4.40-47, 8.2.42-61: kta, ktavatu and ktvā.

These are kit and begin with t. Says where they have iṭ, where they stop being kit, and where the t becomes n.
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.derivations import State
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, preverb
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA, FIRST, NITYA
from vyakarana_fst.sutras.common import Stubs, Sutra, ha, it, jhal, kit, ktva, mula, nistha, set_, stha, urnu
from vyakarana_fst.sutras.samprasarana import vocalise
from vyakarana_fst.templates import Anyatarasyam, Artha, Ca, Na, Va, inherit

ANY_IT = "7.2.35 7.2.44 7.2.44a 7.2.45 7.2.48"


@inherit("dhatu", (nistha | ktva) & ~set_, None, stage="it", rank=ANTARANGA)
def it_agama() -> Stubs:
    optional_elsewhere = (
        f("Udit udit radhadi") | F.shape("iv") | dhatu("izu~ zaha~/1 luBa~/4 ruza~ riza~ Brasja~ zaRa~")
    )
    return [
        Na("7.2.11", dhatu("SriY") | F.al("uk") & F.ekac | urnu, None, None, f"{ANY_IT} 7.2.56"),
        Na("7.2.14", dhatu("wuo~Svi") | "Idit", nistha, None, ANY_IT),
        Na("7.2.15", optional_elsewhere, nistha, None, ANY_IT),
        Na("7.2.16", "Adit", nistha, None, ANY_IT),
        Na("7.2.24", dhatu("arda~/1") & preverb("sam ni vi"), nistha, None, ANY_IT),
        Va("7.2.28", dhatu("ruza~ ama~/1 YitvarA~"), nistha, None, it, over=f"{ANY_IT} 7.2.15 7.2.16"),
        Artha("7.2.29", dhatu("hfza~ hfzu~"), nistha, None, it, over=f"{ANY_IT} 7.2.15"),
        Sutra("7.2.47", dhatu("kuza~/9") & preverb("nis nir"), nistha, None, it, over="7.2.35"),
        Va("7.2.50", dhatu("kliSU~ kliSa~"), None, None, it, over=ANY_IT),
        Ca("7.2.51", dhatu("pUN"), None, None, it, over=ANY_IT),
        Sutra("7.2.52", dhatu("vasa~/1 kzuDa~"), None, None, it, over=ANY_IT),
        Artha("7.2.53", dhatu("ancu~/1"), None, None, it, over=f"{ANY_IT} 7.2.56"),
        Sutra("7.2.54", dhatu("luBa~/6"), None, None, it, over=ANY_IT),
        Sutra("7.2.55", dhatu("jF/9 o~vrascU~"), ktva, None, it, over=ANY_IT),
        Va("7.2.56", "udit", ktva, None, it, over=ANY_IT),
    ]


@inherit("dhatu", set_ & kit, None, stage="it", rank=BAHIRANGA, category="atidesha")
def no_longer_kit() -> Stubs:
    strong = O.remove_samjna("kit")
    return [
        Na("1.2.7", dhatu("mfqa~ mfda~ guDa~ kuza~ kliSU~ kliSa~ vada~ vasa~/1"), ktva, None, "1.2.18 1.2.26a"),
        Na("1.2.8a", dhatu("rudi~r vida~/2 muza~/9 graha~/9"), ktva, None, "1.2.18 1.2.26a"),
        ("1.2.18", None, ktva, None, strong),
        ("1.2.19", dhatu("SIN YizvidA~/1 YimidA~ YikzvidA~ YiDfzA~"), nistha, None, strong),
        Artha("1.2.20", dhatu("mfza~"), nistha, None, strong),
        ("1.2.22", dhatu("pUN"), nistha, None, strong),
        Va("1.2.23", F.shape("n[TP]"), ktva, None, strong, over="1.2.18"),
        Ca("1.2.24", dhatu("vancu~ lunca~ fti"), ktva, None, strong, over="1.2.18"),
        Ca("1.2.25", dhatu("YitfzA~ mfza~ kfSa~"), ktva, None, strong, over="1.2.18"),
        Ca("1.2.26a", F.shape("^H+[iu]H") & F.al("ral") & ~F.al("C"), ktva, None, strong, over="1.2.18"),
    ]


@inherit(None, mula, nistha, stage="dvitva", rank=FIRST + 1)
def samprasarana() -> Stubs:
    return [
        ("6.1.22", None, dhatu("sPAyI~"), None, O.tasya("sPI")),
        ("6.1.23", None, dhatu("styE zwyE") & preverb("pra"), None, vocalise),
        Artha("6.1.24", None, dhatu("SyEN") & ~preverb("prati"), None, vocalise),
        ("6.1.25", None, dhatu("SyEN") & preverb("prati"), None, vocalise),
        Va("6.1.28", None, dhatu("o~pyAyI~") & ~preverb(), None, O.tasya("pI")),
    ]


@inherit(None, mula, (nistha | ktva) & jhal & kit, stage="anga", rank=NITYA)
def root_changes() -> Stubs:
    da = f("ghu") & F.value("dA")
    after_vowel = preverb("pra parA apa anu ava vi A ni aDi api ati su aBi prati pari upa")
    return [
        ("6.4.60", None, dhatu("kzi"), nistha, O.dirgha),
        ("6.4.95", None, dhatu("hlAdI~"), nistha, O.hrasva),
        ("7.4.40", None, dhatu("do zo mA mAN meN") | stha, None, O.al("i")),
        Anyatarasyam("7.4.41", None, dhatu("So Co"), None, O.al("i")),
        ("7.4.42", None, dhatu("quDAY"), None, O.tasya("hi")),
        ("7.4.43", None, ha, ktva, O.tasya("hi")),
        ("7.4.46", None, da & ~dhatu("do"), None, O.tasya("dad")),
        ("7.4.47", None, da & after_vowel, None, O.al("t")),
        ("7.4.89", None, dhatu("cara~ Pala~ YiPalA~"), None, O.upadha("u")),
    ]


@O.Operator.no_params
def to_n(state: State, index: int) -> State:
    """The t, and with it a d before it."""
    state = O.replace("d$", "n")(state, index - 1)
    return (O.adi("n") & O.add_samjna("was_t"))(state, index)


@O.Operator.no_params
def lengthen_root(state: State, index: int) -> State:
    return O.dirgha(state, index - 1)


@inherit(mula, nistha & F.adi("t"), None, stage="pada")
def t_changes() -> Stubs:
    svadi = dhatu("zUN/4 dUN dIN qIN/4 DIN mIN rIN lIN vrIN")  # these count as odit, by a gaṇasūtra
    return [
        ("8.2.42", F.al("r d") & ~dhatu("madI~ pF murCA~") & ~F.weighed("7.4.46"), None, None, to_n),  # 8.2.57
        ("8.2.43", F.shape("^H[yvrl]A") & ~dhatu("DyE KyA KyAY"), None, None, to_n),
        ("8.2.44", f("pvadi") & ~dhatu("pUY pF"), None, None, to_n),
        ("8.2.44v", dhatu("du/1 gu"), None, None, to_n & lengthen_root),
        ("8.2.45", f("odit") | svadi, None, None, to_n),
        ("8.2.46", dhatu("kzi") & F.al("It"), None, None, to_n),
        Artha("8.2.47", dhatu("SyEN") & F.al("It"), None, None, to_n),
        Artha("8.2.48", dhatu("ancu~"), None, None, to_n),
        Artha("8.2.49", dhatu("divu~/4"), None, None, to_n),
        Artha("8.2.50", dhatu("vA") & preverb("nis nir"), None, None, to_n),
        ("8.2.51", dhatu("Suza~"), None, None, O.adi("k")),
        ("8.2.52", dhatu("qupaca~z"), None, None, O.adi("v") & O.add_samjna("was_t")),
        Sutra("8.2.53", dhatu("kzE"), None, None, O.adi("m"), over="8.2.43"),
        Anyatarasyam("8.2.54", dhatu("styE zwyE") & preverb("pra"), None, None, O.adi("m")),
        ("8.2.55", dhatu("YiPalA~") & ~preverb(), None, None, O.adi("l")),
        Anyatarasyam("8.2.56", dhatu("Ruda~ vida~/7 undI~ trEN GrA hrI"), None, None, to_n, over="8.2.42 8.2.43"),
    ]
