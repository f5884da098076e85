"""The same input gives the same bytes, whatever the hashes of strings and objects."""

import itertools
import random
import shutil
from pathlib import Path

import pytest
from support import PLURAL_RULES, ROOT, run, write

from twol import Examples
from twol.discover.conditions import RIGHT, Condition, cost_of
from twol.discover.sets import NamedSets
from twol.discover.vocabulary import Vocabulary

EXAMPLES = ROOT / "examples"


def with_other_hashes(seed, module, *arguments):
    shutil.rmtree("out", ignore_errors=True)
    Path("out").mkdir()
    done = run("python", ROOT / "tests/other_hashes.py", seed, module, *arguments, env={"PYTHONHASHSEED": str(seed)})
    return done.stdout, done.stderr, {path.name: path.read_bytes() for path in Path("out").iterdir()}


def irregular_examples():
    """Outputs that follow no rule need long contexts, among which many cost the same."""
    chance = random.Random(3)
    words = {tuple(chance.choices(["p", "t", "s", "n", "a", "i", "u", "{x}", "{y}"], k=6)) for _ in range(40)}
    spell = lambda symbol: f"{symbol}:{chance.choice('aaØk')}" if symbol[0] == "{" else symbol  # noqa: E731
    return write("irregular.pstr", "\n".join(" ".join(map(spell, word)) for word in sorted(words)))


@pytest.mark.slow
@pytest.mark.parametrize(
    "command",
    [
        ["twol.cli.discover", "irregular.pstr"],
        ["twol.cli.learn", EXAMPLES / "finnish/nouns.csv", "-o", "out", "--html", "out/page.html"],
        ["twol.cli.comp", "few.twol", "-e", EXAMPLES / "turkish/harmony.pstr", "-o", "out/r", "-w", "out/w"],
        ["twol.cli.compose", EXAMPLES / "english/nouns.lexc", PLURAL_RULES, "-o", "out/c.att"],
        ["twol.cli.extract", ROOT / "rules/russian/people.cxx", EXAMPLES / "russian/news.txt", "--russian", "--all"],
        ["vyakarana_fst.cli.derive", "kf", "--lakara", "lit,lun", "--trace"],
    ],
    ids=lambda command: command[0],
)
def test_no_result_depends_on_a_hash(command):
    irregular_examples()
    write("few.twol", "{A}:e => :e :* _ , :i :* _ , :ö :* _ , :ü :* _ ;")
    first, *others = (with_other_hashes(seed, *command) for seed in (1, 2, 3))
    assert first[0] or first[2]
    assert others == [first, first]


def test_the_cost_of_a_context_does_not_depend_on_the_order_of_its_conditions():
    """A difference in the last digit is enough to decide a tie, but shows in the rules only on large inputs."""
    examples = Examples.read(EXAMPLES / "turkish/harmony.pstr")
    vocabulary, chance = Vocabulary(examples, NamedSets(examples.alphabet)), random.Random(1)
    for _ in range(200):
        atoms = chance.sample(list(vocabulary.atoms.values()), 4)
        conditions = [Condition(n % 2 * RIGHT, vocabulary.plain, n, atom) for n, atom in enumerate(atoms)]
        assert len(set(map(cost_of, itertools.permutations(conditions)))) == 1
