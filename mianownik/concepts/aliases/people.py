"""A surname, initials or a given name alone, with the person whose full name the document has.

Each mention is judged by itself, since "Tusk" may be Donald in one sentence and Małgorzata in the next. Words are
compared as they stand in the text too, so a foreign name is found even where its base form was guessed wrong.
"""

from typing import Final

from mianownik.concepts.aliases.entities import MOST_RIVALS, Entities, Entity
from mianownik.matchers.occurrence import Occurrence
from mianownik.morphology.foreign_names import forms_of, is_form_of
from mianownik.phrases.word_lists import telling_nouns

MAN: Final = "m"
WOMAN: Final = "f"
_COURTESIES: Final = frozenset({"pan", "pani", "panna"})
_OF_PLACE: Final = frozenset({"prep::w", "prep::we", "prep::do", "prep::na", "prep::z", "prep::pod"})
_CONSONANTS: Final = frozenset("bcćdfghjklłmnńprsśtvwxzźż")
_LONGEST_ENDING: Final = 3


def merge_people(entities: Entities) -> None:
    """Shorter names go first to longer ones, so that "Donald Tusk" and "D. Tusk" are not two rivals for "Tusk"."""
    by_word: dict[str, list[Entity]] = {}
    for person in list(entities.names.values()):
        if len(person.words) > 1 and _is_person(entities, person):
            person.type = person.form.type or "person"
            for word in _called(person):
                by_word.setdefault(word, []).append(person)
            _claim_openings(entities, person)
    shorts = [one for one in entities.names.values() if _has_namesake(one, by_word)]
    for short in sorted(shorts, key=_longest_first):
        others = [person for person in by_word.get(short.words[-1], []) if person is not short and person.mentions]
        if others and short.mentions and not short.listed:
            _resolve(entities, short, others)


def _is_person(entities: Entities, name: Entity) -> bool:
    """By its type; or two unknown words, of which the document goes on to use the second alone."""
    if name.type == "person" or name.form.type:
        return name.type == "person" and not name.words[0].isupper()
    if len(name.words) > 2 or name.words[1] not in entities.names or name.words[0] in entities.names:
        return False
    unknown = all(kind.startswith(("guess", "surname", "given")) for kind in name.classes)
    return unknown and name.form.lemma.istitle() and not any(w.lower() in telling_nouns("foreign") for w in name.words)


def _claim_openings(entities: Entities, person: Entity) -> None:
    """ "Duda" at the start of a sentence was taken for a piper, unless the document has "duda" too."""
    key = person.words[-1].lower()
    mentions = entities.groups.get(key, [])
    if mentions and key not in entities.names and all(one.text[0].isupper() for one in mentions):
        term = entities.term(key)
        if not term.listed:
            surname = person.words[-1]
            term.type = "person"
            entities.rename(term, term.form._replace(key=surname, lemma=surname, head=surname, plural="", kind="name"))


def _called(person: Entity) -> set[str]:
    """The last words that a short form of the name may have, rightly or wrongly put into the nominative."""
    surname, written = person.words[-1], person.mentions[0].text.split()[-1]
    words = {person.words[0], *forms_of(surname), *surname.split("-")}
    if surname.endswith("a"):
        words.add(surname[:-1])
    if not _is_settled(person):
        words.update([written[:-cut] for cut in range(1, _LONGEST_ENDING + 1)])
    return words


def _has_namesake(name: Entity, by_word: dict[str, list[Entity]]) -> bool:
    people = by_word.get(name.words[-1])
    return people is not None and len(people) <= MOST_RIVALS and (len(people) > 1 or people[0] is not name)


def _longest_first(entity: Entity) -> tuple[int, bool]:
    """Of two base forms for the same words, the one that the text never shows is the one to give way."""
    return -len(entity.words), _is_attested(entity)


def _is_attested(entity: Entity) -> bool:
    return any(mention.text == entity.form.lemma for mention in entity.mentions)


def _is_settled(person: Entity) -> bool:
    """Whether its base form is beyond doubt. An unknown surname may have been left as it stood."""
    return _is_attested(person) and not person.classes[-1].startswith("guess")


def _resolve(entities: Entities, short: Entity, people: list[Entity]) -> None:
    fitting = [(mention, _meant(mention, short, people)) for mention in short.mentions]
    sure = [meant[0] for _, meant in fitting if len(meant) == 1]
    for person in dict.fromkeys(sure):
        # A mention that fits two follows the others, if they all speak of one.
        alone = all(other is person for other in sure)
        moved = [mention for mention, meant in fitting if person in meant and (alone or len(meant) == 1)]
        _mend_surname(entities, person, short)
        if person.mentions:
            entities.merge(short, person, moved)


