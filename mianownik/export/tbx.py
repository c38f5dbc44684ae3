"""A glossary in TBX-Basic, for translators' tools. Most of them read the 2008 edition, and newer ones that of 2019."""

from collections.abc import Iterable, Iterator
from hashlib import sha256
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mianownik.export.records import printable
from mianownik.tools.terms.entries import TermEntry
from mianownik.version import __version__


class Edition(NamedTuple):
    """The editions differ in the names of their elements."""

    root: str
    attributes: str
    header: str
    concept: str
    language: str
    term: str


TBX_2008 = Edition("martif", 'type="TBX-Basic"', "martifHeader", "termEntry", "langSet", "tig")
TBX_2019 = Edition(
    "tbx",
    'xmlns="urn:iso:std:iso:30042:ed-2" type="TBX-Basic" style="dca"',
    "tbxHeader",
    "conceptEntry",
    "langSec",
    "termSec",
)
_GENDERS = {"m": "masculine", "f": "feminine", "n": "neuter"}


def tbx_lines(entries: Iterable[TermEntry], edition: Edition) -> Iterator[str]:
    """The document, concept by concept."""
    source = f"<fileDesc><sourceDesc><p>mianownik {__version__}</p></sourceDesc></fileDesc>"
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<{edition.root} {edition.attributes} xml:lang="pl">\n'
    yield f"  <{edition.header}>{source}</{edition.header}>\n  <text><body>\n"
    for entry in entries:
        concept = _concept(entry, edition)
        indent(concept, level=2)
        yield f"    {tostring(concept, 'unicode')}\n"
    yield f"  </body></text>\n</{edition.root}>\n"


def _concept(entry: TermEntry, edition: Edition) -> Element:
    # An id must be an XML name, and should be the same in the next export.
    concept = Element(edition.concept, id="c" + sha256(entry.labels[0].text.encode()).hexdigest()[:16])
    if entry.id:
        _add(concept, "note", f"id: {entry.id}")
    language = SubElement(concept, edition.language, {"xml:lang": "pl"})
    for place, label in enumerate(entry.labels):
        term = SubElement(language, edition.term)
        _add(term, "term", label.text)
        _add(term, "termNote", "noun", type="partOfSpeech")
        if label.gender:
            _add(term, "termNote", _GENDERS[label.gender[0]], type="grammaticalGender")
        if len(entry.labels) > 1:
            _add(term, "termNote", f"{'admitted' if place else 'preferred'}Term-admn-sts", type="administrativeStatus")
        for example in entry.term.examples if entry.term and not place else ():
            context = SubElement(term, "descripGrp")
            _add(context, "descrip", example.before + example.mention + example.after, type="context")
            _add(context, "admin", example.document, type="source")
    return concept


def _add(parent: Element, name: str, text: str, **attributes: str) -> None:
    SubElement(parent, name, attributes).text = printable(text)
