"""Learned syntactic patterns."""
