import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, run, write

from twol import Examples, Grammar, InputError
from vyakarana_fst import Sounds
from vyakarana_fst.scripts import SCRIPTS, detect, from_slp1, to_slp1
from vyakarana_fst.sounds import pratyahara


@pytest.mark.parametrize(
    ("name", "sounds"),
    [
        ("a", "aA"),
        ("f", "fF"),
        ("at", "a"),
        ("At", "A"),
        ("ku~ h", "kKgGNh"),
        ("cu", "cCjJY"),
        ("ac", "aAiIuUfFxXeEoO"),
        ("aR", "aAiIuU"),
        ("iR", "iIuUfFxXeEoOhyvrl"),
        ("yaR", "yvrl"),
        ("Kar", "kKcCwWtTpPSzs"),
        ("Sal", "Szsh"),
        ("hal", "kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh"),
    ],
)
def test_names_of_sounds(name, sounds):
    assert pickle.loads(pickle.dumps(Sounds(name))) == set(sounds)


def test_the_second_R_and_a_wrong_name():
    assert pratyahara("aR", second_R=True) == Sounds("a iR")
    assert Sounds("al") == Sounds("ac hal")
    with pytest.raises(InputError, match="did you mean `Jal`"):
        Sounds("Jall")


SPELLINGS = {"slp1": "kfzRaH CAyAM", "iast": "kṛṣṇaḥ chāyāṃ", "hk": "kRSNaH chAyAM", "devanagari": "कृष्णः छायां"}


@pytest.mark.parametrize("script", SCRIPTS)
def test_scripts(script):
    assert detect(SPELLINGS[script]) == script
    assert to_slp1(SPELLINGS[script], script) == SPELLINGS["slp1"]
    assert from_slp1(SPELLINGS["slp1"], script) == SPELLINGS[script]


syllables = st.builds("{}{}{}".format, *map(st.sampled_from, ("kGYWDBmySzh", "aAiUfFxeEO", ["", "M", "H", "~", "n"])))


@given(st.lists(syllables, min_size=1).map("".join), st.sampled_from(SCRIPTS))
def test_any_word_goes_there_and_back(word, script):
    assert to_slp1(from_slp1(f"{word} 12.", script), script) == f"{word} 12."


def test_an_ambiguous_script_is_guessed_aloud():
    assert detect("Siva") is None
    assert "--script" in run("vyakarana", "sandhi", "join", "tat", "Siva").stderr
    assert run("vyakarana", "sandhi", "join", "tat", "ziva", "--script", "hk", "--first").stdout == "tacchiva\n"


def test_the_command_answers_in_the_script_of_the_question():
    assert run("vyakarana", "sounds", "yaṇ").stdout == "yaṇ\ty r l v\n"
    assert run("vyakarana", "sounds", "एङ्").stdout == "एङ्\tए ओ\n"


def test_classes_serve_the_compiler_and_discovery():
    path = ROOT / "examples/sanskrit/sandhi.pstr"
    grammar = Grammar.parse(
        run("vyakarana", "sounds", "--twol", path).stdout + "i:y => _ #: acIn ;", Examples.read(path)
    )
    assert grammar.test().passed()
    write("e.pstr", "\n".join(f"a d:{'t' if c in 'kpsSc' else 'd'} {c} a" for c in "kpsScgbyrm"))
    write("d.twol", run("vyakarana", "sounds", "--twol", "e.pstr").stdout)
    assert "d:t <=> _ Kar ;" in run("twol-discover", "e.pstr", "-d", "d.twol").stdout.replace(":Ø* ", "")
