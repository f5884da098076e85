"""From a paradigm table to examples, rules and a lexicon."""

from twol.learn.aligned import AlignedTable, align_table
from twol.learn.learning import Learned, learn_table

__all__ = ["AlignedTable", "Learned", "align_table", "learn_table"]
