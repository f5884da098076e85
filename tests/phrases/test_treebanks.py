"""CoNLL-U, and the comments, literals and lists of phrase grammars. The sentences are model-written."""

import unicodedata

import pytest
from support import write

from twol import InputError, InputWarning
from twol.phrases import PhraseGrammar, RussianAnalyser, read_conllu, tokenise

pytestmark = pytest.mark.filterwarnings("error::twol.InputWarning")


def treebank(*lines):
    """A line that is no comment has an ID, form, lemma and part of speech."""
    rows = (line if line[:1] in ("#", "") else "\t".join([*line.split(), *"______"]) for line in lines)
    return write("t.conllu", "\n".join(rows) + "\n")


def spans(rules, path):
    grammar = PhraseGrammar.parse(rules)
    return [(match.start, match.end, match.text) for sentence in read_conllu(path) for match in grammar.find(sentence)]


def test_the_words_of_a_multiword_token_have_its_place():
    words = ["1-2 Au _ _", "1 À à ADP", "2 le le DET", "3 vieux vieux ADJ", "3.1 x x X", "4 port port NOUN"]
    path = treebank("# text = Au  vieux port", "# text_en = At the old port", *words)
    assert spans("S -> Adj Noun;", path) == [(4, 14, "vieux port")]
    assert spans("S -> Prep;", path) == spans('S -> "le";', path) == [(0, 2, "Au")]


def test_offsets_count_in_the_text_as_it_is_written():
    apart = unicodedata.normalize("NFD", "été")
    path = treebank(f"# text = {apart}\u00a0\u200bsec", f"1 {apart} {apart} NOUN", "2 sec sec ADJ")
    assert spans('S -> "été";', path) == [(0, 5, apart)]
    assert spans("S -> Adj;", path) == [(7, 10, "sec")]


def test_a_text_that_does_not_fit_is_not_used():
    with pytest.warns(InputWarning, match="does not spell"):
        assert spans("S -> Noun;", treebank("# text = other", "1 a a DET", "2 cat cat NOUN")) == [(2, 5, "cat")]


@pytest.mark.parametrize("between", [[], ["# sent_id = 2", "# text = cats"]])
def test_sentences_without_an_empty_line_stay_apart(between):
    with pytest.warns(InputWarning, match="no empty line"):
        path = treebank("1 red red ADJ", *between, "1 cats cat NOUN")
        assert spans("S -> Adj* Noun;", path) == [(0, 4, "cats")]


def test_the_columns_may_be_declared():
    text = "# global.columns = UPOS FORM NER:TAG\nADJ\tred\t*\nNOUN\tcat\t*\n\nNOUN\tNew York\tLOC\n"
    assert spans("S -> Adj* Noun;", write("t.conllup", text)) == [(0, 7, "red cat"), (0, 8, "New York")]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["1 a a X", "3 b b X"], "2:1: ERROR: expected word 2"),
        (["1-3 ab _ _", "1 a a X"], "ends inside a multiword token"),
        (["one a a X"], "an ID is like"),
        (["# global.columns = ID LEMMA"], "no FORM"),
    ],
)
def test_a_bad_sentence_is_an_error(lines, message):
    with pytest.raises(InputError, match=message):
        list(read_conllu(treebank(*lines)))


@pytest.fixture(scope="module")
def found():
    analyser = RussianAnalyser()

    def texts(rules, text, keywords=()):
        grammar = PhraseGrammar.parse(rules, keywords)
        return [match.text for sentence in tokenise(text, analyser) for match in grammar.find(sentence)]

    return texts


def test_block_comments(found):
    rules = '/* S -> Verb;\n#include "none" */ S -> /* ; */ Adj Noun; // not /* a block\nS -> "/*";'
    assert found(rules, "новый дом стоит") == ["новый дом"]
    with pytest.raises(InputError, match=r"2:3: ERROR: this `/\*` is not closed"):
        PhraseGrammar.parse("S -> Noun;\n  /* S -> Adj;")


def test_a_literal_may_be_several_words(found):
    assert found('S -> "д. " Word<h-reg1>;', "живёт в д. Ольховка") == ["д. Ольховка"]
    assert found('S -> "новый  год" | "Красная площадь";', "к новому году на Красная площадь, год") == [
        "новому году",
        "Красная площадь",
    ]
    assert spans('S -> "St. Paul";', treebank("1 St. St. X", "2 Paul Paul X")) == [(0, 8, "St. Paul")]


def test_a_list_entry_may_be_several_words(found):
    jobs = write("jobs.txt", "[job]\nповар /* one word */\nдетский врач\n")
    rules = 'S -> Adj<gnc-agr[1]>* Noun<kwtype="job", gnc-agr[1], rt>;'
    text = "старому детскому врачу, врачу, новая детский врач и повар"
    assert found(rules, text, jobs) == ["старому детскому врачу", "детский врач", "повар"]
    assert found('S -> Verb<kwtype="job">;', text, jobs) == []
    with pytest.warns(InputWarning, match="entries of several words"):
        PhraseGrammar.parse('S -> Word<kwtype=~"job">;', jobs)
