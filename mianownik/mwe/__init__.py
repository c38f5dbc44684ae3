"""Multiword expressions: dictionaries and learned syntactic patterns."""
