"""Compiles a grammar again whenever its files change."""

from __future__ import annotations

from collections.abc import Iterator

from twol.compiler.grammar import Grammar, compile_twolc, find_examples, rule_sources
from twol.compiler.memory import Memory
from twol.compiler.twolc.rules import USUAL, Resolving
from twol.examples import Examples
from twol.running.changes import stamps, wait_for_change
from twol.sources.errors import InputError
from twol.sources.reading import Paths, path_list
from twol.syntax.parser import parse_rules
from twol.syntax.twolc.tokens import is_twolc


def watch(
    rules: Paths, examples: Paths = (), *, encoding: str | None = None, resolving: Resolving = USUAL
) -> Iterator[Grammar | InputError]:
    """The grammar or its errors, at once and after every change. Rules that did not change are not compiled again."""
    rule_files, example_files = path_list(rules), path_list(examples)
    memory, read, read_at = Memory(), None, None
    while True:
        before, examples_before = stamps(rule_files), stamps(example_files)
        try:
            sources = rule_sources(rule_files, encoding)
            example_files = path_list(examples) or ([] if is_twolc(sources[0]) else find_examples(sources))
            examples_before = stamps(example_files)
            if example_files and read_at != (example_files, examples_before):
                read, read_at = Examples.read(example_files, encoding=encoding), (example_files, examples_before)
            if read and not is_twolc(sources[0]):
                yield Grammar(parse_rules(sources, read.alphabet), read, memory=memory)
            else:
                yield compile_twolc(sources, read if example_files else None, resolving, memory=memory)
        except InputError as error:
            yield error
        wait_for_change([*rule_files, *example_files], before + examples_before)
