"""Every size limit in one place. docs/limits.md states them for users."""

NESTING = 100
WORD_SYMBOLS = 2_000
LINE_BYTES = 1_000_000
PATTERN_POSITIONS = 50_000
AUTOMATON_STATES = 60_000
AUTOMATON_CELLS = 15_000_000  # states times classes of pairs
FORMS_PER_INPUT = 10_000
LISTED_WORDS = 1_000


class LimitExceeded(Exception):
    """Work was refused for its size. The catcher knows which rule or line to name."""
