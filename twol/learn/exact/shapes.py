"""The morphophonemic shapes of the morphemes of a table."""

from __future__ import annotations

from collections.abc import Iterator

from twol.examples import ZERO
from twol.forms.morpheme_tables import STEM, Column, Form, Lexeme, Table
from twol.learn.exact.analysis import Analysis, Morpheme, Spelling, with_homographs_marked
from twol.learn.exact.naming import Slot, name_from, name_slots, numbered
from twol.learn.inputs.side_files import Affixes
from twol.learn.search.alignment import Morph, Rows, align, fit
from twol.learn.search.similarity import Cost, Weights, built_in_cost
from twol.running.progress import Progress
from twol.sounds.spelling import splitter
from twol.sources.errors import raise_problems, warn


class Shapes:
    """`shapes` has the input symbols of each morpheme that occurs."""

    def __init__(
        self, table: Table, weights: Weights | None, affixes: Affixes, names: dict[str, str], progress: Progress
    ) -> None:
        self.table = table
        self._split = splitter(weights.features if weights else {})
        self.uses: dict[Morpheme, list[tuple[Column, Morph, Form]]] = {}
        for lexeme, column, form in self._forms():
            for morpheme, morph in self._morphs(lexeme, column, form):
                self.uses.setdefault(morpheme, []).append((column, morph, form))
        cost = self._cost(weights)
        self.shapes: dict[Morpheme, list[str]] = {name: list(shape) for name, shape in affixes.shapes.items()}
        self._rows = self._align(cost, progress)
        self._taken = {symbol for shape in self.shapes.values() for symbol in shape}
        self._name_affixes(names)
        self._name_stems(affixes, names)
        self._fixed = {*names.values(), *(symbol for shape in affixes.shapes.values() for symbol in shape)}
        self._fixed |= self._taken if affixes.principal else set()

    def analysis(self) -> Analysis:
        spellings = {name: Spelling(tuple(self.shapes[name]), rows) for name, rows in self._rows.items()}
        return with_homographs_marked(Analysis(self.table, self._split, spellings, frozenset(self._fixed)))

    def _forms(self) -> Iterator[tuple[Lexeme, Column, Form]]:
        for lexeme in self.table.lexemes:
            yield from ((lexeme, column, form) for column, forms in lexeme.cells.items() for form in forms)

    def _morphs(self, lexeme: Lexeme, column: Column, form: Form) -> list[tuple[Morpheme, Morph]]:
        return [(lexeme if n == STEM else n, self._split(morph)) for n, morph in zip(column, form.morphs, strict=True)]

    def _cost(self, weights: Weights | None) -> Cost:
        words = [[x for morph in form.morphs for x in self._split(morph) if x != ZERO] for *_, form in self._forms()]
        if weights and (lacking := {letter for word in words for letter in word} - weights.features.keys()):
            warn(weights.name, f"no features are given for {' '.join(sorted(lacking))}, so the usual ones are taken")
        return weights.cost(built_in_cost(words)) if weights else built_in_cost(words)

    def _align(self, cost: Cost, progress: Progress) -> dict[Morpheme, Rows]:
        aligned, problems = {}, []
        for morpheme, uses in progress(list(self.uses.items()), "Aligning"):
            forms = {morph: form for _, morph, form in reversed(uses)}
            if morpheme not in self.shapes:
                aligned[morpheme] = align(forms, cost)
                continue
            shape, aligned[morpheme] = self.shapes[morpheme], {}
            for morph, form in forms.items():
                if (row := fit(morph, shape, cost)) is None:
                    message = f"`{''.join(morph)}` does not fit `{' '.join(shape)}`, the given shape of {morpheme}"
                    problems.append(form.problem(message))
                aligned[morpheme][morph] = row or ()
        raise_problems(problems)
        return aligned

    def _slots(self, morpheme: Morpheme) -> list[Slot]:
        by_column: dict[Column, list[Morph]] = {}
        for column, morph, _ in self.uses[morpheme]:
            by_column.setdefault(column, []).append(self._rows[morpheme][morph])
        width = len(next(iter(self._rows[morpheme].values())))
        return [Slot({c: tuple(row[n] for row in rows) for c, rows in by_column.items()}) for n in range(width)]

    def _name_affixes(self, names: dict[str, str]) -> None:
        """Affixes share an alternation of letters, such as harmony. Where each drops a letter is its own affair."""
        shared: dict[frozenset[str], str] = {}
        for affix in [morpheme for morpheme in self.uses if isinstance(morpheme, str) and morpheme not in self.shapes]:
            self.shapes[affix] = []
            for slot in self._slots(affix):
                if slot.outputs == {ZERO}:
                    symbol = numbered(f"{{{affix.split()[0]}}}", self._taken)
                elif len(slot.outputs) == 1:
                    (symbol,) = slot.outputs
                else:
                    if slot.outputs not in shared or ZERO in slot.outputs:
                        shared[slot.outputs] = numbered(name_from(sorted(slot.outputs)), self._taken)
                    symbol = shared[slot.outputs]
                self.shapes[affix].append(names.get(symbol, symbol))

    def _name_stems(self, affixes: Affixes, names: dict[str, str]) -> None:
        slots = {lexeme: self._slots(lexeme) for lexeme in self.table.lexemes}
        varying = [s for own in slots.values() for s in own if len(s.outputs) > 1 or s.outputs == {ZERO}]
        named = name_slots(varying, self.table.columns, affixes.principal, names, self._taken)
        for lexeme, own in slots.items():
            self.shapes[lexeme] = [named.get(slot) or min(slot.outputs) for slot in own]
