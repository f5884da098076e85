"""The grammar as a whole: rules on terms first, then the phonology."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from twol.sources.errors import InputError, warn
from vyakarana_fst import lists, sutras
from vyakarana_fst.ashtadhyayi.pipeline import Pipeline
from vyakarana_fst.derivations import State, is_base
from vyakarana_fst.dhatupatha import ganas
from vyakarana_fst.dhatupatha.roots import built_in
from vyakarana_fst.inference import create_rules
from vyakarana_fst.phonology.cascade import Cascade, Phonology
from vyakarana_fst.rules import Rule, number_of
from vyakarana_fst.templates import Group, Stub
from vyakarana_fst.terms import Upadesha, altered


class Ashtadhyayi:
    """Derives words. `stubs` are rules to use instead of the built-in ones, and `extra` are rules to add."""

    def __init__(
        self,
        stubs: Iterable[Stub | Group] | Group | None = None,
        *,
        extra: Iterable[Stub | Group] = (),
        phonology: Phonology | None = None,
    ) -> None:
        own = sutras.groups() if stubs is None else [stubs] if isinstance(stubs, Group) else list(stubs)
        self._use(create_rules([*own, *([extra] if isinstance(extra, Group) else extra)]), phonology or Cascade())

    def _use(self, rules: list[Rule], phonology: Phonology) -> None:
        self.rules, self._pipeline = rules, Pipeline(rules, phonology)
        self.rule_tree = self._pipeline.engine.index

    @classmethod
    def with_rules_in(cls, start: str, end: str, **kw: Iterable[Stub | Group]) -> Ashtadhyayi:
        """With only the rules from `start` to `end` inclusive, sound rules too."""
        if len(number_of(start)) < 3 or len(number_of(end)) < 3 or number_of(start) > number_of(end):
            raise InputError.at(None, f"`{start}` to `{end}` is not a range of sūtras, as 6.4.1 to 6.4.175 is")

        def keep(name: str) -> bool:
            return number_of(start) <= number_of(name) <= number_of(end)

        grammar = cls(kw.get("stubs"), extra=kw.get("extra", ()))
        grammar._use([rule for rule in grammar.rules if keep(rule.name)], Cascade(keep))
        return grammar

    def derive(self, sequence: Iterable[Upadesha]) -> Iterator[State]:
        """Every finished state. A lakāra with no person or number stands for all of them."""
        for terms in _completed(list(sequence)):
            yield from self._pipeline.states(terms)

    def refusals(self, sequence: Iterable[Upadesha]) -> list[str]:
        """Why an affix cannot be used, each reason with its sūtra: what to ask when `derive` gives nothing."""
        return list(
            dict.fromkeys(why for terms in _completed(list(sequence)) for why in self._pipeline.refusals(terms))
        )


def _completed(terms: list[Upadesha]) -> Iterator[list[Upadesha]]:
    if not all(isinstance(term, Upadesha) for term in terms):
        raise InputError.at(None, "a derivation starts from Upadesha objects, such as Upadesha.as_dhatu('BU')")
    terms = [_with_gana(term) if is_base(term) and "dhatu" in term.samjna else term for term in terms]
    if not terms or terms[-1].raw not in lists.LA:
        yield terms
        return
    lakara = terms.pop()
    choices = ([n for n in names if n in lakara.samjna] or names for names in (lists.PURUSHA, lists.VACANA))
    for names in product(*choices):
        yield [*terms, lakara.add_samjna(*names)]


def _with_gana(term: Upadesha) -> Upadesha:
    gana = term.gana or next((root.gana for root in built_in() if root.upadesha == term.raw), 0)
    gana = gana or next((number for _, number, roots in ganas.runs() if term.raw in roots), 0)
    if not gana:
        warn(None, f"`{term.raw}` is not a built-in root, so it is taken to be of gaṇa 1; give it `gana=`")
    return altered(term, gana=gana or 1).add_samjna(*ganas.subganas(term.raw, gana))
