"""Phrases with their base forms, from the three sources that the phrase model learns from."""

import gzip
import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from mianownik.morphology.grid import GENITIVE, NOMINATIVE, PLURAL, SINGULAR, agree, cases_of, cells_of, genders_of
from mianownik.morphology.reading import ADJECTIVES
from mianownik.phrases.phrase import Part, Phrase, reinflect
from mianownik.phrases.word_lists import word_lists
from mianownik.tagging.lexicon import Lexicon
from mianownik.tools.names.learning import read_pairs

_NOUNS = ("subst", "ger")


class Example(NamedTuple):
    """A span of a text and its base form. A phrase with no text round it is the whole of `text`."""

    text: str
    start: int
    end: int
    lemma: str
    source: str
    head: str = ""  # the head's lemma, where the source gives it

    @property
    def phrase(self) -> str:
        return self.text[self.start : self.end]


class Tagged(NamedTuple):
    """A token of the national corpus."""

    form: str
    lemma: str
    pos: str
    cells: int


def plain(words: Iterable[str]) -> str:
    """Letter case and spacing are left out of a comparison."""
    return "".join("".join(words).casefold().split())


def from_pairs(path: Path) -> Iterator[Example]:
    for form, base in read_pairs(path.read_bytes(), str(path)):
        yield Example(form, 0, len(form), base, "names")


def from_spans(path: Path, parity: int | None = 0) -> Iterator[Example]:
    """The marked phrases of the documents with an even `id`, or an odd one, or all, each in its paragraph."""
    for line in path.read_text(encoding="utf-8").split("\n"):
        document = json.loads(line) if line else None
        if document and (parity is None or int(document["id"]) % 2 == parity):
            text = document["text"] + "\n"
            for span in document["spans"]:
                start, end = span["start"], span["end"]
                left = text.rfind("\n", 0, start) + 1
                if "\n" not in text[start:end]:
                    yield Example(text[left : text.index("\n", end)], start - left, end - left, span["lemma"], "spans")


def read_corpus(path: Path) -> list[Tagged]:
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        rows = (row for line in lines if len(row := line.rstrip("\n").split("\t")) == 3 and row[0])
        return [Tagged(form, lemma, tag.split(":")[0], _cells(tag)) for form, lemma, tag in rows]


def from_corpus(tokens: Sequence[Tagged], lexicon: Lexicon) -> Iterator[Example]:
    """Noun phrases cut out of the national corpus by its tags, with base forms built from its lemmas."""
    done = 0
    for head, token in enumerate(tokens[:-12]):
        if head >= max(done, 8) and token.pos in _NOUNS and token.cells and token.form[0].isalpha():
            start, inflecting, ends = _noun_phrase(tokens, head)
            end = ends[head % len(ends)] if head % 3 == 0 else ends[-1]
            done = inflecting[-1] + 1
            lemma = _base_form(tokens, start, end, head, inflecting, lexicon)
            if lemma:
                left, phrase = _spaced(tokens[start - 8 : start]) + " ", _spaced(tokens[start:end])
                text = f"{left}{phrase} {tokens[end].form}"
                yield Example(text, len(left), len(left) + len(phrase), lemma, "corpus", token.lemma)


def _cells(tag: str) -> int:
    return cells_of(tag) if tag.count(":") > 1 else 0


def _spaced(tokens: Sequence[Tagged]) -> str:
    return " ".join(token.form for token in tokens).replace(" - ", "-")


def _agrees(token: Tagged, noun: Tagged) -> bool:
    return token.pos in ADJECTIVES and bool(agree(noun.cells, token.cells))


