"""A glossary as a SKOS thesaurus: the preferred label is the base form, and the concept's URI the id."""

import re
from collections.abc import Iterator

from rdflib import RDF, SKOS, Graph, Literal, URIRef
from rdflib.term import Node

from mianownik.document import NameType
from mianownik.errors import InputError
from mianownik.matchers.dictionary.entry import Entry, report

# A relative URI would otherwise be resolved against the working folder, and differ from one worker to the next.
_NO_BASE = "file:///glossary/"
_TYPES: dict[str, NameType] = {
    "Person": "person",
    "Organization": "organisation",
    "Organisation": "organisation",
    "Place": "place",
    "Product": "product",
    "Event": "event",
}
_XML = re.compile(r"\s*<(?:\?xml|!|[\w:]+\s+xml)")


def parse_skos(text: str, name: str) -> Iterator[Entry]:
    """The Polish and the untagged labels of a thesaurus in Turtle, N-Triples or RDF/XML."""
    graph = _graph(text, name)
    concepts = {*graph.subjects(RDF.type, SKOS.Concept), *graph.subjects(SKOS.prefLabel)}
    for group in (SKOS.ConceptScheme, SKOS.Collection, SKOS.OrderedCollection):
        concepts.difference_update(graph.subjects(RDF.type, group))
    rows = [
        (
            str(concept).removeprefix(_NO_BASE) if isinstance(concept, URIRef) else "",
            _labels(graph, concept, SKOS.prefLabel),
            _labels(graph, concept, SKOS.altLabel) + _labels(graph, concept, SKOS.hiddenLabel),
            _type_of(graph, concept),
        )
        for concept in concepts
    ]
    for uri, preferred, others, kind in sorted(rows, key=lambda row: row[:3]):
        where = f"{name}: <{uri}>"
        if preferred:
            yield from (Entry(preferred[0], label, uri, where=where, type=kind) for label in preferred + others)
        else:
            report(where, "has no Polish or untagged skos:prefLabel; skipped")


def _type_of(graph: Graph, concept: Node) -> NameType | None:
    """By the last part of a class's name, so that schema.org's, FOAF's and DBpedia's all count."""
    classes = sorted(re.split("[/#]", str(kind))[-1] for kind in graph.objects(concept, RDF.type))
    return next((_TYPES[name] for name in classes if name in _TYPES), None)


def _graph(text: str, name: str) -> Graph:
    is_xml = bool(_XML.match(text))
    if is_xml:
        text = re.sub(r"^\s*<\?xml[^>]*\?>", "", text)  # the text is decoded already, whatever this declares
    try:
        return Graph().parse(data=text, format="xml" if is_xml else "turtle", publicID=_NO_BASE)
    except Exception as error:  # rdflib's parsers raise anything from SyntaxError to AssertionError
        line = re.search(r"at line (\d+)|:(\d+):\d+:", str(error))
        where = f"{name}:{line[1] or line[2]}" if line else name
        syntax = "RDF/XML" if is_xml else "Turtle"
        raise InputError(
            f"{where}: not valid {syntax}: {' '.join(str(error).split())[:160]}", "bad_dictionary"
        ) from None


def _labels(graph: Graph, concept: Node, kind: URIRef) -> list[str]:
    """Polish labels first."""
    literals = [label for label in graph.objects(concept, kind) if isinstance(label, Literal)]
    usable = [label for label in literals if (label.language or "pl").lower().split("-")[0] == "pl"]
    return [str(label).strip() for label in sorted(usable, key=lambda label: (not label.language, str(label)))]
