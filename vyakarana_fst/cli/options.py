"""Options that several commands share."""

from __future__ import annotations

import argparse
import unicodedata
from collections.abc import Collection, Iterable

from twol.cli.command import Parser
from twol.sources.errors import InputError, did_you_mean
from vyakarana_fst import scripts
from vyakarana_fst.dhatupatha.roots import Dhatupatha, Root
from vyakarana_fst.krdantas import KRTS
from vyakarana_fst.lists import SANADI, UPASARGA
from vyakarana_fst.phonology.cascade import Cascade, Phonology
from vyakarana_fst.verbs import LAKARAS, PRAYOGAS

_OTHER_SPELLINGS = {
    "law": "lat", "liw": "lit", "luw": "lut", "lfw": "lrt", "low": "lot", "lfn": "lrn", "lin": "vidhilin",
    "asirlin": "ashirlin", "vidilin": "vidhilin", "active": "kartari", "passive": "karmani", "shashthi": "sasthi",
    "satr": "shatr", "sanac": "shanac", "causative": "nic", "desiderative": "san", "intensive": "yan", "lyap": "ktva",
}  # fmt: skip
_UPASARGAS_ALONE = {"AN": "A", "ut": "ud", "saM": "sam", "niH": "nis", "duH": "dus"}


def chosen(given: str | None, known: Collection[str], what: str) -> list[str]:
    """Names with commas between them, in any script; all of them for `all` or None."""
    if given is None or given == "all":
        return list(known)
    names = []
    for typed in _items(given) or [""]:
        latin = scripts.from_slp1(scripts.to_slp1(typed, scripts.DEVANAGARI), scripts.IAST)
        name = unicodedata.normalize("NFD", latin).encode("ascii", "ignore").decode().lower()
        name = _OTHER_SPELLINGS.get(name, name)
        name = name + "vacana" if name + "vacana" in known else name
        if name not in known:
            raise InputError.at(None, f"`{typed}` is no {what} of {', '.join(known)}{did_you_mean(name, known)}")
        names.append(name)
    return list(dict.fromkeys(names))


def add_verb_options(parser: Parser, lakara: str, prayoga: str) -> None:
    parser.add_argument("--dhatupatha", metavar="FILE", help="roots, as CSV or TSV; default: the built-in list")
    parser.add_argument("--lakara", default=lakara, help=f"some of {','.join(LAKARAS)}, or all (default: {lakara})")
    parser.add_argument("--prayoga", default=prayoga, help=f"kartari, karmani or all (default: {prayoga})")


def add_derivation_options(parser: Parser) -> None:
    parser.add_argument("--upasarga", metavar="LIST", help="preverbs in their order, in any script: pra or sam,A")
    parser.add_argument("--sanadi", metavar="LIST", help=f"some of {','.join(SANADI)} in their order: nic,san")
    parser.add_argument("--krt", metavar="LIST", help=f"in place of a lakāra, some of {','.join(KRTS)}, or all")


def derived(roots: Iterable[Root], arguments: argparse.Namespace) -> list[Root]:
    """With the preverbs and sanādi affixes that were asked for."""
    upasargas = [_upasarga(typed) for typed in _items(arguments.upasarga)]
    sanadi = [chosen(typed, SANADI, "sanādi affix")[0] for typed in _items(arguments.sanadi)]
    return [root.derived(upasargas, sanadi) for root in roots]


def _items(given: str | None) -> list[str]:
    return (given or "").replace(",", " ").split()


def _upasarga(typed: str) -> str:
    """No two are alike in any two scripts, so the script need not be named. `abhi`, `aBi` and `अभि` are one."""
    for script in scripts.SCRIPTS:
        name = scripts.to_slp1(typed, script)
        if (name := _UPASARGAS_ALONE.get(name, name)) in UPASARGA:
            return name
    known = [scripts.from_slp1(name, scripts.IAST) for name in UPASARGA]
    raise InputError.at(None, f"`{typed}` is no preverb of {', '.join(known)}{did_you_mean(typed, known)}")


def krts(arguments: argparse.Namespace) -> list[str]:
    return chosen(arguments.krt, KRTS, "kṛt affix") if arguments.krt is not None else []


def add_phonology(parser: Parser) -> None:
    parser.add_argument("--phonology", metavar="RULES", help="two-level rules to use for the built-in sound rules")


def lakaras_and_prayogas(arguments: argparse.Namespace) -> tuple[list[str], list[str]]:
    return chosen(arguments.lakara, LAKARAS, "lakāra"), chosen(arguments.prayoga, PRAYOGAS, "prayoga")


def dhatupatha(arguments: argparse.Namespace) -> Dhatupatha:
    return Dhatupatha(arguments.dhatupatha, encoding=arguments.encoding if arguments.dhatupatha else None)


def phonology(arguments: argparse.Namespace) -> Phonology:
    if not getattr(arguments, "phonology", None):
        return Cascade(progress=arguments.progress)
    from vyakarana_fst.phonology.discovered import TwoLevelPhonology

    return TwoLevelPhonology(arguments.phonology, encoding=arguments.encoding, progress=arguments.progress)
