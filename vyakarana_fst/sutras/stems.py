"""1.1.24-43, 1.4.3-17, 4.1.4-10: names for noun stems and endings, and the feminine affixes.

Marks pronouns, strong and weak endings and the kinds of stem that later rules ask for, and makes feminine stems.
Nothing must run before it.
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import ending, raw, samjna
from vyakarana_fst.lists import SAMASA
from vyakarana_fst.rules import BAHIRANGA, FIRST, PARA
from vyakarana_fst.sutras.common import Stubs, Sutra, affix, hal
from vyakarana_fst.templates import Ca, Na, Va, inherit

TYADADI = "tyad tad yad etad idam adas eka dvi"
PURVADI = "pUrva para avara dakziRa uttara apara aDara sva antara"
DATARADI = "katara katama yatara yatama tatara tatama ekatama anya anyatara itara"
sarvadi = raw(TYADADI, PURVADI, DATARADI, "sarva viSva uBa uBaya ekatara tva nema sima yuzmad asmad kim")

sup, stem = f("sup"), f("pratipadika")
stri, neuter = ending("stri"), ending("napumsaka")
root_noun = samjna("root")
su, nit_sup = raw("su~"), sup & f("Ne Nasi~ Nas Ni")
gen_plural = sup & raw("Am") & "sasthi"
strong = f("sarvanamasthana")
# The Aṣṭādhyāyī says which nouns in ṛ have no feminine affix (4.1.10), and the Uṇādi which are not agent nouns.
svasradi = raw("svasf duhitf nanAndf yAtf mAtf tisf catasf")
kinship = raw("pitf mAtf BrAtf jAmAtf duhitf nanAndf yAtf nf devf tisf catasf")


@inherit(None, stem, sup, stage="dhatu")
def stems() -> Stubs:
    keeps_its_ending = raw("su~ am") & samjna("napumsaka", SAMASA)  # it will be lost by luk, and so causes nothing
    nip = O.insert(affix("NIp", "nip").remove_samjna("Nit"))
    return [
        ("1.2.46", None, "krt", None, "anga"),
        ("1.1.24", None, f("sankhya") & F.al("z n"), None, "sat"),
        ("1.1.25", None, f("sankhya") & F.shape("ati"), None, "sat"),
        ("1.1.27", None, sarvadi, None, "sarvanaman"),
        Va("1.1.36v", None, raw("dvitIya tftIya"), nit_sup, "sarvanaman"),
        ("4.1.4", None, F.al("at"), "stri", O.al("A") & O.add_samjna("ap")),
        Sutra("4.1.15", None, "takes_nip", "stri", O.al("I") & O.add_samjna("nip"), over="4.1.4"),
        Sutra("7.3.44", None, F.lakshana("Rvul") & F.value("akA"), "stri", O.adi("i"), rank=BAHIRANGA),
        ("4.1.5", None, F.al("n ft") & ~f("sat") & ~F.shape("man"), "stri", nip),
        ("4.1.6", None, "udit fdit", "stri", nip),
        Na("4.1.10", None, svasradi | F.value("tisf catasf"), None, "4.1.5"),
        Sutra("6.4.24a", None, f("anc") & F.upadha("n"), None, O.upadha(""), rank=FIRST),
        ("7.1.96", None, raw("krozwu"), "stri", O.adesha("krozwf")),
        ("7.2.99", None, raw("tri catur"), "stri", O.replace("tri", "tisf") & O.replace("catur", "catasf")),
        ("7.2.102", None, raw(TYADADI) & ~raw("eka"), ~keeps_its_ending, O.ti("a")),
        ("7.2.103", None, raw("kim"), ~keeps_its_ending, O.tasya("ka")),
    ]


@inherit(None, sup, None, stage="dhatu", rank=FIRST)
def indeclinables() -> Stubs:
    return [("2.4.82", None, samjna("avyaya"), None, "lu~k")]


@inherit(None, None, None, stage="pratyaya")
def names() -> Stubs:
    feminine = F.al("i u") & stri & ~sup
    takes_iyan = root_noun & F.al("It Ut")
    return [
        ("1.1.43", None, sup & raw("su~ O jas am Ow") & ~samjna("napumsaka", SAMASA), None, "sarvanamasthana"),
        ("1.4.3", None, feminine & F.al("It Ut") & ~takes_iyan, sup, "nadi"),
        Va("1.4.5", None, feminine & takes_iyan, gen_plural, "nadi"),
        Ca("1.4.6", None, feminine & (takes_iyan | F.al("it ut")), nit_sup, "nadi"),
        Sutra("1.4.7", None, stem & F.al("it ut") & ~raw("saKi pati") & ~f("nadi"), sup, "ghi", rank=PARA),
        ("2.3.49", None, su & "sambodhana", None, "sambuddhi"),
    ]


@inherit(None, stem, None, stage="pada", rank=BAHIRANGA)
def stem_as_word() -> Stubs:
    lost = F.value("")
    return [
        ("1.4.14", None, F.al("hal") & (ending(lost) & ~F.before("nip")), None, "pada"),
        ("1.4.17", None, F.al("hal"), sup & hal & ~strong, "pada"),
        Na("8.2.8", None, F.al("n") & ending("sambuddhi") & ~neuter, None, "1.4.14"),
        Va("8.2.8v", None, F.al("n") & ending("sambuddhi") & neuter & ~raw("ahan"), None, "1.4.14"),
        Na("8.3.16", None, F.al("r"), sup & F.adi("s n"), "1.4.17"),
        ("8.2.62", None, samjna("kvin") & "pada", None, O.replace("nc$", "N") & O.replace("[^N]$", "k")),
        ("8.2.68", None, raw("ahan") & "pada", sup & hal, O.al("s")),
        ("8.2.69", None, raw("ahan") & "pada" & ending(lost), None, O.al("r")),
        ("8.2.72", None, (samjna("vasu") | raw("anaquh")) & F.shape("V[sh]") & "pada", None, O.al("d")),
    ]
