"""The learned filter: how likely the words that a shipped rule matched are to be one noun phrase."""
