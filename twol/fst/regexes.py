"""Regular expressions from users' files. On some, HFST aborts the process or never ends."""

from __future__ import annotations

from twol.fst import algebra, files
from twol.fst.transducers import Transducer
from twol.running import limits, watchdog
from twol.sources.errors import InputError, Position

_Job = tuple[str, dict[str, bytes]]  # an expression and the definitions that it may use


class RegexCompiler:
    def __init__(self, seconds: int = limits.REGEX_SECONDS) -> None:
        self._seconds = seconds
        self._definitions: dict[str, bytes] = {}
        self._watchdog = watchdog.Watchdog(_compiled, seconds)

    def define(self, name: str, transducer: Transducer) -> None:
        self._definitions[name] = files.serialise([transducer])

    def compile(self, text: str, position: Position) -> Transducer:
        job = (text, {name: data for name, data in self._definitions.items() if name in text})
        data = next(self._watchdog.map([job])) if watchdog.AVAILABLE else _compiled(job)
        if not data:
            message = f"HFST cannot read this regular expression, or compile it in {self._seconds} s"
            raise InputError.at(position, message)
        return files.parse_transducers(data, "<regular expression>")[0]


def _compiled(job: _Job) -> bytes:
    text, definitions = job
    named = {name: files.parse_transducers(data, name)[0] for name, data in definitions.items()}
    compiled = algebra.from_regex(text, named)
    return b"" if compiled is None else files.serialise([compiled])
