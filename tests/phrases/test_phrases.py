"""Phrase rules. The sentences and their readings are model-written."""

import itertools
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import PLURAL_RULES, ROOT, run, write

from twol import InputError, build_morphology
from twol.phrases import PhraseGrammar, Reading, RussianAnalyser, Sentence, Token, read_conllu, tokenise


@pytest.fixture(scope="module")
def russian():
    return RussianAnalyser()


def matches(rules, text, analyser, **options):
    grammar = PhraseGrammar.parse(rules)
    return [match for sentence in tokenise(text, analyser) for match in grammar.find(sentence, **options)]


@pytest.mark.parametrize(
    ("rules", "text", "found"),
    [
        (
            'MoscowWord —> "москва"<h—reg1>; MoscowGroup —> Adj<gnc—agr[1]>* MoscowWord<rt,gnc—agr[1]>;',
            "Красная Москва, красный Москва, красная москва",
            ["Красная Москва", "Москва"],
        ),
        (
            'NP —> Noun; // one\nNP —> Adj<gnc—agr[1]> Noun<gnc—agr[1]>;\nNP —> Noun Noun<gram="gn">;',
            "стол, новый стол, крыша дома",
            ["стол", "новый стол", "крыша дома"],
        ),
        (
            'NP —> Noun | Adj<gnc—agr[1]> Noun<gnc—agr[1]> | Noun Noun<gram="gn">;',
            "новая стол, крыша дома",
            ["стол", "крыша дома"],
        ),
        ('NounGroup —> Noun Noun<gram="gen">*;', "цвет крыши дома столу", ["цвет крыши дома", "столу"]),
        ('NounGroup —> Noun Noun<gram="gen">*[gn—agr];', "книга брата отца сестры", ["книга брата отца", "сестры"]),
        ("Adjectives —> Adj+[gnc—agr];", "новая красная старый", ["новая красная", "старый"]),
        ("Adjectives —> Adj<gnc—agr[1]> Adj<gnc—agr[1]>+;", "новая красная старый", ["новая красная"]),
        (
            "Foreign —> Word<lat> {outgram = 'nom,acc,gen,loc,dat,ins'};"
            "S -> Adj<c-agr[1]> Foreign<c-agr[1], gram='dat'>;",
            "новому Linux, новом Linux",
            ["новому Linux"],
        ),
        ("NP -> Noun+; S —> NP {count = 3};", "стол стул шкаф", ["стол стул", "шкаф"]),
        ("NP —> Adj Noun {weight = 0.7}; NP -> Noun Verb;", "новый стол упал", ["стол упал"]),
        ("NP -> Prep Noun interp (F.Where) Verb; S —> NP {trim};", "на столе лежит", ["столе"]),
        ("NP -> Prep Word interp (F.Where); S —> NP {trim, not_hreg_fact};", "в СССР, в Москве", ["Москве"]),
        ('CatSlangWord —> "котэ";', "это котэ", ["котэ"]),
        ("S -> Noun (Comma Noun) SimConjAnd Noun;", "стол, стул и шкаф; дом и сад", ["стол, стул и шкаф", "дом и сад"]),
        ('S -> Noun<gram="род,~мн">;', "столов стола", ["стола"]),
        ('S -> Word<gram="Case=Dat,Plur">;', "столу столам", ["столам"]),
        ("S -> Noun<sp-agr[1]> Verb<sp-agr[1]>;", "девочка пришёл, девочка пришла", ["девочка пришла"]),
        ("S -> Adj<~nc-agr[1]> Noun<~nc-agr[1]>;", "новому стол, новая книга", ["новому стол"]),
        ("S -> Word<h-reg2> | Word<~fw, h-reg1>;", "Вот МГУ и Иван", ["МГУ", "Иван"]),
        ("S -> N<quoted, l-reg>; N -> Adj Noun<rt>;", "«Новый мир» и новый дом", ["Новый мир"]),
        (r'S -> N<wff="Н.*", wfl=/.ир/, ~wfm=/\d+/>; N -> Word Word;', "Новый мир, старый мир", ["Новый мир"]),
        ("S -> LBracket AnyWord Hyphen AnyWord RBracket Colon QuoteDbl QuoteSng;", "(1 - 2): \" '", ["(1 - 2): \" '"]),
        (
            "S -> Participle | OrdinalNumeral | Adv | UnknownPOS;",
            "пятый идущий быстро xyz",
            ["пятый", "идущий", "быстро", "xyz"],
        ),
        ("S -> Noun EOSent | Verb Punct;", "Стол и дом. Он упал. Сад", ["дом", "упал.", "Сад"]),
        ("#GRAMMAR_ROOT A\nA -> B; B -> A | Noun;", "стол", ["стол"]),
    ],
)
def test_rules(russian, rules, text, found):
    assert [match.text.rstrip(".") for match in matches(rules, text, russian)] == [f.rstrip(".") for f in found]


