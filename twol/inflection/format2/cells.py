"""Finds, in a lexicon, all that goes around a stem to make a word with some tags."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from twol.fst.symbols import flags_allow
from twol.inflection.format2.reading import Home, Stems
from twol.inflection.format2.spelling import Symbols
from twol.inflection.paradigms import Tags
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon
from twol.lexc.slots import is_tag, lower_of, upper_of


class Frame(NamedTuple):
    """`before` and `after` still have their flags."""

    home: Home
    before: Symbols
    after: Symbols


def tags_in(entry: Entry) -> Tags:
    return tuple(symbol[1:] for symbol in upper_of(entry) if is_tag(symbol))


def frames_of(stems: Stems) -> dict[Tags, list[Frame]]:
    lexicon = stems.lexicon
    found: defaultdict[Tags, list[Frame]] = defaultdict(list)
    for home in stems.listed:
        prefixes = [
            lower_of(e) for e in lexicon.classes[lexicon.root] if e.continuation == home.stems and not upper_of(e)
        ]
        for entry in lexicon.classes.get(home.group, ()):
            allowed = [own for own in prefixes or [()] if flags_allow((*own, *lower_of(entry)))]
            tails = list(_tails(lexicon, entry.continuation))
            found[tags_in(entry)] += [Frame(home, own, lower_of(entry) + tail) for own in allowed for tail in tails]
    return dict(found)


def _tails(lexicon: Lexicon, name: str) -> Iterator[Symbols]:
    """What may follow an ending, such as a particle."""
    if name == END_OF_WORD:
        yield ()
    else:
        yield from (lower_of(e) for e in lexicon.classes[name] if e.continuation == END_OF_WORD and not upper_of(e))


def whole_words(lexicon: Lexicon) -> dict[tuple[str, Tags], list[Symbols]]:
    """The entries that have a lemma, its tags and the form all in one."""
    found: defaultdict[tuple[str, Tags], list[Symbols]] = defaultdict(list)
    for entry in (
        entry for entries in lexicon.classes.values() for entry in entries if entry.continuation == END_OF_WORD
    ):
        if (lemma := "".join(symbol for symbol in upper_of(entry) if not is_tag(symbol))) and tags_in(entry):
            found[lemma, tags_in(entry)].append(lower_of(entry))
    return dict(found)
