"""Whether a capitalised word goes on with the name before it, or starts another.

Names often stand side by side: "prezes Orlenu Ireneusz Fąfara", "według Reutersa Komisja Europejska". Two signs part
them. A person's name begins; or the next word neither agrees with the name so far nor can be its complement.
"""

from typing import Final

from mianownik.matchers.names.run import Run
from mianownik.matchers.names.traits import PROPER, Trait, opens_place
from mianownik.morphology.grid import GENDERS, GENITIVE, NOMINATIVE, SINGULAR, agree, cases_of
from mianownik.phrases.roles import role_cells
from mianownik.phrases.word_lists import telling_nouns, word_lists
from mianownik.tagging.word import EDGE

_MEN: Final = GENDERS["m1"]
_ROLE_REACH: Final = 4  # "szef brytyjskiej Partii Pracy", "negocjator ds. Brexitu"
_SENTENCE_WORDS: Final = frozenset({"comp", "conj", "part", "prep", "brev", "fin", "praet", "bedzie", "pred", "imps"})
_PERSONAL: Final = ("given", "surname", "foreign")


def continues(run: Run, place: int) -> bool:
    """Whether the word at `place` belongs to the run."""
    word, trait, head, last = run.words[place], run.at(place), run.head, run.last
    if trait.kind in ("none", "initial"):
        return False
    if trait.kind == "word":  # "Brexit Gdyby" lacks a full stop, but "Inside Out" is English
        inner = word.all_readings[0].pos not in _SENTENCE_WORDS
        return word.casing != "upper" and (inner or trait.english or bool(last.given))
    if word.casing == "upper" and trait.kind not in ("acronym", "roman"):
        joins = bool(last.given) or opens_place(last, trait)
        shouted = run.words[place - 1].casing == "upper" or last.kind == "given"  # a byline: "Maciej PIĄSTA"
        return shouted and joins and (trait.kind in PROPER or trait.surname)
    if head.kind == "people" and not head.given:
        return trait.kind == "adjective" and bool(agree(head.cells, trait.cells))
    if head.kind == "given" and _follows_person(head, last, trait):
        return False
    if last.kind == "roman" and head.kind != "roman" and trait.kind == "noun":
        return False
    if _starts_person(run, place):
        return _takes_person(run, trait)
    if last.kind == "acronym":
        return not _follows_acronym(run, place)
    if last.borrowed and not last.oblique and trait.english:  # "Wall Street", "Washington Poście"
        return True
    if head.kind == "noun":
        return not _follows_body(run, place)
    known = last.kind in ("place", "surname", "proper") or (last.oblique and trait.kind not in _PERSONAL)
    return bool(last.given) or last.kind == "adjective" or not known or _goes_with_proper_noun(last, trait)


def _follows_person(given: Trait, last: Trait, trait: Trait) -> bool:
    """After a person: "Janowi Kowalskiemu Nagrodę Nobla", or the surname of two people, "i Marią Kowalskimi"."""
    fitting = cases_of(given.cells) & trait.cells
    if trait.kind in ("noun", "adjective", "place", "people") and last is not given and not last.given:
        return trait.country or not (fitting and (trait.surname or trait.kind == "adjective"))
    only_plural = bool(fitting) and not fitting & SINGULAR
    return only_plural and trait.surname and trait.kind not in ("place", "foreign")


def _starts_person(run: Run, place: int) -> bool:
    """Whether a given name and a surname stand here. Two unknown words count as such after an office and its body."""
    given, last = run.at(place), run.last
    following, surname = run.words[place + 1], run.at(place + 1)
    if following.casing == "lower":
        return bool(given.given) and following.text in word_lists()["particles"] and not last.given
    if following.casing == "upper" or surname.kind in ("none", "word"):
        return False
    if given.given and (given.kind == "given" or surname.surname or surname.kind in _PERSONAL):
        return not (last.given and cases_of(last.given) & given.given)
    if given.kind not in _PERSONAL or given.english or last.given or not (surname.surname or surname.kind in _PERSONAL):
        return False
    if last.body or (run.head.kind in ("place", "proper") and last.oblique):
        return True
    closed = last.kind == "acronym" or (last.oblique and (run.length > 1 or last.lemma not in telling_nouns()))
    if run.head.kind in _PERSONAL:  # "prezydenta Luiza Inacia Luli" is one name
        return closed and bool(_role_before(run) & NOMINATIVE) and not given.oblique and run.head.kind != "given"
    return closed and bool(_role_before(run) & cases_of(given.cells))


