"""The rules on terms, as data: one module for each topic. Sound rules are in rules/sanskrit/phonology.rules.

A rule's name is its sūtra's number. A letter after it tells clauses apart, and `v` marks a vārttika or gaṇasūtra.
"""

from __future__ import annotations

import importlib
import pkgutil

from vyakarana_fst.templates import Group

__all__ = ["groups"]


def groups() -> list[Group]:
    """Every function in these modules that is decorated with `inherit`."""
    modules = (importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__))
    return [value for module in modules for value in vars(module).values() if isinstance(value, Group)]
