"""Learns from plain forms: classes and affixes, then rules for the affixes, then entries for what is left."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from twol.compiler.grammar import Grammar, rule_set_of, statements_of
from twol.discover.discovery import general_rules
from twol.examples import ZERO, Examples, Pair, Word, predicted_pairs_comment, spell
from twol.inflection import writing
from twol.inflection.alternations import Alternation, find_alternations, readings
from twol.inflection.aspects import Sample
from twol.inflection.fitting import Cell, Group, Model
from twol.inflection.morphs import affixes_of, with_boundaries
from twol.inflection.paradigms import Form, Tags, part_of_speech
from twol.inflection.spelling import BOUNDARY, Symbols, Trace, trace_text, with_particle_moved
from twol.inflection.unseen import unseen_cells
from twol.learn.plain_files import PlainData
from twol.morphology.new_letters import SPACE, with_new_letters
from twol.running.progress import Progress
from twol.sounds.changes import Inventory
from twol.sounds.features import sound_features
from twol.syntax.parser import NEW_LETTERS, ParsedRules

_LITTLE, _FEW_LETTERS = 1 / 3, 2
_MOST_FOR_DISCOVERY = 1_500


class PlainGrammar(NamedTuple):
    grammar: Grammar
    examples_text: str
    lexicon: str


@dataclass(frozen=True)
class _Fitted:
    models: Mapping[str, Model]
    cells: Mapping[Tags, Cell]
    alternations: Mapping[str, Alternation]

    def underlying(self, lemma: str, tags: Tags) -> Symbols:
        prefix, group, ending = self.cells[tags]
        return with_particle_moved((*prefix, *self.models[part_of_speech(tags)].stem(lemma, group).symbols, *ending))

    def word(self, form: Form) -> Word | None:
        """Its pairs, if the model gives this form."""
        text, pairs = "", []
        for symbol in self.underlying(form.lemma, form.tags):
            output = self.alternations[symbol].after(text) if symbol in self.alternations else symbol
            pairs.append(Pair(symbol, ZERO if symbol == BOUNDARY else output))
            text += "" if symbol == BOUNDARY else output
        return tuple(pairs) if text == form.text else None


def learn_plain(data: PlainData, fill: bool, progress: Progress) -> PlainGrammar:
    sounds = Inventory(sound_features(form.text for form in data.forms))
    fitted = _fit(data.forms, sounds, progress)
    modelled = ((form, fitted.word(form)) for form in data.forms if form.tags in fitted.cells)
    words = {form: own for form, word in modelled if word and (own := _writable(word))}
    classes = {own: name for one in fitted.alternations.values() for name, own in one.classes(sounds)}
    found = _discover(list(words.values()), data.forms, classes, progress)
    rules = with_new_letters(rule_set_of(found), {letter for form in data.forms for letter in form.lemma + form.text})
    texts: defaultdict[tuple[str, Tags], list[str]] = defaultdict(list)
    for lemma, text, tags in data.forms:
        texts[lemma, tags].append(text)
    regular = {cell: rules.surfaces(fitted.underlying(*cell)) if cell[1] in fitted.cells else [] for cell in texts}
    barred = [cell for cell, own in regular.items() if not set(own) <= set(texts[cell])]
    barred += [cell for cell in (*data.lacking, *(() if fill else data.empty)) if cell[1] in fitted.cells]
    is_barred = set(barred)
    irregular = [f for f in data.forms if (f.lemma, f.tags) in is_barred or f.text not in regular[f.lemma, f.tags]]
    is_irregular = set(irregular)
    shown = {form: word for form, word in words.items() if form not in is_irregular}
    examples = Examples(shown.values() or found.examples, extra_pairs=found.examples.alphabet.pairs)
    lines = [f"{spell(word):<48} ! {form.analysis}\n" for form, word in shown.items()]
    return PlainGrammar(
        Grammar(ParsedRules(list(statements_of(found))), examples),
        predicted_pairs_comment(examples) + "".join(lines) if shown else str(examples),
        writing.format_model(fitted.cells, list(_words(fitted, data.forms, barred)), irregular),
    )


def _fit(forms: Sequence[Form], sounds: Inventory, progress: Progress) -> _Fitted:
    traced = []
    for form in progress(forms, "Aligning"):
        text, own = trace_text(form.lemma, form.text)
        traced.append((form._replace(text=text), own))
    traced = _without_suppletion(traced)
    alternations = find_alternations(traced, sounds)
    samples: defaultdict[str, list[Sample]] = defaultdict(list)
    for form, own in traced:
        samples[part_of_speech(form.tags)].append(Sample(form, own, readings(form.text, alternations)))
    models = {name: Model(samples[name]) for name in progress(list(samples), "Finding classes")}
    cells: dict[Tags, Cell] = {}
    for model in models.values():
        own_cells = model.cells | unseen_cells(model.cells, model.counts)
        affixes = affixes_of({tags: cell.ending for tags, cell in model.cells.items()})
        cells |= {t: cell._replace(ending=with_boundaries(cell.ending, t, affixes)) for t, cell in own_cells.items()}
    return _Fitted(models, cells, {alternation.symbol: alternation for alternation in alternations})


def _without_suppletion(traced: list[tuple[Form, Trace]]) -> list[tuple[Form, Trace]]:
    """A form that has hardly anything of its lemma is an entry, and so are all of a lemma that has many such."""

    def kept(form: Form, own: Trace) -> float:
        letters = sum(letter in output for letter, output in zip(form.lemma, own.kept, strict=False))
        return letters / len(form.lemma) if letters <= _FEW_LETTERS else 1.0

    forms = Counter(form.lemma for form, _ in traced)
    strange = Counter(form.lemma for form, own in traced if kept(form, own) <= _LITTLE)
    suppletive = {lemma for lemma, count in strange.items() if count > max(forms[lemma] / 2, 2)}
    usual = [(form, own) for form, own in traced if kept(form, own) >= _LITTLE and form.lemma not in suppletive]
    return usual if 2 * len(usual) > len(traced) else traced


def _writable(word: Word) -> Word | None:
    """As a file of examples can hold it."""
    if any(pair.input in ":!" for pair in word):
        return None
    return tuple(Pair(SPACE, SPACE) if pair.input == " " else pair for pair in word)


def _discover(
    words: Sequence[Word], forms: Sequence[Form], classes: Mapping[frozenset[str], str], progress: Progress
) -> Grammar:
    """From a sample, in which each pair is seen after each letter that it follows in any word."""
    seen, telling = set[object](), []
    for word in words:
        audible = [pair for pair in word if pair.output != ZERO]
        steps = {(one.output, other) for one, other in pairwise(audible) if other.input[1:]}
        telling += [word] if steps - seen else []
        seen |= steps
    sample = [*telling, *words[:: len(words) // _MOST_FOR_DISCOVERY + 1]] or [(Pair(BOUNDARY, ZERO),)]
    letters = {Pair(x, x) for form in forms for x in form.text if x.isalpha()} | {Pair(BOUNDARY, ZERO)}
    examples = Examples(sample, extra_pairs=letters.union(*words))
    return Grammar(ParsedRules([NEW_LETTERS, *general_rules(examples, classes, progress)]), examples)


def _words(fitted: _Fitted, forms: Sequence[Form], barred: Sequence[tuple[str, Tags]]) -> Iterator[writing.Word]:
    """The regular first, then those with most forms, then the shortest: they make the best model words."""
    bars: defaultdict[tuple[str, str], list[Tags]] = defaultdict(list)
    for lemma, tags in barred:
        bars[lemma, part_of_speech(tags)].append(tags)
    groups: defaultdict[str, dict[Group, None]] = defaultdict(dict)
    for tags, cell in fitted.cells.items():
        groups[part_of_speech(tags)][cell.group] = None
    sizes = Counter(map(part_of_speech, fitted.cells))
    counts = Counter((form.lemma, part_of_speech(form.tags)) for form in forms)
    for lemma, name in sorted(counts, key=lambda word: (bool(bars[word]), -counts[word], len(word[0]))):
        if len(bars[lemma, name]) < sizes[name]:
            stems = {group: fitted.models[name].stem(lemma, group) for group in groups[name]}
            yield writing.Word(lemma, stems, bars[lemma, name])
