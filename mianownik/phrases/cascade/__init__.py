"""The choice among the parser's answers, by what `names learn` found in the user's own text.

steps.py asks in turn: is one of them an attested name (knowledge.py), is the parser sure, and does a learned rule fit
the tags (rules.py)? If the user's text has "Jan Kott", then "Jana Kotta" gives that and not "Jan Kotta".
"""
