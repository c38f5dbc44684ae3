"""The child process that runs the engine for the dashboard. It ends when its standard input does.

A frame is an ASCII line with a word and a length, then that many bytes. The first one brings the settings.
"""

import os
import signal
import sys
from contextlib import suppress
from itertools import islice, product
from typing import BinaryIO

import orjson

from mianownik.document import Record
from mianownik.errors import InputError, MianownikError
from mianownik.extractor import Extractor
from mianownik.layering import Assignment, assign
from mianownik.morphology.grid import NOMINATIVE
from mianownik.search.entry import Entries
from mianownik.settings import EngineSettings
from mianownik.text.message import parse_message
from workers.dashboard.search import Wording
from workers.jobs import relax_collector

MOST_GUESSES = 500


def wording(extractor: Extractor, query: str) -> Wording:
    """A key has its words in any gender, case and number: "sieć neuronowa", "uczenie sieci neuronowych"."""
    guesses, typed = base_forms(extractor, query), query.split()
    words = [_forms(extractor, word) for word in typed]
    # The lemmatizer also knows names that the analyser does not.
    if len(likeliest := guesses[0].split()) == len(typed):
        words = [list(dict.fromkeys([*forms, word])) for forms, word in zip(words, likeliest, strict=True)]
    return Wording(base_forms=guesses, words=words)


def base_forms(extractor: Extractor, query: str) -> list[str]:
    """Whatever a search may be a form of, in lower case, the likeliest first.

    A query has no context, and "stopach procentowych" may be "stop procentowy" as well as "stopa procentowa". So each
    word is tried as typed and in every nominative that it can have, and the aggregates say which phrases exist.
    """
    words = [_forms(extractor, word, NOMINATIVE) for word in query.split()]
    guesses = (" ".join(choice) for choice in islice(product(*words), MOST_GUESSES))
    likeliest = (extractor.lemmatize(spelling).lower() for spelling in (query, query.lower(), query.title()))
    return list(dict.fromkeys([*likeliest, *guesses]))


def _forms(extractor: Extractor, word: str, wanted: int | None = None) -> list[str]:
    forms, lexicon = [word], extractor.lexicon
    # A surname is typed in lower case as often as not, and "sadu" may stand for "sądu".
    for spelling in (each for typed in (word.lower(), word.title()) for each in extractor.diacritics.spellings(typed)):
        for reading in lexicon.word(spelling).readings:
            forms += (form for form, cells in lexicon.morphology.paradigm(reading) if wanted is None or cells & wanted)
    return list(dict.fromkeys(form.lower() for form in forms))


def readable(extractor: Extractor, record: Record) -> dict[str, object]:
    """The index's entry, with null for what the record lacks. Lemmas would take a second analysis, and are left out."""
    entry = Entries(extractor).of({**record, "lemmas": ""}, record["time"] or 0)
    return {"source": None, "url": None, "published": None, **entry}


def serve(source: BinaryIO, sink: BinaryIO) -> None:
    """Answer each frame with "done" and JSON, or with "refused" or "failed" and a reason and a detail."""
    given = orjson.loads(source.read(int(source.readline().split()[1])))
    settings = assign(EngineSettings(), (Assignment(name, value, "dashboard") for name, value in given.items()))
    extractor = None
    with suppress(MianownikError):  # each question tries again, and gets the error
        extractor = Extractor(settings)
    while line := source.readline():
        job, size = line.split()
        payload = source.read(int(size))
        result: object
        try:
            extractor = extractor or Extractor(settings)
            if job == b"extract":
                result = extractor.extract(parse_message(payload, None, settings.text))
            elif job == b"readable":
                result = readable(extractor, orjson.loads(payload))
            elif job == b"inflect":
                result = extractor.inflect(payload.decode())["forms"]
            else:
                result = wording(extractor, payload.decode())
            outcome, body = b"done", orjson.dumps(result)
        except MianownikError as error:
            # A model that cannot be loaded is no fault of the request.
            reason = error.reason if extractor and isinstance(error, InputError) else ""
            detail = str(error).encode(errors="replace").decode()
            outcome, body = b"refused" if reason else b"failed", orjson.dumps([reason, detail])
        sink.write(b"%b %d\n%b" % (outcome, len(body), body))
        sink.flush()


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    # Whatever a library prints must not land among the frames.
    frames = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    relax_collector()
    serve(sys.stdin.buffer, frames)
