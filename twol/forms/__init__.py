"""Users' tables and lists of word forms."""
