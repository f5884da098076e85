"""6.4.3-14, 6.4.77-143, 7.1.70-99, 7.3.102-111: changes to a noun's stem.

Makes the strong and weak stems: rājān and rājñ, mahānt and mahat.
The endings must have their shapes (`sup`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import raw, samjna
from vyakarana_fst.rules import BAHIRANGA, NITYA
from vyakarana_fst.sutras.common import Stubs, Sutra, ac, asthi, hal, jhal
from vyakarana_fst.sutras.stems import gen_plural, kinship, neuter, nit_sup, root_noun, stem, strong, su, sup
from vyakarana_fst.templates import Anyatarasyam, Na, Va, Vibhasha, inherit

num = O.agama("nu~m")
sambuddhi = f("sambuddhi")
nominative = su & ~sambuddhi
strong_not_vocative = strong & ~sambuddhi
weakest = (sup | samjna("nip")) & ac & ~strong  # before these the stem is called bha (1.4.18)
noun = stem | samjna("nip")
nam = F.part("nu~w")
pathin = raw("paTin maTin fBukzin")
ap = samjna("ap")


@inherit(None, stem, sup, stage="pratyaya", rank=BAHIRANGA)
def other_stems() -> Stubs:
    """These come before the endings change, since that depends on the stem's last sound."""
    old = "pAda danta nAsikA mAsa hfdaya niSA asfj yUza doz yakft Sakft udaka Asya"
    new = "pad dat nas mAs hfd niS asan yUzan dozan yakan Sakan udan Asan"
    like_trc = O.adesha("krozwf") & O.remove_samjna("ghi")
    return [
        Va("6.1.63", None, raw(old), ~raw("su~ O jas am Ow"), O.respectively(old, new) & O.remove_samjna("ap")),
        ("1.2.47", None, F.al("At It Ut ec") & neuter, None, O.hrasva),
        ("7.1.53", None, F.value("tri"), gen_plural, O.tasya("traya")),
        ("7.1.95", None, raw("krozwu"), strong_not_vocative, like_trc),
        Vibhasha("7.1.97", None, raw("krozwu"), ac & ~raw("su~ O jas am Ow Sas") & ~gen_plural | raw("os"), like_trc),
        ("6.4.127", None, raw("arvan"), ~su, O.adesha("arvat") & O.add_samjna("fdit")),
        Va("7.2.84", None, raw("azwan"), None, O.al("") & O.dirgha),
        Anyatarasyam("7.2.101", None, raw("jarA"), ac, O.adesha("jaras") & O.remove_samjna("ap")),
    ]


@inherit(None, noun, None, stage="anga", rank=NITYA)
def augments() -> Stubs:
    shi_or_nadi = raw("SI") | samjna("nip")
    return [
        ("7.1.70", None, "udit fdit", strong, num),
        Sutra(
            "7.1.72",
            None,
            F.al("Jal ac") & neuter & ~f("udit fdit"),
            strong,
            O.replace("(V)(H*)$", r"\1n\2"),
            over="7.1.73",
        ),
        ("7.1.73", None, F.al("ik") & neuter, sup & ac, num),
        Sutra("7.1.75", None, asthi, weakest & ~raw("SI"), O.al("an"), over="7.1.73"),
        Na("7.1.78", None, "abhyasta", ~neuter, "7.1.70"),
        Va("7.1.79", None, "abhyasta", neuter, "7.1.70"),
        Va("7.1.80", None, samjna("tudadi"), shi_or_nadi, num),
        ("7.1.81", None, samjna("bhvadi"), shi_or_nadi, num),
        ("7.1.84", None, raw("div"), su, O.al("O")),
        ("7.1.85", None, pathin, su, O.al("A")),
        ("7.1.86", None, pathin, strong, O.replace("i", "a")),
        ("7.1.87", None, pathin, strong, O.replace("T", "nT")),
        ("7.1.88", None, pathin, weakest, O.ti("")),
        Sutra("7.1.89", None, raw("pums"), strong, O.tasya("pumas") & O.add_samjna("udit")),
        ("7.1.90", None, F.al("o") & ~F.weighed("7.3.108 7.3.109"), strong & ~raw("am"), O.vrddhi),
        ("7.1.92", None, raw("saKi") & F.al("i"), strong & ~su, O.vrddhi),
        ("7.1.93", None, raw("saKi"), nominative, O.al("an")),
        ("7.1.94", None, F.al("ft") | raw("uSanas anehas"), nominative, O.ti("an")),
        ("7.1.98", None, raw("catur anaquh"), strong_not_vocative, O.replace("u", "vA")),
        ("7.1.99", None, raw("catur anaquh"), sambuddhi, O.replace("u", "va")),
        ("7.1.82", None, raw("anaquh") & F.shape("[aA]h"), su, num),
        ("7.2.85", None, raw("rE"), sup & hal, O.al("A")),
        ("7.2.100", None, F.value("tisf catasf"), sup & ac, O.al("r")),
        ("7.4.48", None, raw("ap"), F.adi("B"), O.al("t")),
        ("6.1.131", None, raw("div"), sup & hal & ~su, O.al("u")),
    ]


