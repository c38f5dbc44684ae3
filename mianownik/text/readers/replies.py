"""A mail's own words: without the replies that it quotes, its signature and its legal footer.

Lines that start with ">" go, with the line that introduces them, and answers between them stay. Where an older mail
follows unmarked, as Outlook writes it, all the rest goes. What a mail forwards is what it is about, and stays. The
phrases are in config/text/mail.toml.
"""

import re
from collections.abc import Iterator

from mianownik.text.edits import Edited, Replacement
from mianownik.text.hypertext import html_markup
from mianownik.text.vocabulary import config_pattern
from mianownik.text.web.tree import Page, parse

_LONGEST_MARK = 1000
_SIGNATURE_LINES = 15
_SIGNATURE_WORDS = 12  # a longer line that ends as a sentence is prose
_POSTSCRIPT = re.compile(r"P\.? ?S\b")


def own_words(body: str, subject: str) -> str:
    """The text that is left."""
    forwards = _is("forwarded_subject", subject)
    lines = [line.rstrip() for line in body.split("\n")]
    parts = ("\n".join(_unsigned(part)) for part in _parts(lines, forwards))
    return re.sub(r"\n{3,}", "\n\n", "\n\n".join(parts)).strip()


def shown_text(html: str, subject: str) -> str:
    """An HTML mail as plain text, without what its markup shows to be hidden, a quoted reply or a signature."""
    left_out = _left_out(parse(html), subject)
    text = Edited(html).replace(html_markup(html, left_out=left_out)).text
    return re.sub(r"\n{3,}", "\n\n", "\n".join(line.strip() for line in text.split("\n")))


def _left_out(page: Page, subject: str) -> Iterator[Replacement]:
    forwards, answers = _is("forwarded_subject", subject), _is("reply_subject", subject)
    done = 0
    for element in page.elements:
        # A newsletter may quote somebody in the middle of its own text.
        ends_mail = element.first > 0 and element.last == len(page.paragraphs)
        cites = element.name == "blockquote" and (answers or ends_mail or element.attributes.get("type") == "cite")
        labels = f"{element.attributes.get('class', '')} {element.attributes.get('id', '')}"
        quotes = not forwards and (cites or config_pattern("mail", "quote_class").search(labels))
        signs = config_pattern("mail", "signature_class").search(labels)
        if element.start >= done and (quotes or signs or element.is_hidden):
            done = element.end
            yield element.start, element.end, "\n\n>\n\n" if quotes else "\n\n"


def _parts(lines: list[str], forwards: bool) -> Iterator[list[str]]:
    """The sender's lines, and then those of each mail that is forwarded."""
    own: list[str] = []
    in_headers = unquote = False
    for at, line in enumerate(lines):
        if unquote:
            line = line.removeprefix(">").lstrip()
        older = not in_headers and (_is("original", line) or _starts_headers(lines, at))
        if _is("forwarded", line) or (older and forwards):
            yield own
            own, in_headers, forwards = [], True, False
            unquote = any(each.startswith(">") for each in _following(lines, at, 1))
        elif older:
            break
        elif in_headers and (not line or _is("header", line)):
            continue
        elif line.lstrip().startswith(">"):
            own.append("")
        elif _is("attribution", line) or (own and own[-1] and _is_wrapped_attribution(own[-1], line)):
            quoted = any(each.startswith(">") for each in _following(lines, at, 1))
            if not (quoted or "@" in line):
                own.append(line)  # "W 2020 r. minister napisał:"
                continue
            if own and _is_wrapped_attribution(own[-1], line):
                own.pop()
            if not quoted:
                break
        else:
            in_headers = False
            own.append(line)
    yield own


def _is_wrapped_attribution(above: str, line: str) -> bool:
    """Its first half has the time or the address, and is no sentence."""
    begins = re.search(r"\d:\d\d|<\S+@|<$", above) and not above.endswith((".", "!", "?"))
    return bool(begins) and _is("attribution", f"{above} {line}")


def _starts_headers(lines: list[str], at: int) -> bool:
    """ "Od: Jan Nowak", with more headers below. "Od: 8.00 / Do: 16.00" has too few."""
    return _is("sender", lines[at]) and sum(_is("header", line) for line in _following(lines, at, 4)) >= 2


def _following(lines: list[str], at: int, count: int) -> list[str]:
    return [line.lstrip() for line in lines[at + 1 : at + 4 * count + 2] if line][:count]


def _unsigned(lines: list[str]) -> list[str]:
    lines = lines[: next((at for at, line in enumerate(lines) if _is("signature", line)), len(lines))]
    footer = (
        at for at in range(1, len(lines)) if not lines[at - 1] and _is("disclaimer", " ".join(lines[at : at + 3]))
    )
    lines = lines[: next(footer, len(lines))]
    filled = [at for at, line in enumerate(lines) if line]
    for at in filled[1:][-_SIGNATURE_LINES:]:
        if _is("farewell", lines[at]):
            end = next((after for after in range(at, len(lines)) if _POSTSCRIPT.match(lines[after])), len(lines))
            if not any(len(line.split()) > _SIGNATURE_WORDS and line.endswith(".") for line in lines[at:end]):
                lines = lines[:at] + lines[end:]
                break
    return ["" if _is("rule", line) else line for line in lines]


def _is(kind: str, line: str) -> bool:
    return config_pattern("mail", kind).fullmatch(line[:_LONGEST_MARK].strip()) is not None
