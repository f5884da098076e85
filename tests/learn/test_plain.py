"""Learning from forms that nobody has cut into morphs."""

import random
import re
import subprocess
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, run, tool, write

from twol import Inflector, InputError, InputWarning, Lookup, Morphology, learn_table

VERBS = ROOT / "examples/spanish/verbs.csv"
WORDS = st.from_regex(r"[abeé0][abeé0:!%#<'.-]{0,4}( [ab]{1,2})?", fullmatch=True)
AFFIXES = {"PL": "lAr", "P1": "mAz", "P2": "nAk", "LOC": "dA", "ABL": "tAn", "COM": "sA"}
KINDS = ("generator", "analyser", "inflector", "guesser")


def harmonic(stem, tags):
    """A made-up agglutinating language: number, possessor and case, each with front and back forms."""
    vowel = "e" if [letter for letter in stem if letter in "aoueiö"][-1] in "eiö" else "a"
    return stem + "".join(AFFIXES[tag] for tag in AFFIXES if tag in tags).replace("A", vowel)


CELLS = [("N", c, n, p) for c in ("LOC", "ABL", "COM") for n in ("SG", "PL") for p in ("P0", "P1", "P2")]
UNSEEN = ("N", "ABL", "PL", "P2")


def triples():
    chance = random.Random(1)
    stems = ["".join(map(chance.choice, ["bkmst", "aoueiö", "lnpv", "aoueiö", "kpst"])) for _ in range(120)]
    cells = [cell for cell in CELLS if cell != UNSEEN]
    return [(stem, harmonic(stem, cell), ";".join(cell)) for stem in stems for cell in chance.sample(cells, 2)]


def tsv(rows):
    return write("t.tsv", "".join("\t".join(row) + "\n" for row in rows))


def best(path, text):
    return Lookup.read(path).lookup(text)[0].output


def forms(predictions):
    return [prediction.form for prediction in predictions]


def test_sparse_triples_give_affixes_harmony_and_unseen_combinations():
    learned = learn_table(tsv(triples()))
    learned.save("out")
    assert [rule.name for rule in learned.grammar.rules] in (
        ["{ae}:e <=> AfterFrontVowel _ ;"],
        ["{ae}:a <=> AfterBackVowel _ ;"],
    )
    morphs = re.findall(r"(?m)^\+(\S+):\+(\S+) ", learned.lexicon)
    assert dict(morphs) == {tag: affix.replace("A", "{ae}") for tag, affix in AFFIXES.items()}
    assert len(morphs) == len(AFFIXES) and "Irregular" not in learned.lexicon
    for stem in ("mikot", "solöp", "çiçek"):
        for cell in CELLS:
            assert best("out/inflector.hfstol", "+".join([stem, *cell])) == harmonic(stem, cell)
            assert forms(learned.inflector.inflect(stem, cell)) == [harmonic(stem, cell)]
    assert best("out/guesser.hfstol", "bulutlarmazda") == "bulut+N+LOC+PL+P1"
    assert learned.morphology.generate("mikot+N+LOC+SG+P0") == []
    assert all(learned.morphology.generate("+".join([a, *c.split(";")])) == [b] for a, b, c in triples())
    assert learned.grammar.test().wrong_count == 0


def test_a_table_gives_conjugations_stem_changes_and_entries():
    learned = learn_table(VERBS)
    assert learned.predictions["vender+1sg+past"] == ["vendía"]
    for line in ("beber[-er]:beb", "subir[-ir]:sub", "cerrar[-ar]:c{e~ie}rr", "ser+1sg:soy"):
        assert f"\n{line} " in learned.lexicon
    assert [rule.name for rule in learned.grammar.rules] == ['{e~ie}:"ie" <=> _ [\\%+:]* {Insertion}: ;']
    assert learned.morphology.generate("ser+1sg") == ["soy"]
    assert forms(learned.inflector.paradigm("temer")) == ["temo", "temes", "teme", "tememos", "temía", "temido"]


def test_a_known_form_settles_the_class():
    inflector = learn_table(VERBS).inflector
    assert forms(inflector.inflect("negar", "3sg")) == ["nega"]
    assert forms(inflector.paradigm("negar", {"1sg": "niego"}))[2:4] == ["niega", "negamos"]
    with pytest.warns(InputWarning, match="no class gives those forms"):
        assert forms(inflector.paradigm("ir", {"1sg": "voy"}))[0] == "voy"


def test_confidence_grows_with_evidence():
    inflector = learn_table(VERBS).inflector
    given, usual, odd = (inflector.inflect(lemma, "1pl")[0] for lemma in ("cantar", "nadar", "xyz"))
    assert given.confidence == 1 > usual.confidence > odd.confidence
    assert (usual.is_sure, odd.is_sure) == (True, False)


