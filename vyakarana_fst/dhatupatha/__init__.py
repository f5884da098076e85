"""The data of verbs: roots, the lists of them, and the runs of roots that sūtras name."""

from vyakarana_fst.dhatupatha.roots import Dhatupatha, Root

__all__ = ["Dhatupatha", "Root"]
