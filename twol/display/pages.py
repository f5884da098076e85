"""Fills in page.html, as a whole page or as a fragment for a notebook."""

from __future__ import annotations

from functools import cache
from importlib import resources
from typing import Any, Literal

import jinja2

from twol.display.graphs import NO_DOT
from twol.examples import surface_of
from twol.sources.errors import amount

_FAILURES_PER_RULE = 200


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.globals.update(surface=surface_of, amount=amount, most=_FAILURES_PER_RULE, no_dot=NO_DOT)
    return environment.from_string(resources.files("twol.display").joinpath("page.html").read_text(encoding="utf-8"))


def render(part: Literal["page", "fragment"], **values: Any) -> str:
    absent = dict.fromkeys(["report", "cards", "lints", "lost", "title", "definitions", "predictions"], ())
    return _template().render(absent | values, part=part)
