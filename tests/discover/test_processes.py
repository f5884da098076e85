"""Discovered rules say what a phonologist would: one process for a class, named contexts and listed exceptions."""

import re
from itertools import product

from support import ROOT, run

from twol import Examples, Generator, Grammar, discover_rules


def discovered(words):
    examples = Examples.parse("\n".join(words))
    grammar = Grammar.parse(str(discover_rules(examples)), examples)
    report = grammar.test()
    assert (report.lost, report.wrong_count) == ((), 0)
    return [rule.name for rule in grammar.rules], Generator(grammar).generate, str(discover_rules(examples))


def devoiced(stems):
    finals = {"b": "b:p", "d": "d:t", "g": "g:k"}
    return [form for s in stems for form in (f"{' '.join(s[:-1])} {finals.get(s[-1], s[-1])}", " ".join(s + "en"))]


STEMS = ["lab", "rod", "mug", "sed", "kid", "dag", "bod", "gat", "pik", "tup", "nul", "rab", "fod", "sig", "hud"]


def test_letters_that_change_alike_are_one_process():
    rules, _, text = discovered(devoiced(STEMS))
    assert rules == ["b:p | d:t | g:k <=> _ .#. ;"]
    assert "! == Devoicing ==" in text


def test_a_word_that_escapes_a_general_rule_is_listed_under_it():
    stems = [*STEMS, "lob", "lod", "bob", "gob", "lub", "lag", "lid"]
    rules, generate, text = discovered(
        [*devoiced(stems), "k l o b", "k l o b e n", "k l a b:p", "k o b:p", "p l o b:p"]
    )
    assert len(rules) == 1
    assert "! but not in: klo<b>" in text
    assert [generate(word) for word in ("klob", "klub", "slob")] == [["klob"], ["klup"], ["slop"]]


def test_a_vowel_is_shortened_in_a_closed_syllable():
    endings = {"": True, "a": False, "t a": True, "i n": False, "k u": True, "o l o": False}
    words = [
        f"{onset} {vowel}ː{f':{vowel}' * closes} {coda} +:Ø {ending}"
        for (onset, coda), vowel in zip(product("ptm", "lsnk"), "aiu" * 4, strict=True)
        for ending, closes in endings.items()
    ]
    rules, _, text = discovered([*words, "p aː +:Ø", "t iː +:Ø t a"])
    assert rules == ['"aː":a | "iː":i | "uː":u <=> _ InClosedSyllable ;']
    assert "! In a closed syllable: aː is a, iː is i and uː is u." in text


def test_syllables_are_counted():
    syllables = ["k a", "t i n", "m u", "s o l", "a p"]
    stems = [[syllables[(start + 2 * n) % 5] for n in range(length)] for start in range(5) for length in range(1, 6)]
    rules, generate, _ = discovered(f"{' '.join(s)} {{S}}:{'s' if len(s) % 2 else 't'}" for s in stems)
    assert re.fullmatch(r"\{S\}:. <=> After(Odd|Even)Syllables _ ;", *rules)
    assert generate("kakakakakakaka{S}") == ["kakakakakakakas"]


def test_a_rule_may_look_at_a_sound_as_it_was_before_another_rule_changed_it():
    voiced = [f"{c} a:aː {f} " for c in "lmr" for f in ("b:p", "d:t", "g:k")]
    voiced += [f"{c} a:aː {f} e" for c in "lmr" for f in "bdg"]
    rules, _, _ = discovered([*voiced, *(f"{c} a {f} {e}" for c in "lmr" for f in "ptks" for e in ("", "e"))])
    assert len(rules) == 2
    assert any(re.fullmatch(r'a:"aː" <=> _ Underlying(Voiced|VoicedObstruent) ;', rule) for rule in rules)


def test_no_definition_is_numbered_and_zeros_are_skipped_in_one():
    text = str(discover_rules(Examples.read(ROOT / "examples/turkish/harmony.pstr")))
    assert not re.search(r"(?m)^\w*\d\w* =", text)
    assert text.count(":Ø*") == 1
    assert "{A}:e <=> AfterFrontVowel _ ;" in text


def test_features_do_not_depend_on_the_locale():
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert (
        "FrontVowel = :e | :i | :ö | :ü ;"
        in run("twol-discover", ROOT / "examples/turkish/harmony.pstr", env=env).stdout
    )
