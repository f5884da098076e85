"""Grammars in the language of hfst-twolc. HFST's own tools say what is right."""

import json
import pickle
import re
import subprocess

import pytest
from support import ROOT, read_fsts, run, tool, write
from twolc_peer import agrees, compiled_by_hfst, random_grammar

from twol import Generator, Grammar, InputError, InputWarning, explain
from twol.compiler.watching import watch

PLURALS = ROOT / "rules/hfst/plurals.twolc"


def grammar(rules, alphabet="a b c", more=""):
    return Grammar.parse(f"Alphabet {alphabet} ;\n{more}\nRules\n{rules}")


def forms(rules, word, **parts):
    return Generator(grammar(rules, **parts)).generate(word)


def warnings_of(rules, **parts):
    return [problem.message for problem in grammar(rules, **parts).lint()]


@pytest.mark.parametrize("seeds", [range(start, start + 20) for start in (0, 20, 40)], ids=str)
def test_random_grammars_allow_what_they_do_in_hfst(seeds):
    verdicts = {seed: agrees(write("g.twol", text), *flags) for seed in seeds for text, flags in [random_grammar(seed)]}
    assert [seed for seed, verdict in verdicts.items() if verdict is False] == []
    assert list(verdicts.values()).count(True) >= 18


def test_the_format_tests_allow_what_they_do_in_hfst(data):
    paths = sorted((data / "hfst-projects/format-tests/twolc").iterdir())
    assert paths and [path.name for path in paths if not agrees(path, "-R")] == []


@pytest.mark.parametrize("context", ["b 0 b _", "b ? b _ ; 0 c _", "b :0 b _ ; c 0 _", "_ 0: b"])
def test_zero_by_itself_is_the_empty_string(context):
    assert agrees(write("g.twol", f'Alphabet a b c b:0 0:c ; Rules "r" a:b => {context} ;'))


def test_a_bare_zero_does_not_cancel_left_arrows_as_it_does_in_hfst():
    path = write("g.twol", 'Alphabet a b 0 ; Rules "r" a:b <= _ b ;')
    assert [rule.number_of_states() for rule in compiled_by_hfst(path, "theirs")] == [1]
    assert Generator.read(path).generate("ab") == ["bb"]
    assert "the digit is `%0`" in Grammar.read(path).lint()[0].message


@pytest.mark.parametrize(("name", "count", "failed"), [("grn", 10, 6), ("tur", 5, 1), ("sma", 171, 0), ("sme", 155, 0)])
def test_real_pair_tests_get_the_verdicts_of_hfst_pair_test(data, name, count, failed):
    (path,) = (data / "hfst-projects" / name).glob(f"{name}.twol*")
    ours = json.loads(run("twol-comp", path, "--json", "-o", "r.fst", status=int(bool(failed))).stdout)["pair_tests"]
    strings = write("strings", "\n".join(re.findall("(?m)^!@ (.*)", path.read_text(encoding="utf-8"))))
    options = ["-X", "-I", path] if name.startswith("sm") else ["-I", strings]
    theirs = subprocess.run([tool("hfst-pair-test"), "-v", *options, "r.fst"], capture_output=True, text=True).stdout
    assert (len(ours), sum(not test["passed"] for test in ours)) == (count, failed)
    assert theirs.count("FAIL:") == failed


def test_failing_pair_tests_name_their_lines_and_rules():
    tests = "!!€ ab\n!!€ ab\n!!$ ab\n!!$ bb\n!@ a:c\n!@ a:b b\n!!€ a\n"
    done = run("twol-comp", write("g.twol", f'Alphabet a b c ; Rules "Copy" a:b <=> _ b ;\n{tests}'), status=1)
    assert 'g.twol:2:5: a positive test is rejected\n    a b\n    ^\n    by "Copy"' in done.stdout
    assert "g.twol:4:5: a negative test is accepted by every rule" in done.stdout
    assert "the grammar has no pair `a:c`" in done.stdout
    assert "Summary: 1 rule, 4 pair tests\nFailed pair tests: 3" in done.stdout
    assert "g.twol:8:5: warning: this test is not run: a second `!!€` line" in done.stderr


