"""The user's own entries, found in any inflected form.

glossary.py reads a file into `Entry`s, declension.py works out how each declines, and automaton.py compiles them all
into one trie. matcher.py walks it over a passage's words and checks their agreement: the entry "papier wartościowy" is
found in "papierami wartościowymi", and not in "papierami wartościowej".
"""
