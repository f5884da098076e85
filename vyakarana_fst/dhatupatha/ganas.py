"""The runs of roots in the Dhātupāṭha that sūtras name, such as kuṭādi.

A root belongs by its class and its upadeśa, whatever list it came from. Where a class has the same upadeśa
twice and only one of them belongs, `@` gives that one's number in the usual edition.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

FIRST_ROOTS = ("BU", "ada~", "hu", "divu~", "zuY", "tuda~", "ruDi~r", "tanu~", "qukrIY", "cura~")

_RUNS = {
    ("dyutadi", 1): r"""dyuta~\ SvitA~\ YimidA~\ YizvidA~\ YikzvidA~\ ruca~\ Guwa~\ ruwa~\ luwa~\ luWa~\ SuBa~\
        kzuBa~\ RaBa~\ tuBa~\ sransu~\ Dvansu~\ Bransu~\ BranSu~\ sranBu~\ vftu~\ vfDu~\ SfDu~\ syandU~\ kfpU~\ """,
    ("vrtadi", 1): r"vftu~\ vfDu~\ SfDu~\ syandU~\ kfpU~\ ",
    ("ghatadi", 1): r"""Gawa~\ vyaTa~\ praTa~\ prasa~\ mrada~\ sKada~\ kzaji~\ dakza~\@874 kfpa~\ krapa~\ kadi~\
        kradi~\ kladi~\ kada~\ krada~\ klada~\ YitvarA~\ jvara~ gaqa~ heqa~ vawa~@888 Bawa~@889 Rawa~@890 zwaka~ caka~
        kaKe~ rage~ lage~ hrage~ hlage~ zage~ zwage~ kage~ aka~ aga~ kaRa~@903 raRa~@904 caRa~ SaRa~ SraRa~ SraTa~
        zWage~ SlaTa~ knaTa~ kraTa~ klaTa~ cana~ vana~@915 jvala~@916 hvala~ hmala~ smf\@919 dF nF SrA jYA cala~@924
        CadiH laqa~@926 madI~ Dvana~@928 Samo~ yama~ sKadi~\r svana~@932 vanu~ PaRa~""",
    ("phanadi", 1): r"PaRa~ rAjf~^ wuBrAjf~\ wuBrASf~\ wuBlASf~\ syamu~ svana~",
    ("yajadi", 1): r"ya\ja~^ quva\pa~^ va\ha~^ va\sa~ ve\Y vye\Y hve\Y vada~ wuo~Svi",
    ("rudadi", 2): r"rudi~r Yizva\pa~ Svasa~ ana~ jakza~",
    ("jaksadi", 2): "jakza~ jAgf daridrA cakAsf~ SAsu~ dIDIN vevIN",
    ("pusadi", 4): r"""pu\za~ Su\za~ tu\za~ du\za~ Sli\za~ Sa\ka~^ zvi\dA~ kru\Da~ kzu\Da~ Su\Da~ zi\Du~ ra\Da~ Ra\Sa~
        tf\pa~ df\pa~ dru\ha~ mu\ha~ zRu\ha~ zRi\ha~ Samu~ tamu~ damu~ Sramu~ Bramu~ kzamU~ klamu~ madI~ asu~ yasu~
        jasu~ tasu~ dasu~ vasu~ basu~ yusa~ vyuza~ vyusa~ byusa~ busa~ vusa~ pyuza~ pyusa~ puza~ pluza~ visa~
        bisa~ kusa~ kuSa~ YizvidA~ kzamU~z musa~ masI~ samI~ luwa~ luWa~ uca~ BfSu~ stima~ BranSu~ vfSa~ kfSa~ YitfzA~
        hfza~ ruza~ riza~ qipa~ kupa~ gupa~ yupa~ rupa~ lupa~ zwupa~ zwUpa~ luBa~ kzuBa~ RaBa~ tuBa~ klidU~ YimidA~
        YikzvidA~ fDu~ gfDu~""",
    ("radhadi", 4): r"ra\Da~ Ra\Sa~ tf\pa~ df\pa~ dru\ha~ mu\ha~ zRu\ha~ zRi\ha~",
    ("shamadi", 4): "Samu~ tamu~ damu~ Sramu~ Bramu~ kzamU~ klamu~ madI~",
    ("trmphadi", 6): "tfnPa~ tunpa~ tunPa~ dfnPa~ fnPa~ gunPa~ unBa~ SunBa~ tfnhU~",
    ("kutadi", 6): r"""kuwa~ puwa~ kuca~ guja~ guqa~ qipa~ Cura~ sPuwa~ muwa~ truwa~ tuwa~ cuwa~ Cuwa~ juqa~@106 juwa~
        kaqa~ luwa~ luWa~ kfqa~ kuqa~ puqa~ Guwa~ tuqa~ Tuqa~ sTuqa~ Kuqa~ Cuqa~ sPura~ sPula~ sPara~ sPala~ sPuqa~
        cuqa~ vruqa~ kruqa~ Bfqa~ huqa~ gurI~\ RU DU gu\ Dru\ ku\N kUN""",
    ("mucadi", 6): r"mu\cx~^ lu\px~^ vi\dx~^ li\pa~^ zi\ca~^ kftI~ Ki\da~ piSa~",
    ("pvadi", 9): r"""pUY SFY lUY stFY kFY vFY DUY SF pF vF BF mF dF jF JF DF nF kF F gF jyA\ rI\ lI\ vlI\ blI\
        plI\ """,
    ("jnapadi", 10): "jYapa~ yama~ caha~ capa~ raha~ bala~ ciY",
    ("akusmiya", 10): """cita~ daSi~@193 dasi~@194 dasa~ qapa~ qipa~@197 tatri~ matri~ spaSa~ tarja~ Bartsa~ basta~
        ganDa~ kila~ pila~ vizka~ hizka~ nizka~ lala~ kURa~@211 tURa~ BrURa~ SaWa~@214 yakza~ syama~ gUra~ Sama~
        lakza~@219 kutsa~ truwa~ kuwa~ gala~ Bala~ kUwa~ kuwwa~@226 vancu~ vfza~ mada~ divu~@230 gf vida~ mAna~@233
        mana~ yu kusma~""",
    ("asvadiya", 10): """grasa~ puza~ dala~ pawa~ puwa~ luwa~ tuji~@285 miji~ piji~@287 laka~ luji~@289 Baji~ laGi~
        trasi~ pisi~ kusi~ daSi~@295 kuSi~ Gawa~@297 Gawi~ bfhi~ barha~@300 balha~ gupa~ DUpa~ viCa~ cIva~ puTa~ lokf~
        locf~ Rada~ kupa~ tarka~ vftu~ vfDu~ ruwa~@314 laji~@315 aji~ dasi~@317 BfSi~ ruSi~ SIka~ rusi~ nawi~ puwi~ ji
        ci raDi~ ahi~ rahi~ mahi~ laqi~ taqa~@332 nala~ pUrI~ ruja~ zvada~ svAda~""",
    ("adhrsiya", 10): r"""yu\ja~ pfca~ arca~ zaha~ Ira~ lI vfjI~ vfY jF jri\ ri\ca~ Si\za~ ta\pa~ tfpa~ CfdI~ cfpa~
        Cfpa~ dfpa~ dfBI~ dfBa~ lawa~ SraTa~@360 mI\ granTa~ SIka~@363 cIka~ arda~^ hisi~ arha~@367 za\da~ SunDa~ Cada~
        juza~ DUY prIY SranTa~ Apx~ tanu~ cana~ vada~^ va\ca~ mAna~@381 BU@382 garha~ mArga~ kaWi~ mfjU~ mfza~^
        Dfza~""",
    ("agarviya", 10): "pada gfha mfga kuha SUra vIra sTUla arTa satra garva",
}
NAMES = frozenset(name for name, _ in _RUNS)


def runs() -> Iterator[tuple[str, int, list[str]]]:
    """Each run's name, class and upadeśas."""
    for (name, gana), text in _RUNS.items():
        yield name, gana, [entry.partition("@")[0] for entry in text.split()]


@cache
def _members() -> dict[tuple[int, str], list[str]]:
    found: dict[tuple[int, str], list[str]] = {}
    for (name, gana), text in _RUNS.items():
        for entry in text.split():
            found.setdefault((gana, entry), []).append(name)
    return found


def subganas(raw: str, gana: int, number: int = 0) -> list[str]:
    return _members().get((gana, raw), []) + _members().get((gana, f"{raw}@{number}"), [])
