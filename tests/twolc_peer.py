"""Compares our reading of hfst-twolc grammars with HFST's own. `python tests/twolc_peer.py N` tries N random ones."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

from support import read_fsts, tool

from twol import Grammar, InputError

LETTERS = ["a", "b", "c"]


def compiled_by_hfst(path, output, *flags):
    """None if hfst-twolc refuses the grammar."""
    done = subprocess.run([tool("hfst-twolc"), "-q", *flags, path, "-o", output], capture_output=True, timeout=600)
    return read_fsts(output) if done.returncode == 0 and Path(output).stat().st_size else None


def all_at_once(rules):
    """One acceptor of the pair strings that obey every rule."""
    for rule in rules:
        rule.remove_from_alphabet("__HFST_TWOLC_FREELY_INSERT")
    whole = rules[0].copy()
    for rule in rules[1:]:
        whole.intersect(rule, False)
        whole.minimize()
    return whole


def agrees(path, *flags):
    """Whether the two compilers allow the same pair strings. None if HFST cannot compile the grammar."""
    with tempfile.TemporaryDirectory() as folder:
        theirs = compiled_by_hfst(path, f"{folder}/theirs", *flags)
        if theirs is None:
            return None
        Grammar.read(path, resolve_left="-R" in flags, resolve_right="-D" not in flags).save(f"{folder}/ours")
        return all_at_once(read_fsts(f"{folder}/ours")).compare(all_at_once(theirs), False)


def random_grammar(seed):
    """Its text, and flags for the compiler. Brackets are often left out, to try the precedence of operators."""
    chance = random.Random(seed)
    pick = chance.choice
    marks = ["m"] if chance.random() < 0.15 else []

    def atom(names):
        kinds = [*LETTERS * 3, "a:b", "a:", ":b", "b:0", ":0", "?", ".#.", "#", "#:", "V", "V:", ":V", "V:W", "0:c"]
        return pick([*kinds, *names * 3, *marks, pick(["0:", "x", "%0", "a:?"])])

    def expression(depth, names):
        if not depth or chance.random() < 0.3:
            return atom(names)
        shapes = ["{} {}"] * 5 + ["{} | {}", "{} - {}", "{} & {}", "{} / {}", "[ {} ]", "[ {} | {} ]", "( {} )"]
        shapes += ["{} *", "[ {} ]+", "[ {} ]^2", "[ {} ]^1,2", "\\ {}", "~ {}", "$ {}", "$.[ {} ]", "{{ {} }}"]
        return pick(shapes).format(expression(depth - 1, names), expression(depth - 1, names))

    def contexts(names):
        sides = [expression(2, names) if chance.random() < 0.7 else "" for _ in range(pick([2, 2, 4]))]
        return " ".join(f"{left} _ {right} ;" for left, right in zip(sides[::2], sides[1::2], strict=True))

    def rule(number):
        names, where = ["D"], ""
        centre = pick(["a:b", "a:b", "a:c", "a", "b:0", "0:c", "a:b | b:a", "a:W", "[ c:a | a:b ]"])
        arrow = pick(["=>", "<=", "<=>", "<=>", "/<="])
        if chance.random() < 0.25:
            names, centre = ["D", "X", "Y:"], pick(["X:Y", "a:Y", centre])
            second = pick(["Y in (b c) matched", "Y in (c b) mixed", "Y in (a b)", "and Y in (b)"])
            where = f"where X in {pick(['V', '(a c)', '(V)'])} {second} ;"
        elif chance.random() < 0.15:
            centre, arrow = f"<[ {pick(['a:b b:a', 'a:b+', 'a:b | b c', '0:c a'])} ]>", arrow.replace("=", "==")
        exceptions = f"except {contexts(names)}" if chance.random() < 0.25 else ""
        return f'"rule {number}" {centre} {arrow} {contexts(names)} {exceptions} {where}'

    lines = [f"Alphabet a b c a:b b:0 0:c {pick(['', '#', '#:0'])} ;", *(f"Diacritics {mark} ;" for mark in marks)]
    lines += [f"Sets V = a b ; W = b {pick(['c', 'V', '0', '#'])} ;", f"Definitions D = {expression(1, [])} ;", "Rules"]
    lines += map(rule, range(chance.randint(1, 3)))
    return "\n".join(lines) + "\n", pick([[], [], ["-R"], ["-R"], ["-D"]])


if __name__ == "__main__":
    verdicts = []
    with tempfile.NamedTemporaryFile("w") as file:
        for seed in range(int(sys.argv[1])):
            text, flags = random_grammar(seed)
            Path(file.name).write_text(text)
            try:
                verdicts.append(agrees(file.name, *flags))
            except InputError as error:
                verdicts.append(False)
                print(error)
            if verdicts[-1] is False:
                print(f"seed {seed} differs", *flags, f"\n{text}")
    print(f"{verdicts.count(True)} agree, {verdicts.count(False)} differ, {verdicts.count(None)} refused by HFST")
