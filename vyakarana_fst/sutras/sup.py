"""7.1.9-55, 7.3.112-120, 6.1.68-112: the case endings.

Reshapes an ending after its stem (ṭā to ina), and does the sandhi that needs to know which ending it is.
Stems and endings must have their names (`stems`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.derivations import State
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import raw, samjna
from vyakarana_fst.sutras.common import Stubs, Sutra, ac, asthi
from vyakarana_fst.sutras.stems import (
    DATARADI,
    PURVADI,
    gen_plural,
    neuter,
    nit_sup,
    su,
    sup,
)
from vyakarana_fst.templates import Na, Va, Vibhasha, inherit

a_stem, ap, pronoun = F.al("at"), samjna("ap"), f("sarvanaman")
personal = raw("yuzmad asmad")
ni_ending = raw("Ni")


@inherit(None, sup, None, stage="it")
def substitutes() -> Stubs:
    shi = O.adesha("SI")
    return [
        ("7.1.9", a_stem, raw("Bis"), None, O.adesha("Es")),
        Na("7.1.11", raw("idam adas"), None, None, "7.1.9"),
        ("7.1.12", a_stem, raw("wA Nasi~ Nas"), None, O.respectively("wA Nasi~ Nas", "ina At sya")),
        ("7.1.13", a_stem, raw("Ne"), None, O.adesha("ya")),
        ("7.1.14", a_stem & pronoun, raw("Ne"), None, O.adesha("smE")),
        ("7.1.15", a_stem & pronoun, raw("Nasi~ Ni"), None, O.respectively("Nasi~ Ni", "smAt smin")),
        Va("7.1.16", raw(PURVADI), None, None, "7.1.15"),
        ("7.1.17", a_stem & pronoun, raw("jas"), None, shi),
        Vibhasha(
            "1.1.33",
            a_stem & raw("praTama carama alpa arDa katipaya nema"),
            raw("jas") & ~neuter,
            None,
            shi,
            over="7.1.17",
        ),
        Vibhasha("1.1.34", a_stem & raw(PURVADI), raw("jas"), None, "7.1.17"),
        ("7.1.18", ap, raw("O Ow"), None, shi),
        ("7.1.19", None, raw("O Ow") & neuter, None, shi),
        ("7.1.20", None, raw("jas Sas") & neuter, None, O.adesha("Si") & O.add_samjna("sarvanamasthana")),
        Sutra("7.1.21", raw("azwan") & F.al("At"), raw("jas Sas"), None, O.adesha("OS"), over="7.1.22"),
        ("7.1.22", "sat", raw("jas Sas"), None, "lu~k"),
        ("7.1.23", None, raw("su~ am") & neuter, None, "lu~k"),
        Sutra("7.1.24", a_stem, raw("su~ am") & neuter, None, O.adesha("am"), over="7.1.23"),
        Sutra("7.1.25", raw(DATARADI), raw("su~ am") & neuter, None, O.adesha("adq"), over="7.1.23 7.1.24"),
        ("7.1.27", personal, raw("Nas"), None, O.adesha("aS")),
        Sutra("7.1.28", personal, raw("Ne su~ O jas am Ow"), None, O.adesha("am"), over="7.1.19 7.1.20 7.1.23"),
        ("7.1.29", personal, raw("Sas"), None, O.adesha("n")),
        ("7.1.30", personal, raw("Byas") & "caturthi", None, O.adesha("aByam")),
        ("7.1.31", personal, raw("Byas") & "pancami", None, O.adesha("at")),
        ("7.1.32", personal, raw("Nasi~"), None, O.adesha("at")),
        ("7.1.33", personal, gen_plural, None, O.adesha("Akam")),
        Sutra("7.1.52", F.al("a") & pronoun, gen_plural, None, O.agama("su~w"), over="7.1.54"),
        # 7.1.75 is the later rule, and leaves no short vowel.
        ("7.1.54", F.al("at it ut ft") & ~asthi | "nadi" | ap, gen_plural & ac, None, O.agama("nu~w")),
        ("7.1.55", f("sat") | raw("catur"), gen_plural & ac, None, O.agama("nu~w")),
        Sutra("7.2.107", raw("adas"), su & ~neuter, None, O.adesha("O"), over="7.1.18"),
        ("7.3.112", "nadi", nit_sup, None, O.agama("Aw")),
        ("7.3.113", ap, nit_sup, None, O.agama("yAw")),
        Sutra("7.3.114", ap & pronoun, nit_sup, None, O.agama("syAw"), over="7.3.113"),
        ("7.3.116", f("nadi") | ap, ni_ending, None, O.adesha("Am")),
        ("7.3.118", F.al("it ut") & ~f("nadi") & ~neuter, ni_ending, None, O.adesha("O")),
        ("7.3.120", f("ghi") | raw("adas"), raw("wA") & "pum", None, O.adesha("nA")),
        ("7.3.120a", raw("adas"), raw("wA") & neuter, None, O.adesha("nA")),
    ]


@O.Operator.no_params
def one_long_vowel(state: State, index: int) -> State:
    """The stem's vowel, lengthened, stands for itself and the ending's."""
    return O.dirgha(O.adi("")(state, index), index - 1)


def one_for_both(vowel: str) -> O.Operator:
    return O.Operator(lambda state, index: O.al(vowel)(O.adi("")(state, index), index - 1), "ekadesha", (vowel,))


@inherit(None, sup, None, stage="pada")
def sandhi() -> Stubs:
    first_two = raw("O jas Ow Sas SI Si") & ac & ~f("saptami")
    nas = raw("Nasi~ Nas") & F.value("as")
    short_or_en = F.al("at it ut ft eN")
    return [
        ("6.1.68a", F.al("hal") | ap | samjna("nip"), F.value("s") & su, None, O.lopa),
        ("6.1.69", short_or_en, F.value("s m") & "sambuddhi", None, O.lopa),
        ("6.1.93", F.al("o"), raw("am Sas"), None, one_for_both("A")),
        ("6.1.102", F.al("ak"), first_two, None, one_long_vowel),
        ("6.1.103", None, raw("Sas") & F.weighed("6.1.102") & F.value("s") & "pum", None, O.al("n")),
        Na("6.1.104", F.al("a"), F.adi("ic"), None, "6.1.102"),
        Na("6.1.105", F.al("At It Ut Ft"), F.adi("ic") | raw("jas"), None, "6.1.102"),
        ("6.1.107", F.al("ak"), raw("am") & F.value("am"), None, O.adi("")),
        ("6.1.110", F.al("eN"), nas, None, O.adi("")),
        ("6.1.111", F.al("ft"), nas, None, one_for_both("ur")),
        ("6.1.112", raw("saKi pati"), nas, None, O.adi("u")),
    ]
