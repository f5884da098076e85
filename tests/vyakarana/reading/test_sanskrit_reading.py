"""Lines and words as texts have them, read with the built-in lexicon. The expected readings are model-written."""

import json
import random
import shutil
from pathlib import Path

import conllu
import pytest
from support import ROOT, run, write

from twol import InputError, Lookup
from vyakarana_fst import Reader, Sandhi
from vyakarana_fst.scripts import SCRIPTS, from_slp1, to_slp1

VERSE = "उद्यमेन हि सिध्यन्ति कार्याणि न मनोरथैः । न हि सुप्तस्य सिंहस्य प्रविशन्ति मुखे मृगाः ॥१॥"
OLD_ANALYSER = ROOT / "tests/released/files/sanskrit.analyser.hfstol"


@pytest.fixture(scope="module")
def reader(built_in_lexicon):
    return Reader()


def forms(sentence):
    return " ".join(word.form + "-" * ("Compound" in word.features) for word in sentence.words if word.pos != "PUNCT")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("rāmo vanamagacchat", "rāmaḥ vanam agacchat"),
        ("tacchrutvā rājābravīt", "tat śrutvā rājā abravīt"),
        ("so 'pi tasminneva vane 'vasat", "saḥ api tasmin eva vane avasat"),
        ("vanamgatvā", "vanam gatvā"),
        ("sopi gataḥ", "saḥ api gataḥ"),
        ("sa gajāṃstatra dṛṣṭvā punarāgataḥ", "saḥ gajān tatra dṛṣṭvā punaḥ āgataḥ"),
        ("mahāvṛkṣacchāyāyāṃ kaścinmuniḥ", "mahā- vṛkṣa- chāyāyām kaścit muniḥ"),
        ("candramukhī kanyā", "candra- mukhī kanyā"),
        ("rāja-puruṣaḥ atra asti", "rāja- puruṣaḥ atra asti"),
        ("analasaḥ śiṣyo 'kṛtvā", "an- alasaḥ śiṣyaḥ a- kṛtvā"),
        ("devā ūcurityuktvā", "devāḥ ūcuḥ iti uktvā"),
        ("राम: वनं गच्छति", "रामः वनम् गच्छति"),
    ],
)
def test_sandhi_is_undone_and_compounds_are_split(reader, line, words):
    assert forms(reader.read(line)[0]) == words


def test_what_sandhi_joins_is_among_the_readings(reader):
    words = [
        "rAmaH",
        "api",
        "iti",
        "uvAca",
        "tat",
        "SrutvA",
        "gajAn",
        "ca",
        "vanam",
        "devAH",
        "munO",
        "vane",
        "AgatAH",
        "kanyA",
        "fziH",
        "eva",
        "jagat",
        "hi",
        "guruH",
    ]
    chance, sandhi = random.Random(1), Sandhi()
    for _ in range(150):
        line = chance.sample(words, 3)
        written = chance.choice(sandhi.join(line))
        assert " ".join(line) in map(forms, reader.read(written, 40, "slp1")), written


@pytest.mark.parametrize("script", SCRIPTS)
def test_a_verse_reads_the_same_in_every_script(reader, script):
    (sentence,) = reader.read(from_slp1(to_slp1(VERSE, "devanagari"), script), script=script)
    lemmas = " ".join(to_slp1(word.lemma, script) for word in sentence.words if word.pos != "PUNCT")
    assert lemmas == "udyama hi siD kArya na manoraTa na hi svap siMha praviS muKa mfga"


def test_agreement_chooses_the_case_and_the_gender(reader):
    def grammar(line):
        return [(word.features["Gender"], word.features["Case"]) for word in reader.read(line)[0].words]

    assert grammar("mahataḥ vṛkṣāt") == [("Masc", "Abl")] * 2
    assert grammar("mahataḥ vṛkṣasya") == [("Masc", "Gen")] * 2
    assert grammar("ramye vane") == [("Neut", "Loc")] * 2


def test_an_unknown_word_costs_only_itself(reader):
    (sentence,) = reader.read("ḍitthaḍavitthenāpi sahāgacchat ghghgh rāmaśca 1984 Ωμέγα")
    assert [(word.lemma, word.guessed) for word in sentence.words] == [
        ("ḍitthaḍavittha", True), ("api", False), ("saha", False), ("gam", False), ("ghghgh", False),
        ("rāma", False), ("ca", False), ("1984", False), ("Ωμέγα", False),
    ]  # fmt: skip
    assert sentence.words[0].features["Case"] == "Ins" and sentence.words[-1].features == {"Foreign": "Yes"}


