import brute_force as plain
import hfst
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import paths

from twol import Examples, Generator, Grammar

pytestmark = pytest.mark.filterwarnings("ignore::twol.InputWarning")
WORDS = plain.all_words(3)


def compiled(rules, words):
    examples = Examples.parse("\n".join(" ".join(map(":".join, word)) for word in words))
    return Grammar.parse("\n".join(map(plain.written_rule, rules)), examples)


def acceptor(words):
    basic = hfst.HfstBasicTransducer()
    for word in words:
        basic.disjunct(tuple(word), 0)
    return hfst.HfstTransducer(basic)


def accepted_by(fst, words):
    graph = hfst.HfstBasicTransducer(fst)
    arcs = {
        (state, arc.get_input_symbol(), arc.get_output_symbol()): arc.get_target_state()
        for state in graph.states()
        for arc in graph.transitions(state)
    }
    assert {arc[1:] for arc in arcs} <= set(plain.PAIRS)

    def accepts(word):
        state = 0
        for pair in word:
            state = arcs.get((state, *pair))
        return state is not None and graph.is_final_state(state)

    return {word for word in words if accepts(word)}


@pytest.mark.slow
@settings(max_examples=400)
@given(plain.rules, st.lists(st.lists(st.sampled_from(plain.PAIRS), min_size=4, max_size=6).map(tuple), max_size=10))
def test_rule_and_selector_accept_what_a_plain_reading_does(rule, longer):
    (ours,) = compiled([rule], [plain.PAIRS]).rules
    words = WORDS + longer
    assert accepted_by(ours.rule_fst, words) == {word for word in words if plain.obeys(rule, word)}
    assert accepted_by(ours.selector_fst, words) == {word for word in words if plain.selects(rule, word)}


@settings(max_examples=250)
@given(plain.rules, st.lists(plain.words, max_size=6))
def test_verdicts_agree_with_the_scrambler_and_a_plain_reading(rule, words):
    words = [*words, plain.PAIRS[:2], plain.PAIRS[2:]]
    (verdict,) = compiled([rule], words).test().verdicts
    negatives = plain.negatives(rule, words)
    assert {failure.word for failure in verdict.rejected_positives} == {w for w in words if not plain.obeys(rule, w)}
    assert {failure.word for failure in verdict.accepted_negatives or ()} == {
        word for word in negatives if plain.obeys(rule, word)
    }

    def encoded(some):
        return acceptor([(f"{x}^{y}",) * 2 for x, y in word] for word in some)

    inputs = {tuple(x for x, _ in word) for word in words}
    scrambled = encoded(words)
    scrambled.compose(verdict.rule.scrambler_fsa)
    scrambled.output_project()
    scrambled.compose(encoded(w for w in plain.all_words(4) if tuple(x for x, _ in w) in inputs and w not in words))
    scrambled.minimize()
    assert {tuple(tuple(code.split("^")) for code, _ in path) for path in paths(scrambled)} == negatives


@settings(max_examples=100)
@given(st.lists(plain.rules, max_size=3), st.lists(plain.words, max_size=5))
def test_whole_grammar_loses_and_generates_what_a_plain_reading_does(rules, words):
    words = {*words, plain.PAIRS[:2], plain.PAIRS[2:]}
    grammar = compiled(rules, sorted(words))
    inputs = {tuple(x for x, _ in word) for word in words}
    allowed = {
        word
        for word in plain.all_words(4)
        if tuple(x for x, _ in word) in inputs and all(plain.obeys(rule, word) for rule in rules)
    }
    report = grammar.test()
    assert {lost.word for lost in report.lost} == paths(report.lost_fst()) == words - allowed
    assert {wrong.word for wrong in report.wrong} == paths(report.wrong_fst()) == allowed - words
    assert report.wrong_count == len(allowed - words)
    for symbols in inputs:
        forms = {"".join(y for _, y in word) for word in allowed if tuple(x for x, _ in word) == symbols}
        assert Generator(grammar).generate("".join(symbols), keep_zeros=True) == sorted(forms)


@given(plain.rules)
def test_a_printed_grammar_reads_back_the_same(rule):
    grammar = compiled([rule], [plain.PAIRS])
    again = Grammar.parse(str(grammar), grammar.examples)
    assert str(again) == str(grammar)
    assert again.rules[0].rule_fst.compare(grammar.rules[0].rule_fst)
