"""Clean-up: the same words, however they were typed, come out as the same characters.

White space, dashes and real quotation marks stay as they are. They only stand between words, and leaving them alone
keeps most text verbatim.
"""

import re
import unicodedata
from collections.abc import Iterator

from mianownik.text.edits import Edited, Replacement
from mianownik.text.markup import format_of
from mianownik.text.passage import Passage
from mianownik.text.quotes import arrows, makeshift_quotes
from mianownik.text.wordbreaks import UNSEEN, line_hyphens, unseen_characters

_ACCENTS = r"\u0300-\u036f"
# Joiners, direction marks, variation selectors, the byte-order mark and tag characters.
_IGNORED = r"\u061c\u180e\u200c-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff\U000e0000-\U000e01ef"
_APOSTROPHES = "’‘ʼ´`′"
# Ligatures, full-width forms, and the mathematical alphabets that pass for bold type in social media.
_STYLED = r"\u0132\u0133\ufb00-\ufb06\uff01-\uff5e\U0001d400-\U0001d7ff"
_HYPHENS = r"\u2010\u2011"
# Word's symbol fonts leave their bullets in this private range.
_BULLETS = r"\uf000-\uf0ff"
_SURROGATES = r"\ud800-\udfff"
_EMOJI = r"\u2600-\u27bf\u2b50\U0001f000-\U0001faff"

_SUSPECT = re.compile(
    rf"[\f\xad{_ACCENTS}{_IGNORED}{_APOSTROPHES}{_STYLED}{_HYPHENS}{_BULLETS}{_SURROGATES}{_EMOJI}{UNSEEN}]"
)
_KINDS = re.compile(
    rf"(?P<accents>[{_ACCENTS}]+)"
    r"|(?P<colour>\x1b\[[0-9;]{0,40}m)"
    rf"|(?P<ignored>(?<=\w)\xad[ \t]*+(?:\r*+\n|\r)[ \t]*+(?=\w)|[\xad{_IGNORED}])"
    rf"|(?P<apostrophe>(?<=[\w{_ACCENTS}])[{_APOSTROPHES}](?=\w))"
    rf"|(?P<styled>[{_STYLED}])|(?P<hyphen>[{_HYPHENS}])|(?P<bullet>[{_BULLETS}])|(?P<surrogate>[{_SURROGATES}])"
)
# Whatever is not here is dropped.
_STANDS_FOR = {"apostrophe": "'", "hyphen": "-", "bullet": "•", "surrogate": "\ufffd"}
_UNSEEN = re.compile(f"[{UNSEEN}]")
# Emoji, or a page break, between two words of which the second is in lower case.
_INTERRUPTION = re.compile(
    rf"(?:(?<=[^\W\d])(?P<emoji>(?:[ \xa0]?[{_EMOJI}]){{1,20}}+[ \xa0]?)|(?<=[\w,-])[^\S\f]{{0,8}}+\f\s{{0,80}}+)"
    r"(?=[a-ząćęłńóśźż](?!\)))"
)
_INTERRUPTING = re.compile(rf"[\f{_EMOJI}]")
_REPLY_PREFIXES = re.compile(r"(?:(?:\[[^\]]*\] ?)?(?:re|odp|fwd?|pd)\.? ?:\s*)+", re.IGNORECASE)


def clean(text: str) -> Passage:
    """One string, cleaned, as a passage of one sentence. `locate` and `from_original` map offsets both ways."""
    return _as_passage(Edited(text), text)


def clean_title(title: str) -> Passage:
    """As `clean`, and without the tags and entities that a CMS leaves in a title, or the *Re:* of a mail's subject."""
    edited = Edited(title)
    if format_of(title) == "html":
        from mianownik.text.hypertext import html_markup

        edited = edited.replace(html_markup(title))
    if prefixes := _REPLY_PREFIXES.match(edited.text):
        edited = edited.replace([(*prefixes.span(), "")])
    return _as_passage(edited, title)


def _as_passage(edited: Edited, text: str) -> Passage:
    cleaned = clean_up(edited)
    patches = [(start, end, text[old_start:old_end]) for start, end, old_start, old_end in cleaned.edits]
    return Passage(cleaned.text, [(0, len(cleaned.text))], 0, patches)


def clean_up(edited: Edited) -> Edited:
    """Normalise the characters, then mend the words and sentences that are in pieces."""
    if _SUSPECT.search(edited.text):
        edited = edited.replace(_characters(edited.text))
        if _UNSEEN.search(edited.text):
            edited = edited.replace(unseen_characters(edited.text))
        if _INTERRUPTING.search(edited.text):
            found = _INTERRUPTION.finditer(edited.text)
            edited = edited.replace((*each.span(), " " if each["emoji"] else "\n") for each in found)
    edited = edited.replace(makeshift_quotes(edited.text))
    if "»" in edited.text:
        edited = edited.replace(arrows(edited.text))
    return edited.replace(line_hyphens(edited.text)) if "-" in edited.text else edited


def _characters(text: str) -> Iterator[Replacement]:
    done = 0
    for suspect in _SUSPECT.finditer(text):
        start = suspect.start()
        if start < done or not (found := _KINDS.match(text, start)):
            continue
        if found.lastgroup == "accents" and start > done and text[start - 1].isalpha():
            # An accent that no letter has, such as a stress mark, is dropped.
            yield start - 1, found.end(), unicodedata.normalize("NFC", text[start - 1] + found[0][:4])[0]
        elif found.lastgroup == "styled":
            yield start, found.end(), unicodedata.normalize("NFKC", found[0])
        else:
            yield start, found.end(), _STANDS_FOR.get(found.lastgroup or "", "")
        done = found.end()
