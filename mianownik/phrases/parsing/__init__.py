"""The parser, which finds the head of a phrase and the words that agree with it, with no rule to go by.

In goes "kodeksu postępowania cywilnego". tokens.py describes each word for the model, and grammar.py lists the parses:
"cywilnego" may agree with "kodeksu" or stay with "postępowania". parser.py weighs them by a learned model, with what
context.py makes of the neighbours. Out come `Answer`s, likeliest first: "kodeks postępowania cywilnego".
"""
