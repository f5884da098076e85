"""From word forms to examples, rules and a lexicon."""

from twol.inflection.inflector import Inflector
from twol.inflection.paradigms import Prediction
from twol.learn.aligned import AlignedTable, align_table
from twol.learn.learning import Learned, learn_table

__all__ = ["AlignedTable", "Inflector", "Learned", "Prediction", "align_table", "learn_table"]
