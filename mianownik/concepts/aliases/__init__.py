"""One concept for one entity: a document's mentions, grouped by key, go in, and fewer groups come out.

"Donald Tusk", "D. Tusk" and "Tuska" become one concept with two aliases. Each module knows one way to shorten a name,
and `merging` runs them in turn. A short form that could stand for two names stays a concept of its own.
"""
