"""Sentences as CoNLL-U, with each token's best reading."""

from collections.abc import Sequence
from functools import cache

from mianownik.morphology.corpus import Interpretation, Segment
from mianownik.morphology.definitions import read_definition
from mianownik.morphology.tagset import Tagset
from mianownik.resources import resource


def conllu_sentence(name: str, segments: Sequence[Segment], tagset: Tagset) -> str:
    """One sentence with its comments and its closing blank line. The columns of syntax are empty."""
    text = "".join(" " * segment.spaced + segment.text for segment in segments).lstrip()
    lines = [f"# sent_id = {'_'.join(name.split())}", f"# text = {text}"]
    for number, segment in enumerate(segments, 1):
        best = segment.live[0]
        tag = tagset.format(tagset.expand(best.tag)[0])
        misc = "SpaceAfter=No" if number < len(segments) and not segments[number].spaced else "_"
        part, features = _universal(best, tag)
        lines.append("\t".join([str(number), segment.text, best.lemma, part, tag, features, "_", "_", "_", misc]))
    return "\n".join(lines) + "\n\n"


def _universal(best: Interpretation, tag: str) -> tuple[str, str]:
    classes, values = _mapping()
    pos, *own = tag.split(":")
    part, *features = " ".join([classes.get(pos, "X"), *(values.get(value, "") for value in own)]).split()
    if pos == "subst" and best.lemma[:1].isupper():
        part = "PROPN"
    return part, "|".join(sorted(features, key=str.lower)) or "_"


@cache
def _mapping() -> tuple[dict[str, str], dict[str, str]]:
    content = read_definition(resource("config/morphology/universal.toml"), {"classes": dict, "values": dict})
    return content["classes"], content["values"]
