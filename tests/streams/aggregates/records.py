"""Records made by hand, and a clock that a test moves."""

MINUTE, HOUR, DAY = 60_000, 3_600_000, 86_400_000
START = 1_800_000_000_000


class Clock:
    def __init__(self):
        self.ms = START

    def __call__(self):
        return (self.ms + 0.5) / 1000


def concept(key, count=1, score=1.0, lemma=None):
    return {
        "key": key,
        "lemma": lemma or key,
        "head": key.split()[0],
        "kind": "term" if key.islower() else "name",
        "score": score,
        "weight": 1.0,
        "count": count,
        "broader": [],
        "sources": ["rules"],
        "structure": "",
        "mentions": [],
    }


def record(document_id, *concepts, title=None):
    return {
        "schema": 1,
        "id": document_id,
        "time": None,
        "title": title,
        "meta": None,
        "model": "test",
        "sentences": 1,
        "words": 10,
        "total_concepts": len(concepts),
        "concepts": [concept(each) if isinstance(each, str) else each for each in concepts],
    }
