"""From PATH arguments to a settled corpus, with progress on standard error."""

import argparse
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator
from pathlib import Path

import orjson

from mianownik.document import Document, Record
from mianownik.errors import InputError
from mianownik.extractor import Extractor
from mianownik.text.decoding import read_text
from mianownik.tools.terms.corpus import Corpus
from mianownik.tools.terms.frequencies import is_frequency_list, parse_frequencies
from mianownik.tools.terms.reference import CorpusReference, Reference, listed_reference
from mianownik.tools.terms.saved import Tombstone
from mianownik.tools.terms.term import Term
from workers.cli.terminology.sources import Sources
from workers.jobs import extract_lines
from workers.settings import Settings

_JSON = (".jsonl", ".ndjson", ".json")
_TABLES = (".csv", ".tsv")


class Progress:
    """One line that a terminal redraws, or a new line now and then in a log."""

    def __init__(self, label: str, quiet: bool) -> None:
        self._label, self._quiet = label, quiet
        self._terminal = sys.stderr.isatty()
        self._interval = 0.2 if self._terminal else 5.0
        self._due = time.monotonic() + self._interval

    def show(self, state: Callable[[], str]) -> None:
        """Say how far the work is, if it is time to."""
        if not self._quiet and time.monotonic() >= self._due:
            self._due = time.monotonic() + self._interval
            self._write(state(), "\r" if self._terminal else "\n")

    def finish(self, state: str) -> None:
        """Leave the last state standing."""
        if not self._quiet:
            self._write(state, "\n")

    def _write(self, state: str, end: str) -> None:
        erase = "\x1b[K" if self._terminal else ""
        print(f"{erase}{self._label}: {state}", end=end, file=sys.stderr, flush=True)


class Counting:
    """Fills one corpus. `status` is 2 once any input was bad."""

    def __init__(self, corpus: Corpus, args: argparse.Namespace, settings: Settings, label: str = "corpus") -> None:
        self.corpus = corpus
        self.status = 0
        self._args, self._settings, self._label = args, settings, label
        self._progress = Progress(label, args.quiet)
        self._models: set[str] = set()
        self._shortened = 0

    def read(self, paths: list[str], on_term: Callable[[Term], None] | None = None) -> None:
        """Count everything behind the paths, and settle the corpus."""
        args = argparse.Namespace(paths=paths, input=self._args.input, encoding=self._args.encoding)
        sources = Sources(args, self._settings, self._add_saved, on_term)
        texts: deque[str] = deque()  # of the documents whose records are on their way

        def documents() -> Iterator[Document]:
            for document in sources:
                texts.append(document.text)
                yield document

        def refused(error: InputError) -> None:
            texts.popleft()
            sources.report(error)

        for line in extract_lines(documents(), self._settings, None, self._args.jobs, refused):
            self._add(orjson.loads(line), texts.popleft())
        self.status = sources.status
        self._settle()

    def _add_saved(self, item: Record | Tombstone) -> None:
        if isinstance(item, Tombstone):
            self.corpus.delete(*item)
            return
        total = item.get("total_concepts")
        self._shortened += isinstance(total, int) and total > len(item["concepts"])
        self._add(item)

    def _add(self, record: Record, text: str = "") -> None:
        self.corpus.add(record, text)
        self._models.add(str(record.get("model")))
        self._progress.show(self._size)

    def _settle(self) -> None:
        corpus, concepts = self.corpus, 0
        if not corpus.added:
            return
        for step in corpus.settle():
            concepts += step
            self._progress.show(lambda: f"{self._size()}, merging {concepts:,} terms")  # noqa: B023
        self._progress.finish(f"{self._size()}, {concepts:,} terms")
        if corpus.added > corpus.documents:
            self._warn(f"{corpus.added - corpus.documents:,} earlier versions and deletions of an id were left out")
        if self._shortened:
            self._warn(f"{self._shortened:,} records hold only their best concepts, so counts are too low")
        if len(self._models) > 1:
            self._warn(f"the records come from {len(self._models)} different models")

    def _size(self) -> str:
        return f"{self.corpus.documents:,} documents, {self.corpus.words:,} words"

    def _warn(self, problem: str) -> None:
        print(f"{self._label}: {problem}", file=sys.stderr)


def read_reference(
    args: argparse.Namespace, settings: Settings, extractor: Extractor, corpus: Corpus
) -> tuple[Reference, int]:
    """The reference that --reference names, and the exit status. If it is a text, it is counted into `corpus`."""
    counts: dict[str, float] = {}
    texts = []
    for path in args.reference:
        suffix = Path(path.lower().removesuffix(".gz")).suffix
        text = read_text(Path(path)) if suffix not in _JSON and Path(path).is_file() else ""
        if suffix in _TABLES or is_frequency_list(text):
            for entry, count in parse_frequencies(text or read_text(Path(path)), path).items():
                counts[entry] = counts.get(entry, 0.0) + count
        else:
            texts.append(path)

    def add_term(term: Term) -> None:
        entry = (term.key or term.lemma).lower()
        counts[entry] = counts.get(entry, 0.0) + max(term.count, 0)

    counting = Counting(corpus, args, settings, "reference")
    if texts:
        counting.read(texts, add_term)
    if counts and corpus.added:
        raise InputError("--reference takes a corpus or frequency lists, not both")
    if any(counts.values()):
        if args.reference_words and args.reference_words < max(counts.values()):
            raise InputError(f"--reference-words {args.reference_words} is less than one of the list's counts")
        return listed_reference(counts, args.reference_words, extractor.lexicon), counting.status
    if not corpus.words:
        raise InputError(f"{', '.join(args.reference)}: the reference has no words")
    if args.reference_words:
        raise InputError("--reference-words is for a frequency list; a corpus's words are counted")
    return CorpusReference(corpus), counting.status
