"""Tables of derived forms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from twol.display.tables import html_table
from twol.sources.errors import InputError, display_width
from vyakarana_fst.ashtadhyayi.grammar import Ashtadhyayi
from vyakarana_fst.derivations import State, Step
from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.krdantas import KrtCell, krt_cells
from vyakarana_fst.lists import AVYAYA, PADA, VACANA
from vyakarana_fst.nouns.stems import NounCell, Stem, noun_cells
from vyakarana_fst.scripts import IAST, SLP1, from_slp1
from vyakarana_fst.verbs import VerbCell, verb_cells

__all__ = ["Paradigm", "conjugate", "decline", "decline_krdanta"]

_TEXT_COLUMN = 48
AnyCell = VerbCell | NounCell | KrtCell


@dataclass(frozen=True)
class Paradigm:
    """`cells` has, for each person or case and number, one derivation of each form."""

    word: Root | Stem
    names: Mapping[str, str]
    cells: Mapping[tuple[str, str], Sequence[State]]

    def forms(self, row: str, vacana: str) -> list[str]:
        return [str(state) for state in self.cells.get((row, vacana), ())]

    def title(self, script: str = SLP1) -> str:
        word = self.word
        if isinstance(word, Root):
            about = [f"gaṇa {word.gana}", *([word.code] if word.number else []), word.upadesha]
            name = f"{_with_affixes(word, script)} ({', '.join(about)})"
        else:
            name = from_slp1(word.text, script)
        meaning = f" '{word.meaning}'" if word.meaning else ""
        return f"{name}{meaning}: {' '.join(self.names.values())}"

    def grid(self, script: str = SLP1) -> list[list[str]]:
        if isinstance(self.word, Root) and self.names.get("linga") == AVYAYA:
            return [[from_slp1("/".join(self.forms(*place)), script)] for place in self.cells]
        rows = dict.fromkeys(row for row, _ in self.cells)
        numbers = [number for number in VACANA if any(vacana == number for _, vacana in self.cells)]
        body = [[row, *(from_slp1("/".join(self.forms(row, n)), script) or "-" for n in numbers)] for row in rows]
        return [["", *numbers], *body]

    def text(self, script: str = SLP1, trace: bool = False, sutras: bool = False) -> str:
        """`sutras` adds the words of each step's sūtra to the trace."""
        grid = self.grid(script)
        widths = [max(map(display_width, column)) + 2 for column in zip(*grid, strict=True)]
        lines = [self.title(script)]
        lines += [
            "".join(c + " " * (w - display_width(c)) for c, w in zip(row, widths, strict=True)).rstrip() for row in grid
        ]
        for (row, vacana), states in self.cells.items() if trace else ():
            for state in states:
                lines += ["", f"{from_slp1(str(state), script)}: {row} {vacana}", *trace_lines(state, script, sutras)]
        return "\n".join(lines)

    def data(self, script: str = SLP1, trace: bool = False) -> dict[str, Any]:
        word = self.word
        is_verb = "lakara" in self.names
        cells = []
        for (row, vacana), states in self.cells.items():
            cell: dict[str, Any] = {"purusha" if is_verb else "vibhakti": row, "vacana": vacana}
            cell["forms"] = [from_slp1(str(state), script) for state in states]
            if trace:
                cell["traces"] = [[_step_data(step, script) for step in state.history] for state in states]
            cells.append(cell)
        if isinstance(word, Root):
            about: dict[str, Any] = {
                "root": from_slp1(word.plain, script),
                "upadesha": word.upadesha,
                "gana": word.gana,
            }
            about["code"] = word.code if word.number else None
            if word.upasargas or word.sanadi:
                about |= {"upasargas": [from_slp1(own, script) for own in word.upasargas], "sanadi": list(word.sanadi)}
        else:
            about = {"stem": from_slp1(word.text, script)}
        return {**about, "meaning": word.meaning, **self.names, "cells": cells}

    def __str__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return html_table(self.title(IAST), self.grid(IAST))


def _with_affixes(root: Root, script: str) -> str:
    return " + ".join([*(from_slp1(part, script) for part in (*root.upasargas, root.plain)), *root.sanadi])