def test_examples_are_more_pair_tests_for_text_and_compiled_rules():
    examples = write("e.pstr", "f o x >:Ø Ø:e s\nc i t y >:Ø s\n")
    assert "Failed pair tests: 1" in run("twol-comp", PLURALS, "-e", examples, "-o", "r.fst", status=1).stdout
    assert 'by "Stems change before' in run("twol-tester", "-e", examples, "-r", "r.fst", status=1).stdout


def test_generation_inserts_and_passes_unknown_symbols_from_any_form_of_the_rules():
    run("twol-comp", PLURALS, "-o", "ours.fst")
    compiled_by_hfst(PLURALS, "theirs.hfst")
    for rules in (PLURALS, "ours.fst", "theirs.hfst"):
        done = run("twol-generate", rules, stdin="Øre box>s\nw o l {F} > s\nday>s\n")
        assert done.stdout == "Øre box>s\tØre boxes\nw o l {F} > s\twolves\nday>s\tdays\n"


def test_endless_insertion_is_refused():
    with pytest.raises(InputError, match="more than the limit"):
        forms("", "a", alphabet="a 0:a")


def test_symbols_are_exactly_what_is_written():
    assert forms('"r" e\u0301:x <=> _ ;', "e\u0301é") == ["xé"]


def test_conflicts_are_resolved_as_the_flags_say():
    path = write("g.twol", 'Alphabet a b c ; Rules "1" a:b <=> b _ ; "2" a:c <=> c b _ ; "3" a:b => _ c ;')
    assert run("twol-generate", path, stdin="cba\nac\nba").stdout == "cba\t+?\nac\tac\nac\tbc\nba\tbb\n"
    assert run("twol-generate", path, "--resolve", stdin="cba").stdout == "cba\tcbc\n"
    assert run("twol-generate", path, "--dont-resolve-right", stdin="ba").stdout == "ba\t+?\n"
    assert '"2" demands `a:c` where "1" (line 1) demands `a:b`, as in `c b a`' in run("twol-comp", path).stderr
    assert "demands" not in run("twol-comp", path, "--resolve").stderr
    assert '"1" allows `a:b` where "3" (line 1) forbids it, as in `b a:b`' in run("twol-comp", path, "-D").stderr


@pytest.mark.parametrize(
    ("rules", "more", "warning"),
    [
        ('"r" a:b => _ .#. a ;', "", 'the rule "r" can never apply: no word can match its contexts'),
        ('"r" a:b => b c _ ; except c _ ;', "", 'the rule "r" can never apply: its exceptions'),
        ('"r" a:b => b _ ; a .#. _ ;', "", 'no word can match this context of "r"'),
        ('"r" a:b => Vowl _ ;', "Sets Vowel = a ;", "so it is a new symbol; did you mean `Vowel`?"),
        ('"r" a:b<=> b _ ;', "", "put a space before the arrow"),
        ("", "Sets S = a\u00a0b c ;", "it has a no-break space"),
        ("", "Sets S = a T ; T = b ;", "define that set before this one"),
    ],
)
def test_likely_mistakes_get_one_warning(rules, more, warning):
    (message,) = warnings_of(rules, more=more)
    assert warning in message


def test_a_sound_grammar_gets_no_warning():
    assert Grammar.read(PLURALS).lint() == []


