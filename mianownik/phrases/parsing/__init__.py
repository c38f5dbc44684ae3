"""The learned parser of a phrase."""
