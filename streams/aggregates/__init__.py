"""The rolling global aggregates in Redis."""
