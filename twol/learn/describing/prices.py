"""What the parts of a lexicon cost, roughly in bits."""

LISTED_FORM = 24.0  # more than any one entry costs, since an entry also serves new words
ENTRY = 4.0
