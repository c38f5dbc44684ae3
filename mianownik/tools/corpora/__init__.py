"""Tagged corpora."""
