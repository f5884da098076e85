"""How often the code page of a short table is told rightly, asked about, or told wrongly."""

import random
import warnings
from collections import Counter
from collections.abc import Iterator

from harness import SHARED

from twol import InputError
from twol.sources.encodings import choose_encoding

CODE_PAGES = {
    "turkish": ["cp1254"], "polish": ["cp1250", "iso8859-2"], "hungarian": ["cp1250"], "hebrew": ["cp1255"],
    "german": ["cp1252", "mac-roman", "cp850"], "finnish": ["cp1252"], "spanish": ["cp1252"], "irish": ["cp1252"],
    "latin": ["cp1257"], "bashkir": ["cp1251", "koi8-r", "cp866"],
}  # fmt: skip


def tables(rows: int) -> Iterator[tuple[str, bytes]]:
    """Twenty for each language and code page, from the words that the code page can hold."""
    chance = random.Random(rows)
    for language, pages in CODE_PAGES.items():
        triples = (SHARED / f"data/inflection/{language}-train-high.tsv").read_text(encoding="utf-8").splitlines()
        lines = ["{0},{0},{1}\n".format(*triple.split("\t")) for triple in triples]
        for page in pages:
            fitting = [line for line in lines if b"?" not in line.encode(page, "replace")]
            for _ in range(20):
                if not (text := "ID,STM,STM.PL\n" + "".join(chance.sample(fitting, rows))).isascii():
                    yield text, text.encode(page)


def outcome(text: str, data: bytes) -> str:
    try:
        return "right" if data.decode(choose_encoding(data, "table", None), "replace") == text else "wrong"
    except InputError:
        return "asked"


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for size in (3, 10, 40):
        counts = Counter(outcome(*table) for table in tables(size))
        shares = ", ".join(f"{name} {counts[name] / counts.total():.3f}" for name in ("right", "asked", "wrong"))
        print(f"{counts.total()} tables of {size} rows: {shares}")