def test_facts_head_and_offsets(russian):
    rules = 'S -> Adj+ interp (T.Kind; U.All) Noun<rt> interp (+U.All; T.Is="thing") (Comma Noun interp (U.All));'
    (match,) = matches(rules, "Вот новые красные столы, стулья", russian)
    assert (match.start, match.end, match.head, match.features["Number"]) == (4, 31, "столы", "Plur")
    assert match.lemmas == ["новый", "красный", "стол", ",", "стул"]
    assert match.facts == [
        ("T", {"Kind": "новые красные", "Is": "thing"}),
        ("U", {"All": "новые красные столы"}),
        ("U", {"All": "стулья"}),
    ]


def test_files_are_included_with_their_own_encodings_and_word_lists(russian):
    write("sub/cats.txt", "[котэ]\nкот // a comment\nКошка\n")
    write("sub/cat.cxx", '#encoding "windows-1251"\n#keywords "cats.txt"\nCat —> Word<kwtype="котэ">;'.encode("cp1251"))
    grammar = PhraseGrammar.read(write("g.cxx", '#include "sub/cat.cxx"\n#include <sub/cat.cxx>\nS -> Adj Cat;'))
    assert [match.text for match in grammar.find(*tokenise("рыжие кошки, рыжие псы", russian))] == ["рыжие кошки"]


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("NP -> Noun;\nS -> NP Np;", "2:9: ERROR: `Np` has no rule; did you mean `NP`?"),
        ("S -> Noun | Adj* (Verb);", "1:13: ERROR: this right side of `S` can be empty"),
        ("S -> Adj<gnc-agr[1]> Noun<gnc-agr[2]>;", "1:10: ERROR: `gnc-agr[1]` has nothing to agree with"),
        ('\n#include "g.cxx"\nS -> Noun;', "2:1: ERROR: the files include each other in a cycle: g.cxx -> g.cxx"),
        ("S -> Noun<GU=[nom]>;", "1:11: ERROR: `GU` is a feature of Tomita"),
        ("S -> Noun<no_hom>;", "1:11: ERROR: `no_hom` is a feature of Tomita"),
        ("S -> Noun interp (F.X::not_norm);", "1:24: ERROR: `not_norm` is a feature of Tomita"),
        ("#GRAMMAR_KWSET [a]\nS -> Noun;", "1:1: ERROR: `#GRAMMAR_KWSET` is a feature of Tomita"),
        ("S -> A\nA -> Noun<gram='genn'>;", "1:7: ERROR: the rule does not end in `;`"),
        ("S -> A\nA -> Noun<gram='genn'>;", "2:11: ERROR: `genn` is no grammeme; did you mean `gen`?"),
        ("A -> Noun; B -> Adj;", "no rule uses `A` or `B`"),
        ("S -> Noun<rt> Noun<rt>;", "1:20: ERROR: the rule already has a head"),
        ("S -> Word<wfm='('> {weight = 2};", "`weight` takes a number from 0 to 1"),
        ("S -> Word<wfm='('>;", "not a regular expression"),
        ("S -> Word<kwtype='x'>;", "no word list `x`"),
        ("// nothing", "there are no rules"),
    ],
)
def test_mistakes(rules, message):
    with pytest.raises(InputError) as caught:
        PhraseGrammar.read(write("g.cxx", rules))
    assert message in str(caught.value)


def brute_force(rules, readings, symbol, start, end, depth=0):
    """The head features of every parse, for one choice of readings."""
    if symbol in ("Noun", "Adj"):
        return {readings[start]} if end == start + 1 and readings[start][0] == symbol else set()
    heads = set()
    for items, head in rules[symbol] if depth < 4 else ():
        for cuts in itertools.combinations(range(start + 1, end), len(items) - 1):
            spans = list(itertools.pairwise([start, *cuts, end]))
            below = depth + 1 if len(items) == 1 else 0
            options = [
                brute_force(rules, readings, name, *span, below) for (name, _), span in zip(items, spans, strict=True)
            ]
            for chosen in itertools.product(*options):
                tagged = list(zip((tag for _, tag in items), chosen, strict=True))
                cases = {own[1] for tag, own in tagged if tag == "agree"} - {None}
                if len(cases) < 2 and all(own[2] == "Plur" for tag, own in tagged if tag == "plural"):
                    heads.add(chosen[head % len(items)])
    return heads


