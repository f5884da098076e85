"""Learning from UniMorph triples: accuracy, cost, how well confidence is placed, and the guesser.

Give `medium` or `high`, and any languages.
"""

import re
import sys
import unicodedata
from pathlib import Path
from statistics import mean

import hfst
from harness import SHARED, measure, scratch

from twol import Inflector, InputError

DATA = SHARED / "data/inflection"
TARGETS = {"medium": "exact 0.75, 60 s", "high": "exact 0.88, 300 s, 2,000 MB"}


def triples(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in unicodedata.normalize("NFC", path.read_text(encoding="utf-8")).splitlines()]


def analysis(lemma: str, tags: str) -> str:
    return "+".join([lemma, *tags.split(";")])


def looked_up(name: str, words: list[str]) -> list[dict[str, float]]:
    """By HFST itself: the results for each word with their weights, lightest first."""
    transducer = hfst.HfstInputStream(f"{name}.hfstol").read()
    found: list[dict[str, float]] = []
    for word in words:
        found.append({})
        for text, weight in sorted(transducer.lookup(word), key=lambda result: result[1]):
            found[-1].setdefault(re.sub("@[^@]+@", "", text), weight)
    return found


def lightest(results: dict[str, float]) -> list[str]:
    return [text for text, weight in results.items() if weight <= min(results.values()) + 1e-6]


def sure_forms(inflector: Inflector, lemma: str, tags: str) -> list[str]:
    try:
        return [prediction.form for prediction in inflector.inflect(lemma, tags) if prediction.is_sure]
    except InputError:
        return []


def figures(language: str, size: str) -> dict[str, float]:
    train = DATA / f"{language}-train-{size}.tsv"
    cost = measure(f"twol-learn {train} -o {language}")
    seen, test = triples(train), triples(DATA / f"{language}-test.tsv")
    inflector = Inflector.load(language)
    sure = [forms == [form] for lemma, form, tags in test if (forms := sure_forms(inflector, lemma, tags))]
    lemmas = {lemma for lemma, _, _ in seen}
    new = [(analysis(lemma, tags), form) for lemma, form, tags in test if lemma not in lemmas]
    guesses = list(
        zip((wanted for wanted, _ in new), looked_up(f"{language}/guesser", [form for _, form in new]), strict=True)
    )
    inflected = looked_up(f"{language}/inflector", [analysis(lemma, tags) for lemma, _, tags in test])
    generated = looked_up(f"{language}/generator", [analysis(lemma, tags) for lemma, _, tags in seen])
    found = {
        "exact": mean(lightest(got) == [form] for got, (_, form, _) in zip(inflected, test, strict=True)),
        "fit": mean(form in got for got, (_, form, _) in zip(generated, seen, strict=True)),
        "sure": len(sure) / len(test),
        "right when sure": mean(sure),
        "seconds": cost.seconds,
        "MB": cost.megabytes,
    }
    return found | {
        f"guessed in {n}": mean(own in list(got)[:n] for own, got in guesses) for n in (1, 5) if len(guesses) >= 20
    }


if __name__ == "__main__":
    size, *languages = sys.argv[1:] or ["medium"]
    with scratch():
        rows = []
        for language in languages or sorted(path.name.removesuffix("-test.tsv") for path in DATA.glob("*-test.tsv")):
            rows.append(figures(language, size))
            print(language, {name: round(value, 3) for name, value in rows[-1].items()}, flush=True)
        names = dict.fromkeys(name for row in rows for name in row)
        print("mean", {name: round(mean(row[name] for row in rows if name in row), 3) for name in names})
        print(f"(targets: {TARGETS[size]}; fit 1; sure 0.5, and then right 0.9)")
