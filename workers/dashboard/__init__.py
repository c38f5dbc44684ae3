"""The live dashboard and the HTTP API behind it."""
