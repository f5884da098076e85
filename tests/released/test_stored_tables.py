"""Tables and triples give the forms that commit 90b1425 gave. The files are model-written."""

import pytest
from support import write

from twol import learn_table

pytestmark = pytest.mark.filterwarnings("ignore::twol.InputWarning")

READINGS = {
    "comer\tcome\tV;3;SG\nbeber\tbebe\tV;3;SG": "beber+V+3+SG:bebe comer+V+3+SG:come",
    "lemma,form,tags\nhen,hens,nom.pl": "hen+nom.pl:hens",
    "olmak\toldu\tV;NOM(3,SG)": "olmak+V+NOM(3,SG):oldu",
    "gelmek\tgeldi mi?\tV;INTR\n#olmak\toldu\tV;PST": "gelmek+V+INTR:geldi mi?",
    "word\twords\tN;PL\nhen\thens\tN;PL": "hen+N+PL:hens word+N+PL:words",
    "hen\thens\tN;PL\tf\nox\toxen\tN;PL\tm": "hen+N+PL:hens ox+N+PL:oxen",
    "Birds,spring\nlemma,pos,gender,pl\nhen,noun,f,hens": "hen+NOUN+pl:hens",
    "infinitive;gloss;past\nsagen;say;sagte\nholen;fetch;holte": "holen+infinitive:holen holen+past:holte "
    "sagen+infinitive:sagen sagen+past:sagte",
    "verb,past,past\nburn,burned,burnt\nspell,spelled,spelt": "burn+past:burned burn+past:burnt spell+past:spelled "
    "spell+past:spelt",
    'word,Gen (pl)\nhen,"hens, [henny], *henz"\nmud,-': "hen+Gen+pl:henny hen+Gen+pl:hens",
}


@pytest.mark.parametrize("text", READINGS)
def test_a_file_gives_the_same_forms(text):
    pairs = learn_table(write("t.txt", text + "\n")).morphology.generator.pairs()
    assert " ".join(sorted(f"{analysis}:{form}" for analysis, form, *_ in pairs)) == READINGS[text]


def test_a_stray_space_in_the_tags_of_a_large_set_is_kept():
    rows = [f"hen\then{'s' * number}\tN;C{number}" for number in range(25)] + ["hen\thena\tN; X"]
    assert learn_table(write("t.tsv", "\n".join(rows))).morphology.generate("hen+N+ X") == ["hena"]
