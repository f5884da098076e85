"""Writes terms as the string of sounds and marks that the phonology reads."""

from __future__ import annotations

import re

from vyakarana_fst.phonology.marks import (
    ABHYASA,
    AFFIX,
    AUGMENT,
    LOST_SIP,
    LOST_TIP,
    PADA,
    PREVERB,
    RETROFLEX,
    ROOT,
    WAS_T,
)
from vyakarana_fst.terms import Upadesha


def spell(term: Upadesha) -> str:
    """The term's sounds, and one mark that closes it."""
    text, names = term.asiddha, term.samjna
    if "adesha_s" in names:
        text = re.sub("^e?(?=s)", rf"\g<0>{RETROFLEX}", text)
    elif "final_s" in names and text.endswith("s"):
        text = f"{text[:-1]}{RETROFLEX}s"
    elif "Dvam" in (term.raw, *term.lakshana) and ("ardhadhatuka" in names or "lu~N" in term.lakshana):
        text = text.replace("D", RETROFLEX + "D")
    elif not text and "luk" not in names and term.raw in ("tip", "sip"):
        text = LOST_TIP if term.raw == "tip" else LOST_SIP
    if "was_t" in names:
        text = WAS_T + text
    if "natva" in names:
        text = text.replace("n", RETROFLEX + "n", 1)
    if "root" in names:
        return text + ROOT + PADA * ("pada" in names)
    if "pada" in names:
        return text + PADA
    if "abhyasa" in names:
        return text + ABHYASA
    if "dhatu" in names and "pratyaya" not in names:
        return text + ROOT
    return text + (PREVERB if "upasarga" in names else AUGMENT if "prefix" in names else AFFIX)
