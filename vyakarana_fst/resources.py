"""The grammars and lists that ship with the package."""

from __future__ import annotations

from pathlib import Path

PACKAGE = Path(__file__).parent
# A wheel has the two folders inside the package; a checkout has them beside it.
_ROOT = PACKAGE / "data" if (PACKAGE / "data").is_dir() else PACKAGE.parent
RULES = _ROOT / "rules" / "sanskrit"
EXAMPLES = _ROOT / "examples" / "sanskrit"
SANDHI_STAGES = tuple((RULES / f"{name}.twol", EXAMPLES / f"{name}.pstr") for name in ("finals", "sandhi"))