@pytest.mark.parametrize("misprint", ["Mk", "gGq", "mc", "qitTa", "H'"])
def test_misprints_do_not_cost_a_line_without_spaces(reader, misprint):
    line = f"tatracagajampaSyati{misprint}vanecatuhivA" * 30
    assert forms(reader.read(line, script="slp1")[0]).count("gajam") == 30


def test_an_unknown_word_ends_even_among_many_misprints(reader):
    chance, words = (
        random.Random(4),
        ["tatra", "gajam", "paSyati", "ca", "tu", "vane", "rAmaH", "Mk", "gGq", "mc", "qitTa"],
    )
    for _ in range(10):
        line = "ca" + "".join(chance.choices(words, k=150))
        assert max(len(word.form) for word in reader.read(line, script="slp1")[0].words) < 40, line


def test_the_tokens_of_any_line_spell_it(reader):
    chance = random.Random(2)
    pieces = [*"aāiueokgtdnmrsyvṃḥ'- |,1#_<", "ca", "iti", "pra", "  ", "ऽ", "क"]
    for _ in range(300):
        line = "".join(chance.choices(pieces, k=chance.randint(1, 25)))
        readings = reader.read(line, chance.choice([1, 3]))
        assert (weights := [round(own.weight, 2) for own in readings]) == sorted(weights)
        spelled = "".join(token.text + " " * token.space_after for token in readings[0].tokens)
        assert spelled.strip() == " ".join(line.split()) and all(token.words for token in readings[0].tokens)


def test_read_prints_a_sentence_for_each_line(built_in_lexicon):
    first, second = conllu.parse(run("vyakarana", "read", write("v.txt", f"{VERSE}\r\n\r\ntaccāpi, rāmo gataḥ")).stdout)
    assert first.metadata["text"] == VERSE and [row["form"] for row in first if row["upos"] == "PUNCT"] == ["।", "॥१॥"]
    assert [(row["id"], row["form"]) for row in second][:5] == [
        ((1, "-", 3), "taccāpi"), (1, "tat"), (2, "ca"), (3, "api"), (4, ","),
    ]  # fmt: skip
    assert second[0]["misc"] == {"SpaceAfter": "No"} and second[5]["misc"] == {"Unsandhied": "rāmaḥ"}
    assert second[5]["feats"] == {"Case": "Nom", "Gender": "Masc", "Number": "Sing"}
    assert second.metadata["sent_id"] == "3"


def test_a_line_in_another_script_is_kept_and_named(built_in_lexicon):
    done = run("vyakarana", "read", stdin="rāmaḥ\nРама идёт\n")
    assert ":2: warning: most of this line is not Sanskrit" in done.stderr and "\tРама\t" in done.stdout


def test_the_page_never_replaces_a_text():
    assert "would replace" in run("vyakarana", "read", "--html", write("v.txt", VERSE), status=2).stderr
    assert Path("v.txt").read_text(encoding="utf-8") == VERSE


def test_best_gives_distinct_readings(built_in_lexicon):
    sentences = conllu.parse(run("vyakarana", "read", "--best", 4, stdin="te vane\n").stdout)
    assert [own.metadata["sent_id"] for own in sentences] == ["1.1", "1.2", "1.3", "1.4"]
    assert len({tuple(row["xpos"] for row in own) for own in sentences}) == 4
    assert "at most 100" in run("vyakarana", "read", "--best", 101, status=2).stderr


def test_a_long_line_is_read_and_one_beyond_the_limit_is_refused(reader):
    assert forms(reader.read("vanamagacchattatra" * 100)[0]).count("agacchat") == 100
    assert len(reader.read("prati" * 400)) == 1
    done = run("vyakarana", "read", stdin="ca " * 3_400 + "\nrāmaḥ\n", status=2)
    assert ":1: ERROR: the line is longer than the limit of 10,000" in done.stderr
    assert [len(own) for own in conllu.parse(done.stdout)] == [3_400, 1]


