"""Terms, the rule language and the engine, through the examples of the two Vyakarana manuals."""

import pickle

import pytest
from support import write

from twol import InputError
from vyakarana_fst import Ashtadhyayi, Dhatupatha, State, Upadesha, lists
from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.inference import create_rules
from vyakarana_fst.rules import Rule, inherit
from vyakarana_fst.sounds import Sounds
from vyakarana_fst.templates import Anyatarasyam, Artha, Ca, Na, Nityam, Opinion, Shesha, Va, Vibhasha

root = Upadesha.as_dhatu


def affix(raw, *names):
    return Upadesha(raw, pratyaya=True).add_samjna(*names)


def words(grammar, *terms):
    return {str(state) for state in grammar.derive(terms)}


@pytest.mark.parametrize(
    ("raw", "kinds", "value", "its"),
    [
        ("qukf\\Y", "", "kf", "qvit Yit anudatta"),
        ("eDa~\\", "", "eD", "adit anudattet"),
        ("YiinDI~\\", "", "inD", "YIt Idit anudattet"),
        ("wuo~Svi", "", "Svi", "wvit odit"),
        ("ru\\Di~^r", "", "ruD", "irit svaritet anudatta"),
        ("Ral", "pratyaya", "a", "Rit lit"),
        ("Sap", "pratyaya", "a", "Sit pit"),
        ("zvun", "pratyaya", "vu", "zit nit"),
        ("jas", "pratyaya vibhakti", "as", "jit"),
        ("kan", "pratyaya taddhita", "ka", "nit"),
    ],
)
def test_it_letters(raw, kinds, value, its):
    term = Upadesha(raw).add_samjna(*kinds.split())
    assert (term.raw, term.clean, term.value, term.samjna) == (raw, value, value, {*its.split(), *kinds.split()})


def test_terms_are_immutable_and_have_spaces():
    term = root("SAsu~")
    assert (term.adi, term.upadha, term.antya, Upadesha("a").upadha) == ("S", "A", "s", None)
    assert term.set_asiddhavat("SA").data == ("SAsu~", "SAs", "SAs", "SA", "SA")
    assert term.set_asiddha("x").get_at("asiddhavat") == term.value == "SAs"
    changed = term.set_raw("BU").add_op("1").add_part("vu~k").remove_samjna("anga")
    assert (changed.value, changed.lakshana, changed.ops, changed.parts) == ("BU", {"SAsu~"}, {"1"}, {"vu~k"})
    assert changed.any_samjna("anga", "dhatu") and not changed.any_samjna("anga")
    assert pickle.loads(pickle.dumps(changed)) == changed
    with pytest.raises(AttributeError):
        term.value = "x"


def test_lists():
    assert (len(lists.TIN), len(lists.LA), len(lists.IT), len(lists.PRATYAYA), len(lists.SAMJNA)) == (
        18,
        10,
        25,
        22,
        34,
    )
    assert all(Sounds(name) for name in lists.SOUNDS)


@pytest.mark.parametrize(
    ("test", "passing", "failing"),
    [
        (F.al("ac"), "BU", "ga\\mx~"),
        (F.al("hal") & F.upadha("a"), "ga\\mx~", "cura~"),
        (F.al("i") & ~F.samyogapurva, "RI\\Y", "qukrI\\Y"),
        (~F.ekac, "jAgf", "BU"),
        (F.samyoga & F.samjna("dhatu"), "sparDa~\\", "eDa~\\"),
        (F.raw("Snu") | F.samjna("pratyaya") | F.raw("BrU"), "BrU", "BU"),
        (F.adi("ku~") & F.contains("f") & F.value("kf"), "qukf\\Y", "hf\\Y"),
        (F.gana("tu\\da~^"), "kzi\\pa~^", "BU"),
        (F.gana("Samu~", "madI~"), "damu~", "asu~"),
        (f("Yit", "Nit"), "SIN", "BU"),
        (F.TermFilter.no_params(lambda term: len(term.value) == 2), "BU", "cura~"),
    ],
)
def test_filters(test, passing, failing):
    state = State([root(passing), root(failing)])
    assert [test(state, index) for index in range(3)] == [True, False, False]


def test_subsets():
    narrow = F.al("ik") & F.samjna("dhatu") & ~F.ekac
    assert narrow.supersets == {F.al("ik"), F.samjna("dhatu"), ~F.ekac}
    assert narrow.subset_of(F.al("ac") | F.raw("x"))
    assert (~F.al("ac")).subset_of(~F.al("ik"))
    assert not F.al("ac").subset_of(narrow)


@pytest.mark.parametrize(
    ("operator", "before", "after"),
    [
        (O.al_tasya("ku h", "cu"), "ka Ka ga ha", "ca Ca ja Ja"),
        (O.al_tasya("f", "at"), "kf tF", "ka ta"),
        (O.guna, "nI BU kf", "ne Bo kar"),
        (O.vrddhi, "nI BU kf", "nE BO kAr"),
        (O.hrasva, "nI ge", "ni gi"),
        (O.samprasarana, "vac vyaD grah", "uc viD gfh"),
        (O.replace("J", "ant"), "Ji", "anti"),
    ],
)
def test_operators(operator, before, after):
    assert [operator(State([Upadesha().set_value(text)]), 0)[0].value for text in before.split()] == after.split()


def test_conflicts():
    assert O.insert(affix("Sap")).conflicts_with(O.insert(affix("Sa")))
    assert O.hrasva.conflicts_with(O.dirgha)
    assert not O.hrasva.conflicts_with(O.guna)


@inherit("dhatu", None, "tin")
def vikaranas():
    return [("3.1.68", None, None, None, affix("Sap")), ("3.1.77", F.gana("tu\\da~^"), None, None, affix("Sa"))]


