"""Explanations, lints, watching, pages, diagrams and export."""

import itertools
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import BIN, PLURAL_RULES, PLURALS, ROOT, run, tool, write

from twol import Examples, Generator, Grammar, InputError, Lookup, discover_rules, explain
from twol.report import to_twolc

WORDS = Examples.parse("a {x}:b c\nc {x}:d a\na a\nc {x}:b c\nc {x}:d c")


@pytest.fixture(scope="module")
def ksk(finnish):
    with pytest.warns(match="is read as"):
        return Grammar.read(finnish / "ksk-rules.twol", finnish / "ksk-examples.pstr")


def test_each_lost_example_of_ksk_is_explained(ksk):
    report = ksk.test(negatives=False)
    faults = {(f.word, f.start, v.rule.position) for v in report.verdicts for f in v.rejected_positives}
    typed = [" ".join(map(str, lost.word)) for lost in report.lost]
    assert len(typed) == 7
    assert {(r.word, r.start, r.rule.position) for word in typed for r in explain(ksk, word).rejections} == faults


@pytest.mark.parametrize(
    ("word", "place", "reason"),
    [
        (["wol{fv}{Øe}s", "wolfes"], 4, "the context `_ {Øe}:` (line 11) forces `{fv}:v`, not `{fv}:f`"),
        (["d a {yi}:i {Øe}:e s"], 3, "but its left side fails"),
    ],
)
def test_a_rejection_names_rule_place_and_context(word, place, reason):
    text = run("twol-explain", PLURAL_RULES, *word, status=1).stdout
    assert f"Rejected at position {place} by the rule at {PLURAL_RULES}:" in text
    assert reason in text


def test_extra_forms_and_no_forms_are_explained():
    (choice,) = explain(Grammar.parse("{x}:b => _ c ;\n{x}:d /<= a _ ;", WORDS), "c{x}c").choices
    assert [reason for _, reason in choice.rules] == [
        "the context `_ c` (line 1) allows `{x}:b`, but `=>` does not demand it",
        "none of its contexts holds here",
    ]
    blocked = explain(Grammar.parse("{x}:b <= a _ ;\n{x}:d <= _ a ;", WORDS), "a{x}a")
    assert [rejection.rule.position.line for rejection in blocked.rejections] == [1, 2]
    with pytest.raises(InputError, match="no rule is at fault"):
        explain(Grammar.parse("", WORDS), "a{x}a", "aqa")


def test_lints():
    rules = "Used = a ; Idle = c ; Also = Idle ;\n{x}:b <= Used c* _ , c .#. a _ ;\n{x}:d <= c _ a , a a _ a ;"
    assert [(p.position.line, p.message) for p in Grammar.parse(rules, WORDS).lint()] == [
        (3, "this rule demands `{x}:d` where the rule at <rules>:2:1 demands `{x}:b`, as in `a c {x} a`"),
        (2, "no word can match the context `c .#. a _`"),
        (3, "no example exercises the context `a a _ a`"),
        (1, "no rule uses `Idle`"),
        (1, "no rule uses `Also`"),
    ]


@pytest.mark.parametrize("path", sorted(ROOT.glob("rules/*/*.twol")), ids=lambda path: path.name)
def test_our_grammars_have_no_lints(path):
    assert Grammar.read(path).lint() == []


def test_watching_follows_rules_and_examples_and_survives_errors():
    text = PLURAL_RULES.read_text(encoding="utf-8").replace("examples:", "")
    shutil.copy(PLURALS, "r.pstr")
    command = [BIN / "twol-comp", write("r.twol", text), "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8") as process:

        def next_report():
            return "".join(iter(lambda: "" if "Watching" in (line := process.stdout.readline()) else line, ""))

        try:
            assert "Wrong strings: 0" in next_report()
            for edited in (text.replace("{fv}:v <=>", "{fv}:v =>"), text.replace("\\Vowel", "Vowel"), text):
                write("r.twol", edited)
                fresh = run("twol-comp", "r.twol", "--exit-zero").stdout
                assert fresh[fresh.index("Summary") :] in next_report()
            write("r.twol", text + "oops")
            assert "ERROR" in next_report()
            write("r.twol", text)
            next_report()
            write("r.pstr", PLURALS.read_text(encoding="utf-8") + "d a {yi}:i\n")
            assert "Lost examples: 1" in next_report()
        finally:
            process.kill()


@pytest.mark.slow
def test_filtering_the_ksk_report_finds_a_failing_word(browser, finnish):
    run("twol-comp", finnish / "ksk-rules.twol", "-e", finnish / "ksk-examples.pstr", "--html", "r.html", status=1)
    browser.get(Path("r.html").absolute().as_uri())
    assert "viedään" in browser.find_element("id", "lost").text
    browser.find_element("id", "filter").send_keys("{pv}")
    lost = browser.find_element("id", "lost").text
    assert "vivissa" in lost
    assert "viedään" not in lost
    assert 0 < int(browser.find_element("id", "count").text.split()[0]) < 10
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0