@pytest.mark.parametrize(
    ("word", "lemma", "features"),
    [
        ("rāmo", "rāma", "Case=Nom Number=Sing Gender=Masc"),
        ("rāmas", "rāma", "Case=Nom"),
        ("munir", "muni", "Case=Nom"),
        ("gajāṃś", "gaja", "Case=Acc Number=Plur"),
        ("vanaṃ", "vana", "Case=Acc"),
        ("gaṃgā", "gaṅgā", "Case=Nom"),
        ("saṃtoṣaḥ", "santoṣa", "Case=Nom"),
        ("bhavaty", "bhū", "Person=3 Mood=Ind Tense=Pres VerbForm=Fin"),
        ("'bravīt", "brū", "Tense=Imp"),
        ("rāja", "rājan", "Compound=Yes"),
        ("mano", "manas", "Compound=Yes"),
        ("mukhaḥ", "mukha", "Case=Nom Gender=Masc"),
        ("adhiṣṭhāya", "adhiṣṭhā", "VerbForm=Conv"),
        ("utthātum", "utthā", "VerbForm=Inf"),
        ("praṇataḥ", "praṇam", "VerbForm=Part Case=Nom"),
        ("kārayati", "kṛ", "Voice=Cau"),
        ("paṭhanena", "paṭhana", "Case=Ins"),
    ],
)
def test_a_word_as_texts_spell_it(reader, word, lemma, features):
    wanted = dict(feature.split("=") for feature in features.split()).items()
    assert any(
        own.lemma == lemma and wanted <= own.features.items() and not own.guessed for own in reader.analyse(word)
    )


def test_json_has_a_line_for_each_word(built_in_lexicon):
    done = run("vyakarana", "analyse", "--format", "json", stdin="rājakanyām ḍitthasya\nΩμ\nca\n", status=2)
    compound, unknown, bad, particle = (json.loads(line)["results"] for line in done.stdout.splitlines())
    assert (compound[0]["lemma"], compound[0]["features"]["Case"], compound[0]["guessed"]) == (
        "rājakanyā",
        "Acc",
        False,
    )
    assert compound[0]["members"][0]["lemma"] == "rājan" and compound[0]["members"][0]["features"] == {
        "Compound": "Yes"
    }
    assert (unknown[0]["lemma"], unknown[0]["features"]["Case"], unknown[0]["guessed"]) == ("ḍittha", "Gen", True)
    assert not bad and [own["pos"] for own in particle] == ["CCONJ"]


def test_an_analyser_of_format_1_reads_text():
    for analyser in (OLD_ANALYSER, Lookup.read(OLD_ANALYSER)):
        (sentence,) = Reader(analyser).read("dhīmānnaraḥ kakhati")
        assert [(word.lemma, word.guessed) for word in sentence.words] == [
            ("dhīmat", False),
            ("nara", False),
            ("kakh", False),
        ]
    assert sentence.words[2].features["Person"] == "3"


def test_a_damaged_analyser_is_an_error_or_reads():
    data, chance = OLD_ANALYSER.read_bytes(), random.Random(3)
    with pytest.raises(InputError, match="truncated or damaged"):
        Reader(write("cut.hfstol", data[:-20]))
    refused = 0
    for _ in range(60):
        damaged = bytearray(data)
        for place in chance.sample(range(len(data) // 2, len(data)), 150):
            damaged[place] = chance.randrange(256)
        try:
            assert Reader(write("bad.hfstol", bytes(damaged))).read("dhīmānnaraḥ kakhati cakākha")[0].words
        except InputError:
            refused += 1
    assert refused


@pytest.mark.slow
def test_the_page_in_a_browser(browser, built_in_lexicon):
    hostile = "rāmo <img src=x onerror=\"document.title='lost'\"> </p>&amp; gacchati"
    shutil.copy(write("v.txt", f"{VERSE}\n{hostile}\n"), "<b>.txt")
    run("vyakarana", "read", "<b>.txt", "--html", "page.html")
    browser.get(Path("page.html").absolute().as_uri())
    assert [line.text for line in browser.find_elements("class name", "text")] == [VERSE, hostile]
    assert browser.title == "<b>.txt" and not browser.find_elements("tag name", "img")
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    verse = browser.find_element("tag name", "section")
    word = verse.find_element("class name", "word")
    assert word.text.split("\n") == ["उद्यमेन", "उद्यम", "masc. ins. sg."]
    word.find_element("tag name", "summary").click()
    assert "7.1.12" in word.text and "टाङसिङसाम्" in word.text
    assert "do not derive" not in verse.get_attribute("textContent")
    others = verse.find_element("class name", "readings")
    cards = others.find_elements("class name", "word")
    assert len(cards) >= 5 and not any(card.is_displayed() for card in cards)
    others.find_element("tag name", "summary").click()
    assert all(card.is_displayed() for card in cards)
