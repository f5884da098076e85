"""What all of HFST's binary formats share: the header, and reading that never passes the end."""

from __future__ import annotations

import struct
from collections.abc import Mapping

MAGIC = b"HFST\0"


class Damaged(ValueError):
    """The bytes are not what their format demands."""


def require(condition: bool) -> None:
    if not condition:
        raise Damaged


def header_bytes(kind: str, properties: Mapping[str, str]) -> bytes:
    fields = {"version": "3.3", "type": kind, **properties}
    text = "".join(f"{name}\0{value}\0" for name, value in fields.items()).encode()
    return MAGIC + struct.pack("<HB", len(text), 0) + text


class Cursor:
    def __init__(self, data: bytes) -> None:
        self.data, self.offset = data, 0

    def take(self, size: int) -> bytes:
        require(0 <= size <= len(self.data) - self.offset)
        self.offset += size
        return self.data[self.offset - size : self.offset]

    def numbers(self, layout: str) -> tuple[int, ...]:
        return struct.unpack("<" + layout, self.take(struct.calcsize("<" + layout)))

    def counted_text(self) -> str:
        return self.take(self.numbers("i")[0]).decode()

    def terminated_text(self) -> str:
        return self.take(self.data.index(0, self.offset) + 1 - self.offset)[:-1].decode()

    def header(self) -> dict[str, str]:
        """The properties of the transducer that begins here. `type` names its format."""
        require(self.take(len(MAGIC)) == MAGIC)
        size, separator = self.numbers("HB")
        *fields, rest = self.take(size).decode().split("\0")
        require(separator == 0 and not rest and len(fields) % 2 == 0)
        require(fields[:3] in (["version", "3.0", "type"], ["version", "3.3", "type"]))
        properties = dict(zip(fields[::2], fields[1::2], strict=True))
        require(properties["type"] == fields[3])
        return properties
