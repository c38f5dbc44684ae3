"""A sentence's words, each with the readings that fit its place.

In goes clean text, and out comes `Analysed`: a list of `Word`s, which every matcher shares. `Lexicon.read` does it:

1. Each form is analysed once, and prior.py gives its readings their chances in general Polish.
2. titles.py takes the capitals off a Sentence Written Like This.
3. context.py narrows the readings by the two neighbours: "prawie" is an adverb, but a noun in "w prawie podatkowym".

Before that, diacritics.py restores text that was typed without them. languages.py tells where it is not Polish.
"""
