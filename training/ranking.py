"""Fit config/ranking.json, the weights of the document score, to books with index terms.

    python -m training.ranking BOOK.jsonl...

A book has one section a line: {"id", "title", "text", "terms"}. Each book is also scored with weights fitted on the
others alone, and that is the figure to trust. With --dry-run the weights are not written.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import orjson

from mianownik import Document, Extractor
from mianownik.concepts.aliases.merging import Merging
from mianownik.concepts.ranking import FEATURES, RANKING_WEIGHTS, cues
from mianownik.concepts.scoring import gather
from mianownik.resources import resource
from mianownik.weights import save_weights
from training.phrase_examples import plain
from workers.jobs import relax_collector

FEWEST_TERMS = 3
PENALTY = 1.0
# An index of terms leaves people and places out, but a news item is about them; so their weight is set, not fitted.
SET = {"name": -1.0}


class Section(NamedTuple):
    features: np.ndarray
    indexed: np.ndarray
    terms: int


def read_book(path: Path, extractor: Extractor) -> list[Section]:
    sections, merging = [], Merging(extractor.settings.names.merge)
    for line in path.read_bytes().splitlines():
        section = orjson.loads(line)
        terms = set(map(plain, section["terms"]))
        if len(terms) >= FEWEST_TERMS:
            events = extractor.split(Document(section["id"], section["text"], section["title"]))
            found = list(map(extractor.match, events))
            lemmas = {
                c["key"]: c["lemma"] for c in extractor.score({"id": 0, "title": None, "meta": None}, found)["concepts"]
            }
            seen = [one for one in gather(found, merging) if one.in_text]
            rows = [[*one.measures, *cues(one.flags)] for one in seen]
            indexed = [plain(lemmas[one.form.key]) in terms for one in seen]
            sections.append(Section(np.array(rows, float), np.array(indexed, float), len(terms)))
    return sections


def fit(books: Sequence[Sequence[Section]]) -> np.ndarray:
    """Logistic regression by Newton's method, with every book counting the same."""
    sections = [(section, sum(other.terms for other in book)) for book in books for section in book]
    mean = np.mean([terms for _, terms in sections])
    x = np.vstack([section.features for section, _ in sections])
    y = np.concatenate([section.indexed for section, _ in sections])
    share = np.concatenate([np.full(len(section.indexed), mean / terms) for section, terms in sections])
    weights = np.zeros(len(FEATURES))
    for _ in range(15):
        chance = 1 / (1 + np.exp(-x @ weights))
        curvature = (x.T * (share * chance * (1 - chance))) @ x + PENALTY * np.eye(len(weights))
        weights -= np.linalg.solve(curvature, x.T @ (share * (chance - y)) + PENALTY * weights)
    return np.array([SET.get(name, weight) for name, weight in zip(FEATURES, weights, strict=True)]).round(2)


def f1_at_10(book: Sequence[Section], weights: np.ndarray) -> float:
    hits = [section.indexed[np.argsort(-section.features @ weights)[:10]].sum() for section in book]
    return 100 * float(np.mean([2 * hit / (10 + section.terms) for hit, section in zip(hits, book, strict=True)]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("books", type=Path, nargs="+")
    parser.add_argument("--dry-run", action="store_true")
    args = parser.parse_args()
    relax_collector()
    extractor = Extractor()
    books = {path.stem: read_book(path, extractor) for path in args.books}
    weights = fit(list(books.values()))
    for name, book in books.items():
        others = [other for other in books.values() if other is not book]
        apart = f", {f1_at_10(book, fit(others)):.1f} with weights from the other books" if others else ""
        print(f"{name}: F1 at 10 is {f1_at_10(book, weights):.1f} with weights from all books{apart}")
    if not args.dry_run:
        save_weights(resource(RANKING_WEIGHTS), {"ranking": dict(zip(FEATURES, weights.tolist(), strict=True))})


if __name__ == "__main__":
    main()
