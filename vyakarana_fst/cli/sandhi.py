"""`vyakarana sandhi`"""

from twol.cli.command import CommandGroup

main = CommandGroup(
    "vyakarana sandhi",
    "Sandhi between words.",
    "vyakarana sandhi join rāmaḥ api",
    {
        "join": ("vyakarana_fst.cli.join", "join words into a phrase"),
        "split": ("vyakarana_fst.cli.split", "find the words of a text"),
    },
    {},
)
