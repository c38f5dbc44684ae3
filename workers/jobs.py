"""Run the engine over many documents, in this process or in several, keeping their order."""

import gc
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator

import orjson

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.extractor import Extractor
from mianownik.settings import EngineSettings

_BATCH_CHARS = 40_000
_LONG_RUN_BYTES = 20_000_000  # of records
_BATCHES_AHEAD = 8  # for each process: enough to keep it busy while another works through a long document
_extractor: Extractor | None = None  # inherited by forked processes, which so share its dictionaries


def relax_collector(objects: int = 1_000_000) -> None:
    """The engine's caches hold millions of objects and no garbage; looking through them often is wasted time."""
    gc.freeze()
    gc.set_threshold(objects, 10, 100)


def extract_lines(
    documents: Iterable[Document],
    settings: EngineSettings,
    top: int | None,
    jobs: int,
    report: Callable[[InputError], None],
) -> Iterator[bytes]:
    """Each document's record as a line of JSON. A document that is refused is reported, and the rest go on."""
    global _extractor
    relax_collector(4_000_000)  # more than the caches hold, and nothing else here makes cycles
    _extractor = Extractor(settings)
    results = (_line(document, top) for document in documents) if jobs == 1 else _in_processes(documents, top, jobs)
    written = 0
    for result in results:
        if isinstance(result, str):
            report(InputError(result))
        else:
            written += len(result)
            yield result
    if written > _LONG_RUN_BYTES and _extractor.lexicon.morphology.answers.table is None:
        print("mianownik: `mianownik prepare`, once with the same settings, makes such runs faster", file=sys.stderr)
    gc.freeze()  # or the interpreter would spend time taking the caches apart as it exits


def _line(document: Document, top: int | None) -> bytes | str:
    assert _extractor is not None
    try:
        return orjson.dumps(_extractor.extract(document, top), option=orjson.OPT_APPEND_NEWLINE)
    except InputError as error:
        return f"{document.id}: {error}"


def _lines(documents: list[Document], top: int | None) -> list[bytes | str]:
    return [_line(document, top) for document in documents]


def _in_processes(documents: Iterable[Document], top: int | None, jobs: int) -> Iterator[bytes | str]:
    from concurrent.futures import Future

    from mianownik.processes import forked_pool

    waiting: deque[Future[list[bytes | str]]] = deque()
    with forked_pool(jobs, "try fewer --jobs") as pool:
        for batch in _batches(documents):
            waiting.append(pool.submit(_lines, batch, top))
            while waiting and (waiting[0].done() or len(waiting) > _BATCHES_AHEAD * jobs):
                yield from waiting.popleft().result()
        for future in waiting:
            yield from future.result()


def _batches(documents: Iterable[Document]) -> Iterator[list[Document]]:
    batch: list[Document] = []
    size = 0
    for document in documents:
        batch.append(document)
        size += len(document.text) + 100
        if size >= _BATCH_CHARS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
