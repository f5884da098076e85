"""Parts of a lemma that stay outside its affixes: a particle that some cells put last, or the words after the first.

A particle that starts with a space is the end of its lemma, and any other is the start.
"""

from __future__ import annotations

from collections.abc import Sequence

from twol.inflection.paradigms import Form

_SHORTEST_BASE = 3


def find_particles(forms: Sequence[Form]) -> dict[str, str]:
    """The particle of each lemma that has one, as `aus` of `auswandern` in `wandert aus`."""
    found, separating = {}, set[str]()
    # In `se lava` the last word is the start of `lavarse`, but the first is no form of what is left.
    ends = ((lemma, text[0], text.rpartition(" ")[2]) for lemma, text, _ in forms if " " in text)
    movable = {last for lemma, first, last in ends if lemma.startswith(last + first)}
    for lemma, text, tags in forms:
        rest, _, last = text.rpartition(" ")
        _, space, others = lemma.partition(" ")
        if space and text.endswith(space + others) and lemma not in text:
            found[lemma] = space + others
        elif (
            rest
            and not space
            and lemma.startswith(last)
            and not rest.startswith(last)
            and lemma[len(last) :][_SHORTEST_BASE - 1 :]
            and last in movable
        ):
            found[lemma] = last
            separating.update(tags)
    # Other lemmas that look the same have it too, unless they keep it in a cell that is like those which move it.
    known = sorted(set(found.values()), key=lambda particle: (-len(particle), particle))
    inseparable = {lemma for lemma, _, tags in forms if 2 * len(separating.intersection(tags)) > len(tags)}
    for lemma in dict.fromkeys(form.lemma for form in forms if form.lemma not in found):
        fitting = (
            particle
            for particle in known
            if (
                lemma.endswith(particle)
                if particle[0] == " "
                else lemma.startswith(particle) and lemma not in inseparable
            )
        )
        found[lemma] = next((particle for particle in fitting if len(lemma) - len(particle) >= _SHORTEST_BASE), "")
    return found


def without_particle(form: Form, particle: str) -> tuple[Form, bool] | None:
    """The form and its lemma without the particle, and whether that came last. None if the form lacks it."""
    lemma, text, tags = form
    base = lemma.removesuffix(particle) if particle.startswith(" ") else lemma.removeprefix(particle)
    if particle and text.endswith(last := as_last_word(particle)):
        return Form(base, text.removesuffix(last), tags), True
    words, space, last = text.rpartition(" ") if particle else ("", "", text)
    if last.startswith(particle) and last != particle:
        return Form(base, words + space + last.removeprefix(particle), tags), False
    return None


def as_last_word(particle: str) -> str:
    return " " + particle.lstrip()
