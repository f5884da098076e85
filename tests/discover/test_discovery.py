import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from languages import LANGUAGES, size
from support import PLURALS, ROOT, run, write

from twol import Examples, Generator, Grammar, InputError, InputWarning, Pair, discover_rules
from twol.discover import evaluate

FINNISH = ROOT / "examples/finnish/nouns.pstr"


def names(grammar):
    return [rule.name for rule in grammar.rules]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", LANGUAGES)
def test_a_known_grammar_is_recovered_from_200_words(name, seed):
    language = LANGUAGES[name]
    found = discover_rules(language.examples(seed))
    assert language.exact(found, seed) >= 0.98
    assert len(found.rules) <= len(language.grammar().rules)
    # Discovery defines a class in full, and names its contexts, where the true grammar lists what it needs.
    assert size(found) <= size(language.grammar()) + 16


SYMBOLS = ["a", "e", "k", "t", "Ø", "{x}", "{y'}", "+PL", "%", "_", "tʃ", '"', ";", ".#.", "Vowel", "{", "\\", "1"]


@st.composite
def word_lists(draw):
    symbols = st.sampled_from(draw(st.lists(st.sampled_from(SYMBOLS), min_size=2, max_size=5, unique=True)))
    pairs = draw(st.lists(st.builds(Pair, symbols, symbols), min_size=3, max_size=8, unique=True))
    return draw(st.lists(st.lists(st.sampled_from(pairs), min_size=1, max_size=8).map(tuple), min_size=3, max_size=25))


@pytest.mark.filterwarnings("ignore::twol.InputWarning")
@settings(max_examples=50)
@given(word_lists(), st.integers(0, 2))
def test_any_examples_give_rules_that_generate_just_them(words, forbidden):
    examples = Examples(words[forbidden:])
    negatives = [word for word in words[:forbidden] if word not in examples.words]
    grammar = Grammar.parse(str(discover_rules(examples, negatives=Examples(negatives))), examples)
    report = grammar.test()
    assert (report.lost, report.wrong_count) == ((), 0)
    for word in negatives:
        known = set(word) <= set(examples.alphabet.pairs)
        assert not (known and all(rule.accepts(word) for rule in grammar.rules))


def test_symbols_that_behave_alike_share_a_named_context_and_a_rule():
    found = discover_rules(Examples.read(FINNISH))
    assert len(found.rules) == 2
    assert re.fullmatch(r"(\{..\}:. \| ){9}\{..\}:. <=> _ ClosedSyllable ;", names(found)[0])
    assert "! == Consonant gradation ==\n\n! At the start of a closed syllable: {kg} is g," in str(found)
    assert Generator(found).generate("lin{tn}ull{aä}") == ["linnulla"]


def test_rules_do_not_lean_on_each_other():
    stems = {"a": "b c d f g h", "e": "k l m n p r"}
    words = [f"{c} {{A}}:{v} {{B}}:{v}" for v, consonants in stems.items() for c in consonants.split()]
    assert discover_rules(Examples.parse("\n".join(words))).test().wrong_count == 0


def test_rules_that_demand_different_outputs_do_not_block_a_new_word():
    words = [f"{a} {{x}}:x {b}" for a in "aiklp" for b in "aiklp"]
    words += [f"n {{x}}:y {b}" for b in "aiklp"] + [f"{a} {{x}}:z s" for a in "aikl"]
    found = discover_rules(Examples.parse("\n".join(words)))
    assert Generator(found).generate("n{x}s") == ["nzs"]
    assert "gives way" in str(found)


def test_a_typing_error_is_marked():
    examples = Examples.parse(PLURALS.read_text(encoding="utf-8") + "d r u m {Øe}:e s")
    assert re.search(r"typing error\? only .*drum<e>s", str(discover_rules(examples)))


def test_given_classes_are_preferred():
    found = discover_rules(Examples.read(FINNISH), definitions=write("d.twol", "Dark = :a | :o | :u ;"))
    assert "Dark = :a | :o | :u ;" in str(found)


def test_negative_examples_narrow_a_rule():
    examples = Examples.parse("a {t}:d a\no {t}:d a\na {t}:t\no {t}:t\nk a s")
    assert Generator(discover_rules(examples)).generate("s{t}a") == ["sda"]
    narrowed = discover_rules(examples, negatives=Examples.parse("s {t}:d a"))
    assert Generator(narrowed).generate("s{t}a") == ["sta"]
    with pytest.raises(InputError, match="both an example and forbidden"):
        discover_rules(examples, negatives=Examples.parse("a {t}:t"))


def test_kept_rules_stay_as_written_and_only_the_rest_is_found():
    mine = "! examples: gone.pstr\nVowel = a|e|i|o|u;  ! mine\n{yi}:i <=> \\Vowel _ {Øe}: ;\nSTOP\nnotes"
    text = run("twol-discover", PLURALS, "--keep", write("mine.twol", mine)).stdout
    assert mine.partition("\n")[2] in text
    found = Grammar.read(write("all.twol", text))
    assert [name.split(":")[0] for name in names(found)].count("{yi}") == 1
    assert (found.test().lost, found.test().wrong_count) == ((), 0)
    assert names(discover_rules(found.examples, keep="all.twol")) == names(found)


def test_a_kept_rule_that_is_half_right_is_completed():
    found = discover_rules(Examples.read(PLURALS), keep=write("mine.twol", "{fv}:v => _ {Øe}: ;"))
    assert found.test().wrong_count == 0


def test_a_kept_rule_that_loses_examples_is_named():
    with pytest.warns(InputWarning, match=r"mine.twol:1:1: warning: the kept rules reject 6 examples"):
        discover_rules(Examples.read(PLURALS), keep=write("mine.twol", "{fv}:v /<= _ ;"))


def test_evaluation_lists_what_cannot_be_predicted():
    write("e.pstr", FINNISH.read_text(encoding="utf-8") + "k a {td}:t u s s {aä}:a k o")
    lines = run("twol-discover", "e.pstr", "--evaluate").stdout.splitlines()
    assert "k a {td} u s s {aä} k o\twanted katussako\tgot kadussako" in lines
    assert any(line.startswith("Exact: 0.9") for line in lines)
    with pytest.raises(InputError, match="too few"):
        evaluate(Examples.parse("a {x}:b"))


@pytest.mark.parametrize("seed", range(4))
def test_rules_give_way_where_their_contexts_could_meet_though_no_example_comes_near(seed):
    chance, words = random.Random(seed), set()
    for _ in range(14):
        start = f"{chance.choice('ptm')} {chance.choice('aou')}"
        end = chance.choice(["a", "i", "a n", "u s a", "a l l a", "i n"])
        output = "Ø" if start[-1] == end[0] == "u" else "g" if end.endswith(("n", "l a")) else "k"
        words.add(f"{start} {{kgØ}}:{output} {end}")
    run("twol-discover", write("e.pstr", "\n".join(sorted(words))), "-o", "rules.twol")
    assert "demands" not in run("twol-comp", "rules.twol").stderr
