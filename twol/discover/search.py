"""The default search: the shortest grammar that generates exactly the examples."""

from __future__ import annotations

from twol.discover.cover import Coverer
from twol.discover.drafts import Drafts
from twol.discover.evidence import Evidence
from twol.discover.findings import Finding, Task
from twol.discover.naming import with_named_contexts
from twol.discover.phrasing import findings_of, meeting_test
from twol.discover.processes import Processes
from twol.discover.repair import Repair
from twol.discover.sites import Corpus
from twol.discover.tiers import find_tiers
from twol.discover.vocabulary import Vocabulary
from twol.discover.wording import by_process

_FEW_SITES = 12


def shortest_description(task: Task) -> list[Finding]:
    vocabulary = Vocabulary(task.examples, task.sets)
    corpus = Corpus(task.examples, task.kept)
    settled = {symbol for symbol in task.copying if not any(site.forbidden for site in corpus.sites([symbol]))}
    units = Processes(corpus, vocabulary).units(settled)
    units.sort(key=lambda unit: sum(len(corpus.places[symbol]) for symbol in unit.symbols))
    evidence = [Evidence(u, corpus.sites(u.symbols), vocabulary) for u in task.progress(units, "Reading contexts")]
    for own in task.progress(evidence[::-1], "Looking for harmony"):
        own.views += find_tiers(own)
    drafts = Drafts(meeting_test(task.sets))
    coverers = list(map(Coverer, evidence))
    for coverer in task.progress(coverers, "Finding contexts"):
        drafts.place(coverer, share=False)
    # Rare symbols came first, and the general rules that they might join were not there yet.
    rare = [
        coverer for coverer in coverers if len(coverer.evidence.sites) <= _FEW_SITES or vocabulary.effort.is_thorough
    ]
    for coverer in task.progress([*coverers, *rare], "Sharing rules"):
        drafts.place(coverer, share=True)
    Repair(task, corpus, vocabulary, coverers, drafts).run()
    findings = with_named_contexts(findings_of(drafts, task.examples.alphabet, set(task.symbols)), vocabulary)
    return by_process(findings, vocabulary.sounds, corpus)