readings = st.tuples(*map(st.sampled_from, (["Noun", "Adj"], ["Nom", "Gen", None], ["Sing", "Plur"])))
items = st.lists(
    st.tuples(*map(st.sampled_from, (["Noun", "Adj", "S", "X"], ["", "agree", "agree", "plural"]))),
    min_size=1,
    max_size=3,
)
right_sides = st.lists(st.tuples(items, st.integers(0, 2)), min_size=1, max_size=3)


@settings(max_examples=150)
@given(right_sides, right_sides, st.lists(st.lists(readings, min_size=1, max_size=2), min_size=1, max_size=4))
def test_the_chart_finds_what_brute_force_does(of_s, of_x, words):
    rules, lines = {"S": [*of_s, ([("Noun", "")], 0)], "X": [*of_x, ([("Adj", "")], 0)]}, ["#GRAMMAR_ROOT S"]
    for name, (own, head) in ((name, side) for name, sides in rules.items() for side in sides):
        written = {"agree": "c-agr[1]" * ([tag for _, tag in own].count("agree") > 1), "plural": 'gram="pl"', "": ""}
        tags = [
            ", ".join(filter(None, [written[tag], "rt" * (n == head % len(own))])) for n, (_, tag) in enumerate(own)
        ]
        lines.append(f"{name} -> {' '.join(s + (f'<{t}>' if t else '') for (s, _), t in zip(own, tags, strict=True))};")
    features = ([{f"POS={p.upper()}", f"Case={c}", f"Number={n}"} - {"Case=None"} for p, c, n in own] for own in words)
    tokens = [Token("w", n, [Reading("w", frozenset(f)) for f in own]) for n, own in enumerate(features)]
    found = PhraseGrammar.parse("\n".join(lines)).find(Sentence("w" * len(words), tokens), overlapping=True)
    spans = list(itertools.combinations(range(len(words) + 1), 2))
    wanted = {span for chosen in itertools.product(*words) for span in spans if brute_force(rules, chosen, "S", *span)}
    assert {(match.start, match.end) for match in found} == wanted


@pytest.mark.parametrize("rules", ["S -> AnyWord+;", "S -> S S | Word;"])
def test_a_long_ambiguous_sentence(russian, rules):
    assert [len(match.lemmas) for match in matches(rules, "стали новые " * 100, russian)] == [200]


def test_agreeing_pairs_of_a_treebank(data):
    path, grammar = data / "russian/ru_gsd-ud-dev.conllu", write("g.cxx", "S -> Adj<gnc-agr[1]> Noun<gnc-agr[1], rt>;")
    found = [json.loads(line) for line in run("twol-extract", grammar, path, "--conllu").stdout.splitlines()]
    texts = [sentence.text for sentence in read_conllu(path)]
    assert len(found) == 984
    assert all(texts[match["sentence"] - 1][match["start"] : match["end"]] == match["text"] for match in found)


def test_a_bad_line_of_conllu_costs_only_its_sentence():
    row = "{}\t{}\t{}\t{}\t_\tCase=Nom\t0\t_\t_\t_\n"
    good = row.format(1, "Krasnaya", "krasnyj", "ADJ") + row.format(2, "Moskva", "Moskva", "PROPN")
    grammar = write("g.cxx", 'S —> Adj<gnc—agr[1]>* "moskva"<h—reg1,rt,gnc—agr[1]> interp (City.Name);')
    done = run("twol-extract", grammar, "--conllu", "--format", "tsv", stdin=f"1 oops\n\n{good}", status=2)
    assert done.stdout == "2\t0\t15\tKrasnaya Moskva\tkrasnyj Moskva\tCase=Nom|POS=PROPN\tCity.Name=Moskva\n"
    assert "<stdin>:1:1: ERROR: expected CoNLL-U" in done.stderr


def test_any_analyser_with_or_without_a_tag_map():
    build_morphology(ROOT / "examples/english/nouns.lexc", PLURAL_RULES).save("en")

    def found(rules, *options):
        arguments = [write("g.cxx", rules), "--analyser", "en.analyser.hfstol", "--tree", *options]
        return run("twol-extract", *arguments, stdin="Bookshelves\nand a box").stdout

    assert found('S -> Noun<gram="pl">;') == "sentence 1\nS: Bookshelves\n  Noun: Bookshelves  bookshelf\n\n"
    assert "S: box" in found("S -> Verb;", "--tags", write("tags", "+N+Sg POS=VERB, Number=Sing"))
    assert "S: Bookshelves and" in found("S -> Noun SimConjAnd;", "--wrapped")


def test_russian_stress_marks_are_ignored():
    analyser = RussianAnalyser()
    assert analyser("ру́сская")[0].lemma == "русский"
