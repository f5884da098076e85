"""The field's formats, from the file to the learned grammar. All words here are model-written."""

import json
import random

import pytest
from support import PLURAL_RULES, ROOT, run, write

from twol import Inflector, InputError, InputWarning, Lookup, learn_table
from twol.checking import check_paradigms
from twol.forms import Roles, read_forms

NOUNS = ("hen", "cow", "pig", "owl", "ant", "eel")
TREEBANK = """\
# text = Hens don't bark 2 .
1\tHens\then\tNOUN\t_\tNumber=Plur\t4\tnsubj\t_\t_
2-3\tdon't\t_\t_\t_\t_\t_\t_\t_\t_
2\tdo\tdo\tAUX\t_\tMood=Ind|Tense=Pres\t4\taux\t_\t_
3\tn't\tnot\tPART\t_\t_\t4\tadvmod\t_\t_
4\tbrak\tbark\tVERB\t_\tTypo=Yes\t0\troot\t_\t_
4.1\tbark\tbark\tVERB\t_\t_\t_\t_\t_\t_
5\t2\t2\tNUM\t_\t_\t4\tobj\t_\t_
6\t"\t"\tPUNCT\t_\t_\t4\tpunct\t_\t_

1\tPARIS\tParis\tPROPN\t_\tNumber=Sing\t0\troot\t_\t_
"""


def words(learned):
    return sorted(pair[:2] for pair in learned.morphology.generator.pairs())


def test_a_treebank_gives_its_words_in_the_case_of_their_lemmas():
    reading = read_forms(write("t.txt", TREEBANK))
    assert words(learn_table(reading)) == [
        ("Paris+PROPN+Number=Sing", "Paris"),
        ("do+AUX+Mood=Ind+Tense=Pres", "do"),
        ("hen+NOUN+Number=Plur", "hens"),
        ("not+PART", "n't"),
    ]
    assert reading.summaries == (
        "t.txt: CoNLL-U; 4 forms of 4 words; left out: 2 tokens of punctuation or digits, 1 token with a typo",
    )


def test_a_treebank_may_declare_its_columns_and_a_bad_line_is_an_error():
    plus = "# global.columns = LEMMA FORM UPOS\nhen\thens\tNOUN\n"
    assert read_forms(write("t.txt", plus)).forms == [("hen", "hens", ("NOUN",))]
    with pytest.raises(InputError, match=r"t.conllu:12:1: ERROR: expected CoNLL-U"):
        read_forms(write("t.conllu", TREEBANK + "2\thens\n"))


def paralex_package(forms_path="tables/forms.csv"):
    rows = [
        f"{n}{cell},L{n},nom.{cell},{noun}{ending}"
        for n, noun in enumerate(NOUNS)
        for cell, ending in (("sg", ""), ("pl", "s"))
    ]
    rows[-1], rows[-3] = "5pl,L5,nom.pl,#DEF#", "4pl,L4,nom.pl,#MISSING#"
    write("en/tables/forms.csv", "\n".join(["form_id,lexeme,cell,orth_form", *rows]))
    write("en/words.csv", "\n".join(["lexeme_id,label,POS", *(f"L{n},{noun},noun" for n, noun in enumerate(NOUNS))]))
    resources = [{"name": "forms", "path": [forms_path]}, {"name": "lexemes", "path": "words.csv"}]
    return write("en/en.package.json", json.dumps({"resources": resources}))


def test_a_paralex_package_gives_labels_parts_of_speech_and_gaps():
    assert read_forms(paralex_package()).forms == read_forms("en").forms
    learned = learn_table("en")
    assert learned.predictions == {"ant+NOUN+nom+pl": ["ants"]}
    assert learned.morphology.generate("eel+NOUN+nom+pl") == []
    assert learned.morphology.analyse("hens") == ["hen+NOUN+nom+pl"]


def test_lexemes_that_are_only_numbers_are_taken_for_names():
    paralex_package()
    with pytest.warns(InputWarning, match="taken for names; inflect a new word by its `nom;sg`"):
        learned = learn_table("en/tables/forms.csv")
    assert learned.predictions == {"L4+nom+pl": ["ants"]}
    assert [prediction.form for prediction in learned.inflector.inflect("yak", "nom.pl")] == ["yaks"]


