"""Names in running text, and the base forms of names and phrases."""
