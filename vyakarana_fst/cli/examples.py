"""`vyakarana examples`"""

from __future__ import annotations

from twol.cli.command import Command, Parser
from twol.examples import spell
from vyakarana_fst.cli import options
from vyakarana_fst.cli.generate import for_each_root
from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.lexicon.deriver import Deriver


def add_arguments(parser: Parser) -> None:
    options.add_verb_options(parser, "all", "kartari")
    parser.add_jobs()


def _pair_strings(deriver: Deriver, root: Root) -> str:
    return f"! {root.code} {root.upadesha}\n" + "".join([spell(word) + "\n" for word in deriver.examples(root)])


main = Command(
    "vyakarana examples",
    "Print derivations as examples for twol-discover: morpheme strings in SLP1, aligned with the finished words.",
    "vyakarana examples --lakara lat,lan,lot > verbs.pstr",
    add_arguments,
    lambda arguments: for_each_root(arguments, _pair_strings),
)
