"""The terminology of a corpus: ranking, review and dictionary entries."""
