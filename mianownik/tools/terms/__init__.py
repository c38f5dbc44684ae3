"""The terminology of a corpus."""
