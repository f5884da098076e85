"""The roles of columns, headers and cells. All words here are model-written."""

import warnings

import openpyxl
import pytest
from support import workbook, write

from twol import InputError, InputWarning
from twol.forms import Roles, read_forms

pytestmark = pytest.mark.filterwarnings("error::twol.InputWarning")
HENS = "hen hens pl, fox foxes pl"
LISTED = "hen hen N;SG, hen hens N;PL, fox foxes N;PL"


def read(text, **roles):
    return read_forms(write("t.txt", text.replace(" / ", "\n") + "\n"), roles=Roles(**roles))


def shown(reading):
    return ", ".join(f"{lemma} {form} {';'.join(tags)}" for lemma, form, tags in reading.forms)


def read_with_warnings(text, **roles):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return shown(read(text, **roles)), [warning.message.problem.message for warning in caught]


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("pl,lemma / hens,hen / foxes,fox", HENS),
        ("ID,noun,pl / 1,hen,hens / 2,fox,foxes", HENS),
        ("#,Wort,pl / 1,hen,hens / 2,fox,foxes", HENS),
        (",pl / hen,hens / fox,foxes", HENS),
        ("Birds and beasts / lemma;pl;comment / hen;hens;small, and brown / fox;foxes;", HENS),
        ("| lemma | pl | / |---|---| / | hen | hens | / | fox | foxes |", HENS),
        ("lemma  pl / hen    hens / fox    foxes", HENS),
        ("lemma,gender,class,pl / hen,f,1,hens / fox,m,2b,foxes", HENS),
        ("lemma,pl / hen,hens /  / pl,lemma / foxes,fox", HENS),
        (
            "Nouns / lemma,pl / hen,hens /  / Verbs / verb,past / hop,hopped / * rare in speech",
            "hen hens pl, hop hopped past",
        ),
        ("lemma,hen,fox / pl,hens,foxes", HENS),
        ("hen,fox,lemma / hen,fox,sg / hens,foxes,pl", "hen hen sg, hen hens pl, fox fox sg, fox foxes pl"),
        ("lemma,talk,walk / past,talked,walked", "talk talked past, walk walked past"),
        ("pl,sg / hens,hen / foxes,fox", "hen hens pl, hen hen sg, fox foxes pl, fox fox sg"),
        (
            "infinitivo,yo / amar,amo / beber,bebo",
            "amar amar infinitivo, amar amo yo, beber beber infinitivo, beber bebo yo",
        ),
        ("lemma,pos,sup / tall,tall,tallest", "tall tall pos, tall tallest sup"),
        ("word,pos,pl / hen,noun,hens", "hen hens NOUN;pl"),
        (
            "verb,past, / ,sg,pl / sing,sang,sung / hop,hopped,hopped",
            "sing sang past;sg, sing sung past;pl, hop hopped past;sg, hop hopped past;pl",
        ),
        (
            "lemma,case,sg / kala,nom,kala / ,gen,kalan / suo,nom,suo / ,gen,suon",
            "kala kala nom;sg, kala kalan gen;sg, suo suo nom;sg, suo suon gen;sg",
        ),
        (
            "kala,sg,pl / nom,kala,kalat / gen,kalan,kalojen",
            "kala kala nom;sg, kala kalat nom;pl, kala kalan gen;sg, kala kalojen gen;pl",
        ),
        ("hen\tN;SG\then / hen\tN;PL\thens / fox\tN;PL\tfoxes", LISTED),
        ("N;SG,hen,hen / N;PL,hens,hen / N;PL,foxes,fox", LISTED),
        ("My birds / hen\then\tN; SG / hen\thens\tN; PL / # to check / fox\tfoxes\tN; PL", LISTED),
        ("feats,word,base / N;SG,hen,hen / N;PL,hens,hen / N;PL,foxes,fox", LISTED),
        ("lemma,form,pos,number / hen,hen,n.,SG / hen,hens,n.,PL / fox,foxes,n.,PL", LISTED),
        ("ID,form,tags,lemma / 1,hen,N;SG,hen / 2,hens,N;PL,hen / 3,foxes,N;PL,fox", LISTED),
        ("hen+N+SG\then / hen+N+PL\thens / fox+N+PL\tfoxes", LISTED),
        ("hen hen N;SG / hen hens N;PL / fox foxes N;PL", LISTED),
        ("hen\thens\tn;pl / hop\thopped\tv;pst", "hen hens n;pl, hop hopped v;pst"),
        ("hen\thens\tCase=Nom|Number=Plur", "hen hens Case=Nom;Number=Plur"),
        (
            "suo\tsuo\tyks / suo\tsuot\tmon / kala\tkala\tyks / kala\tkalat\tmon",
            "suo suo yks, suo suot mon, kala kala yks, kala kalat mon",
        ),
        (
            "el\tN;ABL(PL;PSS(2,SG))\tellerinden / olmak\tV;PST;NOM(3;SG)\toldu",
            "el ellerinden N;ABL;PL;PSS(2,SG), olmak oldu V;PST;NOM(3,SG)",
        ),
        ("olmak\toldu\tV;PST;NOM(3,SG) / olmak\tolan\tV.PTCP", "olmak oldu V;PST;NOM(3,SG), olmak olan V.PTCP"),
        (
            'hen\thens\tN;PL / #sign\t#signs\tN;PL / "do" word\t"do" words\tN;PL',
            'hen hens N;PL, #sign #signs N;PL, "do" word "do" words N;PL',
        ),
        ("hen\thens\tN;PL / #fox\tfoxes\tN;PL", "hen hens N;PL"),
    ],
)
def test_a_layout_is_read_with_no_warning(text, forms):
    assert shown(read(text)) == forms


