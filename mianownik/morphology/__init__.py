"""A form's readings and a lexeme's forms. It knows no sentence.

In goes a form, and out come its `Reading`s: "stopy" is the genitive singular, or the nominative, accusative or vocative
plural of "stopa", and a plural of "stop". `chain.Morphology` asks the analysers in turn (the user's patches, Morfeusz,
compounds, the guesser) until one answers. It also goes the other way, from a reading and a case to a form: "stopą".

Number, case and gender are bits of one integer, the `cells` of grid.py, so that agreement is a bitwise and.
"""
