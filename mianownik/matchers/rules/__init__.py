"""Rules taught by example."""
