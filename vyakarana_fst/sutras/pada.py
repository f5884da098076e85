"""1.3.12-93: parasmaipada or ātmanepada.

Chooses between the two sets of personal endings by the root's it-letters and the voice, and names the lakāra so.
The root must be complete (`dhatu`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, root
from vyakarana_fst.lists import LA
from vyakarana_fst.sutras.common import Stubs, ashirlin, karmani, lrn, lrt, lun, lut
from vyakarana_fst.templates import Artha, Shesha, Va, inherit


@inherit("dhatu", F.raw(*LA) & ~f("parasmaipada atmanepada"), None, stage="pratyaya")
def padas() -> Stubs:
    A, P = "atmanepada", "parasmaipada"
    active, before_shit = ~karmani, f("la~w lo~w la~N li~N") & ~f("ashis")
    return [
        ("1.3.12", "anudattet Nit", None, None, A),
        ("1.3.12v", "Ric", root("akusmiya agarviya Nit"), None, A),
        ("1.3.13", None, karmani, None, A),
        Artha("1.3.21v", dhatu("nATf~"), active, None, P),
        Artha("1.3.23", dhatu("zWA"), active, None, A),
        Va("1.3.43", dhatu("kramu~"), active, None, A),
        Artha("1.3.47", dhatu("vada~/1"), active, None, A),
        ("1.3.60", dhatu("Sadx~"), before_shit, None, A),
        ("1.3.61", dhatu("mfN"), active & ~(before_shit | lun | ashirlin), None, P),
        ("1.3.62", "san", root("anudattet"), None, A),
        Artha("1.3.62a", "san", active & root("svaritet"), None, A),
        Artha("1.3.66", dhatu("Buja~/7"), active, None, A),
        Artha("1.3.72", f("svaritet Yit") & ~f("Nit"), active, None, A),
        Artha("1.3.74", "Ric", active & root(~f("akusmiya agarviya Nit")), None, A),
        Artha("1.3.76", dhatu("jYA/9"), active, None, A),
        ("1.3.78", Shesha, None, None, P),
        Va("1.3.91", "dyutadi", active & lun, None, P),
        Va("1.3.92", "vrtadi", active & (lrt | lrn), None, P),
        Va("1.3.93", dhatu("kfpU~"), active & lut, None, P),
    ]
