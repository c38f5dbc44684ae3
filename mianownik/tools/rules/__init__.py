"""Check, explain and tune rules."""
