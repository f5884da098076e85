"""The four transducers of any lexicon of slots agree with each other and with the inflector."""

import random
from itertools import product

import pytest
from support import run, write

from twol import Inflector, Lookup, Morphology

FEATURES = [["A", "B", "C"], ["X", "Y"]]
MARKS = ["[p-]", "[q]", "[r]"]  # a new lemma gets the first from its start, and the others from its end
RULES = "! examples: examples.pstr\n! new letters: allowed\n{ae}:e <=> :e \\:a* _ ;\n{td}:d <=> _ [\\%+:]* {Soft}: ;\n"
EXAMPLES = "m a {td}:t +:Ø k {ae}:a\nm e {td}:d {Soft}:Ø +:Ø s {ae}:e\np i l u\n"


def random_lexicon(chance):
    def slot(name, following, morphs):
        lines = {}
        for _ in range(4):
            tags = [f"+{chance.choice(values)}" for values in FEATURES if chance.random() < 0.6]
            lines["".join(tags + chance.sample(MARKS, chance.randrange(2)))] = chance.choice(morphs)
        lines.setdefault("", "0")
        return f"LEXICON {name}\n" + "".join(f"{needs or 0}:{morph} {following} ;\n" for needs, morph in lines.items())

    stems = []
    for first, vowel, last in product("pm", "ae", "tl"):
        marks = ["[p-]"] * (first == "p") + [mark for mark in MARKS[1:] if chance.random() < 0.5]
        stems.append(f"{first}{vowel}{last}{''.join(marks)}:{first}{vowel}{last.replace('t', '{td}')} Trigger ;\n")
    suffixes = ["0", "+k", "+k{ae}", "+s{ae}", "+u"]
    return "".join(
        [
            "! features: A|B|C X|Y\n! cells: A|B|C X|Y\n! open to new words: Stems\n",
            f"Multichar_Symbols +A +B +C +X +Y {' '.join(MARKS)} {{ae}} {{td}} {{Soft}}\n",
            slot("Root", "Stems", ["0", "i+"]),
            "LEXICON Stems\n",
            *stems,
            slot("Trigger", "Inner", ["0", "{Soft}"]),
            slot("Inner", "Outer", suffixes),
            slot("Outer", "#", suffixes),
        ]
    )


@pytest.mark.parametrize("seed", range(6))
def test_each_transducer_is_the_inverse_of_its_partner(seed):
    write("g/examples.pstr", EXAMPLES)
    run(
        "twol-build",
        write("g/lexicon.lexc", random_lexicon(random.Random(seed))),
        write("g/rules.twol", RULES),
        "-o",
        "g/",
    )
    morphology, inflector = Morphology.load("g"), Inflector.load("g")
    wanted = {
        ("+".join([lemma, *prediction.tags]), prediction.form)
        for lemma in map("".join, product("pm", "ae", "tl"))
        for prediction in inflector.paradigm(lemma)
    }
    assert len(wanted) == 48
    assert {pair[:2] for pair in morphology.generator.pairs()} == wanted
    assert {(analysis, form) for form, analysis, _ in morphology.analyser.pairs()} == wanted
    any_lemma, any_form = Lookup.read("g/inflector.hfstol"), Lookup.read("g/guesser.hfstol")
    for analysis in map("+".join, product(["pimet", "milal"], *FEATURES)):
        for form in {reading.output for reading in any_lemma.lookup(analysis)}:
            guesses = {reading.output for reading in any_form.lookup(form)}
            assert analysis in guesses
            assert all(form in [reading.output for reading in any_lemma.lookup(guess)] for guess in guesses)
