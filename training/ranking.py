"""Fit config/ranking.json, the three profiles of the score, and measure them on documents that they did not see.

    python -m training.ranking DATA [--dry-run] [--yake PYTHON] [--folds FOLDER]

DATA has keywords/kpwr-tags.jsonl, textbooks/*.jsonl and the files that training/tags.tsv labels. `topics` learns from
the tags, `terms` from the books' indexes, and `auto` learns to tell the two kinds of document apart. A set of tags is
measured in five folds, and a book with weights from the other books.
"""

import argparse
import subprocess
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from statistics import mean

import numpy as np
import orjson

from mianownik import Document, Extractor
from mianownik.concepts.ranking.profiles import RANKING_WEIGHTS, Profile
from mianownik.resources import resource
from mianownik.tools.ranking.examples import Examiner, Example, by_count
from mianownik.tools.ranking.fitting import fit, folds, log_odds, ranked, regress
from mianownik.weights import Weights, save_weights
from workers.jobs import relax_collector

Tagged = tuple[Document, list[str]]
OUR_TAGS = Path(__file__).with_name("tags.tsv")
PROFILES = ("auto", "topics", "terms")
FOLDS = 5
FEWEST_TERMS = 3
PULL = 3.0
GENRE_PULL = 2.0
MOST_TERMS = 0.7  # a textbook gains little from more, and an essay that is taken for one loses much
# These are set, not fitted. The tagged texts have few credits, and F1 does not mind a top ten that repeats itself.
CREDITS = {"only in credits": -3.0, "byline": -2.5, "medium word": -2.5}
VARIETY = {"inside a better one": -1.4, "extends a better one": -0.8, "variant of a better one": -2.5}
LENGTHS = {"under 80 words": 80, "80 to 600 words": 600, "longer": 10**9}
BANDS = (0, 5, 10, 20, 30, 50, 70, 101)
YAKE = """
import json, sys, yake
extractor = yake.KeywordExtractor(lan="pl", n=int(sys.argv[1]), top=20)
for line in sys.stdin:
    print(json.dumps([phrase for phrase, _ in extractor.extract_keywords(json.loads(line))]))
"""


def rows(path: Path) -> list[dict]:
    return [orjson.loads(line) for line in path.read_bytes().splitlines()]


def with_their_terms(path: Path, fewest: int = 0) -> list[Tagged]:
    kept = (row for row in rows(path) if len(row["terms"]) >= fewest)
    return [(Document(row["id"], row["text"], row["title"]), row["terms"]) for row in kept]


def with_our_tags(data: Path) -> dict[str, list[Tagged]]:
    labels = defaultdict(dict)
    for line in OUR_TAGS.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            source, id, tags = line.split("\t")
            labels[source][id] = [tag for tag in tags.split("; ") if tag != "-"]
    return {
        source: [(one, tags[one.id]) for one in documents_in(data / source) if one.id in tags]
        for source, tags in labels.items()
    }


def documents_in(path: Path) -> Iterator[Document]:
    if path.is_dir():
        yield from (Document(file.stem, file.read_text(encoding="utf-8")) for file in sorted(path.iterdir()))
        return
    for row in rows(path):
        title, text = row.get("title"), row["text"]
        if row["id"].startswith("wikinews/"):  # a feed gives the headline apart from the text
            title, _, text = text.partition("\n")
        yield Document(row["id"], text, title)


def fit_topics(tagged: Sequence[Example]) -> dict[str, float]:
    return fit(tagged, CREDITS | VARIETY, PULL, [*CREDITS, *VARIETY])


def fit_terms(sections: Sequence[Example]) -> dict[str, float]:
    return fit(sections, CREDITS, PULL, [*CREDITS])


def fit_genre(tagged: Sequence[Example], sections: Sequence[Example]) -> dict[str, float]:
    genres = [example.survey.genre() for example in (*tagged, *sections)]
    values = np.array([list(genre.values()) for genre in genres])
    taught = np.array([0.0] * len(tagged) + [1.0] * len(sections))
    pulls = np.array([0.01 if name == "bias" else GENRE_PULL for name in genres[0]])
    # A section counts twice, as there are few of them.
    weights = regress(values, taught, 1 + taught, np.zeros(len(taught)), pulls)
    return dict(zip(genres[0], weights.round(2).tolist(), strict=True)) | {"most": MOST_TERMS}


def joined(sets) -> list[Example]:
    return [example for examples in sets for example in examples]


def held_out(tagged: dict, books: dict, shipped: Weights) -> Iterator[tuple[str, list[Example], Weights]]:
    """Each part of each set, with weights that never saw it."""
    for parts in zip(*(folds(examples, FOLDS) for examples in tagged.values()), strict=True):
        learned = joined(seen for seen, _ in parts)
        tables = shipped | {"topics": fit_topics(learned), "auto": fit_genre(learned, joined(books.values()))}
        for name, (_, unseen) in zip(tagged, parts, strict=True):
            yield name, unseen, tables
    for name, unseen in books.items():
        learned = joined(book for book in books.values() if book is not unseen)
        yield name, unseen, shipped | {"terms": fit_terms(learned), "auto": fit_genre(joined(tagged.values()), learned)}


