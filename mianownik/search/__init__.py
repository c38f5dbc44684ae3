"""Full-text search, short of the server: what an index holds of a document, and the query that finds it.

entry.py makes a record into the fields of the index, with every word's lemmas. question.py reads a query
the same way, so that "stopy procentowe" finds "stóp procentowych". query.py writes the body of the search, and
snippet.py marks the query's words in a hit.
"""
