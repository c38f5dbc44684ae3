"""Learning and finding multiword expressions by the methods of Chrząszcz's paper: the `mwe` commands.

In goes text with marked phrases, such as Wikipedia's links (corpus.py): "mieszka przy [Placu Zbawiciela]". learning.py
counts the syntactic patterns of the marks and writes a model. methods.py runs a model over new text, where it finds
"Rynku Starego Miasta", and evaluation.py scores it against marks.
"""