@inherit(None, F.raw("Sap"), None)
def sap_lopa():
    return [("2.4.71", F.gana("a\\da~"), None, None, "lu~k"), ("2.4.74", F.gana("hu\\"), None, None, "Slu~")]


def test_exceptions_are_inferred_and_base_filters_inherited():
    general, special, luk, _ = create_rules([vikaranas, sap_lopa])
    assert general.has_apavada(special) and not special.has_apavada(general)
    assert special.utsarga == [general]
    assert luk.filters == [F.gana("a\\da~"), F.raw("Sap")]
    grammar = Ashtadhyayi([vikaranas, sap_lopa, ("7.1.3", None, None, None, O.replace("J", "ant"))])
    ending = affix("Ji", "tin")
    assert words(grammar, root("a\\da~"), ending) == {"adanti"}
    assert [[t.raw for t in state] for state in grammar.derive([root("tu\\da~^"), ending])] == [
        ["tu\\da~^", "Sa", "Ji"]
    ]


def test_na_ca_and_true():
    it = Upadesha("iw")
    grammar = Ashtadhyayi(
        [
            ("7.2.35", None, F.adi("val") & "krt", None, it),
            Na("7.2.8", None, f("krt") & F.adi("vaS"), None, it),
            Ca("7.2.9", None, f("krt") & F.value("ti tu tra"), None, True),
        ]
    )
    found = [words(grammar, root("paWa~"), affix(raw, "krt")) for raw in ("tavya", "vara", "tra")]
    assert found == [{"paWitavya"}, {"paWvara"}, {"pawwra"}]


@pytest.mark.parametrize("option", [Va, Vibhasha, Anyatarasyam, Artha, Opinion])
def test_options_branch_until_nityam(option):
    grammar = Ashtadhyayi(
        [option("1", None, "ku~", None, "x"), Ca("2", None, "cu~", None, True), Nityam("3", None, "pu~", None, True)]
    )
    found = [words(grammar, Upadesha().set_value(text)) for text in ("aN", "aY", "am")]
    assert found == [{"aN", "x"}, {"aY", "x"}, {"x"}]


def test_shesha_takes_what_is_left():
    grammar = Ashtadhyayi([("1.3.12", None, "Nit", None, "atmanepada"), ("1.3.78", None, Shesha, None, "parasmaipada")])
    found = [next(grammar.derive([root(raw)]))[0].samjna & set(lists.PADA) for raw in ("SIN", "BU")]
    assert found == [{"atmanepada"}, {"parasmaipada"}]


def test_a_rule_by_itself():
    rule = Rule("1.2.4", [None, f("sarvadhatuka") & ~f("pit"), None], "Nit", optional=True)
    results = list(rule.apply(State([affix("tas", "sarvadhatuka")]), 0))
    assert (rule.category, ["Nit" in state[0].samjna for state in results]) == (Rule.SAMJNA, [True, False])
    assert [step.note for state in results for step in state.history] == ["", "declined"]


def test_a_range_of_rules():
    terms = [Upadesha("ca"), root("qukf\\Y"), affix("a", "ardhadhatuka")]
    assert words(Ashtadhyayi.with_rules_in("6.1.77", "6.1.77"), *terms) == {"cakra"}
    assert words(Ashtadhyayi.with_rules_in("7.3.84", "7.3.86"), *terms) == {"cakara"}
    assert words(Ashtadhyayi.with_rules_in("1.1.1", "1.1.73"), *terms) == {"cakfa"}


def test_a_rule_of_ones_own_is_added():
    grammar = Ashtadhyayi(extra=[Va("7.1.46", None, F.raw("mas") & "la~w", None, O.agama("ik"))])
    assert words(grammar, root("asa~"), affix("la~w", "uttama", "bahuvacana")) == {"smaH", "smasi"}
    assert len(words(grammar, root("BU"), Upadesha("la~w"))) == 10


def test_a_derivation_that_does_not_end_names_its_rules():
    with pytest.raises(InputError, match="does not end; these rules keep applying: again"):
        words(Ashtadhyayi([("again", None, F.value("a"), None, affix("a"))]), affix("a"))


def test_root_lists():
    listed = Dhatupatha(write("d.csv", "gana;number;root\n1;1;BU\n1;2;एधँ॒\n6;7;kuwa~\n6;8;-\n6;9;BU\n"))
    assert (listed.all_dhatu, listed.index_map["BU"]) == (["BU", "eDa~\\", "kuwa~", "BU"], [0, 3])
    assert listed.dhatu_list("BU") == listed.dhatu_list("BU", "eDa~\\") == ["BU", "eDa~\\"]
    assert "kutadi" in listed.roots[2].term.samjna
    with pytest.raises(InputError) as caught:
        Dhatupatha(write("d.csv", "1,1,BU\n11,1,BU\n1,1,eDa~\n1,2\nx,y,z\n1,3,b?"))
    assert [problem.position.line for problem in caught.value.problems] == [2, 3, 4, 5, 6]
    built_in = Dhatupatha()
    assert len(built_in) >= 300
    assert {root.gana for root in built_in if root.meaning} == set(range(1, 11))


@pytest.mark.parametrize("first", ["n/a,1,BU", ",1,BU", "about 1,1,BU", "O1.0001,BU"])
def test_a_damaged_first_root_is_not_taken_for_a_header(first):
    with pytest.raises(InputError) as caught:
        Dhatupatha(write("d.csv", f"Roots of 2024\ngana,number,root\n{first}\n1,2,paWa~\n"))
    assert [problem.position.line for problem in caught.value.problems] == [3]
