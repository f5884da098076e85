"""Compiles a grammar again whenever its files change."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator, Sequence

from twol.compiler.grammar import Grammar, compile_twolc, find_examples, rule_sources
from twol.compiler.memory import Memory
from twol.compiler.twolc.rules import USUAL, Resolving
from twol.examples import Examples
from twol.sources.errors import InputError
from twol.sources.reading import Paths, path_list
from twol.syntax.parser import parse_rules
from twol.syntax.twolc.tokens import is_twolc

_POLL_SECONDS = 0.03


def _stamps(paths: Sequence[str]) -> list[tuple[int, int, int] | None]:
    found: list[tuple[int, int, int] | None] = []
    for path in paths:
        try:
            status = os.stat(path)
            found.append((status.st_mtime_ns, status.st_size, status.st_ino))
        except OSError:
            found.append(None)
    return found


def watch(
    rules: Paths, examples: Paths = (), *, encoding: str | None = None, resolving: Resolving = USUAL
) -> Iterator[Grammar | InputError]:
    """The grammar or its errors, at once and after every change. Rules that did not change are not compiled again."""
    rule_files, example_files = path_list(rules), path_list(examples)
    memory, read, read_at = Memory(), None, None
    while True:
        before, examples_before = _stamps(rule_files), _stamps(example_files)
        try:
            sources = rule_sources(rule_files, encoding)
            example_files = path_list(examples) or ([] if is_twolc(sources[0]) else find_examples(sources))
            examples_before = _stamps(example_files)
            if example_files and read_at != (example_files, examples_before):
                read, read_at = Examples.read(example_files, encoding=encoding), (example_files, examples_before)
            if read and not is_twolc(sources[0]):
                yield Grammar(parse_rules(sources, read.alphabet), read, memory=memory)
            else:
                yield compile_twolc(sources, read if example_files else None, resolving, memory=memory)
        except InputError as error:
            yield error
        seen = last = before + examples_before
        # An editor may empty a file before it writes it, so wait until the change has settled.
        while (now := _stamps([*rule_files, *example_files])) == seen or now != last:
            last = now
            time.sleep(_POLL_SECONDS)
