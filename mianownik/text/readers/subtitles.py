"""SRT and WebVTT: the spoken words as running text, so that a sentence goes on across cues.

Numbers, times, styling, speakers' labels and sounds such as [muzyka] are left out. A new speaker, or a long silence,
starts a paragraph.
"""

import re
from collections.abc import Iterator
from html import unescape

from mianownik.text.readers.source import Item, Source

_MOMENT = r"(?:(\d{1,3}):)?(\d\d?):(\d\d?)(?:[,.:]\d{1,3})?"
_TIMES = re.compile(rf"\s*+{_MOMENT}\s*+-+>\s*+{_MOMENT}")
_LINE_END = re.compile(r"\r{0,2}\n|\r")
_VOICE = re.compile(r"<v[\s.]([^<>]*+)>")
_STYLING = re.compile(r"</?[a-zA-Z\d][^<>]*+>|\{[^{}]*+\}")
_SOUND = re.compile(r"\[[^\[\]]*+\]|^\([^()]*+\)$|[♪♫]")
_TURN = re.compile(r"(?:[-–—]|>>)\s*+|[A-ZĄĆĘŁŃÓŚŹŻ][A-ZĄĆĘŁŃÓŚŹŻ\d ]{2,24}:\s++(?=[A-ZĄĆĘŁŃÓŚŹŻ])")
_ELLIPSIS = (".", "…")
_SILENCE_SECONDS = 5


def read(source: Source) -> Iterator[Item]:
    """The file's one document."""
    pieces: list[str] = []
    last_line = voice = ""
    last_end = 0
    for start, end, lines in _cues(source):
        silence = start - last_end > _SILENCE_SECONDS
        for line in lines:
            speaker = found[1] if (found := _VOICE.search(line)) else voice
            words = " ".join(_SOUND.sub("", unescape(_STYLING.sub("", line)).strip()).split())
            turn = _TURN.match(words)
            words = words[turn.end() :] if turn else words
            # Automatic captions roll: each cue repeats the last line of the one before.
            if not words or (words == last_line and not words.endswith((".", "!", "?"))):
                continue
            goes_on = words.lstrip(".… ")[:1].islower()
            if pieces and goes_on and pieces[-1].endswith(("...", "…")):
                pieces[-1] = pieces[-1].rstrip(".… ")
            apart = speaker != voice or ((silence or turn) and not goes_on)
            pieces += "\n\n" if apart else " ", words.lstrip(".… ") if words.startswith(_ELLIPSIS) else words
            last_line, voice, silence = words, speaker, False
        last_end = end
    yield source.document({"text": "".join(pieces).strip(), "format": "text"})


def _cues(source: Source) -> Iterator[tuple[int, int, list[str]]]:
    """Each cue's start and end in seconds, and its lines."""
    lines = _LINE_END.split(source.text())
    timed = [(at, found) for at, line in enumerate(lines) if (found := _TIMES.match(line))]
    if not timed:
        raise source.error(
            "it has no cue with times such as 00:00:01,000 --> 00:00:02,000; try --input text", "no_text"
        )
    is_vtt = lines[0].startswith("WEBVTT")
    for (at, times), following in zip(timed, [*(at for at, _ in timed[1:]), None], strict=True):
        said = lines[at + 1 : following]
        if is_vtt and "" in said:
            said = said[: said.index("")]  # what follows is a note, or the next cue's name
        else:
            said = [line for line in said if line.strip()]
            if following and said and said[-1].strip("\ufeff \t\xa0").isdecimal():
                said.pop()
        hours, minutes, seconds, *until = (int(part or 0) for part in times.groups())
        yield 3600 * hours + 60 * minutes + seconds, 3600 * until[0] + 60 * until[1] + until[2], said
