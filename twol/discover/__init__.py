"""Rules from examples."""

from twol.discover.contexts import ContextSets
from twol.discover.discovery import context_sets, discover_rules, save_rules
from twol.discover.evaluation import Evaluation, evaluate
from twol.discover.recipes import Recipe, read_recipes

__all__ = [
    "ContextSets",
    "Evaluation",
    "Recipe",
    "context_sets",
    "discover_rules",
    "evaluate",
    "read_recipes",
    "save_rules",
]