def yake_phrases(python: str, extractor: Extractor, documents: Sequence[Document], words: int) -> list[list[str]]:
    """YAKE's keywords of up to so many `words`, in texts whose every word is its lemma with its own capital."""

    def lemmatized(document: Document) -> str:
        passages = [event.passage for event in extractor.split(document)]
        texts = [(document.title or "", None), *((passage.text, passage.sentences) for passage in passages)]
        read = (word for text, sentences in texts for word in extractor.lexicon.read(text, sentences).words)
        return " ".join(map(lemma_of, read))

    lines = b"\n".join(orjson.dumps(lemmatized(document)) for document in documents)
    answers = subprocess.run([python, "-c", YAKE, str(words)], input=lines, stdout=subprocess.PIPE, check=True).stdout
    return [orjson.loads(line) for line in answers.splitlines()]


def lemma_of(word) -> str:
    if not word.text:
        return "\n"
    keeps_its_form = not word.readings or word.readings[0].pos in ("ger", "ppas", "pact", "brev")
    if keeps_its_form or word.casing == "upper":
        return word.text
    lemma = word.readings[0].lemma
    return lemma[:1].upper() + lemma[1:] if word.casing == "title" else lemma


def print_table(heading: Sequence[str], lines: Sequence[Sequence[object]]) -> None:
    for line in (heading, ["---", *["--:"] * (len(heading) - 1)], *lines):
        print("| " + " | ".join(f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in line) + " |")
    print()


def print_calibration(scored: Sequence[tuple[int, np.ndarray, np.ndarray]]) -> None:
    """How many of the concepts in each band of scores are tags, by the length of the document."""
    by_length = defaultdict(list)
    for words, scores, chosen in scored:
        by_length[next(name for name, limit in LENGTHS.items() if words < limit)].append((scores, chosen))
    lines = []
    for name in LENGTHS:
        scores, chosen = map(np.concatenate, zip(*by_length[name], strict=True))
        bands = np.digitize(scores, BANDS[1:])
        lines.append([name, *(round(100 * chosen[bands == band].mean()) for band in range(len(BANDS) - 1))])
    print_table(["Tags among the concepts that score from", *map(str, BANDS[:-1])], lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--dry-run", action="store_true", help="do not write the weights")
    parser.add_argument("--yake", metavar="PYTHON", help="a Python that has YAKE: make build/yake/ready")
    parser.add_argument("--folds", type=Path, metavar="FOLDER", help="keep each fold's documents and weights there")
    args = parser.parse_args()
    relax_collector(10_000_000)
    extractor = Extractor()
    examiner = Examiner(extractor)
    tags = {"keywords/kpwr-tags.jsonl": with_their_terms(args.data / "keywords/kpwr-tags.jsonl")}
    tags |= with_our_tags(args.data)
    indexes = {path.stem: with_their_terms(path, FEWEST_TERMS) for path in sorted(args.data.glob("textbooks/*.jsonl"))}
    sets = {name: [examiner.example(*one) for one in documents] for name, documents in (tags | indexes).items()}
    sources = {id(e): one for name in sets for e, one in zip(sets[name], (tags | indexes)[name], strict=True)}
    tagged, books = {name: sets[name] for name in tags}, {name: sets[name] for name in indexes}
    all_tagged, all_books = joined(tagged.values()), joined(books.values())
    shipped = {
        "topics": fit_topics(all_tagged),
        "terms": fit_terms(all_books),
        "auto": fit_genre(all_tagged, all_books),
    }
    if not args.dry_run:
        save_weights(resource(RANKING_WEIGHTS), shipped)

    figures, scored = {name: defaultdict(list) for name in sets}, []
    for number, (name, unseen, tables) in enumerate(held_out(tagged, books, shipped)):
        profiles = {profile: Profile(tables, profile) for profile in PROFILES}
        for example in unseen:
            if name in tagged:
                scores = 100 / (1 + np.exp(-log_odds(example, profiles["auto"].weights(example.survey))))
                scored.append((len(sources[id(example)][0].text.split()), scores, example.chosen))
            if example.tags:
                for label, profile in profiles.items():
                    figures[name][label].append(examiner.f1(example, ranked(example, profile.weights(example.survey))))
                figures[name]["Counting"].append(examiner.f1(example, by_count(example)))
        if args.folds:
            keep_fold(args.folds / f"{Path(name).stem}-{number}", [sources[id(example)] for example in unseen], tables)
    for (name, examples), words in product(sets.items(), (1, 2)) if args.yake else ():
        phrases = yake_phrases(args.yake, extractor, [sources[id(example)][0] for example in examples], words)
        pairs = zip(examples, phrases, strict=True)
        figures[name][f"YAKE, n={words}"] = [examiner.f1(example, found) for example, found in pairs if example.tags]
    lines = [[name, len(row["auto"]), *map(mean, row.values())] for name, row in figures.items()]
    print_table(["F1 of the top ten", "Documents", *next(iter(figures.values()))], lines)
    print_calibration(scored)


def keep_fold(stem: Path, documents: Sequence[Tagged], tables: Weights) -> None:
    """For a check from outside: `extract FOLD.jsonl --set concepts.ranking=FOLD.json`."""
    stem.parent.mkdir(parents=True, exist_ok=True)
    save_weights(stem.with_suffix(".json"), tables)
    lines = ({"id": one.id, "title": one.title, "text": one.text, "terms": tags} for one, tags in documents)
    stem.with_suffix(".jsonl").write_bytes(b"".join(orjson.dumps(line) + b"\n" for line in lines))


if __name__ == "__main__":
    main()
