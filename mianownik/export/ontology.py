"""The hierarchy of concepts as an OWL ontology or a SKOS scheme."""

import re
from collections.abc import Iterable
from typing import Literal

import rdflib
from rdflib import OWL, RDF, RDFS, SKOS, Graph, URIRef

from mianownik.document import Record
from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.export.taxonomy import Node, build_taxonomy

Vocabulary = Literal["owl", "skos"]
Syntax = Literal["turtle", "xml"]
BASE_IRI = "urn:mianownik:concepts#"
_ABSOLUTE = re.compile(r'[A-Za-z][A-Za-z\d+.-]*:[^\s<>"{}|\\^`#]+#?')
_ESCAPED = re.compile(r"[^A-Za-z0-9À-ÖØ-öø-ž -]")


def write_ontology(
    records: Iterable[Record], vocabulary: Vocabulary = "owl", syntax: Syntax = "turtle", base_iri: str = BASE_IRI
) -> bytes:
    """One file for all the records. A concept's IRI depends on `base_iri` and its key alone."""
    if not _ABSOLUTE.fullmatch(base_iri) or not base_iri.isprintable():
        raise InputError(f"{base_iri!r} cannot be a base IRI; write one such as https://example.org/pojecia#")
    namespace = base_iri if base_iri[-1] in "#/:" else base_iri + "#"
    # This store keeps the order of insertion, so the same records give the same bytes.
    graph = Graph(store="SimpleMemory", bind_namespaces="core")
    graph.bind("", namespace)
    graph.bind("skos", SKOS)
    (_add_owl if vocabulary == "owl" else _add_skos)(graph, build_taxonomy(records), namespace)
    return graph.serialize(format=syntax, encoding="utf-8")


def concept_iri(key: str, namespace: str) -> URIRef:
    """Polish letters stay, a space becomes "_", and all else is escaped, so two keys never share an IRI."""
    escaped = _ESCAPED.sub(lambda found: "".join(f"%{byte:02X}" for byte in found[0].encode()), key)
    return URIRef(namespace + escaped.replace(" ", "_"))


def _add_owl(graph: Graph, nodes: dict[str, Node], namespace: str) -> None:
    """A term is a class. A name is an individual, of the class that heads it if there is one."""
    graph.add((URIRef(namespace.rstrip("#")), RDF.type, OWL.Ontology))
    for key, node in nodes.items():
        concept, is_class = concept_iri(key, namespace), node.kind == "term"
        graph.add((concept, RDF.type, OWL.Class if is_class else OWL.NamedIndividual))
        graph.add((concept, RDFS.label, _polish(node.labels[0])))
        for broader in node.broader if is_class else [node.head.lower()] * (" " in key):
            if broader in nodes and nodes[broader].kind == "term":
                graph.add((concept, RDFS.subClassOf if is_class else RDF.type, concept_iri(broader, namespace)))


def _add_skos(graph: Graph, nodes: dict[str, Node], namespace: str) -> None:
    scheme = URIRef(namespace.rstrip("#"))
    graph.add((scheme, RDF.type, SKOS.ConceptScheme))
    for key, node in nodes.items():
        concept = concept_iri(key, namespace)
        graph.add((concept, RDF.type, SKOS.Concept))
        graph.add((concept, SKOS.inScheme, scheme))
        for rank, label in enumerate(dict.fromkeys(map(_polish, node.labels))):
            graph.add((concept, SKOS.altLabel if rank else SKOS.prefLabel, label))
        for link, others in ((SKOS.broader, node.broader), (SKOS.narrower, node.narrower)):
            for other in others:
                graph.add((concept, link, concept_iri(other, namespace)))
        if not node.broader:
            graph.add((concept, SKOS.topConceptOf, scheme))
            graph.add((scheme, SKOS.hasTopConcept, concept))


def _polish(label: str) -> rdflib.Literal:
    return rdflib.Literal(printable(label), lang="pl")
