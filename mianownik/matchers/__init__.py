"""The matchers find spans. Each takes a passage's `Word`s and gives `Occurrence`s, with base forms from phrases/.

In "Rada Polityki Pieniężnej podniosła stopy procentowe", names/ finds the first three words and rules/ the last two.
dictionary/ finds the user's own entries, and patterns/ the runs that look like expressions marked in a corpus. No
matcher sees what another found, or looks beyond a sentence: concepts/ chooses among them. filter/ then gives each
phrase of the shipped rules the chance that its words belong together.
"""
