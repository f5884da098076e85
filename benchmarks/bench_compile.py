"""Compiling, testing and generating, beside twol 0.9.1."""

import random

from harness import FINNISH, PEERS, compare, finnish_words, measure, scratch, write_lines

RULES = FINNISH / "ksk-rules.twol"
KSK = f"-e {FINNISH / 'ksk-examples.pstr'} -r {RULES}"


def compile_and_test() -> None:
    theirs = measure(f"{PEERS}/twol-comp {KSK} -o theirs.fst -l lost.fst -w wrong.fst")
    ours = measure(f"twol-comp {KSK} -o ours.fst -l lost.fst -w wrong.fst --exit-zero", 3)
    compare("Compile and test ksk", ours, "twol 0.9.1", theirs, "10, in at most 170 MB")


def generate() -> None:
    write_lines("inputs", [" ".join(token.partition(":")[0] for token in word) for word in finnish_words(100_000)])
    theirs = measure(f"{PEERS}/twol-generate theirs.fst < inputs")
    compare("Generate 100,000 words", measure("twol-generate ours.fst inputs", 3), "twol 0.9.1", theirs, "20")


def more_examples() -> None:
    costs = []
    for added in (0, 9 * 1884):
        write_lines("more.pstr", [" ".join(word) for word in finnish_words(added)])
        costs.append(measure(f"twol-comp {KSK} -e more.pstr --exit-zero", 3))
    print(f"1,884 examples {costs[0]}; 18,840 {costs[1]}; ratio {costs[1].seconds / costs[0].seconds:.1f} (at most 10)")


def many_contexts() -> None:
    pairs = sorted({token for word in finnish_words(20_000) for token in word})
    chance = random.Random(1)
    contexts = [" ".join([*chance.choices(pairs, k=2), "_", *chance.choices(pairs, k=2)]) for _ in range(2_000)]
    write_lines("big.twol", [f"{{aä}}:a <=> {' , '.join(contexts)} ;"])
    cost = measure(f"twol-comp -t 0 -e {FINNISH / 'ksk-examples.pstr'} -r big.twol")
    print(f"A rule with 2,000 random contexts over {len(pairs)} pairs: {cost}")


if __name__ == "__main__":
    with scratch():
        compile_and_test()
        more_examples()
        many_contexts()
        generate()
