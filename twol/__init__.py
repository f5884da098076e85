"""Two-level morphology from examples. What `__all__` names here and in the subpackages is public."""

from typing import TYPE_CHECKING

from twol.running.exports import on_demand
from twol.running.version import __version__ as __version__

if TYPE_CHECKING:
    from twol.compiler.grammar import Grammar
    from twol.compiler.rule import Rule
    from twol.compiler.testing import Report, check_compiled
    from twol.discover import discover_rules
    from twol.examples import Examples, Pair
    from twol.learn import Inflector, align_table, learn_table
    from twol.morphology.building import build_morphology
    from twol.morphology.cascade import compose_files
    from twol.morphology.explaining import explain
    from twol.morphology.generator import Generator
    from twol.morphology.lookup import Lookup, Morphology
    from twol.morphology.running_text import TextAnalyser
    from twol.sources.errors import InputError, InputWarning
else:
    __getattr__ = on_demand(
        __name__,
        {
            "compiler.grammar": ["Grammar"],
            "compiler.rule": ["Rule"],
            "compiler.testing": ["Report", "check_compiled"],
            "discover": ["discover_rules"],
            "examples": ["Examples", "Pair"],
            "learn": ["Inflector", "align_table", "learn_table"],
            "morphology.building": ["build_morphology"],
            "morphology.cascade": ["compose_files"],
            "morphology.explaining": ["explain"],
            "morphology.generator": ["Generator"],
            "morphology.lookup": ["Lookup", "Morphology"],
            "morphology.running_text": ["TextAnalyser"],
            "sources.errors": ["InputError", "InputWarning"],
        },
    )

__all__ = [
    "Examples",
    "Generator",
    "Grammar",
    "Inflector",
    "InputError",
    "InputWarning",
    "Lookup",
    "Morphology",
    "Pair",
    "Report",
    "Rule",
    "TextAnalyser",
    "align_table",
    "build_morphology",
    "check_compiled",
    "compose_files",
    "discover_rules",
    "explain",
    "learn_table",
]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
