"""The forms of a new word, made by the example of one that Morfeusz has."""

from mianownik.errors import InputError
from mianownik.morphology.lexeme import Entry, lemma_of, stem_length
from mianownik.morphology.sgjp import shared_sgjp
from mianownik.morphology.tagset import Tagset
from mianownik.morphology.variants import markedness

_NEGATION = "nie"
# Comparison belongs to the example, not to its way of inflecting: "dobry", "lepszy".
_NOT_COPIED = ("brev", "adj:com", "adj:sup", "adv:com", "adv:sup", "adjc", "interj", "frag")


def inflect_like(word: str, example: str, choice: str = "") -> list[tuple[str, Entry]]:
    """Every form of `word` with its entry. `choice`, a class or a gender, picks among the example's homonyms."""
    written = Tagset.load().format
    homonyms: dict[tuple[str, str], list[tuple[str, Entry]]] = {}
    for form, entry in shared_sgjp().generate(example):
        name, facts, _ = entry
        if facts.kind not in _NOT_COPIED:
            homonyms.setdefault((name, facts.suffix if facts.kind.startswith("subst") else ""), []).append(
                (form, entry)
            )
    if not homonyms:
        raise InputError(f'Morfeusz has no word "{example}"; give the dictionary form of a common word')
    words = [
        forms
        for forms in homonyms.values()
        if not choice or any(choice in written(facts.mask).split(":") for _, (_, facts, _) in forms[:1])
    ]
    if not words:
        kinds = ", ".join(sorted({forms[0][1][1].kind for forms in homonyms.values()}))
        raise InputError(f'"{example}" is not {choice}; it is {kinds}')
    marked = [min(markedness(labels) for _, (_, _, labels) in forms) for forms in words]
    return [
        pair
        for forms, least in zip(words, marked, strict=True)
        if least == min(marked)
        for pair in _transfer(word, [pair for pair in forms if markedness(pair[1][2]) == least])
    ]


def _transfer(word: str, forms: list[tuple[str, Entry]]) -> list[tuple[str, Entry]]:
    name = forms[0][1][0]
    example = lemma_of(name)
    prefixes = [_NEGATION * facts.kind.endswith(":neg") for _, (_, facts, _) in forms]
    bare = [form.removeprefix(prefix) for (form, _), prefix in zip(forms, prefixes, strict=True)]
    size = stem_length([example, *bare])
    ending = example[size:]
    if not word.endswith(ending) or word == ending:
        raise InputError(f'"{example}" changes its "-{ending}", which "{word}" lacks; choose a word that ends alike')
    stem = word[: len(word) - len(ending)]
    # The kind of name carries over; notes on the example's usage and field do not.
    return [
        (
            prefix + stem + form[size:],
            (word + name[len(example) :], facts, frozenset(one for one in labels if not one.endswith("."))),
        )
        for prefix, form, (_, (_, facts, labels)) in zip(prefixes, bare, forms, strict=True)
    ]
