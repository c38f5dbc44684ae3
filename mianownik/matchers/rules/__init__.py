"""Terms, found by rules that are written as examples.

The annotation `@(stopą procentową = @stopa procentowa)` stands for any noun with an adjective that agrees, in any case.
annotations.py reads it and compiler.py makes a `Rule` of it. automaton.py runs all the rules at once over a passage's
words, read as symbols.py says, and outputs.py weighs each match and asks for its base form: "kartami kredytowymi" gives
"karta kredytowa".
"""
