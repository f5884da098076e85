"""The symbols by which the transducers join preverbs to a root, and the members of a compound to each other."""

BOUNDARY = "#"  # in an analysis, after a preverb or a member
HYPHEN = "-"  # in a word, after a member

VERB, PREVERB_TAG, MEMBER_TAG, LAST_MEMBER_TAG = "+V", "+upasarga", "+samasa", "+uttarapada"
INTERROGATIVE, INDEFINITES = "kim", ("cit", "cana")

JOINED, ONLY_JOINED, NOT_JOINED = "@P.Member.ON@", "@R.Member@", "@D.Member@"
# Flags would slow every composition, and the phonology must not see the hyphen, so these stand in until the end.
FOR_HYPHEN, FOR_JOINED, FOR_ONLY_JOINED, FOR_NOT_JOINED = "<hyphen>", "<joined>", "<only joined>", "<not joined>"
PLACEHOLDERS = (FOR_HYPHEN, FOR_JOINED, FOR_ONLY_JOINED, FOR_NOT_JOINED)
