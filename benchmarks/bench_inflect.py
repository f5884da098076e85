"""Learning from triples: accuracy, the size of the grammar, cost, how well confidence is placed, and the guesser.

Give a folder and a size, as `inflection high`, and any languages. With none, all the sets are run.
"""

import json
import re
import sys
import unicodedata
from pathlib import Path
from statistics import mean

import hfst
from harness import SHARED, measure, scratch, write_lines

from twol import Inflector, InputError

TARGETS = {
    ("rediscovery", "medium"): "exact 0.96, cuts 0.93, entries 120",
    ("rediscovery", "low"): "exact 0.70",
    ("new-cells", "small"): "exact 0.59; Arabic 0.58, Korean 0.50",
    ("inflection", "medium"): "exact 0.81, Hebrew 0.78, entries 500, 15 s",
    ("inflection", "high"): "exact 0.908",
    ("unimorph", "high"): "300 s and 2,000 MB for Icelandic; exact 0.45 for Maltese and 0.62 for Tagalog",
}
ASKED_LINES = 2_000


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


def grammar_size(folder: str, lemmas: int) -> dict[str, float]:
    """Entries beyond one for each lemma, and the symbols and names in the rules."""
    lexicon, rules = (
        re.sub("!.*", "", re.sub("%.", "x", Path(folder, name).read_text(encoding="utf-8")))
        for name in ("lexicon.lexc", "rules.twol")
    )
    return {"entries": lexicon.count(";") - lemmas, "rule size": len(re.findall(r"[^\s\[\]()|*;,_=<>/\\-]+", rules))}


def figures(data: Path, language: str, size: str) -> dict[str, float]:
    train = data / f"{language}-train-{size}.tsv"
    cost = measure(f"twol-learn {train} -o {language}")
    seen, test = triples(train), triples(data / f"{language}-test.tsv")
    inflector, lemmas = Inflector.load(language), {lemma for lemma, _, _ in seen}
    right: dict[str, set[str]] = {}
    for lemma, form, tags in test:
        right.setdefault(analysis(lemma, tags), set()).add(form)

    def is_right(forms: list[str], asked: str) -> bool:
        return len(forms) == 1 and forms[0] in right[asked]

    sure = [is_right(forms, analysis(x, tags)) for x, _, tags in test if (forms := sure_forms(inflector, x, tags))]
    new = [(analysis(lemma, tags), form) for lemma, form, tags in test if lemma not in lemmas]
    guessed = looked_up(f"{language}/guesser", [form for _, form in new])
    asked = [analysis(lemma, tags) for lemma, _, tags in test]
    generated = looked_up(f"{language}/generator", [analysis(lemma, tags) for lemma, _, tags in seen])
    write_lines("asked", [f"{lemma}\t{tags}" for lemma, _, tags in test[:ASKED_LINES]])
    found = {
        "exact": mean(map(is_right, map(lightest, looked_up(f"{language}/inflector", asked)), asked)),
        "fit": mean(form in got for got, (_, form, _) in zip(generated, seen, strict=True)),
        **grammar_size(language, len(lemmas)),
        "sure": len(sure) / len(test),
        "sure and right": sum(sure) / len(test),
        **({"right when sure": mean(sure)} if sure else {}),
        "seconds": cost.seconds,
        "MB": cost.megabytes,
        "lines asked": min(len(test), ASKED_LINES),
        "seconds to answer": measure(f"twol-inflect {language} < asked; true").seconds,
    }
    for n in (1, 5) if len(new) >= 20 else ():
        found[f"guessed in {n}"] = mean(wanted in list(got)[:n] for (wanted, _), got in zip(new, guessed, strict=True))
    return found


def report(folder: str, size: str, languages: list[str]) -> None:
    data, rows = SHARED / "data" / folder, []
    for language in languages or sorted(path.name.removesuffix("-test.tsv") for path in data.glob("*-test.tsv")):
        rows.append(figures(data, language, size))
        print(language, json.dumps({name: round(value, 3) for name, value in rows[-1].items()}), flush=True)
    names = dict.fromkeys(name for row in rows for name in row)
    print("mean", json.dumps({name: round(mean(row[name] for row in rows if name in row), 3) for name in names}))
    if any(data.glob("*-cuts.tsv")):
        measure(f"python {SHARED / 'tools/score_inflection.py'} {data} {size} {' '.join(languages)}")
        print("cuts", json.loads(Path("output").read_text().splitlines()[-1])["cuts"])
    print(f"({folder}, {size}; targets: {TARGETS[folder, size]}; fit 1, rule size 500, right when sure 0.95)")


if __name__ == "__main__":
    with scratch():
        for folder, size in [sys.argv[1:3]] if sys.argv[1:] else TARGETS:
            report(folder, size, sys.argv[3:])