@inherit(None, noun, sup, stage="anga")
def final_vowels() -> Stubs:
    a_stem = F.al("at") & ~raw("yuzmad asmad")
    return [
        ("6.4.143a", None, None, "qit", O.ti("")),
        ("7.3.102", None, a_stem, F.adi("yaY") & ~nam & ~raw("nA") & ~su, O.dirgha),
        Sutra("7.3.103", None, a_stem, jhal & "bahuvacana", O.al("e"), over="7.3.102"),
        ("7.3.104", None, a_stem, raw("os"), O.al("e")),
        ("7.3.105", None, ap, raw("wA os"), O.al("e")),
        ("7.3.106", None, ap, sambuddhi & su, O.al("e")),
        Sutra("7.3.107", None, f("nadi") | raw("ambA akkA allA"), sambuddhi, O.hrasva, over="7.3.106 7.3.108"),
        ("7.3.108", None, F.al("it ut") & stem, sambuddhi, O.guna),
        ("7.3.109", None, F.al("it ut"), raw("jas"), O.guna),
        ("7.3.110", None, F.al("ft"), raw("Ni") | strong, O.guna),
        ("7.3.111", None, f("ghi") & F.al("it ut"), nit_sup & ~raw("O"), O.guna),
        ("7.3.114a", None, ap, F.part("syAw"), O.hrasva),
        ("7.3.119", None, "ghi", raw("O") & "saptami", O.al("a")),
    ]


@inherit(None, noun, None, stage="anga", rank=BAHIRANGA)
def length_and_loss() -> Stubs:
    in_han = F.shape("in|han|pUzan|aryaman") & ~raw("ahan") & ~pathin
    agent = F.lakshana("ap") | F.weighed("7.3.110") & ~kinship & ~raw("tri catur")
    iyan = O.replace("[iI]$", "iy") & O.replace("[uU]$", "uv")
    an_stem = F.shape("an")
    return [
        ("6.4.3", None, F.al("ac") & ~F.value("tisf catasf"), nam, O.dirgha),
        Va("6.4.6", None, raw("nf"), nam, "6.4.3"),
        ("6.4.7", None, F.al("n") & "sat", nam, O.dirgha),
        ("6.4.8", None, F.shape("Vn"), strong_not_vocative, O.dirgha),
        ("6.4.10", None, F.shape("ns") | raw("mahat"), strong_not_vocative, O.dirgha),
        ("6.4.11", None, agent, strong_not_vocative, O.dirgha),
        Na("6.4.12", None, in_han & ~F.weighed("7.1.72"), ~su & ~raw("Si"), "6.4.8"),
        ("6.4.14", None, (samjna("matup") | F.shape("as") & stem) & ~root_noun, nominative & ~neuter, O.dirgha),
        ("6.4.77a", None, root_noun & F.al("It Ut"), sup & ac, iyan),
        ("6.4.79", None, raw("strI"), sup & ac, iyan),
        Va("6.4.80", None, raw("strI"), raw("am Sas"), "6.4.79"),
        Sutra(
            "6.4.82a",
            None,
            root_noun & F.shape("VH[IU]") & ~F.shape("BU|suDI"),
            sup & ac,
            O.replace("I$", "y") & O.replace("U$", "v"),
            over="6.4.77a",
        ),
        ("6.3.94", None, f("anc") & F.value("tiryac"), weakest, O.tasya("tiraSc")),
        ("6.4.130", None, F.shape(".pAd"), weakest, O.hrasva),
        ("6.4.131", None, samjna("vasu"), weakest, O.replace("i?vas$", "us")),
        ("6.4.132", None, root_noun & F.shape(".vAh"), weakest, O.replace("[aA]vAh$", "Oh") & O.replace("vAh$", "Uh")),
        Sutra("6.4.133", None, raw("Svan yuvan maGavan"), weakest, O.replace("van$", "un"), over="6.4.134"),
        ("6.4.134", None, an_stem & ~F.weighed("7.1.72"), weakest, O.upadha("")),
        Vibhasha("6.4.136", None, an_stem, raw("Ni SI"), "6.4.134"),
        Na("6.4.137", None, F.shape("H[mv]an"), None, "6.4.134"),
        # The vowel before the lost a is long (6.3.138).
        ("6.4.138", None, f("anc") & ~F.value("tiryac"), weakest, O.replace("yac$", "Ic") & O.replace("vac$", "Uc")),
        ("6.4.139", None, f("anc") & F.value("udac"), weakest, O.upadha("I")),
        ("6.4.140", None, root_noun & F.al("At"), weakest, O.lopa),
        ("7.3.54b", None, F.shape("hn") & ~raw("ahan"), None, O.replace("hn$", "Gn")),
        ("8.3.59a", None, stem & F.shape("[iIuUo]n?s"), None, "final_s"),
    ]
