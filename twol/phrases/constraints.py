"""What terminals and tags ask of a word or a phrase."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType

from twol.phrases import grammemes
from twol.phrases.parser import lacking
from twol.phrases.tree import Tag
from twol.phrases.words import Features, Reading, Token, folded
from twol.sources.errors import InputError, did_you_mean

WordTest = Callable[[str, Reading], object]
SpanTest = Callable[[Sequence[Token], int, int], object]
END_OF_SENTENCE = "EOSent"
_QUOTES = frozenset("\"'«»“”„‘’‚‹›") | {"``", "''"}
_AND = ("и", "and", "ca")


def _has(*features: str) -> WordTest:
    return lambda word, reading: not reading.features.isdisjoint(features)


def _is(*words: str) -> WordTest:
    return lambda word, reading: word in words


TERMINALS: Mapping[str, WordTest] = MappingProxyType(
    {
        "Noun": _has("POS=NOUN"),
        "Adj": _has("POS=ADJ"),
        "Verb": lambda word, reading: (
            _has("POS=VERB", "POS=AUX")(word, reading) and "VerbForm=Part" not in reading.features
        ),
        "Adv": _has("POS=ADV"),
        "Participle": _has("VerbForm=Part"),
        "Prep": _has("POS=ADP"),
        "OrdinalNumeral": _has("NumType=Ord"),
        "Word": lambda word, reading: any(map(str.isalpha, word)),
        "AnyWord": lambda word, reading: word,
        "UnknownPOS": lambda word, reading: (
            any(map(str.isalpha, word)) and all(f == "POS=X" or not f.startswith("POS=") for f in reading.features)
        ),
        "SimConjAnd": lambda word, reading: folded(reading.lemma) in _AND,
        "Comma": _is(","),
        "Colon": _is(":"),
        "Hyphen": _is(*"-‐–—", "--"),
        "Punct": _is("."),
        "LBracket": _is(*"(["),
        "RBracket": _is(*")]"),
        "QuoteDbl": _is(*'"«»“”„', "``", "''"),
        "QuoteSng": _is(*"'‘’‚‹›"),
        END_OF_SENTENCE: _is(),  # it goes by its place
    }
)
AGREEMENTS = MappingProxyType(
    {
        "gnc-agr": ("Gender", "Number", "Case"),
        "nc-agr": ("Number", "Case"),
        "gn-agr": ("Gender", "Number"),
        "gc-agr": ("Gender", "Case"),
        "c-agr": ("Case",),
        "sp-agr": ("Gender", "Number", "Person"),
    }
)
_OF_THE_HEAD: Mapping[str, WordTest] = MappingProxyType(
    {
        "h-reg1": lambda word, reading: word[:1].isupper(),
        "h-reg2": lambda word, reading: word[:1].isupper() and any(map(str.isupper, word[1:])),
        "l-reg": lambda word, reading: word.islower(),
        "lat": lambda word, reading: (
            any(map(str.isalpha, word)) and all(c < "\u0250" or "\u1e00" <= c < "\u1f00" for c in word)
        ),
    }
)
_OF_THE_SPAN: Mapping[str, SpanTest] = MappingProxyType(
    {
        "fw": lambda tokens, start, end: start < 4 and not any(any(map(str.isalnum, t.text)) for t in tokens[:start]),
        "quoted": lambda tokens, start, end: any(
            0 <= first < last < len(tokens) and tokens[first].text in _QUOTES and tokens[last].text in _QUOTES
            for first, last in ((start - 1, end), (start, end - 1))
        ),
    }
)
_WITH_VALUE = ("gram", "kwtype", "wfm", "wff", "wfl")
_TAGS = (*AGREEMENTS, *_OF_THE_HEAD, *_OF_THE_SPAN, *_WITH_VALUE, "rt")


def check_form(tag: Tag) -> None:
    if tag.name not in _TAGS:
        raise InputError.at(tag.position, lacking(tag.name) or f"`{tag.name}` is no tag{did_you_mean(tag.name, _TAGS)}")
    wanted = "[1]" if tag.name in AGREEMENTS else '="…"' if tag.name in _WITH_VALUE else ""
    if wanted != "[1]" * (tag.number is not None) + '="…"' * (tag.value is not None) or tag[0::2] == ("rt", True, None):
        raise InputError.at(tag.position, f"this tag is written `{tag.name}{wanted}`")


def named_features(tag: Tag) -> list[tuple[tuple[str, ...], bool]]:
    """For each grammeme in the tag's value, the features that it stands for, and whether it is wanted."""
    found = []
    for word in re.findall(r"[^\s,]+", (tag.value or "").replace("—", "-")) or [""]:
        if not (features := grammemes.features_named(name := word.removeprefix("~"))):
            raise InputError.at(tag.position, f"`{name}` is no grammeme{did_you_mean(name, grammemes.names())}")
        found.append((features, name == word))
    return found


def gram_test(tag: Tag) -> Callable[[Features], bool]:
    wanted = named_features(tag)
    return lambda own: all(own.isdisjoint(features) != is_wanted for features, is_wanted in wanted) != tag.negated


def _pattern(tag: Tag) -> re.Pattern[str]:
    try:
        return re.compile(tag.value or "")
    except (re.error, OverflowError, RecursionError) as error:
        raise InputError.at(tag.position, f"this is not a regular expression: {error}") from None


def head_test(tag: Tag, keywords: Mapping[str, set[str]]) -> WordTest | None:
    if tag.name == "wfm":
        pattern = _pattern(tag)
        return lambda word, reading: pattern.fullmatch(word)
    if tag.name == "kwtype":
        if tag.value not in keywords:
            hint = did_you_mean(tag.value or "", keywords) or '; give its file with `#keywords "FILE"`'
            raise InputError.at(tag.position, f"there is no word list `{tag.value}`{hint}")
        words = keywords[tag.value or ""]
        return lambda word, reading: folded(reading.lemma) in words or folded(word) in words
    return _OF_THE_HEAD.get(tag.name)


def span_test(tag: Tag) -> SpanTest | None:
    if tag.name in ("wff", "wfl"):
        pattern, first = _pattern(tag), tag.name == "wff"
        return lambda tokens, start, end: pattern.fullmatch(tokens[start if first else end - 1].text)
    return _OF_THE_SPAN.get(tag.name)
