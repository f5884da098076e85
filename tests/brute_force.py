"""The formalism read as plainly as possible, sharing no code with the compiler."""

from functools import cache
from itertools import product

from hypothesis import strategies as st

PAIRS = (("a", "a"), ("b", "b"), ("a", "b"), ("{x}", "a"), ("{x}", "Ø"))
EDGE = ("#", "#")
ARROWS = ("=>", "<=", "<=>", "<--", "/<=")

_leaves = st.sampled_from(
    [
        *(("pair", x, y) for x, y in PAIRS),
        *(("pair", x, None) for x in ("a", "b", "{x}")),
        *(("pair", None, y) for y in ("a", "b", "Ø", None)),
        ("edge",),
    ]
)
expressions = st.recursive(
    _leaves,
    lambda inner: st.one_of(
        st.tuples(st.sampled_from(["*", "+", "()", ".m", ".s", "\\"]), inner),
        st.tuples(st.sampled_from([" ", " ", "|", "|", "&", "-"]), inner, inner),
    ),
    max_leaves=4,
)
_sides = st.none() | expressions
rules = st.tuples(expressions, st.sampled_from(ARROWS), st.lists(st.tuples(_sides, _sides), min_size=1, max_size=3))
words = st.lists(st.sampled_from(PAIRS), min_size=1, max_size=4).map(tuple)


def all_words(longest):
    return [word for length in range(longest + 1) for word in product(PAIRS, repeat=length)]


def written(node):
    match node:
        case None:
            return ""
        case ("edge",):
            return ".#."
        case ("pair", x, y):
            return f"{x or ''}:{y or ''}"
        case ("()", inner):
            return f"({written(inner)})"
        case ("\\", inner):
            return f"[\\[{written(inner)}]]"
        case (operator, inner):
            return f"[{written(inner)}]{operator}"
        case (operator, first, second):
            return f"[{written(first)} {operator} {written(second)}]"


def written_rule(rule):
    centre, arrow, contexts = rule
    return f"{written(centre)} {arrow} {' , '.join(f'{written(x)} _ {written(y)}' for x, y in contexts)} ;"


def _alike(string, side):
    return product(*([pair for pair in (*PAIRS, EDGE) if pair[side] == own[side]] for own in string))


@cache
def denotes(node, string):
    cuts = [(string[:cut], string[cut:]) for cut in range(len(string) + 1)]
    match node:
        case None:
            return not string
        case ("edge",):
            return string == (EDGE,)
        case ("pair", x, y):
            return len(string) == 1 and string[0] != EDGE and x in (None, string[0][0]) and y in (None, string[0][1])
        case ("()", inner):
            return not string or denotes(inner, string)
        case ("*", inner):
            return not string or any(denotes(inner, head) and denotes(node, tail) for head, tail in cuts[1:])
        case ("+", inner):
            return denotes((" ", inner, ("*", inner)), string)
        case (".m" | ".s" as operator, inner):
            return any(denotes(inner, other) for other in _alike(string, operator == ".s"))
        case ("\\", inner):
            return len(string) == 1 and string[0] != EDGE and not denotes(inner, string)
        case (" ", first, second):
            return any(denotes(first, head) and denotes(second, tail) for head, tail in cuts)
        case ("|", first, second):
            return denotes(first, string) or denotes(second, string)
        case ("&", first, second):
            return denotes(first, string) and denotes(second, string)
        case ("-", first, second):
            return denotes(first, string) and not denotes(second, string)


def occurrences(node, word):
    """What precedes and follows each occurrence. Nothing, not even an empty string, stands outside the edges."""
    framed = (EDGE, *word, EDGE)
    return [
        (framed[:start], framed[end:])
        for start in range(len(framed))
        for end in range(max(start, 1), len(framed) + 1)
        if denotes(node, framed[start:end])
    ]


def obeys(rule, word):
    centre, arrow, contexts = rule

    def placed(node):
        return [
            any(
                any(denotes(left, before[cut:]) for cut in range(len(before) + 1))
                and any(denotes(right, after[:cut]) for cut in range(len(after) + 1))
                for left, right in contexts
            )
            for before, after in occurrences(node, word)
        ]

    banned = {"/<=": centre, "<--": ("-", (".s", centre), centre)}.get(arrow, ("-", (".m", centre), centre))
    return (arrow not in ("=>", "<=>") or all(placed(centre))) and (arrow == "=>" or not any(placed(banned)))


def selects(rule, word):
    centre, arrow, _ = rule
    return bool(occurrences({"=>": centre, "/<=": centre, "<--": (".s", centre)}.get(arrow, (".m", centre)), word))


def negatives(rule, examples):
    centre, arrow, _ = rule
    widen, narrow = (centre, (".m", centre)), ((".m", centre), centre)
    swaps = {"=>": [narrow], "<=": [widen], "<=>": [narrow, widen], "<--": [(centre, (".s", centre))], "/<=": []}
    candidates = {other for word in examples for other in _alike(word, 0)} - set(examples)
    found = set()
    for old, new in swaps[arrow]:
        frames = {frame for word in examples for frame in occurrences(old, word)}
        found |= {word for word in candidates if frames.intersection(occurrences(new, word))}
    return found
