"""The marks in a string of morphemes. rules/sanskrit/phonology.rules says what each is for."""

import re

CLOSING = PREVERB, AUGMENT, ABHYASA, ROOT, AFFIX, PADA = "<", ">", "-", "=", "+", "#"
OTHERS = RETROFLEX, LOST_TIP, LOST_SIP, WAS_T = "%", "3", "2", "4"
MARKS = CLOSING + OTHERS

_CLOSING = re.compile(f"{ROOT}{PADA}|[{re.escape(''.join(CLOSING))}]")
_TERM = re.compile(f".*?(?:{_CLOSING.pattern})")
_NO_OTHERS = str.maketrans("", "", "".join(OTHERS))
_NO_MARKS = str.maketrans("", "", "".join(MARKS))


def morphs_of(text: str) -> tuple[str, ...]:
    return tuple(_CLOSING.split(text.translate(_NO_OTHERS))[:-1])


def terms_of(text: str) -> list[str]:
    """Each with its marks."""
    return _TERM.findall(text)


def unmarked(text: str) -> str:
    return text.translate(_NO_MARKS)
