"""How much a document is about each of its concepts: the features, their weights, and the score."""
