"""Fills in the templates: page.html, whole or as a fragment for a notebook, and checks.html."""

from __future__ import annotations

from functools import cache
from typing import Any, Literal

import jinja2

from twol.display.graphs import NO_DOT
from twol.examples import surface_of
from twol.sources.errors import amount

_FAILURES_PER_RULE = 200


def environment(package: str) -> jinja2.Environment:
    """For the templates of a package. Whatever they are given stays text."""
    return jinja2.Environment(
        loader=jinja2.PackageLoader(package, ""),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )


@cache
def _environment() -> jinja2.Environment:
    own = environment("twol.display")
    own.globals.update(surface=surface_of, amount=amount, most=_FAILURES_PER_RULE, no_dot=NO_DOT)
    return own


def render(part: Literal["page", "fragment"], **values: Any) -> str:
    absent = dict.fromkeys(["report", "cards", "lints", "lost", "title", "definitions", "predictions"], ())
    return _environment().get_template("page.html").render(absent | values, part=part)


def render_checks(**values: Any) -> str:
    return _environment().get_template("checks.html").render(values)
