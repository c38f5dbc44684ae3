"""Names in running text, as runs of capitalised words.

In "spotkał się z Janem Kowalskim w Nowym Sączu", runs.py finds where the two names begin and end, from what traits.py
knows of each word. matcher.py asks the lemmatizer for their base forms: "Jan Kowalski" and "Nowy Sącz".
"""
