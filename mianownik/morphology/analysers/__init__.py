"""The links of the chain: one small class for each source of readings."""
