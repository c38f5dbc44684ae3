"""A document as tagged sentences: what `analyse` prints."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from mianownik.morphology.conversion import Conversion
from mianownik.morphology.corpus import Interpretation, Segment
from mianownik.morphology.grid import ANY, GENITIVE
from mianownik.morphology.lexeme import facts_of
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading
from mianownik.morphology.tagset import Tagset
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import EDGE, Word
from mianownik.text.passage import Passage


class Placed(NamedTuple):
    """A token and where it stands in the text as it was sent."""

    start: int
    end: int
    original: str
    type: str
    segment: Segment


def tagged_sentences(
    passage: Passage, lexicon: Lexicon, conversion: Conversion | None = None, *, choose: bool = False
) -> Iterator[list[Placed]]:
    """Each sentence's tokens with all their readings, best first. With `choose`, one single tag of each is chosen."""
    analysed = lexicon.read(passage.text, passage.sentences)
    tagset = lexicon.morphology.tagset
    for is_edge, group in groupby(enumerate(analysed.words), key=lambda pair: pair[1] is EDGE):
        if is_edge:
            continue
        words = list(group)
        segments = [
            Segment(
                word.text, _interpretations(word, cells, tagset, choose), at == words[0][0] or bool(analysed.gap(at))
            )
            for (at, word), cells in zip(words, _agreeing([word.readings[0] for _, word in words]), strict=True)
        ]
        sentence = []
        end = analysed.starts[words[0][0]]
        for segment in conversion.convert(segments) if conversion else segments:
            start = passage.text.index(segment.text, end)
            end = start + len(segment.text)
            sentence.append(Placed(*passage.locate(start, end), lexicon.tokeniser.type_of(segment.text), segment))
        yield sentence


def _agreeing(readings: Sequence[Reading]) -> list[int]:
    """Each reading's cells, less those that its preposition, adjective or noun rules out: "o nowej | stopie"."""
    cells = [reading.cells for reading in readings]
    links = [
        (at, at + 1)
        for at, (left, right) in enumerate(pairwise(readings))
        if right.pos != "prep" and (left.pos == "prep" or left.pos in ADJECTIVES or right.pos in ADJECTIVES)
    ]
    for left, right in [*links, *reversed(links)]:
        if shared := cells[left] & cells[right]:
            cells[left] = cells[right] = shared
    # With nothing else to go by, a noun after a noun is its genitive: "stopa inflacji".
    for at in range(1, len(readings)):
        if readings[at - 1].pos in NOUNS and readings[at].pos in NOUNS:
            cells[at] = cells[at] & GENITIVE or cells[at]
    return cells


def _interpretations(word: Word, cells: int, tagset: Tagset, choose: bool) -> tuple[Interpretation, ...]:
    """Those that the context leaves come first, and of one reading's tags, those in `cells`."""

    def misfits(tag: int) -> bool:
        return not (facts_of(tagset.format(tag)).cells or ANY) & (cells or ANY)

    found: dict[tuple[str, int], Interpretation] = {}
    for reading in (*word.readings, *word.all_readings):
        for tag in sorted(reading.tags, key=misfits):
            found.setdefault((reading.lemma, tag), Interpretation(reading.lemma, tag, False, reading.source))
    ranked = tuple(found.values())
    if not choose:
        return ranked
    single = min(tagset.expand(ranked[0].tag), key=misfits)
    return (ranked[0]._replace(tag=single, chosen=True), *ranked)