def _noun_phrase(tokens: Sequence[Tagged], head: int) -> tuple[int, list[int], list[int]]:
    """Where the phrase of a noun starts, which of its tokens inflect, and the places where it may end."""
    noun, start, inflecting = tokens[head], head, [head]
    while head - start < 4 and _agrees(tokens[start - 1], noun) and len(tokens[start - 1].lemma) > 4:
        start -= 1
        inflecting.insert(0, start)
        if tokens[start - 1].form == "-" and tokens[start - 2].pos == "adja":
            start -= 2
    latest, place, ends = noun, head + 1, [head + 1]
    while place - start < 7:
        token, following = tokens[place], tokens[place + 1]
        if _agrees(token, latest) or _agrees(token, noun):
            inflecting += [place] if latest is noun or not _agrees(token, latest) else []
        elif token.pos in _NOUNS and latest is noun and _in_apposition(tokens[place - 1], token, noun):
            inflecting.append(place)
        elif token.pos in _NOUNS and (token.cells & GENITIVE or tokens[place - 1].pos == "prep"):
            latest = token
        elif token.pos in _NOUNS and (noun.pos == "ger" or not token.form.islower()) and place == head + 1:
            latest = token  # "zarządzanie projektami", "systemu Linux"
        elif token.form == "się" and noun.pos == "ger":
            pass
        elif _leads_on(token, following, tokens[place + 2], latest, noun):
            place += 1
            if token.pos == "prep" and following.pos in ADJECTIVES:
                latest = tokens[place + 1]
            elif token.pos == "conj" and following.pos in _NOUNS:
                inflecting += [place] if latest is noun else []
                return start, inflecting, [*ends, place + 1]
            continue
        elif (
            token.pos in ADJECTIVES and token.cells & GENITIVE and following.pos in _NOUNS and _agrees(token, following)
        ):
            latest = following
            place += 1
            continue
        else:
            break
        place += 1
        if not (token.pos in ADJECTIVES and following.pos in _NOUNS and _agrees(token, following)):
            ends.append(place)
        elif inflecting[-1] == place - 1:
            inflecting.pop()  # "ochrony naturalnej granicy": the adjective belongs to the next noun
            latest = following
    return start, inflecting, ends


def _in_apposition(before: Tagged, token: Tagged, noun: Tagged) -> bool:
    """Two nouns in one case, the second a name. In the genitive only the names of one person are sure to be so."""
    if token.form.islower() or not agree(noun.cells, token.cells, same_gender=False):
        return False
    if not token.cells & GENITIVE or (
        noun.lemma in word_lists()["landmarks"] and not _is_man(token) and not token.lemma.islower()
    ):
        return True
    alike = bool(genders_of(noun.cells) & token.cells)
    return alike and not token.lemma.islower() and (not before.lemma.islower() or _is_man(noun))


def _is_man(token: Tagged) -> bool:
    return bool(token.cells & cells_of("subst:sg:gen:m1"))


def _leads_on(token: Tagged, following: Tagged, third: Tagged, latest: Tagged, noun: Tagged) -> bool:
    """Whether a token that is no noun or adjective joins the phrase with what follows it."""
    if token.pos == "prep":
        return following.pos in _NOUNS or (third.pos in _NOUNS and _agrees(following, third))
    if token.form == "i":
        one_case = following.pos in _NOUNS and agree(latest.cells, following.cells, same_gender=False)
        return _agrees(following, latest) or bool(
            one_case and (latest is noun or not cases_of(noun.cells) & latest.cells)
        )
    if token.pos == "adja":
        return following.form == "-"
    return (token.pos == "adv" or token.form == "-") and _agrees(following, latest)


def _base_form(
    tokens: Sequence[Tagged], start: int, end: int, head: int, inflecting: Sequence[int], lexicon: Lexicon
) -> str | None:
    number = SINGULAR if tokens[head].cells & SINGULAR else PLURAL
    forms = []
    for place, token in enumerate(tokens[start:end], start):
        form: str | None = token.form
        if place in inflecting and not token.cells & NOMINATIVE:
            form = _nominative(token, number, lexicon)
        if form is None:
            return None
        forms.append(token._replace(form=form))
    # The corpus lemmatizes "Ministerstwo" in lower case even in a name, so a capital further on keeps the first.
    marked = any(token.form.istitle() and token.lemma.islower() for token in forms[1:])
    if (
        tokens[start - 1].form in (".", "!", "?")
        and forms[0].form.istitle()
        and forms[0].lemma.islower()
        and not marked
    ):
        forms[0] = forms[0]._replace(form=forms[0].form.lower())
    return _spaced(forms)


def _nominative(token: Tagged, number: int, lexicon: Lexicon) -> str | None:
    if token.pos == "subst" and number == SINGULAR:
        return token.lemma.capitalize() if token.form.istitle() else token.lemma
    for reading in lexicon.word(token.form).all_readings:
        if reading.lemma.lower() == token.lemma.lower() and reading.pos == token.pos and reading.cells & token.cells:
            return reinflect(Phrase([Part(token.form, reading)], 0, token.cells), lexicon.morphology, number)
    return None
