"""Countries and large towns, which are the commonest names of the news and share their forms with other words.

"Niemiec" is a man, or the genitive of "Niemcy"; "Polski" is an adjective, or the genitive of "Polska". The models know
classes of words and no words, so they are told here which of two readings is such a place.
"""

from mianownik.morphology.reading import Reading
from mianownik.phrases.word_lists import word_lists


def is_country(reading: Reading) -> bool:
    """Whether the reading is the name of a country or a continent."""
    return "nazwa_geograficzna" in reading.labels and reading.lemma.lower() in word_lists()["countries"]


def is_town(reading: Reading) -> bool:
    """Whether the reading is the name of a large town."""
    return "nazwa_geograficzna" in reading.labels and reading.lemma.lower() in word_lists()["towns"]
