"""Running Polish text from the CC BY corpora, for counting."""

import gzip
from collections.abc import Iterator
from pathlib import Path

import orjson

Tagged = list[tuple[str, str]]  # a sentence's forms with their tags
_ATTACHED = ("aglt",)  # the "em" of "byłem"


def is_held_aside(sample: dict[str, str]) -> bool:
    """A quarter of KWJP's samples is counted by nothing, so that labels on them meet the counts as new text does."""
    return int(sample["id"]) % 4 == 0


def read_lines(path: Path) -> list[dict[str, str]]:
    return [orjson.loads(line) for line in path.read_bytes().splitlines()]


def tagged_sentences(data: Path) -> Iterator[Tagged]:
    """The national corpus, cut wherever a sentence seems to end."""
    sentence: Tagged = []
    with gzip.open(data / "reference/nkjp1m.tsv.gz", "rt", encoding="utf-8") as lines:
        for form, _, tag in (row for line in lines if len(row := line.rstrip("\n").split("\t")) == 3):
            if not form or " " in form:
                continue
            if len(sentence) > 1 and sentence[-1][0] in ".!?" and "brev" not in sentence[-2][1] and form[0].isupper():
                yield sentence
                sentence = []
            if sentence and tag.startswith(_ATTACHED):
                sentence[-1] = (sentence[-1][0] + form, sentence[-1][1])
            else:
                sentence.append((form, tag))
    yield sentence


def running_text(data: Path) -> Iterator[str]:
    """Some three million words of press, fiction, blogs and official writing."""
    yield from (one["text"] for one in read_lines(data / "reference/kwjp-samples.jsonl") if not is_held_aside(one))
    for name in ("keywords/summaries.jsonl", "names/kpwr.jsonl"):
        yield from (one["text"] for one in read_lines(data / name))
    sentences = [" ".join(form for form, _ in sentence) for sentence in tagged_sentences(data)]
    yield from (" ".join(sentences[at : at + 20]) for at in range(0, len(sentences), 20))
