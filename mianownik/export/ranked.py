"""A ranked list of terms, for a terminal and for programs."""

from collections.abc import Iterable, Iterator

import orjson

from mianownik.export.records import printable
from mianownik.tools.terms.term import Term


def term_table(terms: Iterable[Term]) -> Iterator[str]:
    """A line for each term, and under it any examples."""
    yield f"{'rank':>5}  {'score':>9}  {'count':>6}  {'term':44}  structure\n"
    for rank, term in enumerate(terms, 1):
        yield f"{rank:5}  {term.score:9.2f}  {term.count:6}  {printable(term.lemma):44}  {printable(term.structure)}\n"
        for _, before, mention, after in term.examples:
            yield " " * 28 + printable(f"{before}[{mention}]{after}") + "\n"


def term_lines(terms: Iterable[Term]) -> Iterator[str]:
    """A line of JSON for each term."""
    return (orjson.dumps(term.to_json()).decode() + "\n" for term in terms)
