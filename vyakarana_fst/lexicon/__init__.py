"""The compiled lexicon: derivations in bulk, made into a generator and an analyser."""

from typing import TYPE_CHECKING

from twol.running.exports import on_demand

if TYPE_CHECKING:
    from vyakarana_fst.lexicon.built_in import built_in_analyser
    from vyakarana_fst.lexicon.compiling import compile_lexicon
    from vyakarana_fst.lexicon.deriver import Deriver
else:
    __getattr__ = on_demand(
        __name__, {"built_in": ["built_in_analyser"], "compiling": ["compile_lexicon"], "deriver": ["Deriver"]}
    )

__all__ = ["Deriver", "built_in_analyser", "compile_lexicon"]
