"""Readings for a word that no dictionary has, by analogy with the words that end as it does.

endings.py lists the paradigms that fit "pembrolizumabie", and rivals.py weighs the lemmas that they give by how common
their other forms are. separated.py reads an ending after a hyphen or an apostrophe: "Kennedy'ego".
"""
