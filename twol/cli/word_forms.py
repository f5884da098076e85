"""The options of every command that reads word forms, and what it says about their files."""

from __future__ import annotations

import argparse
from collections.abc import Iterable
from dataclasses import fields

from twol.cli import terminal
from twol.cli.command import Parser, at_least
from twol.forms import Reading, Roles, read_forms
from twol.forms.roles import DIRECTIONS
from twol.sources.reading import normalise

_FIRST_FORMS = 20


def add_role_arguments(parser: Parser) -> None:
    group = parser.add_argument_group("reading word forms", "A column is named by its title or its letter.")
    for role, content in (("forms", "word forms"), ("notes", "notes, and is not read"), ("tags", "tags")):
        group.add_argument(
            f"--{role}", action="append", default=[], type=normalise, metavar="COLUMN", help=f"it has {content}"
        )
    for role, content in (("lemma", "the lemmas"), ("pos", "parts of speech"), ("cuts", "cut forms, as in cat|s")):
        group.add_argument(f"--{role}", type=normalise, metavar="COLUMN", help=f"it has {content}")
    group.add_argument("--header", type=at_least(0), metavar="N", help="the number of rows in the header")
    group.add_argument("--words-in", choices=DIRECTIONS, help="`columns` for a table on its side")
    group.add_argument("--literal", action="store_true", help="brackets, commas and asterisks in a cell are letters")
    group.add_argument("--dry-run", action="store_true", help="show the first forms as they are read, and stop")
    parser.later_options += ["--lemma", "--header", "--words-in", "--literal", "--tags", "--dry-run"]


def roles_in(arguments: argparse.Namespace) -> Roles:
    return Roles(**{field.name: getattr(arguments, field.name) for field in fields(Roles)})


def read_aloud(arguments: argparse.Namespace) -> Reading:
    reading = read_forms([arguments.table, *arguments.more], roles=roles_in(arguments), encoding=arguments.encoding)
    say_how_read(reading.summaries)
    return reading


def say_how_read(summaries: Iterable[str]) -> None:
    for summary in summaries:
        terminal.note(summary)


def show_first_forms(reading: Reading) -> None:
    show_first(f"{lemma}\t{text}\t{';'.join(tags)}" for lemma, text, tags in reading.forms)


def show_first(lines: Iterable[str]) -> None:
    listed = list(lines)
    for line in listed[:_FIRST_FORMS]:
        print(line)
    if listed[_FIRST_FORMS:]:
        terminal.note(f"… and {len(listed) - _FIRST_FORMS:,} more")
