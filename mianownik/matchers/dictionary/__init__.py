"""The user's glossaries."""
