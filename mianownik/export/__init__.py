"""Concepts and terms in other tools' formats."""
