"""The loops that are too hot for the interpreter, over arrays of integers.

Each module is plain Python, and the `.pxd` file beside it gives its C types. `setup.py` has Cython compile them as one
module, so that the C compiler can inline their small methods. Where there is no C compiler, the same source runs as
it is, only slowly. The compiled code checks no index, so what comes from a file is checked once, when it is loaded.
"""

from importlib.util import find_spec
from typing import TYPE_CHECKING

IS_COMPILED = find_spec("twol.core.compiled") is not None

if TYPE_CHECKING or not IS_COMPILED:
    from twol.core.automaton import Automaton as Automaton
    from twol.core.flags import Flags as Flags
    from twol.core.lattice import Lattice as Lattice
    from twol.core.lookup import Answers as Answers
    from twol.core.lookup import Search as Search
    from twol.core.lookup import Step as Step
    from twol.core.paths import Paths as Paths
else:
    from twol.core.compiled import Answers, Automaton, Flags, Lattice, Paths, Search, Step  # noqa: F401
