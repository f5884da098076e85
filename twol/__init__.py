"""Two-level morphology from examples. What `__all__` names here and in `twol.discover` is public."""

from twol.compiler.grammar import Grammar
from twol.compiler.rule import Rule
from twol.compiler.testing import Report, check_compiled
from twol.discover import discover_rules
from twol.examples import Examples, Pair
from twol.morphology.generator import Generator
from twol.sources.errors import InputError, InputWarning

__version__ = "0.1.0"

__all__ = [
    "Examples",
    "Generator",
    "Grammar",
    "InputError",
    "InputWarning",
    "Pair",
    "Report",
    "Rule",
    "check_compiled",
    "discover_rules",
]
