"""Every size limit in one place. docs/commands.md states them for users."""

NESTING = 100
WORD_SYMBOLS = 2_000
LINE_BYTES = 1_000_000
PATTERN_POSITIONS = 50_000
RULE_CASES = 5_000  # choices of values for the variables of one rule
AUTOMATON_STATES = 60_000
AUTOMATON_CELLS = 15_000_000  # states times classes of pairs
COMPOSED_STATES = 20_000_000
JOINT_STATES = 200_000  # of rules that are composed with no lexicon before them
LOOKUP_CHARACTERS = 1_000
TOKEN_PIECES = 100  # words, spaces and signs in one token of running text
LOOKUP_STEPS = 10_000_000
REGEX_SECONDS = 10
REGEX_FILE_SECONDS = 120  # for each expression of a file that holds nothing else
MORPH_LETTERS = 200
FORMS_PER_INPUT = 10_000
CHART_STEPS = 40_000_000
DRAWN_STATES = 150
LISTED_WORDS = 1_000
TABLE_CELLS = 10_000_000
CELLS = 100_000  # combinations of tags in one line of a lexicon
UNPACKED_BYTES = 1_000_000_000


class LimitExceeded(Exception):
    """Work was refused for its size. The catcher knows which rule or line to name."""


class WorkerDied(Exception):
    def __str__(self) -> str:
        return "a worker process died, perhaps for want of memory; try fewer --jobs"
