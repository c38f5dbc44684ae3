"""Concepts of Polish text, in their dictionary form."""
