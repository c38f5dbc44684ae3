"""The links of the chain. Each takes a form, and gives its readings or leaves it to the next.

"banku" is answered by morfeusz.py, "ZUS-u" by compound.py, and a word that no dictionary has by guesser.py. patch.py
and dictionary.py hold the user's own words, and constant.py gives numbers and marks their one tag.
"""