def _meant(mention: Occurrence, short: Entity, people: list[Entity]) -> list[Entity]:
    """The people whom a mention may stand for."""
    written = mention.text.replace("’", "'").split()
    if len(written) != len(short.words):
        written = short.words
    if len(written) == 1 and _names_a_thing(mention):
        return []
    meant = [person for person in people if _shortens(written, short.words, person)]
    if not meant and len(written) == 1:
        earlier = [person for person in people if person.mentions[0].start < mention.start]
        meant = [person for person in earlier if _is_given_name(written[0], short, person)]
    return [person for person in meant if not _differ(_sex_of_mention(mention, person.words[-1]), _sex_of(person))]


def _shortens(written: list[str], lemmas: list[str], person: Entity) -> bool:
    """Whether the words are the person's surname, after some of the words before it or their initials."""
    *names, surname = person.words
    if len(written) > len(person.words) or not _is_surname(written[-1], lemmas[-1], person):
        return False
    if 2 < len(written) < len(person.words) and lemmas[0] == names[0]:  # "George Walker Bush" is the son
        return False
    remaining = iter(names)
    for word, lemma in zip(written[:-1], lemmas, strict=False):
        if word.endswith("."):
            found = all(any(name[0] == letter for name in remaining) for letter in word.replace(".", ""))
        else:
            found = any(name == lemma or is_form_of(word, name) for name in remaining)
        if not found:
            return False
    return not surname.isupper() or len(written) > 1  # the "XVI" of "Benedykt XVI" is no surname


def _is_surname(word: str, lemma: str, person: Entity) -> bool:
    surname = person.words[-1]
    if lemma == surname or is_form_of(word, surname):
        return True
    if "-" in surname and lemma in surname.split("-"):  # "Kosiniak" for "Kosiniak-Kamysz"
        return True
    return word == lemma and _is_misread(person, lemma)


def _is_misread(person: Entity, surname: str) -> bool:
    """Whether the full name only stands declined, and so that its last word could be a form of that surname."""
    if person.listed or _is_settled(person) or _sex_of(person) == WOMAN:
        return False
    return surname[-1] in _CONSONANTS and all(is_form_of(one.text.split()[-1], surname) for one in person.mentions)


def _mend_surname(entities: Entities, person: Entity, short: Entity) -> None:
    """ "Merz" in the nominative shows that "Friedricha Merza" is not Friedrich Merza."""
    surname = short.words[-1]
    if surname != person.words[-1] and _is_attested(short) and _is_misread(person, surname):
        names = person.words[:-1]
        if (
            person.classes[0].startswith("guess") and person.words[-1] == f"{surname}a"
        ):  # both were left in the genitive
            names = [name.removesuffix("a") for name in names]
        lemma = " ".join([*names, surname])
        if lemma not in entities.groups:
            head = surname if person.form.head == person.words[-1] else person.form.head
            entities.rename(person, person.form._replace(key=lemma, lemma=lemma, head=head))


def _is_given_name(word: str, short: Entity, person: Entity) -> bool:
    first = person.words[0]
    personal = short.type == "person" or short.classes[0].startswith("guess")
    return personal and (short.words[0] == first or is_form_of(word, first))


def _names_a_thing(mention: Occurrence) -> bool:
    """ "agencja Bloomberg" is not Michael Bloomberg, nor "w Waszyngtonie" Jerzy Waszyngton."""
    if not mention.clues:
        return False
    before, own = mention.clues[0], mention.clues[2]
    if own.startswith("country") or (own.startswith("place") and before in _OF_PLACE):
        return True
    apposed = mention.text == mention.forms[0].lemma and not own.startswith(("surname", "given"))
    return apposed and before.rpartition(":")[2] in telling_nouns()


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and one != other


def _sex_of(person: Entity) -> str:
    """By the given name, or else by what stands round the full name. Empty when neither tells."""
    kind, gender, _ = person.classes[0].split(":")
    if kind.startswith("given") and gender != "any":
        return WOMAN if gender == "f" else MAN
    signs = [_sex_of_mention(one, person.words[-1]) for one in person.mentions if " " in one.text]
    return next((sign for sign in signs if sign), "")


def _sex_of_mention(mention: Occurrence, surname: str) -> str:
    """A surname that ends in a consonant declines only for a man. A verb in the past tense shows its subject."""
    last = mention.text.split()[-1]
    if surname[-1] in _CONSONANTS and last != surname and is_form_of(last, surname):
        return MAN
    if not mention.clues:
        return ""
    pos, gender, lemma = mention.clues[0].split(":")
    if lemma in _COURTESIES:
        return WOMAN if gender == "f" else MAN
    after = mention.clues[1]
    if last != surname or pos in ("prep", "ger", "name") or not after.startswith("praet"):
        return ""
    # In "rzecznik May powiedział" the verb is the spokesman's, but in "premier May powiedziała" it is hers.
    if after == "praet:f:" and (pos != "subst" or gender == "m1"):
        return WOMAN
    return MAN if after == "praet:m:" and pos != "subst" else ""
