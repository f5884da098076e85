"""The learner: describes the forms as morphs and rules, and lists those that the grammar then gets wrong.

1. `stems` sorts the tags into features, and finds the root in each form.
2. `morphs` cuts what is left into slots. It does so again once `alternations` has given the affixes underlying forms.
3. `alternations` also sorts the changes in stems into processes.
4. `describing` marks the stems that no sound explains, and asks discovery for the rules.
5. `lexicon` writes the slots and the stems, and tells how far they can be trusted.

A small table whose header names the morphemes can be described with no exceptions. There `exact` takes the place of
the first four stages.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

from twol.compiler.grammar import Grammar, rule_set_of, statements_of
from twol.examples import Examples, predicted_pairs_comment, spell
from twol.forms.word_forms import Cut
from twol.inflection.asking import LEXICON
from twol.inflection.generating import Generation, Way, forms_of
from twol.inflection.paradigms import Form, Tags
from twol.inflection.predicting import SlotPredictor
from twol.learn.alternations.surroundings import Surroundings
from twol.learn.describing.description import Description
from twol.learn.describing.realising import Realiser
from twol.learn.describing.rules import find_rules, writable
from twol.learn.exact.analysis import Analysis
from twol.learn.exact.restating import restate
from twol.learn.exact.table_layout import table_layout
from twol.learn.inputs.data import PlainData
from twol.learn.inputs.writing_system import WritingSystem
from twol.learn.lexicon.calibration import Cell, find_rates
from twol.learn.lexicon.laying_out import lay_out
from twol.learn.lexicon.layout import Layout, StemLine, respelled
from twol.learn.lexicon.writing import format_lexicon
from twol.learn.morphs.affixes import find_morphs
from twol.learn.search.symbols import Names
from twol.learn.stems.kinship import parts_of_speech_in
from twol.learn.stems.words import word_classes
from twol.lexc.reading import parse_lexc
from twol.lexc.slots import SlotLexicon
from twol.morphology.new_letters import with_new_letters
from twol.running.progress import Progress, stages
from twol.sources.reading import Source
from twol.syntax.parser import NEW_LETTERS, ParsedRules


class Texts(NamedTuple):
    """The rules, the examples and the lexicon. `unfilled_lexicon` says that a table's empty cells have no form."""

    grammar: Grammar
    examples: str
    lexicon: str
    unfilled_lexicon: str

    def predictor(self) -> SlotPredictor:
        return SlotPredictor(Source(LEXICON, self.lexicon), self.grammar)


def learn(data: PlainData, progress: Progress) -> Texts:
    data, writing = data.with_tags_apart(), WritingSystem([form.text for form in data.forms], data.alphabet)
    spelled = data.in_letters(writing)

    def renamed(form: Form) -> Form:
        return form._replace(lemma=spelled.stems.get(form.lemma, form.lemma))

    cuts = {renamed(form): cut for form, cut in spelled.cuts.items()}
    forms = list(dict.fromkeys(map(renamed, spelled.forms)))
    layouts, grammar = _described(forms, cuts, parts_of_speech_in(forms, data.parts_of_speech), writing, progress)
    if spelled.stems:
        layouts = [_under_names(layout, spelled.stems) for layout in layouts]
    return _with_residue(data, layouts, grammar, writing, progress)


def learn_exactly(data: PlainData, aligned: Analysis, progress: Progress) -> Texts:
    analysis, grammar = restate(aligned, progress)
    grammar = Grammar(ParsedRules([NEW_LETTERS, *statements_of(grammar)]), grammar.examples)
    return _with_residue(data, [table_layout(analysis)], grammar, WritingSystem(), progress)


def _under_names(layout: Layout, stems: Mapping[str, str]) -> Layout:
    lines: defaultdict[str, list[StemLine]] = defaultdict(list)
    for line in layout.stems:
        lines[line.lemma].append(line)
    named = (line._replace(lemma=name) for name, stem in stems.items() for line in lines[stem])
    return layout._replace(stems=list(named))


