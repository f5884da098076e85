"""Takes the tags out of a title or a cell."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection

from twol.forms.terms import has_known_terms
from twol.forms.word_forms import WordForms
from twol.inflection.paradigms import Tags, split_tags
from twol.sources.errors import warn

NO_TAGS = "_"
_STRAY = 0.05  # the share of the different rows of tags
_ANALYSIS = re.compile(r"([^+<]+)((?:\+[^+\s]+)+|(?:<[^<>\s]+>)+)")
_PARTED_INSIDE_BRACKETS = re.compile(r"\([^)]*;")


def tags_in_title(title: str) -> Tags:
    """Each word is a tag, so `gen.pl` and `Genitive (plural)` have two."""
    if ";" in title and re.search(r"\w\(.*[,;].*\)", title):
        return split_tags(title)
    return tuple(re.findall(r"[^\s.,;:/+_@()|*†‡?-]+", title))


def parted_analysis(text: str) -> tuple[str, str]:
    """The lemma of `cat+N+Pl` or `cat<n><pl>`, and the text of its tags."""
    match = _ANALYSIS.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")


def is_an_analysis(text: str) -> bool:
    lemma, tags = parted_analysis(text)
    return has_known_terms(tags) and not (lemma.isupper() and has_known_terms(lemma))


def tag_reader(texts: Collection[str], is_unimorph: bool) -> Callable[[str], Tags]:
    """How to part the cells of a column, which are these `texts`.

    UniMorph has dots, signs and commas inside its tags, as in `V.PTCP`, `IN+ESS` and `NOM(3,SG)`. So in a list that
    `is_unimorph`, and in any column with a `;` or a `|`, nothing else parts them.
    """
    if is_unimorph and not any(_PARTED_INSIDE_BRACKETS.search(text) or "|" in text for text in texts):
        # Published data has a few stray spaces, and programs that read it ask for those tags as they are.
        is_stray = sum(" " in text for text in texts) < _STRAY * len(texts)
        return lambda text: tuple(tag if is_stray else tag.strip() for tag in text.split(";") if tag.strip())
    if any(sign in text for text in texts for sign in ";|=("):
        return split_tags
    return lambda text: tuple(re.findall(r"[^\s.,:+<>]+", text))


def with_one_spelling(data: WordForms) -> WordForms:
    """`PL` and `pl` become the one that is commoner, unless some word has both and so tells them apart."""
    counts = Counter[str]()
    for tags, count in Counter(form.tags for form in data.forms).items():
        counts.update(dict.fromkeys(tags, count))
    spellings = defaultdict[str, list[str]](list)
    for tag, _ in counts.most_common():
        spellings[tag.casefold()].append(tag)
    commonest = {tag: alike[0] for alike in spellings.values() for tag in alike[1:]}
    if not commonest:
        return data
    cells: dict[tuple[str, frozenset[str]], tuple[Tags, str]] = {}
    for lemma, text, tags in data.forms:
        other_tags, other_text = cells.setdefault((lemma, frozenset(map(str.casefold, tags))), (tags, text))
        apart = {tag for tag in tags if commonest.get(tag) in tags}
        apart |= set(tags) ^ set(other_tags) if text != other_text else set()
        for tag in apart:
            commonest.pop(tag, None)
    if commonest:
        rare, usual = next(iter(commonest.items()))
        warn(None, f"tags that differ only in their letter case are the same, so `{rare}` is read as `{usual}`")
    return data.retagged(lambda tags: tuple(commonest.get(tag, tag) for tag in tags))
