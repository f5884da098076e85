"""Users' tables and lists of word forms."""

from twol.forms.reading import Reading, read_forms
from twol.forms.roles import Roles

__all__ = ["Reading", "Roles", "read_forms"]
