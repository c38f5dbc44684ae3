"""What a person runs now and then, beside the stream: `rules`, `names`, `mwe`, `terms` and `analyse`.

Each takes the user's text or files through the engine, and gives a report or a file that the engine can load. From a
corpus that often has "stóp procentowych", terms/ proposes "stopa procentowa", and once accepted it is a dictionary
entry. Nothing on a word's way imports from here.
"""