@pytest.mark.slow
def test_symbols_stay_text_in_pages_and_diagrams(browser):
    write("e.pstr", '<b> {x}:" a\n&lt; {x}:\\ a\n</script> {x}:\\ a')
    run("twol-discover", "e.pstr", "-o", "r.twol", "--html", "r.html")
    browser.get(Path("r.html").absolute().as_uri())
    assert {"<b>", '"'} <= set(browser.find_element("css selector", ".examples").text.split())
    assert "<b>" in browser.find_element("css selector", "svg").text
    assert not browser.find_elements("css selector", ".rule b")
    tool("dot")
    for file, wanted in (("r.twol", ["<b>", ':"', ":\\"]), (write("t.att", "0 1 &lt; <b>\n1"), ["&lt;:<b>"])):
        texts = " ".join(ElementTree.fromstring(run("twol-draw", file).stdout).itertext())
        assert all(symbol in texts for symbol in wanted), texts


def test_arcs_are_labelled_by_class_and_dot_is_optional():
    assert "choose one" in run("twol-draw", PLURAL_RULES, status=2).stderr
    done = run("twol-draw", PLURAL_RULES, "{yi}:i", "-o", "r.svg", env={"PATH": ""})
    assert "apt install graphviz" in done.stderr
    assert "Vowel" in Path("r.dot").read_text(encoding="utf-8")
    run("twol-learn", ROOT / "examples/finnish/nouns.csv", "-o", "out", "--html", "out/r.html", env={"PATH": ""})
    assert all(text in Path("out/r.html").read_text(encoding="utf-8") for text in ("digraph", "vedessä"))


def test_notebooks():
    grammar = Grammar.parse("{x}:b <=> a _ ;", WORDS)
    tool("dot")
    assert "<svg" in grammar.rules[0]._repr_html_()
    assert "&lt;=&gt;" in grammar._repr_html_()
    assert "Lost examples" in grammar.test()._repr_html_()


def assert_twolc_generates_the_same(grammar, inputs):
    write("g.twolc", to_twolc(grammar))
    run(tool("hfst-twolc"), "-q", "g.twolc", "-o", "g.hfst")
    paths = [
        [f"{'0' if n == 0 else f'{k}0{n}'} {k}0{n + 1} {x} {x}" for n, x in enumerate(word)]
        for k, word in enumerate(inputs, 1)
    ]
    write("inputs.att", "\n".join(line for path in paths for line in [*path, path[-1].split()[1]]))
    run("twol-compose", "inputs.att", "-o", "inputs.fst")
    run(tool("hfst-compose-intersect"), "-q", "-1", "inputs.fst", "-2", "g.hfst", "-o", "words.fst")
    ours = {("".join(word), form) for word in inputs for form in Generator(grammar).generate(" ".join(word))}
    assert {pair[:2] for pair in Lookup.read("words.fst").pairs()} == ours != set()


@pytest.mark.parametrize(
    "rules",
    [
        "{x}:b => a _ , _ c ; {x}:b => _ c , _ .#. ;",
        "{x}:b | {x}:Ø <= \\a _ ; a:0 | %#:Ø <=> _ : .#. ;",
        "V = a ; V = V | c ; {x}:b <=> .#. V.m* _ [[V V] - [a a]] ;",
        "{x}:b a:0 <=> c _ ; {x}:Ø c /<= _ .#. ;",
        "{x}:Ø <-- a _ ; Ø:a <=> _ c ;",
        "{x}:b => [a:0 c].m _ , _ [{x}:Ø+].s a ;",
        "",
    ],
)
def test_exported_rules_generate_the_same_words(rules):
    examples = Examples.parse("a a:0 c {x}:b {x}:Ø # #:Ø Ø:a Ø")
    inputs = [word for size in (1, 2, 3, 4) for word in itertools.product(examples.alphabet.with_input, repeat=size)]
    assert_twolc_generates_the_same(Grammar.parse(rules, examples), inputs)


def test_discovered_rules_are_exported():
    examples = Examples.read(ROOT / "examples/finnish/nouns.pstr")
    assert_twolc_generates_the_same(discover_rules(examples), list(examples.by_input))


def test_what_cannot_be_exported_is_named():
    write("r.pstr", str(WORDS))
    errors = run("twol-export", write("r.twol", "a => _ ;\n{x}:b+ => a _ ;"), "-o", "g", status=2).stderr
    assert "r.twol:2:1: ERROR: hfst-twolc cannot express `{x}:b+ => a _ ;`" in errors
    assert not Path("g").exists()


def test_words_in_arguments_are_utf8_in_an_ascii_locale():
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert "wolves" in run("twol-explain", PLURAL_RULES, "wol{fv}{Øe}s", env=env).stdout
    assert run("vyakarana", "sandhi", "join", "rāmaḥ", "api", env=env).stdout == "rāmo'pi\n"
    assert "bhavati" in run("vyakarana", "derive", "bhū", env=env).stdout
    assert "rājānau" in run("vyakarana", "decline", "rājan", env=env).stdout


@pytest.mark.parametrize(("context", "has_where"), [(":X :Ø* _", True), ("[:X - {C}:] :Ø* _", False)])
def test_a_rule_with_a_variable_is_exported_with_where_if_it_can_be(context, has_where):
    examples = Examples.parse("a t +:Ø {C}:t a\na k +:Ø {C}:k a\ns a +:Ø {C}:Ø a")
    grammar = Grammar.parse(f"Cons = :t | :k | :s ; {{C}}:X <=> {context} where X in Cons ;", examples)
    assert ("where X in ( k s t ) ;" in to_twolc(grammar)) == has_where
    assert_twolc_generates_the_same(grammar, [*examples.by_input, ("a", "s", "+", "{C}", "a")])