def test_all_errors_come_in_one_run():
    lines = {
        "Alphabet a b c: ;": "needs both its sides",
        "Sets Vowel = a b:c ;": "takes symbols, not pairs",
        "Definitions D = [ a ;": "expected `]` to close the `[`",
        'Rules "1" a:b => Vowl: _ ;': "`Vowl:` matches no pair; did you mean `Vowel`?",
        '"2" a:b => a _ b a _ ;': "is a `;` missing",
        '"3" a:b b _ ;': "has no arrow",
        '"4" a:b => D: _ ;': "is a definition, which takes no colon",
        '"5" a:X => _ Y ; where X in (a b) Y in (a) matched ;': "`X` has 2, `Y` has 1",
        '"6" a:X => _ ; where X in Vowels ;': "there is no set `Vowels`; did you mean `Vowel`?",
        '"7" a b => _ ;': "the centre must be one pair",
        '"8" a:b => * _ ;': "write `%*` for the symbol itself",
        '"9" a:b => a ;': "has no `_`",
        '"10" a:b => _ a': "a `;` is missing",
    }
    with pytest.raises(InputError) as caught:
        Grammar.parse("\n".join(lines))
    assert [problem.position.line for problem in caught.value.problems] == list(range(1, len(lines) + 1))
    assert [
        p.message for p, cause in zip(caught.value.problems, lines.values(), strict=True) if cause not in p.message
    ] == []


@pytest.mark.parametrize(
    "body", ["a ?^25 _ ;", "_ a^999999 ;", "_ ; where " + " ".join(f"{name} in (a b c)" for name in "STUVWXYZ") + " ;"]
)
def test_a_rule_that_explodes_is_refused_by_name(body):
    with pytest.raises(InputError, match='4:1: ERROR: the rule "Huge" is too large'):
        grammar(f'"Huge" a:b => {body}')


def test_explanations_call_rules_by_name():
    plurals = Grammar.read(PLURALS)
    (missing,) = explain(plurals, "fox>s", "foxs").rejections
    assert (missing.rule.name, missing.start, missing.end) == ('"An e comes before the ending"', 4, 4)
    assert "forces `0:e` to be inserted" in missing.reason
    assert "`Consonant _ %>:` (line" in explain(plurals, "d a y:i >:0 0:e s").rejections[0].reason
    excepted = grammar('"r" a:b <=> b _ ; except _ c ;')
    assert "an exception holds" in explain(excepted, "bac", "bbc").rejections[0].reason
    (choice,) = explain(grammar('"r" 0:c => a _ b ;'), "ab").choices
    assert "allows `0:c`, but `=>` does not demand it" in choice.rules[0][1]
    assert '"Stems change before the ending"' in run("twol-explain", PLURALS, "city>s", "citys", status=1).stdout


def test_rules_are_drawn_and_shown_on_the_page_by_name():
    dot = run("twol-draw", PLURALS, "Stems change before the ending", "--format", "dot").stdout
    assert "y:i" in dot and "EPSILON" not in dot
    run("twol-comp", PLURALS, "--html", "page.html", "-o", "r.fst")
    with open("page.html", encoding="utf-8") as file:
        page = file.read()
    assert "<h3>&#34;An e comes before the ending&#34;" in page and "where Lexical in" in page and "EPSILON" not in page
    assert [rule.get_name() for rule in read_fsts("r.fst")] == [rule.name for rule in Grammar.read(PLURALS).rules]


def test_watching_follows_edits_that_add_a_pair():
    rounds = watch(write("g.twol", 'Alphabet a b ; Rules "r" a:b <=> b _ ;'))
    assert Generator(next(rounds)).generate("ba") == ["bb"]
    write("g.twol", 'Alphabet a b ; Rules "r" a:b <=> b _ ; "s" a:A <=> _ b ;')
    assert Generator(next(rounds)).generate("abba") == ["Abbb"]


def test_a_grammar_prints_as_written_and_can_be_pickled():
    copy = pickle.loads(pickle.dumps(Grammar.read(PLURALS)))
    assert str(copy) == PLURALS.read_text(encoding="utf-8") == run("twol-export", PLURALS).stdout
    assert copy.test().passed() and copy.rules[1].accepts("d a y >:0 s") and not copy.rules[1].accepts("t y >:0")


def test_our_own_rules_are_not_taken_for_twolc_and_are_not_resolved():
    write("examples.pstr", "a {x}:b\nb {x}:a\n")
    path = write("r.twol", 'Alphabet = a | b ;\nRules = "a" ;\n{x}:b <=> Alphabet & Rules _ ;')
    with pytest.warns(InputWarning, match="only the conflicts of hfst-twolc"):
        assert Grammar.read(path, resolve_left=True).test().passed()
