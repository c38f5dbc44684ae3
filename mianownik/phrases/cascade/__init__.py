"""Attested names and learned rules."""
