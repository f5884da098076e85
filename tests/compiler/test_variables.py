"""`where X in Set` says "the same sound". The words are model-written."""

import pytest
from support import run, write

from twol import Examples, Generator, Grammar, InputError, discover_rules

COPIES = """\
{C}:p {V}:a +:Ø p a t i k
{C}:r {V}:i +:Ø r i d u b
{C}:l {V}:u +:Ø l u k a s
{C}:t {V}:a +:Ø t a m o n
"""
COPYING = """\
Cons = :p | :t | :k | :r | :d | :b | :l | :s | :m | :n ;
Vowel = :a | :i | :u | :o ;
{C}:X <=> _ {V}: %+: :X where X in Cons ;
{V}:Y <=> _ %+: Cons :Y where Y in Vowel ;
"""
DOUBLED = """\
k a t:Ø +:Ø t a
s i n:Ø +:Ø n u
m u s:Ø +:Ø s i
k a t +:Ø n u
s i n +:Ø s i
m u s +:Ø t a
n a k +:Ø t a
a t t a m +:Ø n u
"""


def generated(grammar, *inputs):
    return [Generator(grammar).generate(text) for text in inputs]


def test_a_rule_with_a_variable_also_holds_for_letters_that_no_example_shows():
    grammar = Grammar.parse(COPYING, Examples.parse(COPIES))
    assert generated(grammar, "{C}{V}+mosan", "{C}{V}+patik") == [["momosan"], ["papatik"]]
    assert [rule.name for rule in grammar.rules] == COPYING.splitlines()[2:]
    assert not grammar.lint()
    assert grammar.test().passed
    assert not grammar.rules[0].accepts("{C}:t {V}:a +:Ø p a t i k")


def test_a_variable_that_is_only_in_the_contexts_gives_them_for_each_letter():
    examples = Examples.parse("t {i}:i t\nk {i}:i k\nk {i}:Ø t\ns {i}:Ø k")
    grammar = Grammar.parse("{i}:i <=> X _ X where X in t | k | s ;", examples)
    assert generated(grammar, "s{i}s", "t{i}t", "t{i}s") == [["sis"], ["tit"], ["ts"]]


def test_a_definition_called_where_keeps_its_meaning():
    grammar = Grammar.parse("where = t ; in = k ; {i}:i <=> _ where where in ;", Examples.parse("{i}:i t t k\n{i}:Ø k"))
    assert generated(grammar, "{i}ttk", "{i}tk") == [["ittk"], ["tk"]]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("{C}:X <=> _ :X where X ;", "expected one variable and its set"),
        ("{C}:X <=> _ :X where X in ;", "a pair or a name is missing after `in`"),
        ("{C}:X <=> _ :X where X in Cons ;", "`Cons` is not defined"),
        ("{C}:X <=> _ :X where X in p a ;", "`X` must be in a set of single pairs"),
        ("{C}:p <=> _ :p where p in t | k ;", "`p` is a symbol of the examples"),
        ("{C}:p <=> _ :p where X in t | k ;", "does not use its variable `X`"),
        ("Cons = t ; {C}:p <=> _ Cons where Cons in t ;", "`Cons` is defined, so it cannot be a variable"),
    ],
)
def test_a_mistake_about_a_variable_is_named(rule, message):
    with pytest.raises(InputError, match=message):
        Grammar.parse(rule, Examples.parse(COPIES))


def test_a_conflict_with_one_of_its_letters_is_found():
    grammar = Grammar.parse(COPYING + "{C}:p <= _ {V}: %+: t ;", Examples.parse(COPIES))
    assert any("demands `{C}:p` where" in problem.message for problem in grammar.lint())


def test_discovery_finds_a_copy_and_its_file_compiles_on_the_same_examples():
    write("copies.pstr", COPIES)
    assert "where X in" not in run("twol-discover", "copies.pstr").stdout
    run("twol-discover", "copies.pstr", "--copies", "-o", "rules.twol")
    assert "warning" not in run("twol-comp", "rules.twol", "-o", "rules.fst").stderr
    assert len(Grammar.read("rules.twol").rules) == 2
    assert run("twol-generate", "rules.fst", stdin="{C}{V}+dolin\n").stdout.split()[-1] == "dodolin"


def test_discovery_finds_a_copy_that_has_another_letter_elsewhere():
    words = [f"h a {x} +:Ø {{v}}:{x} a l" for x in "ztkv"] + [f"m {x} +:Ø {{v}}:v a l" for x in "aou"]
    grammar = discover_rules(Examples.parse("\n".join(words)), copies=True)
    assert generated(grammar, "ham+{v}al", "hav+{v}al", "ho+{v}al") == [["hammal"], ["havval"], ["hoval"]]
    assert len(grammar.rules) == 1


def test_discovery_finds_the_loss_of_any_consonant_before_the_same_across_a_boundary():
    grammar = discover_rules(Examples.parse(DOUBLED), copies=True)
    assert generated(grammar, "nak+ka", "nam+ka", "akka+nu") == [["naka"], ["namka"], ["akkanu"]]
    assert len(grammar.rules) == 1


def test_discovery_leaves_a_copy_to_the_rule_that_is_kept_for_it():
    kept = write("kept.twol", COPYING.rpartition("{V}:Y")[0])
    grammar = discover_rules(Examples.parse(COPIES), keep=[kept], copies=True)
    assert [rule.name.partition(":")[0] for rule in grammar.rules] == ["{C}", "{V}"]
    assert generated(grammar, "{C}{V}+mosan") == [["momosan"]]


def test_a_rule_with_a_variable_can_be_repaired():
    write("examples.pstr", DOUBLED)
    write("rules.twol", "X:Ø <=> _ %+: :X where X in :t | :n | :s ;\n")
    stems = "".join(f"{stem} Suffix ;\n" for stem in ("kat", "mat", "sit", "sin", "mus"))
    write("words.lexc", f"Multichar_Symbols +A\nLEXICON Root\n{stems}LEXICON Suffix\n+A:+ta # ;\n")
    write("tests.tsv", "kat\tkata\tA\nmat\tmata\tA\nsit\tsitta\tA\nsin\tsinta\tA\n")
    run("twol-check", "tests.tsv", "-l", "words.lexc", "-r", "rules.twol", "--repair", "mended.twol")
    run("twol-check", "tests.tsv", "-l", "words.lexc", "-r", "mended.twol")
    assert "where X in :t | :n | :s ;" in Grammar.read("mended.twol").rules[0].name
