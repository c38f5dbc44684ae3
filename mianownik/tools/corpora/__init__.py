"""Tagged sentences in the formats of corpora, for `analyse` and `convert`.

annotation.py turns a document into sentences of tokens with their readings: "stopy" is "stopa", `subst:pl:nom:f`.
conllu.py writes the best reading of each, and xces.py reads and writes them all.
"""
