"""What one record, and then a whole corpus, shows of a concept."""

import html
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from mianownik.concepts.decisions import one_line
from mianownik.document import Concept, Kind

K = TypeVar("K")
MOST_EXAMPLES = 5
# Its rank among the document's mentions, minus the document's score for the concept, the document, start, end, text.
Place = tuple[int, float, int, int, int, str]
_Span = tuple[int, int, int, str]  # start, minus the end, the concept's number, text

_BEGINNING = 4  # letters that stand for a word in all its forms
_TAG = re.compile(r"</?[A-Za-z!][^<>]*>|[*`]+")
_HYPHENATION = re.compile(r"(?<=[a-ząćęłńóśźż])[-\xad][ \t]*\r?\n\s*(?=[a-ząćęłńóśźż])")


@dataclass(slots=True)
class Tally:
    """Each mapping counts mentions."""

    key: str
    kind: Kind
    attested: bool  # a dictionary or a reviewer chose its base form
    documents: int
    lemmas: dict[str, int]
    structures: dict[str, int]
    forms: dict[str, int]
    within: dict[str, int]  # by the key of each longer concept that a mention of it lies inside
    continued: dict[str, int]  # by the beginning of the next word, where another mention runs on into it
    places: list[Place]
    parasites: list[str]

    @property
    def count(self) -> int:
        """How many mentions it has."""
        return sum(self.forms.values())

    def add(self, other: "Tally") -> None:
        """Count another document's mentions of the same concept."""
        self.attested |= other.attested
        add_counts(self.lemmas, other.lemmas)
        add_counts(self.structures, other.structures)
        self._add_mentions(other)

    def absorb(self, parasite: "Tally") -> None:
        """Take over the mentions of a rival base form."""
        self.parasites += [parasite.key, *parasite.parasites]
        self._add_mentions(parasite)

    def _add_mentions(self, other: "Tally") -> None:
        self.documents += other.documents
        add_counts(self.forms, other.forms)
        add_counts(self.within, other.within)
        add_counts(self.continued, other.continued)
        if other.places:
            self.places = sorted(self.places + other.places)[:MOST_EXAMPLES]


def add_counts(total: dict[K, int], more: Mapping[K, int]) -> None:
    """Add to `total` in place."""
    for item, count in more.items():
        total[item] = total.get(item, 0) + count


def by_frequency(counts: Mapping[str, int]) -> list[str]:
    """The commonest first, and equally common ones by their spelling."""
    return list(counts) if len(counts) == 1 else sorted(counts, key=lambda item: (-counts[item], item))


def tally_concepts(concepts: Sequence[Concept], document: int, examples: int) -> list[Tally]:
    """One document's concepts, with the places of up to `examples` mentions of each."""
    tallies, spans = [], []
    for number, concept in enumerate(concepts):
        lemma, mentions = concept["lemma"], concept["mentions"]
        forms: dict[str, int] = {}
        for mention in mentions:
            form = written_form(mention["text"], lemma)
            forms[form] = forms.get(form, 0) + 1
            spans.append((mention["start"], -mention["end"], number, mention["text"]))
        places: list[Place] = [
            (rank, -concept["score"], document, mention["start"], mention["end"], mention["text"])
            for rank, mention in enumerate(mentions[:examples])
        ]
        lemmas, structures = {lemma: len(mentions)}, {concept.get("structure", ""): len(mentions)}
        attested = "dictionary" in concept["sources"]
        key, kind = concept["key"], concept["kind"]
        tallies.append(Tally(key, kind, attested, 1, lemmas, structures, forms, {}, {}, places, []))
    spans.sort()
    _count_nesting(spans, tallies)
    _count_continuations(spans, tallies)
    return [tally for tally in tallies if tally.forms]


def _count_nesting(spans: Sequence[_Span], tallies: Sequence[Tally]) -> None:
    """Spans tell, not spelling: "stopa procentowa" lies inside "wzrost stóp procentowych"."""
    open_: list[_Span] = []
    for span in spans:
        start, negated_end, number, _ = span
        open_ = [outer for outer in open_ if -outer[1] > start]
        within = tallies[number].within
        for outer_start, outer_end, outer, _ in open_:
            if outer_end <= negated_end and outer != number and (outer_start, outer_end) != (start, negated_end):
                key = tallies[outer].key
                within[key] = within.get(key, 0) + 1
        open_.append(span)


def _count_continuations(spans: Sequence[_Span], tallies: Sequence[Tally]) -> None:
    """A phrase such as "podmiot świadczący usługi" is continued where "usługi certyfikacyjne" runs past its end."""
    following = furthest = 0
    for end, number in sorted([(-span[1], span[2]) for span in spans if " " in tallies[span[2]].key]):
        while following < len(spans) and spans[following][0] < end:
            furthest = following if spans[following][1] < spans[furthest][1] else furthest
            following += 1
        start, _, _, text = spans[furthest]
        if rest := text[end - start :].split():
            continued, word = tallies[number].continued, rest[0][:_BEGINNING].lower()
            continued[word] = continued.get(word, 0) + 1


def count_words(concepts: Sequence[Concept]) -> Counter[str]:
    """The lower-case words that stand in any mention, each place once. A record has no others."""
    spans = sorted((seen["start"], seen["end"], seen["text"]) for concept in concepts for seen in concept["mentions"])
    pieces, covered = [], 0
    for start, end, text in spans:
        if end > covered:
            pieces.append(plain(text[max(covered - start, 0) :]))
            covered = end
    return Counter(" ".join(pieces).lower().split())


def written_form(text: str, lemma: str) -> str:
    """A mention without the line breaks, markup and capitals that only its place in the text gave it."""
    if not text.replace(" ", "").isalpha() or "  " in text:
        text = plain(text)
    if text.islower() or lemma.islower():
        return text.lower()
    words, models = text.split(" "), lemma.split(" ")
    if len(words) != len(models):
        return text
    return " ".join([word.lower() if model.islower() else word for word, model in zip(words, models, strict=True)])


def plain(text: str) -> str:
    """A piece of a document as one line of words."""
    return one_line(html.unescape(_TAG.sub("", _HYPHENATION.sub("", text))))
