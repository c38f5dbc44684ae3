"""From the matchers' `Occurrence`s to a document's concepts, best first.

For each passage, choice.py keeps one occurrence for a span, and surroundings.py notes what stands round it. That is
`Found`, which may travel over Kafka (events.py). Then the whole document decides. rivals.py chooses among base forms:
"krzywej podaży" is "krzywa podaży" if "krzywą podaży" is there too. ranking/ scores each concept, hierarchy.py links
it to "krzywa", and scoring.py, which takes these steps, writes it as the record has it.
"""
