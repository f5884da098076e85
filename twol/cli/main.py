"""`twol NAME`, which is the same as `twol-NAME`."""

from twol.cli.command import CommandGroup

_COMMANDS = {
    "learn": "turn a table of forms, or UniMorph triples, into rules, a lexicon and transducers",
    "inflect": "inflect any word by a learned grammar",
    "align": "turn a paradigm table into examples",
    "discover": "find rules for a file of examples",
    "comp": "compile rules and test them against examples",
    "generate": "generate surface forms from rules",
    "build": "compose a lexicon with rules into a generator and an analyser",
    "lookup": "look words up in a transducer",
    "analyse": "cut running text into tokens and analyse them",
    "check": "run paradigm tests, say why they fail, and repair the rules",
    "compose": "compose a cascade of transducers and rule files",
    "extract": "find phrases and facts in analysed text",
    "explain": "say why a word is rejected, or has several forms",
    "draw": "draw a rule or a transducer",
    "export": "write rules as a grammar for hfst-twolc",
    "tester": "test compiled rules against examples",
    "examples2fst": "store examples as a transducer",
}

main = CommandGroup(
    "twol",
    "Two-level morphology from examples. `twol NAME` and `twol-NAME` are the same command.",
    "twol discover examples.pstr > rules.twol && twol comp rules.twol",
    {name: (f"twol.cli.{name}", text) for name, text in _COMMANDS.items()},
    {"discov": "discover"},
)