def test_words_that_are_also_titles_stay_words():
    verbs = ["form", "note", "present", "comment", "word", "base", "case", "count", "part", "perfect", "type", "stem"]
    past = {verb: verb.removesuffix("e") + "ed" for verb in verbs}
    table = "verb,3sg,past / " + " / ".join(f"{verb},{verb}s,{past[verb]}" for verb in verbs)
    cells = [(verb, form, tags) for verb in verbs for form, tags in ((verb, "V;NFIN"), (past[verb], "V;PST"))]
    assert len(read(table).forms) == 2 * len(verbs)
    assert shown(read(" / ".join(map("\t".join, cells)))) == ", ".join(map(" ".join, cells))


def test_a_merged_title_of_a_workbook_holds_for_the_titles_below_it():
    rows = [["verb", "present", None, "past"], [None, "1sg", "3sg", "1sg"], ["amar", "amo", "ama", "amé"]]
    reading = read_forms(workbook(*rows, merged=["A1:A2", "B1:C1"]))
    assert shown(reading) == "amar amo present;1sg, amar ama present;3sg, amar amé past;1sg"


def test_each_sheet_is_read_by_itself_and_one_of_notes_is_named():
    book = openpyxl.Workbook()
    sheets = {"About": [["Collected by", "the class"], ["When", "spring"]], "Nouns": [["lemma", "pl"], ["hen", "hens"]]}
    for title, rows in (sheets | {"Verbs": [["hop", "hopped", "V;PST"]]}).items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save("t.xlsx")
    with pytest.warns(InputWarning, match="this sheet has no table of the kind wanted: `Collected by`"):
        reading = read_forms("t.xlsx")
    assert shown(reading) == "hen hens pl, hop hopped V;PST"
    assert [summary.partition(":")[0] for summary in reading.summaries] == ["t.xlsx[Nouns]", "t.xlsx[Verbs]"]


@pytest.mark.parametrize(
    ("text", "summary"),
    [
        (
            "no.,lemma,sg,pl,comment / 1,hen,hen,hens,a bird",
            "1 word in rows; lemma in column B; 2 columns of forms; `no.` is numbering; `comment` is notes",
        ),
        ("lemma,hen,fox / pl,hens,foxes", "2 words in columns; lemma in row 1; 1 row of forms"),
        (
            "hen\tN;PL\thens / # later / fox\tN;PL\tfoxes",
            "2 forms of 2 words; lemma in column A; form in column C; tags in column B; 1 comment or heading",
        ),
        (
            "ID,STM,STM.PL,gloss / hen,hen,hen.s,a bird",
            "1 word in rows; lemma in `ID`; 2 columns of forms, whose titles name their morphemes; `gloss` is notes",
        ),
    ],
)
def test_one_line_says_what_was_understood(text, summary):
    assert read(text).summaries == (f"t.txt: {summary}",)