def test_sounds_are_read_where_paralex_has_no_spelling():
    table = write("t.csv", "form_id,lexeme,cell,phon_form,orth_form\n1,hen,pl,h ɛ n z,\n")
    assert read_forms(table).forms == [("hen", "hɛnz", ("pl",))]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda: paralex_package("../elsewhere.csv"), "outside the folder of the package"),
        (lambda: paralex_package("form.csv"), "form.csv: ERROR: no such file"),
        (lambda: write("en/en.package.json", '{"resources": [1'), "en.package.json:1:17: ERROR: this is not JSON"),
        (lambda: write("en/en.package.json", '{"resources": [1]}'), "expected a Paralex package"),
        (lambda: write("en/readme.txt", "Nothing here"), "this is no Paralex package"),
    ],
)
def test_a_bad_package_is_an_error(damage, message):
    damage()
    with pytest.raises(InputError, match=message):
        read_forms("en")


def test_the_cuts_of_a_segmentation_file_hold():
    def suffixes(cut):
        rows = (
            f"{noun}a\t{noun}{ending}\tN|{tag}\t{noun}{cut(ending)}\n"
            for noun in NOUNS
            for tag, ending in (("PL", "ais"), ("DU", "aiu"))
        )
        lexicon = learn_table(write("t.tsv", "".join(rows))).lexicon
        return {line.split()[0] for line in lexicon.splitlines() if line.startswith(("+PL:", "+DU:"))}

    assert suffixes(lambda ending: f"|{ending}") == {"+PL:+ais", "+DU:+aiu"}
    assert suffixes(lambda ending: f"{ending[0]}|{ending[1:]}") == {"+PL:+is", "+DU:+iu"}


def test_nested_features_are_learned_apart_and_asked_for_as_they_are_written():
    endings = {"NOM(SG)": "", "NOM(PL)": "lar", "ABL(SG)": "dan", "ABL(PL)": "lardan", "NOM(PL;PSS(1,SG))": "larim"}
    write("t.tsv", "".join(f"{noun}\tN;{tags}\t{noun}{end}\n" for noun in NOUNS for tags, end in endings.items()))
    run("twol-learn", "t.tsv", "-o", "out")
    asked = "yak\tN;NOM(PL;PSS(1,SG))\nyak\tN;ABL(SG)\tyakdan\n"
    assert [line.split("\t")[1] for line in run("twol-inflect", "out", stdin=asked).stdout.splitlines()] == [
        "yaklarim",
        "yakdan",
    ]


def test_an_empty_form_of_a_list_is_predicted():
    rows = "".join(f"{noun}\t{noun}s\tN;PL\n" for noun in NOUNS)
    assert learn_table(write("t.tsv", rows + "yak\t\tN;PL\n")).predictions == {"yak+N+PL": ["yaks"]}


@pytest.mark.filterwarnings("ignore:.*several parts of speech")
@pytest.mark.parametrize("gap", ["", "-"])
@pytest.mark.parametrize(("noun", "verb"), [("noun,", "verb,"), ("nimi,", "teko,"), ("", "")])
def test_a_cell_of_another_part_of_speech_gives_no_word(gap, noun, verb):
    rows = [f"{word},{noun}{word}s,{gap}" for word in ("hen", "area")] + [
        f"{word},{verb}{gap},{word}ed" for word in ("jump", "offer")
    ]
    learned = learn_table(write("t.csv", "\n".join([f"lemma,{'pos,' * bool(noun)}plural,past", *rows])))
    assert sorted(form for _, form in words(learned)) == ["areas", "hens", "jumped", "offered"]


