"""From the matchers' candidates to a document's scored concepts."""