@pytest.mark.parametrize(
    ("text", "doubt", "roles", "forms"),
    [
        (
            "hens,hen / foxes,fox",
            "column A or in column B; give --lemma A or --lemma B",
            {"lemma": "B"},
            "hen hens A, fox foxes A",
        ),
        (
            "go,went / hop,hopped / jump,jumped",
            "give --header 1 or --header 0",
            {"header": 0},
            "go went B, hop hopped B, jump jumped B",
        ),
        (
            "lemma,sg,pl,sg,pl / suo,suo,suot,suon,soiden",
            "column B and column D both have",
            {"notes": ["D", "E"]},
            "suo suo sg, suo suot pl",
        ),
        (
            "N;SG,hen,hen / N;PL,men,man",
            "the lemmas may be in column B or in column C",
            {"lemma": "C"},
            "hen hen N;SG, man men N;PL",
        ),
    ],
)
def test_two_likely_readings_stop_it_until_an_option_decides(text, doubt, roles, forms):
    with pytest.raises(InputError, match=doubt):
        read(text)
    assert read_with_warnings(text, **roles)[0] == forms


@pytest.mark.parametrize(
    ("text", "roles", "forms"),
    [
        ("a,b,c / x1,hen,hens", {"header": 1, "lemma": "b", "forms": ["c"], "notes": ["A"]}, "hen hens c"),
        ("hen,hens,many / fox,foxes,many", {"tags": ["C"]}, "hen hens many, fox foxes many"),
        ("lemma,kind,pl / hen,ideophone,hens", {"pos": "kind"}, "hen hens IDEOPHONE;pl"),
        ("sana,hen,fox / monta,hens,foxes", {"words_in": "columns", "header": 1}, "hen hens monta, fox foxes monta"),
        ("ID,pl / 1,hens / 2,foxes", {"forms": ["pl"]}, "1 hens pl, 2 foxes pl"),
        ("lemma,pl / hen,hen(s)* / fox,-", {"literal": True}, "hen hen(s)* pl"),
    ],
)
def test_options_set_any_role(text, roles, forms):
    assert shown(read(text, **roles)) == forms


def test_a_row_with_no_lemma_belongs_to_the_word_above_only_if_it_is_like_it():
    with pytest.raises(InputError, match="row 2 has word forms but no lemma"):
        read("hen,hens,N;PL / ,foxes,N;PL / ,cows,N;PL")


def test_spaces_cannot_part_rows_of_different_lengths():
    with pytest.raises(InputError, match=r"t.txt:3:1: ERROR: with spaces between the cells, each row must have 3"):
        read("hen hens N;PL / fox foxes N;PL / sea cow sea cows N;PL")


def test_a_column_that_no_file_has_is_an_error():
    with pytest.raises(InputError, match="there is no column `plurl`; did you mean `plural`"):
        read("lemma,plural / hen,hens", forms=["plurl"])


@pytest.mark.parametrize(
    ("text", "forms", "warning"),
    [
        ("hen,hens / fox,foxes", "hen hens B, fox foxes B", "there is no header to give tags"),
        ("sana,yksi,monta / suo,suo,suot", "suo suo yksi, suo suot monta", "this is taken for the header"),
        ("lemma,pl,Welsh / hen,hens,iâr / fox,foxes,cadno", HENS, "column `Welsh` is taken for notes"),
        (
            "lemma,N.Pl / hen,ieir / fox,cadnoid",
            "hen ieir N;Pl, fox cadnoid N;Pl",
            "column `N.Pl` is taken for word forms",
        ),
        (
            "lemma,hen,fox,cow,Remarks / pl,hens,foxes,cows,usual",
            HENS + ", cow cows pl",
            "these seem to be notes and no word: `Remarks`",
        ),
        ("lemma,pl,gen / hen,hens, / fox,foxes,", HENS, "column C, `gen`, has no forms, so it is left out"),
        (
            "lemma,pl,pl / hen,hens, / fox,foxes,foxen",
            HENS + ", fox foxen pl",
            "column B and column C both have the tags",
        ),
        ("hens\then\tN;PL / foxes\tfox\tN;PL", "hens hen N;PL, foxes fox N;PL", "if column B has them, give --lemma B"),
        (
            "hen\thens\tN;PL / fox\tfoxes\tN;PL / ox\toxen\tn;pl",
            "hen hens N;PL, fox foxes N;PL, ox oxen N;PL",
            "`n` is read as `N`",
        ),
        (
            "lemma,pl / hen,hens / fox,foxes / cow,cows / ox,-en",
            HENS + ", cow cows pl",
            "it is an ending and not a whole form",
        ),
    ],
)
def test_a_guess_is_said_aloud(text, forms, warning):
    found, messages = read_with_warnings(text)
    assert found == forms and len(messages) == 1 and warning in messages[0]