def _described(
    forms: Sequence[Form],
    cuts: Mapping[Form, Cut],
    parts_of_speech: frozenset[str],
    writing: WritingSystem,
    progress: Progress,
) -> tuple[list[Layout], Grammar]:
    texts = [form.text for form in forms]
    letters = {letter for form in forms for letter in form.lemma + form.text}
    sounds, names = writing.sounds(texts, letters), Names(digraphs=writing.digraphs)
    surroundings = Surroundings(sounds, letters, forms)
    with stages(progress, "Finding stems, morphs and classes", 3) as next_stage:
        classes = word_classes(forms, cuts, sounds, parts_of_speech)
        next_stage()
        morphophonemes = find_morphs(classes, surroundings, writing.cost(texts), names)
        realiser = Realiser(morphophonemes, surroundings)
        next_stage()
        descriptions = [Description(word_class, realiser, surroundings, names) for word_class in classes]
    regular = (word for description in descriptions for _, pairs in description.examples() if (word := writable(pairs)))
    words, unpacked = list(dict.fromkeys(regular)), writing.digraphs.unpacked
    grammar = find_rules(descriptions, morphophonemes, words, letters, surroundings, unpacked, progress)
    return [respelled(lay_out(description, names, writing.script), unpacked) for description in descriptions], grammar


def _cells(data: PlainData) -> list[Tags]:
    """The rows of tags. Of those with the same tags, the commonest comes first."""
    counts = Counter(form.tags for form in data.forms)
    known, most = {tag for tags in counts for tag in tags}, dict[frozenset[str], Tags]()
    for tags, _ in counts.most_common():
        most.setdefault(frozenset(tags), tags)
    # A cell that words lack needs declaring only if it could pass for a likely one, unlike the past tense of a noun.
    together = {pair for tags in counts for pair in product(tags, tags)}
    lacking = (
        tags for tags in dict.fromkeys(tags for _, tags in data.lacking) if together.issuperset(product(tags, tags))
    )
    blank = [*lacking, *(tags for _, tags in data.empty if known.issuperset(tags))]
    return list(dict.fromkeys([*(most[frozenset(tags)] for tags in counts), *counts, *blank]))


def _with_residue(
    data: PlainData, layouts: Sequence[Layout], grammar: Grammar, writing: WritingSystem, progress: Progress
) -> Texts:
    cells = data.columns or _cells(data)
    written = partial(
        format_lexicon,
        layouts,
        cells,
        adds_cells=not data.columns,
        script=writing.script,
        digraphs=writing.digraphs,
        joined=data.joined,
    )
    source = Source.of(written({}, ()), LEXICON)
    lexicon = SlotLexicon(parse_lexc([source]), [source])
    letters = {symbol for layout in layouts for line in layout.stems for symbol in line.lower}
    generation, stems = Generation(lexicon, with_new_letters(rule_set_of(grammar), letters)), lexicon.stems_by_lemma()

    def ways(lemma: str, tags: Tags) -> list[Way]:
        return [way for stem in stems.get(lemma, ()) for way in generation.ways(stem, frozenset(tags))]

    forms: defaultdict[Cell, list[Form]] = defaultdict(list)
    for form in data.forms:
        forms[form.lemma, frozenset(form.tags)].append(form)
    given = {cell: list(dict.fromkeys(form.text for form in of_cell)) for cell, of_cell in forms.items()}
    whole: dict[tuple[str, Tags], list[str]] = {}
    regular: dict[Form, Way] = {}
    empty = {(lemma, frozenset(tags)) for lemma, tags in data.empty}
    for cell in progress(list(forms), "Checking the forms"):
        lemma, _, tags = forms[cell][0]
        made = set(forms_of(found := ways(lemma, tags)))
        if made == set(given[cell]) or (cell in empty and made.issuperset(given[cell])):
            regular |= {form: way for form in forms[cell] for way in found if way.form == form.text}
        else:
            whole[lemma, tags] = given[cell]
    rates = find_rates(
        lexicon, generation, given, {(form.lemma, frozenset(form.tags)): w for form, w in regular.items()}
    )
    declared = set(cells)
    # The same tags in another order may have a form.
    whole |= {
        (lemma, tags): [] for lemma, tags in data.lacking if tags in declared and (lemma, frozenset(tags)) not in given
    }
    unfilled = {
        (lemma, tags): given.get((lemma, frozenset(tags)), []) for lemma, tags in data.empty if tags in declared
    }
    shown = {form: word for form, way in regular.items() if (word := writable(way.word))}
    examples = Examples(shown.values() or grammar.examples, extra_pairs=grammar.examples.alphabet.pairs)
    lines = [f"{spell(word):<48} ! {form.analysis}\n" for form, word in shown.items()]
    filled = written(whole, rates)
    return Texts(
        Grammar(ParsedRules(list(statements_of(grammar))), examples),
        predicted_pairs_comment(examples) + "".join(lines) if shown else str(examples),
        filled,
        written(whole | unfilled, rates) if unfilled else filled,
    )
