"""How much a document is about each of its concepts: the features, their weights, and the score.

In goes the `Evidence` for each concept, and out comes their order. features.py describes a concept, profiles.py has the
weights, and ranker.py makes a chance of them. overlap.py marks down "stopa" when "stopa procentowa" stands above it.
"""
