"""What a name may have between its capitalised words, or after them: links, marks, initials and numbers.

"Urząd do Spraw Cudzoziemców", "Ministerstwo Rodziny, Pracy i Polityki Społecznej", "J. K. Rowling", "Euro 2012".
"""

from typing import Final

from mianownik.cache import Cache
from mianownik.matchers.names.run import Run
from mianownik.matchers.names.traits import PROPER, Trait, is_common, opens_place
from mianownik.morphology.grid import GENDERS, GENITIVE, LOCATIVE, agree, cases_of
from mianownik.morphology.reading import ADJECTIVES, NOUNS
from mianownik.phrases.word_lists import telling_nouns, word_lists
from mianownik.tagging.word import EDGE, Word
from mianownik.text.quotes import CLOSERS_OF

_COUNTED: Final = NOUNS | ADJECTIVES | {"brev", "num"}
_LONGEST_LINK: Final = 3
_LONGEST_LIST: Final = 8
_LONGEST_TITLE: Final = 5
_MAY_BE_PROPER: Final = 0.15


def after_initials(words: list[Word], traits: Cache[str, Trait], place: int) -> int:
    """The place of the name that initials lead to, as in "J. K. Rowling" or "Wlk. Brytania"; with none, `place`."""
    end = place
    while words[end].casing == "title" and words[end + 1].text == "." and _is_cut(traits[words[end].text]):
        end += 2
    if end == place:
        return place
    trait = traits[words[end].text]
    if traits[words[place].text].kind == "word" and traits[words[place].text].lemma not in word_lists()["adjectives"]:
        return place  # "Prof. Nowak", "Ul. Długa"
    return end if words[end].casing == "title" and (trait.kind in PROPER or trait.surname) else place


def _is_cut(trait: Trait) -> bool:
    return trait.kind == "initial" or (trait.kind == "word" and trait.abbreviated)


def after_tail(run: Run) -> int:
    """The name's end if something that closes it comes next: a number, a quotation, a word cut short. Else 0."""
    words, end = run.words, run.end
    if words[end].casing == "lower":
        return _after_number(run) or (_after_quotation(words, end) if run.head.kind == "noun" else 0)
    if words[end + 1].text != "." or after_initials(words, run.traits, end) > end:
        return 0
    trait = run.at(end)
    surname = bool(run.last.given) and trait.kind == "initial" and words[end].text != "I"  # "Jan K."
    adjective = run.last.kind == "place" and trait.kind == "word" and trait.lemma.endswith(("y", "i"))  # "Korea Płd."
    return end + 2 if surname or (adjective and trait.abbreviated) else 0


def _after_number(run: Run) -> int:
    """ "Euro 2012" takes its number; in "w Polsce 20 osób" the number counts what follows."""
    number, following = run.words[run.end], run.words[run.end + 1]
    if number.text in word_lists()["number_words"] and following.type == "number":
        return run.end + 2 if run.head.kind == "noun" else 0
    if number.type != "number" or len(number.text) > 4 or run.last.kind in ("given", "surname", "place", "adjective"):
        return 0
    counted = following.casing == "lower" and following is not EDGE and following.all_readings[0].pos in _COUNTED
    goes_on = following.type == "number" or following.text in ("%", "/", "-", "–")
    return 0 if counted or goes_on or _is_result(run.words, run.end) or run.head.kind == "given" else run.end + 1


def _is_result(words: list[Word], place: int) -> bool:
    """Whether the number opens a match's result, as in "z Arsenalem 2:1", and is no year: "Euro 2012: 16 drużyn"."""
    return len(words[place].text) < 4 and words[place + 1].text == ":" and words[place + 2].type == "number"


def _after_quotation(words: list[Word], place: int) -> int:
    """The place after a short name in quotes, as in "Fabryka Urządzeń „Kamax”"; 0 if there is none."""
    closers = tuple(CLOSERS_OF.get(words[place].text, ""))
    for end in range(place + 1, place + 6) if closers else ():
        if end > place + 1 and words[end].text in closers:
            return end + 1
        if words[end].casing == "lower" and (end == place + 1 or words[end].type != "number"):
            break
    return 0


def after_joint(run: Run) -> int:
    """The place of the capitalised word that lower-case words or a comma lead on to; 0 if they do not."""
    words, place = run.words, run.end
    if words[place].text in (",", "."):
        return place + 1 if words[place].text == "," and _lists_complements(run) else 0
    end = place
    while end - place < _LONGEST_LINK and words[end] is not EDGE and words[end].casing == "lower":
        end += 1
    if words[end].casing == "lower" or run.at(end).kind in ("none", "initial"):
        return 0
    between = [word.text for word in words[place:end]]
    return end if word_lists()["particles"].issuperset(between) or _links(run, " ".join(between), end) else 0


