"""Records and terms in other tools' formats: CSV, SKOS, OWL, TBX, SEJFEK's notation and a search engine's synonyms.

In go records, or the entries of tools/terms, and out comes text. "stopa procentowa" is a row of a table, a concept
narrower than "stopa", or a line of synonyms with "stopy procentowej" and all its other forms.
"""
