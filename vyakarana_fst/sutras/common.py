"""Filters and terms that several topics use."""

from __future__ import annotations

from collections.abc import Sequence

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu
from vyakarana_fst.templates import RuleStub, Stub
from vyakarana_fst.terms import Upadesha

Stubs = Sequence[Stub]
Sutra = RuleStub  # a plain rule that needs keywords


def affix(raw: str, *names: str) -> Upadesha:
    return Upadesha(raw, pratyaya=True).add_samjna(*names)


mula = f("dhatu") & ~f("pratyaya")  # a root itself, not an affix that makes a new one
lat, lit, lut, lrt, lot, lan, lin, lun, lrn = map(
    f, ["la~w", "li~w", "lu~w", "lf~w", "lo~w", "la~N", "li~N", "lu~N", "lf~N"]
)
ashirlin, vidhilin = lin & "ashis", lin & ~f("ashis")
tin, parasmaipada, atmanepada, karmani = f("tin"), f("parasmaipada"), f("atmanepada"), f("karmani")
sarvadhatuka, ardhadhatuka = f("sarvadhatuka"), f("ardhadhatuka")
kit, knit, nnit, shit = f("kit"), f("kit Nit"), f("Yit Rit"), f("Sit")
ni, sic, can, an, cin = f("Ric RiN"), f("si~c"), f("caN"), f("aN"), f("ciR")
cinvat = cin | "cinvat"
ac, hal, jhal = F.adi("ac"), F.adi("hal"), F.adi("Jal")
it, set_ = O.agama("iw"), F.part("iw")
apit = ~f("pit")
aprkta = F.value("t s")
thal = F.raw("Tal")
hi = F.raw("hi")

san, yan, krt = f("san"), f("yaN"), f("krt")
nistha, ktva, lyap = F.raw("kta ktavatu~"), F.raw("ktvA"), F.raw("lyap")
ac_or_ni = ac | ni  # ṇi still counts when it has been lost (1.1.62)
ni_before_can = ni & F.before(can)

# The lakāras that call for each affix of tense or voice.
takes_sya, takes_tas, takes_cli = lrt | lrn, lut, lun
takes_yak = karmani & (lat | lot | lan | lin) & ~f("ashis")
# 2.4.35: an ārdhadhātuka affix, or a lakāra that is or calls for one. The root changes before such an affix is there.
ardhadhatuka_in_view = ardhadhatuka | lit | ashirlin | takes_sya | takes_tas | takes_cli | takes_yak

asthi = F.raw("asTi daDi sakTi akzi")
kr, bhu, han, gam, jan, as_ = map(dhatu, ["qukfY/8", "BU", "hana~", "gamx~", "janI~ jana~", "asa~/2"])
in_ = dhatu("iR ik")
r_root = dhatu("f")
stha, pa, ha = dhatu("zWA"), dhatu("pA/1"), dhatu("o~hAk")
PADI = "pA/1 GrA DmA zWA mnA dAR dfSi~r f/1 sf/1 Sadx~ zadx~ zada~/10"  # the roots of 7.3.78
vr = dhatu("vfN vfY")
urnu, jagr, daridra = map(dhatu, ["UrRuY", "jAgf", "daridrA"])
shas = dhatu("SAsu~") & ~f("anudattet")
didhi = dhatu("dIDIN vevIN")
anudatta = f("anudatta") & F.ekac
ghumastha = f("ghu") | stha | pa | ha | dhatu("mA mAN meN gA gAN gE zo")
laghu_upadha = F.upadha("at it ut ft xt") & F.al("hal") & ~F.al("C")
