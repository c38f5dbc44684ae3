"""Expressions, found by the syntactic patterns that were marked in a corpus.

elements.py writes "Pomnika Karola" as a pattern of classes, capitals and agreement. counts.py knows how often that
pattern was a marked phrase, and between which neighbours. runs.py finds the runs with a known pattern, and matcher.py
keeps those that score enough: "Pomnik Karola".
"""
