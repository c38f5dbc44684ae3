"""Markdown as the text that it shows. What it leaves of HTML is for `html_markup`.

The Markdown parsers give no offsets inside a line, so this is two scans: of lines, and then of what is in them.
"""

import re
from collections.abc import Iterator

from mianownik.text.edits import Replacement

_FRONT_MATTER = re.compile(
    r"\ufeff?---[ \t]*[\r\n]+[\w-]+:.{0,10000}?[\r\n](?:---|\.\.\.)[ \t]*(?=[\r\n]|\Z)", re.DOTALL
)
_LINE = re.compile(r"([^\r\n]*+)(?:\r{0,2}\n|\r|\Z)")
_FENCE = re.compile(r"[ \t>]*+(`{3,}+(?!.*`)|~{3,}+)")
_PREFIX = re.compile(
    r"\ufeff?(?P<quote>[\s>]*+)(?P<item>(?:(?:[-*+•]|\d{1,3}[.)])\s++(?:\[[ xX]\]\s++)?)++|\[\^[^\]]++\]:)?"
    r"(?P<heading>#{1,6}(?:\s++|$))?"
)
# A rule, a heading's underline, the line under a table's header, or a link's definition.
_NO_TEXT = re.compile(r"[-=*_|: \t]*+|\[[^\]^][^\]]*+\]:[ \t]*+\S++(?:[ \t]++[\"'(].*)?[ \t]*+")
_BOLD_LINE = re.compile(r"(\*\*|__)[^\W_a-ząćęłńóśźż][^*_]*+\1:?")
_CELL_EDGE = re.compile(r"(?<!\\)\|")
_TARGET = r"(?:\((?:[^()\n]++|\([^()\n]*+\))*+\)|\[[^\[\]\n]{0,200}+\])"
_INLINE = re.compile(
    r"(?=[\\`!\[\]<*_~hw])(?:\\(?P<escaped>[!-/:-@\[-`{-~])"
    r"|(?<!`)(?P<ticks>`{1,3}+)(?P<code>[^`\n]{1,1000}+)(?P=ticks)"
    rf"|(?P<image>!\[[^\[\]]{{0,1000}}+\]{_TARGET}|\[\^[^\[\]\s]{{1,50}}+\])"
    rf"|(?P<link>\[)(?=(?:[^\[\]]|\[[^\[\]]{{0,200}}+\]){{0,1000}}+\](?P<target>{_TARGET}))"
    r"|(?P<close>\])"
    r"|<(?P<address>(?:https?://|mailto:|[\w.+-]{1,64}+@)[^\s<>]++)>"
    r"|(?P<url>(?:https?://|www\.)[^\s<>\[\]*]++)"
    r"|(?P<emphasis>\*++|_++|~~))"
)
_ENTITIES = {"<": "&lt;", "&": "&amp;"}


def markdown_blocks(text: str) -> Iterator[Replacement]:
    """Make each heading, list item and table cell a paragraph; drop code blocks, rules and front matter."""
    front = _FRONT_MATTER.match(text)
    # Everything from the end of one line's text to the start of the next one's is replaced at once.
    done, joint = 0, "\n\n"
    fence = ""
    quoted = table = False
    for line in _LINE.finditer(text, front.end() if front else 0):
        content, start = line[1], line.start()
        marks = _FENCE.match(content)
        if fence or marks:
            if marks and (not fence or (marks[1].startswith(fence) and not content[marks.end() :].strip())):
                fence = "" if fence else marks[1]
            joint = "\n\n"
            continue
        prefix = _PREFIX.match(content)
        assert prefix
        body = content[prefix.end() :].rstrip()
        if _NO_TEXT.fullmatch(body):
            joint, table = "\n\n", "|" in body
            continue
        row = "|" in body and (table or body.startswith("|") or _above_table_rule(text, line.end()))
        alone = bool(prefix["heading"] or row or _BOLD_LINE.fullmatch(body))
        if alone or prefix["item"] or (">" in prefix["quote"] and not quoted):
            joint = "\n\n"
        quoted = ">" in prefix["quote"]
        start += prefix.end()
        if start > done and text[done:start] != joint:
            yield done, start, joint
        if row:
            yield from ((start + edge.start(), start + edge.end(), "\n\n") for edge in _CELL_EDGE.finditer(body))
        if prefix["heading"] and body.rstrip("#").endswith(" "):
            body = body.rstrip("#")
        broken = content.endswith(("  ", "\\")) or body.endswith(("-", "\xad"))
        done = start + len(body.removesuffix("\\"))
        joint = "\n\n" if alone else "\n" if broken else " "
    if done < len(text):
        yield done, len(text), ""


def markdown_inlines(text: str) -> Iterator[Replacement]:
    """Drop emphasis, pictures and the targets of links."""
    targets: dict[int, int] = {}
    position = 0
    while found := _INLINE.search(text, position):
        start, position = found.span()
        if found["escaped"]:
            yield start, position, _ENTITIES.get(found["escaped"], found["escaped"])
        elif found["code"]:
            yield start, found.start("code"), ""
            yield from ((at, at + 1, "&lt;") for at in range(*found.span("code")) if text[at] == "<")
            yield found.end("code"), position, ""
        elif found["image"]:
            yield start, position, " "
        elif found["link"]:
            targets[found.start("target") - 1] = found.end("target")
            yield start, position, ""
        elif found["close"] and start in targets:
            position = targets.pop(start)
            yield start, position, ""
        elif found["address"]:
            yield start, start + 1, ""
            yield position - 1, position, ""
        elif found["emphasis"] and _is_emphasis(text[start - 1 : start], found[0], text[position : position + 1]):
            yield start, position, ""


def _above_table_rule(text: str, next_line: int) -> bool:
    line = _LINE.match(text, next_line)
    return bool(line and "|" in line[1] and _NO_TEXT.fullmatch(line[1]))


def _is_emphasis(before: str, marks: str, after: str) -> bool:
    """Not in "2 * 3", "2*3" or "stopa_procentowa"."""
    if not before.strip() and not after.strip():
        return False
    if marks[0] == "_":
        return not (before.isalnum() and after.isalnum())
    return not (before.isdigit() and after.isdigit())
