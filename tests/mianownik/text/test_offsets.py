"""Seeded properties: whatever is thrown in, offsets lead back to the original."""

import random
import unicodedata

import orjson
import pytest

from mianownik.text.cleanup import clean
from mianownik.text.edits import Edited
from mianownik.text.passage import Passage
from tests.mianownik.text.reading import TOKENISER, passages

PIECES = [
    *["stopa", "Bank", "żółć", "np.", "2020 r.", "3,5", "e\u0328", "ﬁ", "’", "🚀", "👩\u200d💻", "𝐚", "\u0301", "\xad"],
    *[
        " ",
        " ",
        " ",
        ". ",
        "? ",
        ", ",
        "\n",
        "\r\n",
        "\r",
        "\n\n",
        "\t",
        "\xa0",
        "-",
        "-\n",
        "\u200b",
        "\0",
        "\f",
        "\x85",
    ],
    *["<p>", "</p>", "<b>", "</b>", "<br>", "&amp;", "&#x328;", "&shy;", "&nbsp", "&#1;", "<!--", "-->", "<", ">", '"'],
    *["<script>a</script>", "<pre>", "<img src='" + "x" * 2100 + "'>", "&NotEqualTilde;", "&fjlig;"],
    *["# ", "- ", "1) ", "**", "_", "`", "[", "](a)", "]", "![a](b)", "|", "---", "```", "\\", "> ", "http://a.pl"],
]
PROSE = "Rada obniżyła stopy procentowe, a deficyt finansów zmalał. Kennedy'ego zdziwiła inflacja źródeł żywności."


def located_tokens(text, format, **settings):
    """Every token with its place in the original, after the passages have been over the wire."""
    found = []
    for sent in passages(text, format, **settings):
        passage = Passage.from_wire(orjson.loads(orjson.dumps(sent.to_wire())))
        assert passage == sent
        assert not passage.verbatim or text.startswith(passage.text, passage.offset)
        for span in passage.sentences:
            start, end, quoted = passage.locate(*span)
            assert quoted == text[start:end]
            assert passage.text[span[0] : span[1]] == passage.text[span[0] : span[1]].strip() != ""
        texts, starts = TOKENISER.scan(passage.text, passage.sentences)
        for token, start in zip(texts[1:], starts[1:], strict=True):
            found.append((token, *passage.locate(start, start + len(token))) if token else None)
    return found


@pytest.mark.parametrize("format", ["text", "html", "markdown"])
def test_offsets_are_exact_and_do_not_depend_on_the_event_size(format):
    for seed in range(300):
        generator = random.Random(seed)
        text = "".join(generator.choices(PIECES, k=generator.randint(0, 50)))
        tokens = located_tokens(text, format)
        assert tokens == located_tokens(text, format, event_chars=1), seed
        spans = [token[1:] for token in tokens if token]
        assert all(start < end and text[start:end] == quoted for start, end, quoted in spans), seed
        assert spans == sorted(spans), seed


def spoil(word, generator, format):
    middle = generator.randint(1, len(word))
    marks = {"text": "{}\u2060", "html": "<span class='a'>{}</span>", "markdown": "[{}](https://a.pl)"}
    return generator.choice(
        [
            word,
            unicodedata.normalize("NFD", word),
            word.replace("fi", "ﬁ").replace("fl", "ﬂ").replace("'", "’"),
            word[:middle] + generator.choice("\xad\u200d\ufeff") + word[middle:],
            marks[format].format(word),
            "".join(f"&#{ord(letter)};" for letter in word) if format != "text" else word,
        ]
    )


@pytest.mark.parametrize("format", ["text", "html", "markdown"])
def test_spoiled_text_gives_the_tokens_of_clean_text_at_their_own_places(format):
    expected = [token and token[0] for token in located_tokens(PROSE, "text")]
    for seed in range(60):
        generator = random.Random(seed)
        text = "".join(spoil(word, generator, format) + generator.choice([" ", "\xa0", "  "]) for word in PROSE.split())
        tokens = located_tokens(text, format)
        assert [token and token[0] for token in tokens] == expected, seed
        for token, _, _, quoted in filter(None, tokens):
            assert [found[0] for found in located_tokens(quoted, format) if found] == [token], seed


def test_a_cleaned_span_maps_there_and_back():
    for seed in range(300):
        generator = random.Random(seed)
        passage = clean("".join(generator.choices(PIECES[:32], k=30)))
        texts, starts = TOKENISER.scan(passage.text, passage.sentences)
        for token, start in zip(texts[1:-1], starts[1:-1], strict=True):
            there = passage.locate(start, start + len(token))
            assert passage.from_original(*there[:2]) == (start, start + len(token)), seed


def test_rounds_of_edits_compose():
    for seed in range(500):
        generator = random.Random(seed)
        original = "".join(map(chr, range(0x400, 0x428)))
        edited = Edited(original)
        for _ in range(4):
            cuts = sorted(generator.choices(range(len(edited.text) + 1), k=10))
            spans = [(start, end) for start, end in zip(cuts[::2], cuts[1::2], strict=True) if start < end]
            edited = edited.replace((start, end, "x" * generator.randint(0, 4)) for start, end in spans)
        restored = edited.text
        for start, end, old_start, old_end in reversed(edited.edits):
            restored = restored[:start] + original[old_start:old_end] + restored[end:]
        assert restored == original, seed
