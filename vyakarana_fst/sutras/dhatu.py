"""2.4.37-56, 3.1.5-31, 6.1.64-65, 7.1.58: the root, before it has an ending.

The root gets its real sounds (ṣ to s, the nasal of an idit root), is replaced by another where the grammar says so
(ad by ghas), and takes the affixes that make a new root of it, such as ṇic.
Nothing must run before it.
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.dhatupatha.roots import KEEP_THEIR_Z, dental_initial
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA, NITYA
from vyakarana_fst.sutras.common import (
    Stubs,
    affix,
    ardhadhatuka_in_view,
    as_,
    ashirlin,
    atmanepada,
    han,
    in_,
    karmani,
    kit,
    krt,
    lit,
    lrn,
    lun,
    lyap,
    mula,
    ni,
    san,
)
from vyakarana_fst.templates import Anyatarasyam, Artha, Ca, Nityam, Va, Vibhasha, inherit
from vyakarana_fst.terms import Upadesha

dental = O.DataOperator(dental_initial)


def always_with(preverb: str) -> O.Operator:
    return O.add_samjna("after_upasarga", f"after_{preverb}") & O.prefix(Upadesha(preverb, upasarga=True))


@inherit(None, mula, None, stage="dhatu", rank=ANTARANGA)
def sounds() -> Stubs:
    return [
        ("1.1.20", None, dhatu("qudAY dAR do deN quDAY Dew"), None, "ghu"),
        ("3.3.108v", None, dhatu("fti CadiH"), None, O.ti("")),  # the i is only for citing the root
        ("1.4.80x", None, dhatu("iN ik") & ~F.preverb("aDi"), None, always_with("aDi")),
        ("1.4.80xa", None, dhatu("SAsu~\\ zada~/10") & ~F.preverb("A"), None, always_with("A")),
        Va("3.1.25va", None, dhatu("pata"), "Ric", O.lopa),  # the Dhātupāṭha says that its last a is an option
        ("6.1.64", None, F.adi("z") & ~F.raw(*KEEP_THEIR_Z), None, dental & O.add_samjna("adesha_s")),
        ("6.1.65", None, F.adi("R"), None, dental & O.add_samjna("nopadesha")),
        ("7.1.58", None, f("idit") & ~dhatu("cakzi~N"), None, O.agama("nu~m")),
        ("7.1.101", None, F.upadha("Ft"), None, O.upadha("ir")),
    ]


@inherit(None, mula, "pratyaya", stage="dhatu", rank=NITYA)
def derived_roots() -> Stubs:
    own_san, nic = affix("san", "dhatu"), affix("Ric", "dhatu", "ardhadhatuka")
    aya, iyan, nin = (affix(raw, "dhatu", "ardhadhatuka") for raw in ("Aya", "IyaN", "RiN"))
    needs_no_nic = f("adhrsiya asvadiya idit udit irit Yit") | dhatu("pF pata garva mUtra katra")
    return [
        ("3.1.5", None, dhatu(r"gupa~\/1 tija~\/1 kita~/1"), None, O.insert(own_san)),
        ("3.1.6", None, dhatu("mAna~/1 baDa~/1 dAna~ SAna~"), None, O.insert(own_san)),
        ("3.1.25", None, dhatu("/10"), None, O.insert(nic)),
        Va("3.1.25v", None, dhatu("/10") & needs_no_nic, None, O.insert(nic)),
        ("3.1.28", None, dhatu("gupU~ DUpa~/1 viCa~/6 pana~"), None, O.insert(aya)),
        Artha("3.1.28a", None, dhatu("paRa~"), None, O.insert(aya)),
        ("3.1.29", None, dhatu("fti"), None, O.insert(iyan)),
        ("3.1.30", None, dhatu("kamu~"), None, O.insert(nin)),
        Va("3.1.31", None, None, ardhadhatuka_in_view, "3.1.28 3.1.29 3.1.30"),
    ]


@inherit(None, mula, ardhadhatuka_in_view, stage="dhatu", rank=BAHIRANGA)
def substitutes() -> Stubs:
    def become(raw: str) -> O.Operator:
        return O.remove_samjna("idit", "anudattet", "Nit") & O.adesha(raw)

    in_lit = f("madhyama") & ("ekavacana") | f("uttama") & ~f("ekavacana") | f("madhyama") & "bahuvacana" & "karmani"
    before_val = f("lu~w lf~w lu~N lf~N") | ashirlin & "karmani" | lit & in_lit | (krt | san) & F.adi("val")

    return [
        ("2.4.36", None, dhatu("ada~/2"), lyap | kit & F.adi("t"), O.tasya("jagD")),
        ("2.4.37", None, dhatu("ada~/2"), lun | san, O.adesha("Ga\\sx~")),
        Anyatarasyam("2.4.40", None, True, lit, O.adesha("Gasx~")),
        Anyatarasyam("2.4.41", None, dhatu("veY"), lit, O.adesha("vayi~") & O.remove_samjna("idit")),
        ("2.4.45", None, in_, lun, O.adesha("gA\\")),
        Artha("2.4.46", None, in_, ni, O.adesha("ga\\mx~")),
        Ca("2.4.47", None, in_, san, True),
        Nityam("2.4.48", None, dhatu("iN"), san, True),
        ("2.4.49", None, dhatu("iN"), lit, O.adesha("gA\\N")),
        Vibhasha("2.4.50", None, True, lun | lrn, True),
        Vibhasha("2.4.51", None, True, ni & F.before(san | lun & ~karmani), True),
        ("2.4.52", None, as_, None, O.adesha("BU")),
        ("2.4.53", None, dhatu("brUY"), None, O.adesha("va\\ca~")),
        ("2.4.54", None, dhatu("cakzi~N"), None, become("KyA\\Y")),
        Va("2.4.54v", None, dhatu("KyAY"), None, O.adesha("kSA\\Y")),
        Va("2.4.55", None, None, lit, "2.4.54"),
        Va("2.4.56v", None, None, before_val, "2.4.56"),
        Va("2.4.57", None, None, F.lakshana("lyuw"), "2.4.56"),
        ("2.4.56", None, dhatu("aja~"), None, O.adesha("vI\\")),
    ]


@inherit(None, han, None, stage="pratyaya", rank=ANTARANGA)
def vadha() -> Stubs:
    return [
        ("2.4.42", None, None, ashirlin, O.adesha("vaDa")),
        ("2.4.43", None, None, lun, True),
        Anyatarasyam("2.4.44", None, None, lun & atmanepada, True),
    ]
