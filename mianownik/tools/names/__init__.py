"""`names learn`: from the user's text to the attested names and rules that the cascade asks.

counting.py counts the names of a corpus. learning.py pairs each inflected one with a nominative of the same words,
"Radzie Gminy" with "Rada Gminy", and keeps the change of tags as a rule.
"""