def test_an_empty_column_gives_no_word():
    rows = "".join(f"{noun},{noun},{noun}lar,{noun}dan,\n" for noun in NOUNS)
    with pytest.warns(InputWarning, match="`abl.pl`, has no forms, so it is left out"):
        learned = learn_table(write("t.csv", "lemma,nom.sg,nom.pl,abl.sg,abl.pl\n" + rows))
    assert len(words(learned)) == 3 * len(NOUNS) and not learned.predictions


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2, 3))])
def test_any_character_may_be_in_a_word(seed):
    chance, signs = random.Random(seed), "Ø+@{}:!␣%#<>;[]()|0_~*?/"
    stems = ["".join([*chance.sample("bktaiu", 3), sign][:: chance.choice([1, -1])]) + "m" for sign in signs]
    suffix = "Ø+:{"[seed] + "n"
    rows = [(stem, stem + ending, tags) for stem in stems for ending, tags in (("", "N;SG"), (suffix, "N;PL"))]
    rows.append(("@0@{ae}", "{ae}@0@Ø", "N;PL"))
    table, literal = write("t.tsv", "".join("\t".join(row) + "\n" for row in rows)), Roles(literal=True)
    learned = learn_table(read_forms(table, roles=literal))
    learned.save("out")
    inflector = Inflector.load("out")
    for lemma, form, tags in rows:
        assert learned.morphology.generate(analysis := f"{lemma}+{tags.replace(';', '+')}") == [form]
        assert analysis in learned.morphology.analyse(form)
        assert [(found.form, found.confidence) for found in inflector.inflect(lemma, tags)] == [(form, 1)]
    assert learned.lexicon.partition("LEXICON Irregular")[2].count(" # ;") <= 1
    assert check_paradigms(table, "out/lexicon.lexc", "out/rules.twol", roles=literal).passed
    for lemma in (f"p{sign}am" for sign in signs[:8]):
        assert [found.form for found in inflector.inflect(lemma, "N;PL")] == [lemma + suffix]
        assert Lookup.read("out/inflector.hfstol").lookup(f"{lemma}+N+PL")[0].output == lemma + suffix


def test_a_new_lemma_may_have_a_sign_that_no_form_had():
    learn_table(write("t.csv", "lemma,def\nbil,bilen\nhund,hunden\n")).save("out")
    assert run("twol-inflect", "out", "Ørred", "def").stdout.split("\t")[1] == "Ørreden"
    assert Lookup.read("out/inflector.hfstol").lookup("Ørred+def")[0].output == "Ørreden"


def test_several_files_are_learned_together():
    files = (
        write("a.csv", "lemma,N.PL\nhen,hens\ncow,cows\n"),
        write("b.tsv", "hop\tV;PST\thopped\n"),
        write("c.csv", "ID,STM.N.PL\npig,pig..s\n"),
    )
    done = run("twol-learn", *files, "-o", "out")
    assert [line.partition(":")[0] for line in done.stderr.splitlines()[:3]] == list(files)
    assert sorted(form for _, form, *_ in Lookup.read("out/generator.hfstol").pairs()) == [
        "cows",
        "hens",
        "hopped",
        "pigs",
    ]


@pytest.mark.parametrize(
    ("command", "shown"), [("learn", "hen\thens\tpl"), ("align", "hen\thens\tpl"), ("check", "hen+pl\thens")]
)
def test_each_command_takes_roles_and_shows_what_it_read(command, shown):
    table = write("t.csv", "a,b,pl\n" + "".join(f"x,hen{'n' * n},hen{'n' * n}s\n" for n in range(25)))
    done = run(f"twol-{command}", table, "--dry-run", "--lemma", "b", "--notes", "A")
    assert done.stdout.splitlines()[0] == shown and len(done.stdout.splitlines()) == 20
    assert done.stderr == "t.csv: 25 words in rows; lemma in column B; 1 column of forms; `a` is notes\n… and 5 more\n"


def test_a_column_that_is_all_wrong_fails_its_tests_and_an_abbreviation_keeps_its_meaning():
    table = write("t.csv", "lemma,N.Sg,N.Pl\ncity,city,trefi\nbox,box,blychau\n")
    done = run(
        "twol-check", table, "--le", ROOT / "examples/english/nouns.lexc", "-r", PLURAL_RULES, "--json", status=1
    )
    assert "t.csv: 2 words in rows" in done.stderr
    report = check_paradigms(table, ROOT / "examples/english/nouns.lexc", PLURAL_RULES, roles=Roles(forms=["N.Pl"]))
    assert [result.test.analysis for result in report.failed] == ["city+N+Pl", "box+N+Pl"]
