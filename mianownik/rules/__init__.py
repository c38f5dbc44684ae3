"""Rules taught by example: annotations, their compiler and the matcher."""
