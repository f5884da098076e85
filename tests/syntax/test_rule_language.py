import random
import warnings

import pytest

from twol import Examples, Generator, Grammar, InputError, InputWarning

EXAMPLES = Examples.parse("a {x}:b c\na {x}:Ø\nb c\ntʃ +PL:Ø % {_}:- a:e ' ^ <b>")


def rule(text, examples=EXAMPLES):
    return Grammar.parse(text, examples).rules[-1]


def problems(text):
    with pytest.raises(InputError) as caught:
        Grammar.parse(text, EXAMPLES)
    return [(p.position.line, p.position.column, p.message) for p in caught.value.problems]


@pytest.mark.parametrize(
    ("text", "good", "bad"),
    [
        ("{x}:b=>a_c;", "a {x}:b c", "a {x}:b"),
        ("V = a | b ; {x}:b => V _ ;", "b {x}:b", "c {x}:b"),
        ("स्वर = a ; {x}:b => स्वर _ ;", "a {x}:b", "c {x}:b"),
        ('a:e <=> "tʃ" _ ;', "tʃ a:e", "tʃ a"),
        ("a:e => %+PL: _ ;", "+PL:Ø a:e", "a a:e"),
        ('a:e => "<b>" | %% | {_}:%- _ ;', "% a:e", "' a:e"),
        ("b /<= a: _ ;", "c b", "a:e b"),
        ("b => PI _ PAIRS ;", "c b c", "c b"),
        ("Edge = c | .#. ; b => _ Edge ;", "b c b", "b a"),
        ("b => _ \\c ;", "b a", "b"),
        ("b => _ :b:c ;", "b {x}:b c", "b c"),
        ("Ab = a ; Ab = Ab | c ; b => Ab _ ;", "c b a b", "b"),
        ("STOP\nany { text\nSTART\nb => a _ ;\nSTOP ! from here\nb /<= _ ;", "a b", "b"),
        ("b b => a _ ;", "a b b", "a b b b"),
    ],
)
def test_meaning(text, good, bad):
    assert rule(text).accepts(good)
    assert not rule(text).accepts(bad)


def test_operators_group_to_the_right_with_a_warning():
    with pytest.warns(InputWarning, match=r"group to the right, so this is `: - \[a - b\]`"):
        assert rule("c => : - a - b _ ;").accepts("b c")


def test_no_warning_where_grouping_makes_no_difference():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert rule("c => a | :b - b _ ;").accepts("{x}:b c")


def test_letter_and_colon_keep_their_old_reading_where_no_plain_symbol_alternates():
    with pytest.warns(InputWarning, match="followed by any pair"):
        old = rule("{x}:b => a: _ ;", Examples.parse("a c {x}:b"))
    assert old.accepts("a c {x}:b")
    assert not old.accepts("a {x}:b")


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        ("b => a _", 1, 9, "does not end in `;`"),
        ("Ab = a\nCd = b ;\nb => Ab _ Cd ;", 2, 4, "`;` missing at the end of line 1"),
        ("b => a _\n  c _ ;", 2, 5, "`,` missing at the end of line 1"),
        ("b => a ;", 1, 8, "no `_`"),
        ("b => [a _ ;", 1, 9, "close the `[` at line 1, column 6"),
        ("b => a] _ ;", 1, 7, "closes nothing"),
        ("b => a | _ ;", 1, 10, "missing after `|`"),
        ("b a _ ;", 1, 5, "expected `=` or one of"),
        ("Closed = a ; b => _ Closd ;", 1, 21, "did you mean `Closed`?"),
        ("{x}:∅ => a _ ;", 1, 1, "did you mean `Ø`?"),
        ("{X}:b => a _ ;", 1, 1, "did you mean `{x}`?"),
        ("{x}:c => a _ ;", 1, 1, "only `{x}:b`, `{x}:Ø`"),
        ("b => tʃ _ ;", 1, 6, 'write `"tʃ"`'),
        ("b => {x _ ;", 1, 6, "not closed"),
        ("a = b ;", 1, 1, "is a symbol of the examples"),
        pytest.param("b => " + "[" * 10_000 + "a" + "]" * 10_000 + " _ ;", 1, 106, "nested", id="brackets"),
        pytest.param("b => a" + "*" * 10_000 + " _ ;", 1, 1, "nested", id="stars"),
        pytest.param("\nb => a" + " :" * 40 + " _ ;", 2, 1, "rule is too large", id="explosion"),
        pytest.param("Ab = a b ;\n" + "Ab = Ab Ab ;\n" * 15, 16, 1, "`Ab` is too large", id="doubling"),
    ],
)
def test_one_mistake_gives_one_error_at_its_place(text, line, column, words):
    ((at_line, at_column, message),) = problems(text)
    assert (at_line, at_column) == (line, column)
    assert words in message


def test_all_errors_come_in_one_run():
    assert [line for line, _, _ in problems("b => z _ ;\nb => ;\nb => a _ ;\nb => Nothing _ y ;")] == [1, 2, 4, 4]


def test_nesting_up_to_the_limit_works():
    assert rule("b => " + "[c | a " * 99 + "a" + "]" * 99 + " _ ;").accepts("c b")


def test_a_rule_with_two_thousand_contexts():
    letters = "abcdefghijklmnopqrstuvwxyz"
    chance = random.Random(1)
    contexts = sorted({tuple(chance.choices(letters, k=4)) for _ in range(2100)})
    text = " , ".join(f"{a} {b} _ {c} {d}" for a, b, c, d in contexts[:2000])
    big = rule(f"{{x}}:y <=> {text} ;", Examples.parse(" ".join(letters) + " {x}:y {x}:z"))
    for number, (a, b, c, d) in enumerate(contexts):
        assert big.accepts(f"{a} {b} {{x}}:y {c} {d}") == (number < 2000)
        assert big.accepts(f"{a} {b} {{x}}:z {c} {d}") == (number >= 2000)


def test_many_long_distance_contexts_do_not_explode():
    letters = "abcdefghijklmnopqrstuvw"
    examples = Examples.parse(" ".join(letters) + " z {x}:y {x}:z")
    far = rule("{x}:y <=> " + " , ".join(f"{letter} :* _" for letter in letters) + " ;", examples)
    assert far.accepts("w z z {x}:y")
    assert not far.accepts("z z {x}:y")


def test_two_grammars_do_not_touch_each_other():
    first = Grammar.parse("Ab = a ; {x}:b <=> Ab _ ;", EXAMPLES)
    second = Grammar.parse("Ab = c ; {x}:c <=> Ab _ ;", Examples.parse("c {x}:c a {x}:d"))
    first.rules[0].rule_fst.invert()
    assert Generator(first).generate("a{x}") == ["ab", "e"]
    assert Generator(second).generate("a{x}") == ["ad"]
    assert "{x}" in {arc.split("\t")[2] for arc in str(first.rules[0].rule_fst).splitlines() if arc.count("\t") > 2}
