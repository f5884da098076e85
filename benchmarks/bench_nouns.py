"""Declension beside vidyut, on 300 model-chosen stems of all types. A cell agrees if some way to ask gives ours."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from vidyut import prakriya
from vidyut.prakriya import Dhatu, Gana, Krt, Pratipadika, Taddhita

from vyakarana_fst import Ashtadhyayi, Stem, decline

# Genders, and stems that vidyut takes as they are.
BASIC = {
    "-a": "m deva nara putra gaja aSva vfkza grAma Darma kAla loka sUrya meGa mArga Sizya nfpa siMha mfga puruza pAda"
    " mAsa danta Kaga; n Pala vana jala gfha puzpa mitra jYAna suKa nagara Dana satya anna hfdaya netra kzetra",
    "-i": "m agni muni kavi fzi giri hari ravi atiTi pati saKi; f mati budDi BUmi rAtri SAnti gati kIrti Sruti;"
    " n vAri Suci asTi daDi akzi",
    "-u": "m guru Satru vAyu paSu BAnu taru setu bAhu ftu indu; f Denu caYcu reRu rajju tanu hanu;"
    " n maDu aSru vastu jAnu dAru",
    "-ī, -ū of roots": "f DI SrI BI hrI BU BrU lakzmI",
    "-ṛ": "m pitf BrAtf jAmAtf devf nf naptf hotf; f mAtf duhitf svasf yAtf",
    "diphthongs": "m go rE glO; f go nO dyo",
    "-an": "m rAjan Atman Svan yuvan mUrDan takzan aDvan yajvan mahiman aSman;"
    " n nAman karman janman brahman ahan vyoman DAman carman parvan",
    "-in": "m hastin yogin pakzin guRin balin mantrin svAmin tapasvin Danin paTin maTin; n guRin balin",
    "-as": "m candramas veDas sumanas; f apsaras uzas; n manas tapas payas yaSas Siras tejas cetas vacas saras namas",
    "-is, -us": "n havis jyotis sarpis barhis Danus cakzus Ayus vapus",
    "stops": "m marut tamonud suhfd vaRij Bizaj dviz BUBft samrAj ftvij lih anaquh;"
    " f vAc tvac fc sarit vidyut sampad Apad Sarad kakuB samiD kzuD diS ap; n hfd",
    "pronouns": "; ".join(f"{gender} sarva viSva anya pUrva eka tad etad yad kim idam adas" for gender in "mfn")
    + "; m asmad yuzmad",
    "numerals": "m dvi tri catur paYcan zaz azwan; f dvi tri catur; n dvi tri catur",
}
FEMININES = {
    "-ā": "senA kanyA vidyA latA kaTA mAlA CAyA BAryA sItA gaNgA prajA SAlA BAzA kriyA jarA",
    "-ī, -ū": "nadI devI nArI pfTivI gOrI patnI jananI nagarI vARI kumArI strI vaDU camU SvaSrU",
}
LINGAS = {"m": ("pum", "Pum"), "f": ("stri", "Stri"), "n": ("napumsaka", "Napumsaka")}


def _from_root(affix: Krt) -> Callable[[str], Pratipadika]:
    return lambda root: Pratipadika.krdanta(Dhatu.mula(root, Gana.Bhvadi), affix)


def _from_stem(affix: Taddhita) -> Callable[[str], Pratipadika]:
    return lambda base: Pratipadika.taddhitanta(Pratipadika.basic(base), affix)


# vidyut knows how these decline only if it derives them. Each is in all three genders.
DERIVED = {
    "-tṛ": (_from_root(Krt.tfc), {"netf": "RI\\Y", "Bartf": "Bf\\Y", "gantf": "ga\\mx~"}),
    "-at": (_from_root(Krt.Satf), {"gacCat": "ga\\mx~", "pacat": "qupa\\ca~^z", "vadat": "vada~", "paWat": "paWa~"}),
    "-mat, -vat": (_from_stem(Taddhita.matup), {"DImat": "DI", "Bagavat": "Baga", "balavat": "bala", "SrImat": "SrI"}),
    "-īyas": (_from_stem(Taddhita.Iyasun), {"laGIyas": "laGu", "garIyas": "guru"}),
}


# Root stems, as vidyut derives them.
FROM_ROOTS = {
    "DI": ("DyE\\", Gana.Bhvadi, Krt.kvip, []), "SrI": ("SriY", Gana.Bhvadi, Krt.kvip, []),
    "BI": ("YiBI\\", Gana.Juhotyadi, Krt.kvip, []), "hrI": ("hrI\\", Gana.Juhotyadi, Krt.kvip, []),
    "BU": ("BU", Gana.Bhvadi, Krt.kvip, []), "diS": ("di\\Sa~^", Gana.Tudadi, Krt.kvin, []),
    "samrAj": ("rAjf~^", Gana.Bhvadi, Krt.kvip, ["sam"]), "ftvij": ("ya\\ja~^", Gana.Bhvadi, Krt.kvin, ["ftu"]),
}  # fmt: skip


def ways_to_ask(word: str) -> list[Pratipadika]:
    """No one call gets all of these from vidyut: `havis` gives it haviḥ, and `haviz` haviṣā."""
    ways = [Pratipadika.basic(text) for text in {word, re.sub("(?<=[iu])s$", "z", word)}]
    if word in FROM_ROOTS:
        root, gana, affix, prefixes = FROM_ROOTS[word]
        ways.append(Pratipadika.krdanta(Dhatu.mula(root, gana, prefixes=prefixes), affix))
    return ways


def stems() -> Iterator[tuple[str, str, str, list[Pratipadika]]]:
    for kind, text in BASIC.items():
        for gender, *words in map(str.split, text.split(";")):
            yield from ((kind, word, gender, ways_to_ask(word)) for word in words)
    for kind, text in FEMININES.items():
        yield from ((kind, word, "f", [Pratipadika.nyap(word)]) for word in text.split())
    for kind, (make, bases) in DERIVED.items():
        yield from ((kind, word, gender, [make(base)]) for word, base in bases.items() for gender in LINGAS)


def in_pause(forms: Iterable[str]) -> set[str]:
    """8.4.56 allows a final stop with voice or without."""
    return {form[:-1] + form[-1].translate(str.maketrans("gqdb", "kwtp")) for form in forms}


if __name__ == "__main__":
    grammar, judge = Ashtadhyayi(), prakriya.Vyakarana(log_steps=False)
    cells: Counter[str] = Counter()
    equal: Counter[str] = Counter()
    for kind, word, gender, theirs in stems():
        linga, their_linga = LINGAS[gender]
        paradigm = decline(Stem(word, linga, "plain" if word == "lakzmI" else ""), grammar)
        differences = []
        for case, number in paradigm.cells:
            place = (
                getattr(prakriya.Linga, their_linga),
                getattr(prakriya.Vibhakti, case.replace("pancami", "panchami").title()),
                getattr(prakriya.Vacana, number.removesuffix("vacana").title()),
            )
            ours = in_pause(paradigm.forms(case, number))
            answers = [in_pause(own.text for own in judge.derive(prakriya.Pada.Subanta(way, *place))) for way in theirs]
            cells[kind] += 1
            equal[kind] += ours in answers
            if ours not in answers:
                differences.append(
                    f"{'/'.join(sorted(ours))} ≠ {' or '.join('/'.join(sorted(own)) for own in answers)}"
                )
        if differences:
            print(f"{word} {gender}, ours ≠ vidyut's:", ", ".join(differences))
    for kind in cells:
        print(f"{kind}: {equal[kind] / cells[kind]:.3f} of {cells[kind]} cells")
    print(f"{len(list(stems()))} stems: {equal.total() / cells.total():.3f} of {cells.total()} cells (target: 0.98)")