def step_result(step: Step, script: str) -> str:
    return " + ".join(from_slp1(morph, script) for morph in step.result if morph)


def step_notes(step: Step) -> str:
    return ", ".join(filter(None, ["vārttika" * step.is_varttika, "our own device" * step.is_device, step.note]))


def _step_data(step: Step, script: str) -> dict[str, Any]:
    about = {"sutra": step.sutra, "varttika": step.is_varttika, "result": step_result(step, script), "note": step.note}
    return {**about, "device": step.is_device, "text": from_slp1(step.text, script)}


def trace_lines(state: State, script: str, sutras: bool = False) -> Iterator[str]:
    for step in state.history:
        notes = step_notes(step)
        line = f"    {step.sutra:<9}{step_result(step, script)}" + (f"  ({notes})" if notes else "")
        words = from_slp1(step.text, script) if sutras else ""
        yield f"{line}{' ' * max(_TEXT_COLUMN - display_width(line), 2)}{words}".rstrip()


def _distinct(states: Iterable[State]) -> list[State]:
    """A form with a voiceless final goes before its voiced twin, as dictionaries have it."""
    first: dict[str, State] = {}
    for state in states:
        first.setdefault(str(state), state)
    return sorted(first.values(), key=lambda state: str(state)[-1:] in "gqdb")


def place_of(cell: AnyCell) -> tuple[str, str]:
    """Its row and column."""
    return cell.purusha if isinstance(cell, VerbCell) else cell.vibhakti, cell.vacana


def tabulate(grammar: Ashtadhyayi, cells: Sequence[AnyCell]) -> list[Paradigm]:
    """For cells of one root and lakāra, a paradigm for each pada that has forms. For those of a stem, just one."""
    derived = {place_of(cell): list(grammar.derive(cell.terms)) for cell in cells}
    if isinstance(first := cells[0], NounCell):
        return [
            Paradigm(first.stem, {"linga": first.stem.linga}, {at: _distinct(found) for at, found in derived.items()})
        ]
    if isinstance(first, KrtCell):
        own = {at: _distinct(found) for at, found in derived.items()}
        return [Paradigm(first.root, {"krt": first.krt, "linga": first.linga}, own)] * any(own.values())
    paradigms = []
    for pada in PADA:
        own = {at: _distinct(state for state in found if pada in state[-1].samjna) for at, found in derived.items()}
        if any(own.values()):
            paradigms.append(
                Paradigm(first.root, {"lakara": first.lakara, "prayoga": first.prayoga, "pada": pada}, own)
            )
    return paradigms


def conjugate(
    root: Root, lakara: str = "lat", prayoga: str = "kartari", grammar: Ashtadhyayi | None = None
) -> list[Paradigm]:
    """A paradigm for each pada of the root. Pass a `grammar` to make many."""
    return tabulate(grammar or Ashtadhyayi(), list(verb_cells(root, lakara, prayoga)))


def decline_krdanta(
    root: Root, krt: str, linga: str = "pum", prayoga: str = "kartari", grammar: Ashtadhyayi | None = None
) -> Paradigm:
    """The root with a kṛt affix, such as `kta`. If it cannot take that affix, the error says why."""
    grammar, cells = grammar or Ashtadhyayi(), list(krt_cells(root, krt, linga, prayoga))
    if paradigms := tabulate(grammar, cells):
        return paradigms[0]
    raise InputError.at(None, why_none(grammar, cells[0], SLP1) or "there are no such forms")


def why_none(grammar: Ashtadhyayi, cell: VerbCell | KrtCell, script: str) -> str:
    """Nothing if no rule refuses the cell."""
    name = _with_affixes(cell.root, script) + (f" + {cell.krt}" if isinstance(cell, KrtCell) else "")
    reasons = grammar.refusals(cell.terms)
    return f"{name} has no forms: {'; '.join(reasons)}" if reasons else ""


def decline(stem: Stem, grammar: Ashtadhyayi | None = None) -> Paradigm:
    return tabulate(grammar or Ashtadhyayi(), list(noun_cells(stem)))[0]
