"""1.3.12-93: parasmaipada or ātmanepada.

Chooses between the two sets of personal endings by the root's it-letters, its preverb and the voice, and names the
lakāra so. A desiderative goes as the root before san would (1.3.62). The root must be complete (`dhatu`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst.filters import Filter, dhatu, preverb, root
from vyakarana_fst.filters import auto as f
from vyakarana_fst.lists import LA
from vyakarana_fst.sutras.common import Stubs, ashirlin, gam, han, karmani, kr, lrn, lrt, lun, lut, mula, san, stha
from vyakarana_fst.templates import Artha, Shesha, Va, inherit

A, P = "atmanepada", "parasmaipada"
undecided = F.raw(*LA) & ~f("parasmaipada atmanepada")
active = ~karmani
underived = mula | "as_root"
causative = f("Ric") | "as_nic"


@inherit("dhatu", undecided, None, stage="pratyaya")
def by_the_last_affix() -> Stubs:
    before_shit = f("la~w lo~w la~N li~N") & ~f("ashis")
    own_nic, always_middle = causative & ~f("hetu"), root("akusmiya agarviya Nit")
    desiderative = san & "as_root"
    return [
        ("1.3.12", "anudattet Nit", None, None, A),
        ("1.3.12a", desiderative, root(f("anudattet Nit") & ~dhatu("mfN")), None, A),
        ("1.3.12v", own_nic, always_middle, None, A),
        ("1.3.13", None, karmani, None, A),
        ("1.3.57", desiderative, root(dhatu("jYA/9 Sru smf dfSi~r") & ~(dhatu("jYA") & preverb("anu"))), None, A),
        ("1.3.59", desiderative, active & root(dhatu("Sru") & preverb("prati A")), None, P),
        ("1.3.60", dhatu("Sadx~"), before_shit, None, A),
        ("1.3.61", dhatu("mfN"), active & ~(before_shit | lun | ashirlin), None, P),
        Artha("1.3.74", own_nic, active & root(~f("akusmiya agarviya Nit")), None, A),
        Artha("1.3.74a", "hetu", active, None, A),
        ("1.3.78", Shesha, None, None, P),
        ("1.3.86", "hetu", active & root(dhatu("buDa~/4 yuDa~ RaSa~ janI~ iN pruN dru sru")), None, P),
        Va("1.3.91", "dyutadi", active & lun, None, P),
        Va("1.3.92", "vrtadi", active & (lrt | lrn), None, P),
        Va("1.3.92a", desiderative, active & root("vrtadi"), None, P),
        Va("1.3.93", dhatu("kfpU~"), active & lut, None, P),
    ]


def of(roots: Filter | str, preverbs: str | None = None) -> Filter:
    """These roots, after one of these preverbs if any are named."""
    test = dhatu(roots) if isinstance(roots, str) else roots
    return root(test if preverbs is None else test & preverb(preverbs))


@inherit(underived, undecided & active, None, stage="pratyaya")
def by_root_and_preverb() -> Stubs:
    always_middle_here = dhatu("qukrIY") & preverb("pari vi ava") | dhatu("hveY") & preverb("ni sam upa vi")
    return [
        ("1.3.17", None, of("viSa~", "ni"), None, A),
        ("1.3.18", None, of("qukrIY", "pari vi ava"), None, A),
        ("1.3.19", None, of("ji/1", "vi parA"), None, A),
        Artha("1.3.21", None, of("krIqf~", "anu sam pari A"), None, A),
        Artha("1.3.21v", None, of("nATf~"), None, P),
        ("1.3.21va", None, of("Ru/2 praCa~", "A"), None, A),
        ("1.3.22", None, of(stha, "sam ava pra vi"), None, A),
        Artha("1.3.23", None, root(stha & ~preverb("sam ava pra vi")), None, A),
        Artha("1.3.27", None, of("tapa~/1", "ud vi"), None, A),
        Artha("1.3.28", None, of(dhatu("ya\\ma~") | han, "A"), None, A),
        Artha("1.3.29", None, of(gam | dhatu("fCa~ praCa~ svf f Sru vida~/2"), "sam"), None, A),
        Artha("1.3.29v", None, of("dfSi~r", "sam"), None, A),
        Va("1.3.29va", None, root(dhatu("asu~ Uha~") & preverb()), None, A),
        Va("1.3.29vb", None, root(dhatu("Uha~") & preverb()), None, P),
        ("1.3.30", None, of("hveY", "ni sam upa vi"), None, A),
        Artha("1.3.39", None, of("kramu~", "upa parA A vi pra"), None, A),
        Va("1.3.43", None, root(dhatu("kramu~") & ~preverb()), None, A),
        Artha("1.3.46", None, of("jYA/9", "apa sam prati"), None, A),
        Artha("1.3.47", None, of("vada~/1"), None, A),
        ("1.3.51", None, of("gF/6", "ava"), None, A),
        Artha("1.3.52", None, of("gF/6", "sam"), None, A),
        Artha("1.3.53", None, of("cara~/1", "ud sam"), None, A),
        Artha("1.3.55", None, of("dAR", "sam"), None, A),
        Artha("1.3.56", None, of("ya\\ma~", "upa"), None, A),
        Artha("1.3.64", None, of("yuji~r", "pra upa"), None, A),
        ("1.3.65", None, of("kzRu", "sam"), None, A),
        Artha("1.3.66", None, of("Buja~/7"), None, A),
        Artha("1.3.72", None, root(f("svaritet Yit") & ~f("Nit") & ~always_middle_here), None, A),
        Artha("1.3.75", None, of("ya\\ma~", "sam ud A"), None, A),
        Artha("1.3.76", None, root(dhatu("jYA/9") & ~preverb()), None, A),
        ("1.3.79", None, of(kr, "anu parA"), None, P),
        ("1.3.80", None, of("kzipa~/6", "aBi prati ati"), None, P),
        ("1.3.81", None, of("vaha~", "pra"), None, P),
        ("1.3.82", None, of("mfza~", "pari"), None, P),
        ("1.3.83", None, of("ramu~ rama~", "vi A pari"), None, P),
        Va("1.3.85", None, of("ramu~ rama~", "upa"), None, P),
    ]
