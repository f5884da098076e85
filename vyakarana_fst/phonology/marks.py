"""The marks in a string of morphemes. rules/sanskrit/phonology.rules says what each is for."""

import re

CLOSING = PREFIX, ABHYASA, ROOT, AFFIX, PADA = ">", "-", "=", "+", "#"
OTHERS = RETROFLEX, LOST_TIP, LOST_SIP = "%", "3", "2"
MARKS = CLOSING + OTHERS

_CLOSING = re.compile(f"[{re.escape(''.join(CLOSING))}]")
_NO_OTHERS = str.maketrans("", "", "".join(OTHERS))
_NO_MARKS = str.maketrans("", "", "".join(MARKS))


def morphs_of(text: str) -> tuple[str, ...]:
    return tuple(_CLOSING.split(text.translate(_NO_OTHERS))[:-1])


def unmarked(text: str) -> str:
    return text.translate(_NO_MARKS)