@pytest.mark.parametrize(
    ("lemma", "cell", "forms", "reason"),
    [
        ("Kind", "Kind(e)s", ["Kinds", "Kindes"], "letters in brackets are optional"),
        ("Kind", "Kinde (veraltet)", ["Kinde"], "a remark in brackets is taken off"),
        ("burn", "burned (burnt)", ["burned", "burnt"], "a like form in brackets is a variant"),
        ("Kind", "**Kinder**", ["Kinder"], "asterisks around a word are taken off"),
        ("Kind", "Kinder*", ["Kinder"], "footnote marks are taken off"),
        ("Kind", "†Kinde", ["Kinde"], "footnote marks are taken off"),
        ("Kind", "Kinder[2]", ["Kinder"], "footnote marks are taken off"),
        ("Kind", "Kinder?", ["Kinder"], "footnote marks are taken off"),
        ("Kind", "Kinder¹", ["Kinder"], "footnote marks are taken off"),
        ("Kind", "Kinder, *Kinden", ["Kinder"], "a form after `*` is left out"),
        ("burn", "burned / burnt", ["burned", "burnt"], None),
        ("burn", "burned or burnt", ["burned", "burnt"], None),
        ("burn", "(burnt)", ["burnt"], None),
        ("gelmek", "geldi mi?", ["geldi mi?"], None),
        ("km/h", "km/hs", ["km/hs"], None),
        ("*wódr", "*udnés", ["*udnés"], None),
        ("ma¹", "ma¹men", ["ma¹men"], None),
        *(("Kind", mark, [], None) for mark in ("N/A", "n/a", "-", "—", "--", "?", "??", "NA")),
    ],
)
def test_a_cell_is_read_as_people_write_it(lemma, cell, forms, reason):
    rows = [f"{word}\t{word}s" for word in ("hen", "cow", "pig")]
    write("t.tsv", "\n".join(["lemma\tpl", *rows, f"{lemma}\t{cell}"]))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert [form.text for form in read_forms("t.tsv").forms[3:]] == forms
    assert [reason in str(warning.message) for warning in caught] == [True] * bool(reason)


def test_each_kind_of_mark_is_named_once():
    forms, messages = read_with_warnings("lemma,pl / hen*,hens† / fox,foxes* / cow (animal),cows")
    assert forms == HENS + ", cow cows pl"
    assert [message.partition(", since ")[2].partition(";")[0] for message in messages] == [
        "footnote marks are taken off, as in 2 other cells",
        "a remark in brackets is taken off",
    ]


def test_a_question_mark_that_most_forms_of_a_cell_have_is_kept():
    assert shown(read("lemma,ask / tule,tuleko? / mene,meneko?")) == "tule tuleko? ask, mene meneko? ask"


def test_a_table_of_morphemes_takes_the_same_marks():
    forms, messages = read_with_warnings("ID,STM,STM.DAT / Kind,Kind,Kind.(e) / Mut,Mut*,N/A / Rat,Rat,?")
    assert forms == "Kind Kind , Kind Kind DAT, Kind Kinde DAT, Mut Mut , Rat Rat "
    assert len(messages) == 1 and "without its footnote mark" in messages[0]
