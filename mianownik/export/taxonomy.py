"""The concepts of many documents as one hierarchy, and its tree for one concept."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from mianownik.concepts.hierarchy import broader_keys
from mianownik.document import Concept, Kind, Record
from mianownik.export.records import printable


@dataclass
class Node:
    """One concept across documents. A head that is never a concept by itself has no mentions."""

    key: str
    head: str  # the key of its head word
    kind: Kind
    mentions: int = 0
    lemmas: Counter[str] = field(default_factory=Counter)
    broader: list[str] = field(default_factory=list)
    narrower: list[str] = field(default_factory=list)

    @property
    def labels(self) -> list[str]:
        """Its base forms, the commonest first: documents may differ in number."""
        return sorted(self.lemmas, key=lambda lemma: (-self.lemmas[lemma], lemma))


def build_taxonomy(records: Iterable[Record]) -> dict[str, Node]:
    """Every concept by its key, in the order of the keys, linked to the nearest ones above and under it."""
    nodes: dict[str, Node] = {}
    heads: dict[str, Counter[tuple[str, str]]] = {}
    for concept in (concept for record in records for concept in record["concepts"]):
        key = concept["key"]
        node = nodes.setdefault(key, Node(key, key, concept["kind"]))
        node.kind = max(node.kind, concept["kind"])
        node.mentions += concept["count"]
        node.lemmas[concept["lemma"]] += concept["count"]
        heads.setdefault(key, Counter())[_head_of(concept)] += concept["count"]
    for key, seen in sorted(heads.items()):
        node = nodes[key]
        node.head, label = max(sorted(seen), key=seen.__getitem__)
        if node.kind == "term" and node.head not in nodes:
            nodes[node.head] = Node(node.head, node.head, "term", lemmas=Counter({label: 0}))
    nodes = dict(sorted(nodes.items()))
    head_keys = {key: node.head for key, node in nodes.items()}
    for key, node in nodes.items():
        node.broader = sorted(broader_keys(key, node.head, head_keys))
        for broader in node.broader:
            nodes[broader].narrower.append(key)
    return nodes


def _head_of(concept: Concept) -> tuple[str, str]:
    """The head as a key and as a label. A record names it in the lemma's number: "drogi" for "droga oddechowa"."""
    key, head = concept["key"], concept["head"]
    in_key = dict(zip(concept["lemma"].split(" "), key.split(" "), strict=False)).get(head, key)
    return in_key, head if head.lower() == in_key.lower() else in_key


def tree(nodes: dict[str, Node], key: str) -> Iterator[str]:
    """The concepts above one, and then the concept with all those under it, the most mentioned first."""
    if above := _above(nodes, key):
        yield "Broader: " + "; ".join(_named(nodes[broader]) for broader in above)
    yield _named(nodes[key])
    yield from _branches(nodes, key, "")


def _above(nodes: dict[str, Node], key: str) -> list[str]:
    found = list(nodes[key].broader)
    for broader in found:
        found += [further for further in nodes[broader].broader if further not in found]
    return found


def _branches(nodes: dict[str, Node], key: str, indent: str) -> Iterator[str]:
    narrower = sorted(nodes[key].narrower, key=lambda child: -nodes[child].mentions)
    for child in narrower:
        fork, further = ("└── ", "    ") if child == narrower[-1] else ("├── ", "│   ")
        yield indent + fork + _named(nodes[child])
        yield from _branches(nodes, child, indent + further)


def _named(node: Node) -> str:
    return f"{printable(node.labels[0])} ({node.mentions})"
