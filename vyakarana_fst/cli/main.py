"""`vyakarana`"""

from twol.cli.command import CommandGroup

_COMMANDS = {
    "derive": "derive the forms of a verb",
    "decline": "derive the forms of a noun",
    "analyse": "find the root or stem of words",
    "read": "split lines of text into words, and give their grammar",
    "generate": "print every form of every root",
    "compile": "compile roots and stems into a generator and an analyser",
    "examples": "print derivations as examples for twol-discover",
    "sandhi": "join words, or split text into words",
    "sounds": "show pratyāhāras and other sets of sounds",
}

main = CommandGroup(
    "vyakarana",
    "Sanskrit by Pāṇini's rules, in Devanagari, IAST, SLP1 or Harvard-Kyoto.",
    "vyakarana derive bhū --lakara lit",
    {name: (f"vyakarana_fst.cli.{name}", text) for name, text in _COMMANDS.items()},
    {},
)
