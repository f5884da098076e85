"""Agreeing adjectives and nouns in raw Russian sentences, beside yargy."""

import json
from collections import Counter
from pathlib import Path

from harness import PEERS, SHARED, Cost, compare, measure, scratch, write_lines

# yargy's ADJF has no short or comparative forms.
GRAMMAR = 'S -> Adj<gnc-agr[1], gram="~brev", gram="~comp"> Noun<gnc-agr[1], rt>;'
OURS = """
from twol.phrases import PhraseGrammar, RussianAnalyser, tokenise

grammar, analyser = PhraseGrammar.read("pairs.cxx"), RussianAnalyser()
find = lambda line: [match.text for sentence in tokenise(line, analyser) for match in grammar.find(sentence)]
"""
YARGY = """
from yargy import Parser, rule
from yargy.predicates import gram
from yargy.relations import gnc_relation

gnc = gnc_relation()
parser = Parser(rule(gram("ADJF").match(gnc), gram("NOUN").match(gnc)))
find = lambda line: [line[match.span.start : match.span.stop] for match in parser.findall(line)]
"""
ONE_PASS = """
import json, time

lines = open("sentences.txt", encoding="utf-8").read().splitlines()
start = time.perf_counter()
found = [phrase for line in lines for phrase in find(line)]
print(json.dumps([len(lines) / (time.perf_counter() - start), found]))
"""


def one_pass(python: str, program: str) -> tuple[float, Cost, Counter[str]]:
    """The median of five fresh processes: sentences a second once loaded, the whole cost, and the matches."""
    write_lines("program.py", [program, ONE_PASS])
    runs = [(measure(f"{python} program.py"), *json.loads(Path("output").read_text())) for _ in range(5)]
    costs, speeds, found = zip(*runs, strict=True)
    return sorted(speeds)[2], sorted(costs)[2], Counter(found[0])


if __name__ == "__main__":
    with scratch():
        lines = (SHARED / "data/russian/ru_gsd-ud-dev.conllu").read_text().splitlines()
        write_lines("sentences.txt", [line.partition("= ")[2] for line in lines if line.startswith("# text = ")])
        write_lines("pairs.cxx", [GRAMMAR])
        ours, our_cost, our_phrases = one_pass("python", OURS)
        theirs, their_cost, their_phrases = one_pass(f"{PEERS}/python", YARGY)
        print(f"Sentences a second: ours {ours:.0f}; yargy {theirs:.0f}; ratio {ours / theirs:.1f} (target: 3)")
        compare("With start-up", our_cost, "yargy", their_cost, "3")
        print(f"Found by both: {(our_phrases & their_phrases).total()}")
        for name, only in (("ours", our_phrases - their_phrases), ("yargy's", their_phrases - our_phrases)):
            print(f"Only {name}, {only.total()}: {'; '.join(only)}")
        write_lines("long.txt", [" ".join(["слово"] * 200)])
        for grammar in ("S -> AnyWord+;", "S -> S S | Word;"):
            write_lines("long.cxx", [grammar])
            print(f"{grammar} on 200 words: {measure('twol-extract long.cxx long.txt --russian')}")
