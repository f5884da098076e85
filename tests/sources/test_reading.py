import unicodedata

import pytest
from support import run, write

from twol import Examples, InputError, InputWarning

TEXT = "! käsi\nk ä {td}:d e n\nk ä {td}:t e {Øh}:Ø\n"


@pytest.mark.parametrize(
    "saved",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace(" ", "\t"),
        TEXT.replace(" ", "\u00a0"),
        TEXT.rstrip(),
        unicodedata.normalize("NFD", TEXT),
    ],
)
def test_files_read_as_people_save_them(saved):
    assert Examples.read(write("e.pstr", saved)).words == Examples.parse(TEXT).words


@pytest.mark.parametrize(("text", "encoding"), [(TEXT, "cp1252"), ("! слова для примера\nх л е б:п\n", "cp1251")])
def test_a_legacy_code_page_is_guessed_aloud(text, encoding):
    write("e.pstr", text.encode(encoding))
    with pytest.warns(InputWarning, match=f"{encoding}.*--encoding"):
        assert Examples.read("e.pstr").words == Examples.parse(text).words
    assert Examples.read("e.pstr", encoding=encoding).words == Examples.parse(text).words


@pytest.mark.parametrize(
    ("saved", "words"),
    [
        ("", "no examples"),
        ("! only a comment\n", "no examples"),
        ("k a\nk a: t\n", "e.pstr:2:3: ERROR: `a:` has no output symbol"),
        (":a\n", "no input symbol"),
        ("a:b:c\n", "more than one colon"),
        ("a @0@\n", "meaning of its own in HFST"),
        ("a " * 2001, "limit is 2,000"),
        ("ä ö\n".encode() + b"a \xff\n", "e.pstr:2:3: ERROR: this is not utf-8"),
        (bytes(range(256)) + bytes(50), "binary file"),
        ("Vowel = :a ;\n{x}:a <=> Vowel _ ;\n", "file of rules"),
    ],
)
def test_bad_examples(saved, words):
    with pytest.raises(InputError) as caught:
        Examples.read(write("e.pstr", saved))
    assert words in str(caught.value)


TABLES = {
    "cp1254": "ışık ağaç kapı yıldız soğuk çiçek",
    "cp1250": "łąka źródło książka gęś żółw",
    "iso8859-2": "łąka źródło książka gęś żółw",
    "cp1251": "стол книга окно дерево",
    "koi8-r": "стол книга окно дерево",
    "cp1253": "λόγος θάλασσα παιδί νερό",
    "cp1252": "häuser bäume straße grüße",
    "cp1255": "ספר ילד בית מלך",
}


@pytest.mark.parametrize(("encoding", "words"), TABLES.items())
def test_a_short_table_is_read_rightly_and_the_guess_is_shown(encoding, words):
    table = "ID,STM\n" + "".join(f"{word},{word}\n" for word in words.split())
    done = run("twol-align", write("t.csv", table.encode(encoding)))
    assert all(f"! {word}\n" in done.stdout for word in words.split())
    assert f"read as {encoding}: " in done.stderr


def test_with_thin_evidence_the_readings_are_shown_side_by_side():
    write("t.csv", "ID,STM\nyağ,yağ\n".encode("cp1254"))
    message = run("twol-align", "t.csv", status=2).stderr
    assert "--encoding" in message and "cp1254     yağ\n" in message and "cp1252     yað\n" in message
    assert run("twol-align", "t.csv", "--encoding", "cp1254").stdout.startswith("y a ğ")


def test_a_stream_in_a_doubtful_encoding_loses_only_those_lines():
    done = run("twol-lookup", write("t.att", "0 1 a b\n1"), stdin="yağ\na\n".encode("cp1254"), status=2)
    assert "a\tb" in done.stdout and "cp1254     yağ" in done.stderr


def test_a_given_encoding_leaves_files_in_utf8_alone():
    paths = [write("a.pstr", "ş a".encode("cp1254")), write("b.pstr", "ğ a")]
    assert str(Examples.read(paths, encoding="cp1254")) == "ş a\nğ a\n"
