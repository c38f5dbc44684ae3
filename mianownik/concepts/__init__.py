"""From the matchers' `Occurrence`s to a document's concepts, best first.

For each passage, choice.py keeps one occurrence for a span, foreign.py drops those that foreign words spoil, and
surroundings.py notes what stands round the rest. That is `Found`, which may travel over Kafka (events.py).

Then the whole document decides, in the steps of scoring.py. rivals.py chooses among base forms: "krzywej podaży" is
"krzywa podaży" if "krzywą podaży" is there too. types.py and aliases/ give a name its type and its short forms.
ranking/ scores each concept, and hierarchy.py links it to "krzywa".
"""
