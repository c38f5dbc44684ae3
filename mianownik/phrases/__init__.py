"""A span's head, agreement, base form, number and capitals.

In go the words of a span, "stóp procentowych", and out comes its `BaseForm`, "stopa procentowa".

1. Someone says which words inflect, and so makes a `Phrase`: a rule, a pattern or a dictionary's marks (agreement.py),
   or the parser (parsing/), whose answers the cascade (cascade/) may overrule.
2. capitals.py says which capitals are the words' own, and so whether it is a term or a name.
3. base_form.py puts it into the nominative, in the number that number.py says.

lemmatizer.py takes these steps for a phrase that is given as text.
"""
