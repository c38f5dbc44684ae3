"""The `rules` commands, for someone who writes annotations.

checking.py asks whether `@(stopą procentową = @stopa procentowa)` gives its own output. explaining.py takes a sentence
and shows which rules matched and where the others failed (tracing.py). tuning.py fits the rules' weights to documents
whose terms are known (gold.py).
"""