def test_variants_gaps_prefixes_and_particles():
    verbs = ["mach", "sag", "hol", "leg", "kauf", "lach"]
    rows = [f"{v}en,{v}t,wird {v}en" for v in verbs] + [
        f"{p}{v}en,{v}t {p},wird {p}{v}en" for p in ("auf", "zu") for v in verbs[:3]
    ]
    rows += ['backen,"backt, bäckt",wird backen', "regnen,regnet,-", "zulegen,,wird zulegen"]
    learned = learn_table(write("t.csv", "verb,present,future\n" + "\n".join(rows)))
    generate = learned.morphology.generate
    assert sorted(generate("backen+present")) == ["backt", "bäckt"]
    assert generate("regnen+future") == []
    assert learned.predictions == {"zulegen+present": ["legt zu"]}
    assert learned.morphology.analyse("sagt auf") == ["aufsagen+present"]
    learned.save("out")
    assert best("out/inflector.hfstol", "aufwachen+present") == "wacht auf"
    assert best("out/inflector.hfstol", "wachen+future") == "wird wachen"
    assert learn_table("t.csv", fill=False).morphology.generate("zulegen+present") == []


def test_the_text_files_are_the_whole_model():
    run("twol-learn", VERBS, "-o", "out")
    run("twol-build", "out/lexicon.lexc", "out/rules.twol", "-o", "again")
    assert all(Path(f"out/{kind}.hfstol").read_bytes() == Path(f"again.{kind}.hfstol").read_bytes() for kind in KINDS)
    assert best("out/inflector.hfstol", "denegar+1sg") == "denego"
    lexicon = Path("out/lexicon.lexc")
    stems = (f"{start}negar[-ar]:{start}n{{e~ie}}g Insertion ;\n" for start in ("re", "ab"))
    added = "LEXICON Stems\n" + "".join(stems)
    lexicon.write_text(lexicon.read_text(encoding="utf-8").replace("LEXICON Stems\n", added), encoding="utf-8")
    run("twol-build", lexicon, "out/rules.twol", "-o", "out")
    assert Morphology.load("out").generate("renegar+1sg") == ["reniego"]
    assert best("out/inflector.hfstol", "denegar+1sg") == "deniego"
    assert forms(Inflector.load("out").inflect("denegar", "1sg")) == ["deniego"]


def test_the_folder_does_not_depend_on_hashing():
    for seed in "12":
        run("twol-learn", tsv(triples()), "-o", seed, env={"PYTHONHASHSEED": seed})
    assert all(path.read_bytes() == Path("2", path.name).read_bytes() for path in Path("1").iterdir())


@pytest.mark.filterwarnings("ignore::twol.InputWarning")
@settings(max_examples=40)
@given(
    st.lists(
        st.tuples(WORDS, WORDS, st.sampled_from(["N;SG", "N;PL", "V;1", "V;IN+ESS", "X"])), min_size=1, max_size=14
    )
)
def test_any_triples_are_generated_and_nothing_else_in_their_cells(rows):
    learned = learn_table(tsv(rows))
    learned.save("out")
    inflector = Inflector.load("out")
    for lemma, _, tags in rows:
        wanted = {form for other, form, its_tags in rows if (other, its_tags) == (lemma, tags)}
        assert set(learned.morphology.generate(f"{lemma}+{tags.replace(';', '+')}")) == wanted
        assert set(forms(inflector.inflect(lemma, tags))) == wanted


def test_hfst_lookup_reads_all_four():
    run("twol-learn", VERBS, "-o", "out")
    asked = ("comer+1pl", "comemos", "wäłer+1pl", "nadamos")
    for kind, word, answer in zip(KINDS, asked, ("comemos", "comer+1pl", "wäłemos", "nadar+1pl"), strict=True):
        done = subprocess.run(
            [tool("hfst-lookup"), "-q", f"out/{kind}.hfstol"], input=word, capture_output=True, text=True
        )
        assert done.stdout.split("\t")[1] == answer


def test_the_command_inflects_explains_and_reads_a_batch():
    run("twol-learn", tsv(triples()), "-o", "out")
    lines = run("twol-inflect", "out", "kedik", "pl;p1;loc;n", "--explain").stdout.splitlines()
    assert lines[0].startswith("kedik\tkediklermezde\tN;LOC;PL;P1\t0.")
    assert lines[2] == "    morphs: kedik+l{ae}r+m{ae}z+d{ae}"
    assert lines[3] == "    gloss: kedik-ler-mez-de  kedik-PL-P1-LOC"
    assert lines[4].startswith("    {ae}:e by ")
    done = run("twol-inflect", "out", stdin="kot\tN;COM;SG;P0\nkot\tN;NOPE\nkit\n", status=2)
    assert [line.split("\t")[1] for line in done.stdout.splitlines()[:2]] == ["kotsa", "+?"]
    assert len(done.stdout.splitlines()) == 2 + len(CELLS)
    assert ":2:1: ERROR: no cell has the tags `N;NOPE`" in done.stderr