def _takes_person(run: Run, given: Trait) -> bool:
    """Whether the person is a part of the name before: "Uniwersytet Adama Mickiewicza", "Święty Jan Chrzciciel"."""
    head, last = run.head, run.last
    if run.length == 1 and last.kind == "adjective":
        return not last.country
    if run.length == 1 and last.kind in ("foreign", "surname"):  # a given name that nobody listed, or a firm
        return not _role_before(run) and not last.oblique
    if head.kind != "noun" or head.cells & _MEN or last.kind not in ("noun", "adjective") or last.country:
        return False
    if not given.given & GENITIVE:
        return False
    # In "szefa Komisji Europejskiej Jeana Junckera" the person agrees with the office, and is no patron.
    titled_patron = last.kind == "noun" and bool(last.cells & _MEN & SINGULAR)  # "Kardynała Stefana Wyszyńskiego"
    role = _role_before(run)
    if run.length == 1:
        return head.lemma in word_lists()["heads"] or not role
    return titled_patron or not cases_of(role) & given.given


def _role_before(run: Run) -> int:
    """The cells of a noun for a person that the name is a complement of: "prezesa" in "prezesa polskiego Orlenu"."""
    for place in range(run.start - 1, run.start - 1 - _ROLE_REACH, -1):
        word = run.words[place]
        if word is EDGE:
            break
        if cells := role_cells(word):
            return cells
        reading = word.readings[0]
        if not (reading.cells & GENITIVE or reading.pos == "brev" or word.text == "." or word.casing == "upper"):
            break
    return 0


def _follows_acronym(run: Run, place: int) -> bool:
    """A firm's acronym may go on ("IBM Polska", "PKO Bank Polski"), but "UE Wielka Brytania" is two names."""
    trait = run.at(place)
    if trait.kind == "people" or opens_place(trait, run.at(place + 1)):
        return True
    if trait.country and not trait.cells & NOMINATIVE & SINGULAR:
        return run.head.kind == "acronym"
    return run.last.body and (trait.country or trait.kind in ("place", "surname") or _is_head(trait))


def _follows_body(run: Run, place: int) -> bool:
    """Whether a word that neither agrees nor is a genitive is the sentence's next name: "Unii Europejskiej Polska"."""
    trait, last, following = run.at(place), run.last, run.at(place + 1)
    if run.length > 1 and opens_place(trait, following):
        return not agree(trait.cells, following.cells) & GENITIVE and following.country
    if trait.kind == "foreign" or trait.cells & GENITIVE or agree(run.head.cells | last.cells, trait.cells):
        return False
    if trait.kind == "people" or trait.country:
        return run.length > 1 or trait.oblique or trait.kind != "place"  # "Radio Polska"
    return run.length > 1 and run.head.oblique and (trait.kind == "surname" or _is_head(trait))


def _is_head(trait: Trait) -> bool:
    return trait.kind == "noun" and trait.lemma in word_lists()["heads"]


def _goes_with_proper_noun(last: Trait, trait: Trait) -> bool:
    """ "Irlandii Północnej" and "Manchesterze United" go on; "w Warszawie Tusk" and "Reutersa Komisja" do not."""
    if trait.kind == "roman":
        return not last.country
    if trait.kind == "foreign":
        return not last.country and (trait.english or not last.oblique or last.kind != "place")
    if trait.kind == "people" or (trait.country and last.country):
        return False
    if trait.town & NOMINATIVE and last.kind == "place" and not (last.town or last.country):  # "Wisły Kraków"
        return True
    if trait.kind == "surname" and last.kind != "surname" and last.oblique and trait.cells & NOMINATIVE:
        return False  # as a woman's, a surname would fit any case
    if last.kind == "proper" and not last.oblique:
        return True
    if trait.kind == "acronym":
        return last.kind == "proper"
    if last.country or (trait.kind == "adjective" and not trait.surname):
        return trait.kind == "adjective" and bool(agree(last.cells, trait.cells))
    return bool(cases_of(last.cells) & trait.cells) or (last.kind == "proper" and trait.kind == "place")
