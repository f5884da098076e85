import json

import pytest
from support import run, write

from twol import Examples, InputError, InputWarning, discover_rules
from twol.discover import context_sets, read_recipes

WORDS = "k ä {ts}:s {ie}:i\nk ä {ts}:t {ie}:e n\nv e {ts}:s i n\nv e {ts}:t e\n"
CUTS = [{"op": "truncate", "side": "left"}, {"op": "truncate", "side": "right"}]


def contexts(pair="{ts}:s"):
    return context_sets(Examples.parse(WORDS), pair, definitions=write("d.twol", "High = :i ; Vow = :i | :e ;"))


def found(words, *recipes, **options):
    listed = read_recipes(write("r.json", json.dumps(recipes)))
    return discover_rules(Examples.parse(words), recipes=listed, **options)


def test_positive_and_negative_contexts():
    assert contexts().positive == {(".#. k ä", "{ie}:i .#."), (".#. v e", "i n .#.")}
    assert contexts().negative == {(".#. k ä", "{ie}:e n .#."), (".#. v e", "e .#.")}


def test_steps_generalise_as_far_as_the_negatives_allow():
    short = contexts().truncate("left").truncate("right")
    assert short.positive == {("", "{ie}:i"), ("", "i")}
    assert contexts().truncate("left", 1).truncate("right").positive == {("ä", "{ie}:i"), ("e", "i")}
    assert short.to_surface("Vow").positive == short.to_set(":i").positive == {("", ":i")}
    assert short.to_set("High").positive == {("", "High")}
    assert short.to_set("Vow").positive == short.to_morphophoneme().positive == short.positive
    assert contexts("{ie}:i").truncate("right").to_morphophoneme("{ts}:").positive == {(".#. k ä {ts}:s", "")}


def test_the_simplest_recipe_wins_and_the_last_forced_rule_is_left_out():
    write("d.twol", "Low = :ä ; Front = :i | Low ; Unused = :k ;")
    grammar = found(WORDS, CUTS, [{"name": "sets"}, "Front", *CUTS], symbols=["{ts}"], definitions="d.twol")
    assert [rule.name for rule in grammar.rules] == ["{ts}:s <=> _ Front ;"]
    assert str(grammar).startswith("Low = :ä ;\nFront = :i | Low ;\n\n")
    assert "kä<s>i ve<s>in" in str(grammar)


def test_free_variants_get_one_way_rules():
    grammar = found("a {x}:b\na {x}:c\ne {x}:d\n", CUTS)
    assert [rule.name for rule in grammar.rules] == ["{x}:b => a _ ;", "{x}:c => a _ ;", "{x}:d <=> e _ ;"]
    assert grammar.test().passed(strict=True)


def test_sets_may_name_symbols_that_the_examples_lack():
    write("d.twol", "Close = :i | :y ; Front = Close | :ä ;")
    with pytest.warns(InputWarning, match="`:y`"):
        grammar = found(WORDS, ["Front", *CUTS], symbols=["{ts}"], definitions="d.twol")
    assert str(grammar).startswith("Front = :i | :ä ;")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[[}", "r.json:1:3: ERROR: not valid JSON"),
        ('{"op": 1}', "expected a list of recipes"),
        ('[[":i",\n {"op": "truncat"}]]', "r.json:2:2: ERROR: there is no operation `truncat`; did you mean"),
        ('[[], [{"op": "truncate", "side": "up"}]]', 'r.json:1:7: ERROR: `truncate` needs "side"'),
        ('[[{"op": "surface"}]]', 'needs a "set"'),
        ('[["Vowel"]]', "r.json:1:3: ERROR: `Vowel` is not a defined set"),
        ("[" * 10_000, "expected a list of recipes"),
    ],
)
def test_bad_recipes(text, words):
    with pytest.raises(InputError) as caught:
        discover_rules(Examples.parse(WORDS), recipes=read_recipes(write("r.json", text)))
    assert words in str(caught.value)


def test_flags_choose_symbols_and_samples():
    write("e.pstr", WORDS)
    assert "{ie}:i <=>" not in run("twol-discover", "e.pstr", "-s", "{ts}").stdout
    assert "kä<" not in run("twol-discover", "e.pstr", "-v", "0").stdout
    assert "did you mean `{ts}`" in run("twol-discover", "e.pstr", "-s", "ts", status=2).stderr
