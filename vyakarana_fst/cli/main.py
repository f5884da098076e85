"""`vyakarana`"""

from twol.cli.command import CommandGroup

_COMMANDS = {
    "sandhi": "join words, or split text into words",
    "sounds": "show pratyāhāras and other sets of sounds",
}

main = CommandGroup(
    "vyakarana",
    "Sanskrit by Pāṇini's rules, in Devanagari, IAST, SLP1 or Harvard-Kyoto.",
    "vyakarana sandhi join rāmaḥ api",
    {name: (f"vyakarana_fst.cli.{name}", text) for name, text in _COMMANDS.items()},
    {},
)
