"""A sentence's words, each with the readings that fit its place."""
