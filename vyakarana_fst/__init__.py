"""Sanskrit by Pāṇini's rules. What `__all__` names here and in each module is public."""

from typing import TYPE_CHECKING

from twol.sources.exports import on_demand

if TYPE_CHECKING:
    from vyakarana_fst.sandhi import Sandhi
    from vyakarana_fst.sounds import Sounds
else:
    __getattr__ = on_demand(__name__, {"sandhi": ["Sandhi"], "sounds": ["Sounds"]})

__all__ = ["Sandhi", "Sounds"]