def test_evaluation_lists_the_misses():
    lines = run("twol-learn", VERBS, "--evaluate").stdout.splitlines()
    assert any(line.startswith("ser+1sg\twanted soy\tgot ") for line in lines)
    assert lines[-2].startswith("Exact: 0.8")
    assert "Exact: 0." in run("twol-learn", ROOT / "examples/finnish/nouns.csv", "--evaluate").stdout


def test_the_page_shows_classes_slips_and_questions():
    rows = [*triples(), ("bamak", "bamakkda", "N;LOC;SG;P0")]
    run("twol-learn", tsv(rows), "-o", "out", "--html", "r.html", env={"PATH": ""})
    page = Path("r.html").read_text(encoding="utf-8")
    assert 'bamakkda</td><td class="quiet">expected bamakda' in page
    assert "Inflection classes" in page
    assert "Cells to fill in first" in page


NOUNS = [["Lemma", "German", "singular", "gen.pl"], ["cat", "Mieze", "cat", "cats'"], ["dog", "Hund", "dog", None]]


def test_a_workbook_is_read_and_a_doubtful_column_is_named():
    book = openpyxl.Workbook()
    for row in NOUNS:
        book.active.append(row)
    book.save("t.xlsx")
    with pytest.warns(
        InputWarning, match="column `German` is taken for notes; if it has word forms, give --forms 'German'"
    ):
        assert learn_table("t.xlsx").predictions == {"dog+gen+pl": ["dogs'"]}
    assert "warning" not in run("twol-learn", "t.xlsx", "-o", "out", "--forms", "German").stderr
    assert Morphology.load("out").generate("dog+German") == ["Hund"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("cat\tcats\tN;PL\ndog\tdogs\n", r"t.tsv:2:1: ERROR: expected three columns"),
        ("cat\tcats\tN;PL\ncot\tcots\tN;P@L\n", r"t.tsv:2:10: ERROR: '@' cannot be in a tag"),
        ("lemma\tplural\ncat\tcats\n\tdogs\n", r"t.tsv:3:2: ERROR: row 3 has word forms but no lemma"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        learn_table(write("t.tsv", text))


def test_a_fourth_column_of_triples_is_named_and_not_read():
    with pytest.warns(InputWarning, match=r"not read, since a triple has three columns: `felines`"):
        assert learn_table(tsv([("cat", "cats", "N;PL", "felines")])).morphology.analyse("cats") == ["cat+N+PL"]


def test_a_failed_run_leaves_the_folder_whole():
    run("twol-learn", VERBS, "-o", "out")
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    run("twol-learn", write("t.tsv", "cat\tcats\tN;PL\ndog\n"), "-o", "out", status=2)
    assert {path: path.read_bytes() for path in Path("out").iterdir()} == before


def test_full_stops_may_be_left_out_and_a_given_one_holds():
    rows = "a,rot,roden,geroden\nb,malt,malden,gemalden\nc,mun,munen,gemunen\nd,fet,fet.en,ge.fet.en\ne,,sinden,\n"
    learned = learn_table(write("t.csv", "ID,STM,STM.PL,PP.STM.PL\n" + rows))
    assert learned.predictions == {"e": ["sint"], "e+PP+PL": ["gesinden"]}
    assert "r o d +:Ø e n" in str(learned.aligned)
    odd = learn_table(write("t.csv", "ID,STM,STM.PL\na,lap,lapen\nb,mit,miten\nc,kul,kule.n\n"))
    assert "k u l e +:Ø " in str(odd.aligned)


def test_affixes_that_no_sound_predicts_are_classes():
    chance, classes = random.Random(2), [("us", "i", "um"), ("a", "ae", "am"), ("is", "is", "em")]
    stems = sorted({"".join(map(chance.choice, ["bkmst", "aiu", "lnp", "aiu", "kpt"])) for _ in range(90)})
    rows = [",".join([stem, *(f"{stem}.{ending}" for ending in chance.choice(classes))]) for stem in stems]
    learned = learn_table(write("t.csv", "\n".join(["ID,STM.NOM,STM.GEN,STM.ACC", *rows, "ros,ros.a,,"])))
    assert (learned.grammar.rules, learned.lexicon.count("\n+NOM[")) == ((), 3)
    assert learned.predictions == {"ros+GEN": ["rosae"], "ros+ACC": ["rosam"]}


def test_a_space_that_is_hardly_between_variants_gets_a_warning():
    with pytest.warns(InputWarning, match="`hot dog` is read as variants"):
        learn_table(write("t.csv", "ID,STM,STM.PL\na,pie,pie.s\nb,hot dog,\n"))
