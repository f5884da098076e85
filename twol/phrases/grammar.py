"""A phrase grammar, and the matches that it finds."""

from __future__ import annotations

from twol.phrases.chart import Chart
from twol.phrases.matches import Match, Tree
from twol.phrases.parser import GrammarReader
from twol.phrases.productions import Productions
from twol.phrases.words import Sentence, Token
from twol.running.limits import LimitExceeded
from twol.sources.errors import InputError, Position, Problem, did_you_mean, raise_problems
from twol.sources.reading import PathLike, Paths, Source, display_name, path_list


class PhraseGrammar:
    """Make one with `read` or `parse`. `keywords` are files of word lists, as `#keywords` names them."""

    def __init__(self, reader: GrammarReader, name: str, keywords: Paths) -> None:
        for path in path_list(keywords):
            reader.read_keywords(path)
        productions = Productions(reader.parsed)
        raise_problems([*reader.problems, *productions.problems])
        self.root = _root(reader, productions, name)
        self._chart = Chart(productions)
        self._trims = any(place.production.trim for place in productions.places)

    @classmethod
    def read(cls, path: PathLike, keywords: Paths = (), *, encoding: str | None = None) -> PhraseGrammar:
        reader = GrammarReader(encoding)
        reader.read_file(path)
        return cls(reader, display_name(path), keywords)

    @classmethod
    def parse(cls, text: str, keywords: Paths = ()) -> PhraseGrammar:
        reader = GrammarReader()
        reader.read(source := Source.of(text, "<grammar>"))
        return cls(reader, source.name, keywords)

    def find(self, sentence: Sentence, *, overlapping: bool = False) -> list[Match]:
        """In the order of the text. Of two that overlap the longer stays, then the heavier, then the earlier."""
        tokens = [*sentence.tokens, Token("", sentence.tokens[-1].end if sentence.tokens else 0, ())]
        try:
            phrases = self._chart.parse(tokens, self.root).values()
        except LimitExceeded as excess:
            raise InputError.at(None, str(excess)) from None
        last = len(sentence.tokens)
        taken = 0
        trees: dict[tuple[int, int], Tree] = {}
        for phrase in sorted(phrases, key=lambda p: (p.start - min(p.end, last), -p.weight, p.start)):
            # The words that `trim` drops are free for other matches.
            if overlapping or self._trims or not taken & (1 << phrase.end) - (1 << phrase.start):
                tree = Tree(phrase, sentence, tokens)
                words = (1 << tree.end) - (1 << tree.start)
                if words and (overlapping or not taken & words):
                    taken |= words
                    trees.setdefault((tree.start, tree.end), tree)
        return [trees[span].match() for span in sorted(trees)]


def _root(reader: GrammarReader, productions: Productions, file: str) -> str:
    rules = {rule.name: rule for rule in reversed(reader.parsed.rules)}
    if not rules:
        raise InputError.at(file, "there are no rules; one is like `NP -> Adj* Noun<rt>;`")
    if reader.parsed.root:
        name, position = reader.parsed.root
        if name not in rules:
            raise InputError.at(position, f"`{name}` has no rule{did_you_mean(name, rules)}")
        return name
    unused = sorted(
        rules.keys() - {place.symbol for place in productions.places if place.symbol != place.production.name}
    )
    if len(unused) == 1:
        return unused[0]
    cause = f"no rule uses {' or '.join(f'`{name}`' for name in unused)}" if unused else "every nonterminal is used"
    where: Position = rules[(unused or [*rules])[-1]].position
    raise InputError(Problem(f"{cause}, so name the root with `#GRAMMAR_ROOT`", where))