def _links(run: Run, link: str, place: int) -> bool:
    lists, word, trait = word_lists(), run.words[place], run.at(place)
    if link in ("i", "oraz"):
        if is_pair(run.words, run.traits, run.end - 1) and (run.length == 1 or trait.kind == "place"):
            return True
        return run.head.kind == "noun" and run.length > 1 and is_common(word, trait) and _is_joined(run, place)
    if run.head.kind == "place":
        return link in lists["place_links"] and trait.proper >= _MAY_BE_PROPER
    if run.head.kind != "noun":
        return False
    if link in ("w", "we"):
        return _is_seat(run, place)
    if f"{link} {word.text.lower()}" in lists["links"]:
        return True
    if link not in lists["links"]:
        return False
    if link.endswith(".") or link == "imienia":
        return True
    return is_common(word, trait) and trait.lemma not in lists["heads"] and not opens_place(trait, run.at(place + 1))


def is_pair(words: list[Word], traits: Cache[str, Trait], place: int) -> bool:
    """Whether this word, "i" and the next are a name: "Prawo i Sprawiedliwość", but not "Sejm i Senat"."""
    if words[place + 1].text != "i" or words[place + 2].casing != "title":
        return False
    first, second, lists = traits[words[place].text], traits[words[place + 2].text], word_lists()
    if f"{first.lemma} i {second.lemma}" in lists["pairs"]:
        return True
    if not (_may_pair(words[place], first) and _may_pair(words[place + 2], second)):
        return False
    return bool(cases_of(first.cells) & second.cells) and words[place + 3].casing == "lower"


def _may_pair(word: Word, trait: Trait) -> bool:
    """An ordinary word that has no other reason for its capital, as a body, a party to a contract or a place has."""
    lists = word_lists()
    listed = trait.lemma in telling_nouns() or trait.lemma in lists["papers"] or trait.lemma in lists["courtesies"]
    person = trait.kind == "noun" and bool(trait.cells & GENDERS["m1"])
    participle = word.all_readings[0].pos in ("pact", "ppas")
    return is_common(word, trait) and not (listed or person or participle or trait.country)


def _is_joined(run: Run, place: int) -> bool:
    """Across "i": "Nauki i Szkolnictwa" are two complements, but "Rady Ministrów i Ministra Finansów" two names."""
    last, trait = run.last, run.at(place)
    if trait.lemma in word_lists()["heads"] or trait.country or opens_place(trait, run.at(place + 1)):
        return False
    if last.kind == trait.kind == "adjective" and run.words[place + 1].casing == "lower":
        return bool(agree(last.cells, trait.cells))
    # In "Dziennika Zachodniego i Radia Piekary" the first name has no complement for the second to be joined to.
    complement = any(run.at(index) is not run.head and run.at(index).kind != "adjective" for index in _places(run))
    return complement and bool(last.cells & GENITIVE and trait.cells & GENITIVE)


def _places(run: Run) -> range:
    return range(run.start, run.end)


def _lists_complements(run: Run) -> bool:
    """Whether a comma opens a list of genitives that "i" closes: "Ministerstwo Rodziny, Pracy i Polityki"."""
    if run.length == 1 or run.head.lemma not in word_lists()["heads"] or not _is_complement(run, run.end - 1):
        return False
    for place in range(run.end + 1, run.end + _LONGEST_LIST):
        if run.words[place].text == "i":
            return _is_complement(run, place - 1) and _is_complement(run, place + 1)
        if not (_is_complement(run, place) or (run.words[place].text == "," and _is_complement(run, place - 1))):
            break
    return False


def _is_complement(run: Run, place: int) -> bool:
    trait = run.at(place)
    ordinary = is_common(run.words[place], trait) and not trait.country and trait.lemma not in word_lists()["heads"]
    return ordinary and bool(trait.cells & GENITIVE)


def _is_seat(run: Run, place: int) -> bool:
    """Whether the town after "w" tells this body from its namesakes: "Sąd Okręgowy w Gdańsku"."""
    town, local = run.at(place), word_lists()["local"]
    if town.country or not town.cells & LOCATIVE or run.length == 1:
        return False
    placed = town.kind in ("place", "foreign") or town.proper >= _MAY_BE_PROPER or opens_place(town, run.at(place + 1))
    return placed and any(run.at(index).lemma in local for index in _places(run))


def after_title(words: list[Word], start: int, first: Trait) -> int:
    """The end of a name that capitalises only its noun: "Kościół katolicki", "Prawo ochrony środowiska"."""
    law = first.lemma in word_lists()["laws"]
    if words[start].casing != "title" or not (law or first.lemma in word_lists()["heads"]):
        return start + 1
    end, cells, endings = start + 1, first.cells, "" if law else tuple(word_lists()["adjective_endings"])
    while end - start < _LONGEST_TITLE and words[end].type == "word" and words[end].casing == "lower":
        reading = words[end].readings[0]
        if reading.pos == "adj" and reading.lemma.endswith(endings) and agree(cells, reading.cells):
            cells = agree(cells, reading.cells)
        elif law and reading.pos in NOUNS and reading.cells & GENITIVE:
            cells = reading.cells & GENITIVE
        else:
            break
        end += 1
    return end
