"""Concepts that only repeat another in a list: its fragment, its alias, or itself in another letter case."""

from streams.aggregates.finder import merged_documents
from streams.aggregates.layout import LONGEST, Window
from streams.aggregates.shards import Shards
from streams.aggregates.tally import Tally

_COVERED = 0.6  # a phrase stands for its fragment when it has this share of the fragment's documents
_MERGED = 0.5  # a name is an alias if documents merge it into the other this often, for each that has it alone


async def without_echoes(shards: Shards, tallies: list[Tally], window: Window) -> list[Tally]:
    """`tallies` come best first."""
    first_spellings = {tally.key.lower(): tally.key for tally in reversed(tallies)}
    echoes = {tally.key for tally in tallies}.difference(first_spellings.values())
    echoes |= _fragments(tallies, window) | await _aliases(shards, tallies)
    return [tally for tally in tallies if tally.key not in echoes]


async def _aliases(shards: Shards, tallies: list[Tally]) -> set[str]:
    """Short forms of a better name: "UE" after "Unia Europejska", "Tusk" after "Donald Tusk"."""
    pairs: list[tuple[str, Tally]] = []
    full_names: dict[str, list[str]] = {}  # by each word, and by the first letter
    for tally in tallies:
        if tally.kind == "name":
            words = tally.key.split()
            pairs += ((full, tally) for full in full_names.get(words[0][0] if tally.key.isupper() else words[-1], []))
            for part in {*words, words[0][0]} if len(words) > 1 else ():
                full_names.setdefault(part, []).append(tally.key)
    merged = await merged_documents(shards, [(full, short.key) for full, short in pairs])
    counted = zip(pairs, merged, strict=True)
    return {short.key for (_, short), documents in counted if documents >= _MERGED * short.totals(LONGEST).documents}


def _fragments(tallies: list[Tally], window: Window) -> set[str]:
    """Those that a longer concept in the list stands for: "kara" beside "kara śmierci"."""
    phrases: dict[str, list[Tally]] = {}
    for tally in tallies:
        for word in tally.key.lower().split() if tally.shape == "phrase" else ():
            phrases.setdefault(word[:3], []).append(tally)

    def is_covered(tally: Tally) -> bool:
        least = _COVERED * tally.totals(window).documents
        longer = phrases.get(tally.key.lower().split()[0][:3], [])
        return any(each.totals(window).documents >= least and _is_part(tally, each) for each in longer)

    return {tally.key for tally in tallies if is_covered(tally)}


def _is_part(fragment: Tally, phrase: Tally) -> bool:
    if fragment.kind == "name" and phrase.kind != "name":
        return False  # "premier Polski" does not stand for Polska
    ours, theirs = fragment.key.lower().split(), phrase.key.lower().split()
    starts = range(len(theirs) - len(ours) + 1) if len(ours) < len(theirs) else ()
    return any(all(map(_is_form, ours, theirs[start:])) for start in starts)


def _is_form(lemma: str, word: str) -> bool:
    """A guess, since a key does not say how its words inflect: they differ only in an ending."""
    return word.startswith(lemma[: max(3, len(lemma) - 2)]) and len(word) <= len(lemma) + 3
