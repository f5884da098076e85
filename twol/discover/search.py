"""The default search: the shortest grammar that generates exactly the examples."""

from __future__ import annotations

from twol.discover.cover import Coverer
from twol.discover.drafts import Drafts
from twol.discover.evidence import Evidence
from twol.discover.findings import Finding, Task
from twol.discover.phrasing import findings_of, name_shared_contexts
from twol.discover.repair import Repair
from twol.discover.sites import Corpus
from twol.discover.tiers import find_tiers
from twol.discover.vocabulary import Vocabulary

_SHARING_ROUNDS = 2


def shortest_description(task: Task) -> list[Finding]:
    vocabulary = Vocabulary(task.examples, task.sets)
    corpus = Corpus(task.examples, task.kept)
    symbols = sorted(task.examples.alphabet.alternating(), key=lambda symbol: len(corpus.places[symbol]))
    evidence = {s: Evidence(s, corpus.sites(s), vocabulary) for s in task.progress(symbols, "Reading contexts")}
    for own in task.progress(list(evidence.values())[::-1], "Looking for harmony"):
        own.views += find_tiers(own)
    drafts = Drafts()
    coverers = {symbol: Coverer(own) for symbol, own in evidence.items()}
    for symbol in task.progress(symbols, "Finding contexts"):
        drafts.place(coverers[symbol], share=False)
    for symbol in task.progress(symbols * _SHARING_ROUNDS, "Sharing rules"):
        drafts.place(coverers[symbol], share=True)
    Repair(task, corpus, vocabulary, coverers, drafts).run()
    wanted = set(task.symbols)
    return name_shared_contexts(findings_of(drafts, task.examples.alphabet, wanted), task.sets)
