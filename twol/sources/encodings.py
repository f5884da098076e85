"""Tells the encoding of a text file."""

from __future__ import annotations

import codecs

from twol.sources.errors import InputError

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def choose_encoding(data: bytes, name: str, given: str | None) -> str:
    """`data` may be just the beginning of the file."""
    for mark, encoding in _BOMS:
        if data.startswith(mark):
            return encoding
    if given:
        try:
            b"abcd".decode(given, "replace")
        except (LookupError, ValueError):
            raise InputError.at(None, f"`{given}` is not a known text encoding") from None
        return "utf-8" if _is_plainly_utf8(data) and "utf" not in given.lower() else given
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) // 40, 20 * min(even, odd), 1):
        return "utf-16-be" if even > odd else "utf-16-le"
    if even + odd > 1:
        raise InputError.at(name, "this is a binary file, not text")
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(data)
    broken = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    if sound >= broken or b"\xef\xbf\xbd" in data:
        return "utf-8"
    from twol.sources.code_pages import guess_code_page

    return guess_code_page(data, name)


def _is_plainly_utf8(data: bytes) -> bool:
    """One `--encoding` serves all the files of a command, and not all of them need be in it."""
    try:
        return not codecs.getincrementaldecoder("utf-8")().decode(data).isascii()
    except UnicodeDecodeError:
        return False
