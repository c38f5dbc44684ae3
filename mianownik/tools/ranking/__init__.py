"""Fit the weights of the score to tagged documents, and measure them.

In go documents with tags such as "stopy procentowe", and out come weights. tags.py finds each tag among the concepts,
examples.py gives their features, fitting.py fits the weights, and adapting.py says what a user's own tags gain.
"""
