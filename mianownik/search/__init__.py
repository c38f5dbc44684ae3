"""Full-text search, short of the server: what an index holds of a document, and the query that finds it."""
