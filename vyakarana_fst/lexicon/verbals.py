"""The roots' part of the lexicon, as morphemes for the phonology.

A word is a shape of the root, then the affixes that make a stem of it, then an ending. The last two are classes that
many roots share, and a participle's endings are derived once for each kind of affix.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product

from twol.fst import algebra
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Transducer
from vyakarana_fst.ashtadhyayi.engine import Node, Nodes
from vyakarana_fst.ashtadhyayi.joining import as_stem
from vyakarana_fst.ashtadhyayi.pipeline import spelled
from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.krdantas import INDECLINABLE, KRTS, KrtCell, krt_cells
from vyakarana_fst.lexicon import preverbs
from vyakarana_fst.lexicon.deriver import Deriver, pipeline_of
from vyakarana_fst.lexicon.pieces import END, START, Piece, Pieces
from vyakarana_fst.lexicon.preverbs import ALONE, SETTINGS, Fact, Sensitivity, Setting
from vyakarana_fst.lexicon.symbols import FOR_NOT_JOINED
from vyakarana_fst.lists import LINGA, SAMASA, VACANA
from vyakarana_fst.nouns.stems import CASES, case_ending
from vyakarana_fst.phonology.marks import MARKS, ROOT
from vyakarana_fst.phonology.renaming import renamed
from vyakarana_fst.tags import affix_tags, declension_tags, root_symbols
from vyakarana_fst.terms import Upadesha
from vyakarana_fst.verbs import VerbCell, verb_cells

# From a setting to the stems that a paradigm has in it. The set collects the terms that came up.
_Paradigm = Callable[[Setting, set[Node]], list[Piece]]


class Verbals:
    """With `derivatives`, each root also has its causative and its kṛt stems, and may follow preverbs."""

    def __init__(self, deriver: Deriver, derivatives: bool) -> None:
        self._deriver, self._derivatives = deriver, derivatives
        self._pipeline = pipeline_of(deriver)
        self._sensitivity = Sensitivity(self._pipeline.engine.index.bit)
        self._declensions: dict[Upadesha, str] = {}
        self._entered: set[str] = set()
        self._pieces = Pieces()
        if derivatives:
            preverbs.add_loop(self._pieces)

    def add(self, root: Root) -> None:
        is_looped = self._derivatives and not root.upasargas
        settings: dict[Piece, set[Setting]] = {}
        for paradigm in self._paradigms(root):
            for group, stems in self._in_each_setting(paradigm) if is_looped else [([ALONE], paradigm(ALONE, set()))]:
                for stem in stems:
                    settings.setdefault(stem, set()).update(group)
        shapes: dict[tuple[frozenset[Setting], str], list[Piece]] = {}
        for stem, own in settings.items():
            shape, mark, affixes = stem.sounds.partition(ROOT)
            shapes.setdefault((frozenset(own), shape + mark), []).append(stem._replace(sounds=affixes))
        spellings = {setting: self._last_preverbs(root, setting) for setting in SETTINGS[1:]} if is_looped else {}
        for (among, shape), stems in shapes.items():
            entrance = self._entrance(
                [(setting, spellings.get(setting, ())) for setting in SETTINGS if setting in among]
            )
            self._pieces.add(entrance, Piece(root_symbols(root), shape, self._pieces.shared(stems)))

    def transducer(self, generating: bool) -> Transducer:
        """From analyses to finished words."""
        marked = self._deriver.phonology.after(self._pieces.transducer(generating))
        return algebra.compacted(renamed(marked, dict.fromkeys(MARKS, EPSILON)))

    def _paradigms(self, root: Root) -> Iterator[_Paradigm]:
        for base in [root, *[root.derived(sanadi=["nic"])] * (self._derivatives and not root.sanadi)]:
            for lakara, prayoga in product(self._deriver.lakaras, self._deriver.prayogas):
                yield partial(self._finite, list(verb_cells(base, lakara, prayoga)))
            for krt in KRTS if self._derivatives else ():
                for cell in dict.fromkeys(next(krt_cells(base, krt, prayoga=own)) for own in self._deriver.prayogas):
                    yield partial(self._krdanta, cell)

    def _in_each_setting(self, paradigm: _Paradigm) -> list[tuple[list[Setting], list[Piece]]]:
        """What one setting brings up may make the rules tell others apart, so this goes on until nothing does."""
        derived: dict[Setting, list[Piece]] = {}
        facts: set[Fact] = set()
        groups = [[ALONE]]
        while new := [group[0] for group in groups if group[0] not in derived]:
            seen: set[Node] = set()
            derived |= {setting: paradigm(setting, seen) for setting in new}
            for node in seen:
                facts.update(preverbs.facts_of(node.term))
            groups = self._sensitivity.groups(facts)
        return [(group, derived[group[0]]) for group in groups]

    def _derive(self, setting: Setting, terms: Sequence[Upadesha], seen: set[Node]) -> Iterator[Nodes]:
        for nodes, is_word in self._pipeline.outcomes([*preverbs.terms_in(setting), *terms]):
            seen.update(own := nodes[len(setting) :])
            if is_word:
                yield own

    def _finite(self, cells: Sequence[VerbCell], setting: Setting, seen: set[Node]) -> list[Piece]:
        endings: dict[str, list[Piece]] = {}
        for cell in cells:
            tags = (f"+{cell.purusha}", f"+{cell.vacana}", *[FOR_NOT_JOINED] * self._derivatives)
            for nodes in self._derive(setting, cell.terms, seen):
                endings.setdefault(spelled(nodes[:-1]), []).append(Piece(tags, spelled(nodes[-1:])))
        return [Piece(affix_tags(cells[0]), stem, self._pieces.shared(own)) for stem, own in endings.items()]

    def _krdanta(self, cell: KrtCell, setting: Setting, seen: set[Node]) -> list[Piece]:
        if cell.krt in INDECLINABLE:
            return [Piece(affix_tags(cell), spelled(nodes)) for nodes in self._derive(setting, cell.terms, seen)]
        return [
            Piece(affix_tags(cell), spelled(nodes[:-1]), self._declension(as_stem(nodes[-1].term)))
            for nodes in self._derive(setting, cell.terms[:-1], seen)
        ]

    def _declension(self, affix: Upadesha) -> str:
        if affix not in self._declensions:
            endings = []
            for linga, case, vacana in [*product(LINGA, CASES, VACANA), (LINGA[0], SAMASA, VACANA[0])]:
                tags = sum(declension_tags(linga, case, vacana), ())
                following = self._pieces.after_member() if case == SAMASA else END
                texts = self._pipeline.morpheme_strings([affix, case_ending(case, vacana, linga)])
                endings += [Piece(tags, text, following) for text in texts]
            self._declensions[affix] = self._pieces.shared(endings)
        return self._declensions[affix]

    def _last_preverbs(self, root: Root, setting: Setting) -> tuple[str, ...]:
        """How the last preverb is spelled before this root: parā becomes palā before ay (8.2.19)."""
        outcomes = self._pipeline.outcomes([*preverbs.terms_in(setting), root.term])
        return tuple(sorted({spelled(nodes[len(setting) - 1 : len(setting)]) for nodes, _ in outcomes}))

    def _entrance(self, settings: Sequence[tuple[Setting, tuple[str, ...]]]) -> str:
        """The class of the roots that follow just these settings, with the last preverb so spelled."""
        name = str(settings)
        if name not in self._entered:
            self._entered.add(name)
            for setting, spellings in settings:
                if setting == ALONE:
                    self._pieces.add(START, Piece((), "", name))
                for sounds in spellings:
                    self._pieces.add(preverbs.before(setting), preverbs.last_preverb(setting, sounds, name))
        return name
