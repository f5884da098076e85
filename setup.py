"""Compiles the core. Everything else about the package is in `setup.cfg`."""

import re
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

MODULES = ("arrays", "automaton", "flags", "outlook", "lattice", "paths", "lookup")  # each after those that it uses
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # the annotations are for mypy, and the C types are in the `.pxd` files
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}


def joined(suffix: str, start: str = "") -> str:
    """Write the modules as one file, in which they need not import each other, and give its path."""
    texts = (Path("twol/core", name + suffix).read_text(encoding="utf-8") for name in MODULES)
    text = start + re.sub(r"(?m)^from (twol\.core\.\w+|__future__) c?import .*$", "", "\n".join(texts))
    path = Path("build/joined/twol/core/compiled" + suffix)
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")
    return path.as_posix()


joined(".pxd")
core = Extension(
    "twol.core.compiled", [joined(".py", "from __future__ import annotations\n")], extra_compile_args=["-O3", "-g0"]
)
(extension,) = cythonize(core, include_path=["build/joined"], compiler_directives=DIRECTIVES, quiet=True)
extension.optional = True  # with no C compiler, the sources run as they are
setup(ext_modules=[extension])
