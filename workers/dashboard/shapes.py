"""What the API answers. schemas/openapi.json is generated from these types."""

from typing import Literal, NotRequired, TypedDict

from mianownik.document import Kind, NameType
from streams.aggregates.store import Row
from streams.dead import DeadLetter
from streams.search.reader import Facet


class Problem(TypedDict):
    """Why a request failed. `reason` is a stable code, and `detail` says what to do."""

    reason: str
    detail: str


class Top(TypedDict):
    """The leading concepts of a window, and its size. A history ends at `time` and has a point every `step` ms.

    A term counts in the documents that have it among their `counted` best concepts.
    """

    window: str
    by: str
    time: int
    step: int
    documents: int
    words: int
    history: list[int]
    week_documents: int
    week_concepts: int
    counted: int
    concepts: list[Row]


class Headline(TypedDict):
    """A document that tells a story."""

    id: str
    title: str
    source: str | None
    time: int


class Story(TypedDict):
    """A leading concept, and the other leaders whose documents are mostly about it."""

    concept: Row
    companions: list[Row]
    headlines: list[Headline]


class Overview(TypedDict):
    """A window's main stories, and the names of each type that are in most documents."""

    window: str
    time: int
    stories: list[Story]
    people: list[Row]
    organisations: list[Row]
    places: list[Row]


class Series(TypedDict):
    """A concept's documents in a window, and in each step of it."""

    key: str
    lemma: str
    documents: int
    history: list[int]


class Comparison(TypedDict):
    """Histories that end at `time` and have a point every `step` ms."""

    window: str
    time: int
    step: int
    concepts: list[Series]


class WindowTotals(TypedDict):
    """A concept's sums over one window."""

    window: str
    documents: int
    count: int
    score: float


class SeenForm(TypedDict):
    """A way that the concept was written in its recent documents."""

    text: str
    count: int


class Alias(TypedDict):
    """Another base form of a name, with the week's documents that merged it into the name."""

    text: str
    documents: int


class InflectedForm(TypedDict):
    """One cell of an inflection table, in Morfeusz's names."""

    form: str
    number: str
    case: str


class Relative(TypedDict):
    """A broader or a narrower concept, with its documents in the last seven days."""

    key: str
    lemma: str
    documents: int


class RelatedConcept(TypedDict):
    """It is in `shared` of the concept's `sampled` newest documents. `strength` is G² against its own week."""

    key: str
    lemma: str
    kind: Kind
    type: NotRequired[NameType]
    documents: int
    shared: int
    sampled: int
    strength: float


class Snippet(TypedDict):
    """A mention with the words round it."""

    before: str
    mention: str
    after: str


class RecentDocument(TypedDict):
    """A document of a concept. `url` is as it was sent, unchecked. `count` is null once its record is gone."""

    id: str
    title: str | None
    source: str | None
    url: str | None
    published: int | None
    time: int
    count: int | None
    snippet: Snippet | None


class Profile(TypedDict):
    """All that is known of one concept. `history` is documents per `step` ms of the window, ending at `time`.

    `documents` are the newest few. With `indexed`, /api/concept/documents has them all.
    """

    key: str
    lemma: str
    kind: Kind
    type: NotRequired[NameType]
    window: str
    time: int
    step: int
    history: list[int]
    windows: list[WindowTotals]
    counted: int
    aliases: list[Alias]
    forms: list[SeenForm]
    inflection: list[InflectedForm]
    related: list[RelatedConcept]
    broader: list[Relative]
    narrower: list[Relative]
    documents: list[RecentDocument]
    indexed: bool


class DocumentPage(TypedDict):
    """A concept's documents, newest first. Unless `complete`, there are only the newest few.

    `trouble` says why a search engine that is set was of no use.
    """

    key: str
    complete: bool
    trouble: str | None
    total: int
    page: int
    pages: int
    sources: list[Facet]
    documents: list[RecentDocument]


class MarkedConcept(TypedDict):
    """`type` is a name's, or "term". Each span is a start and an end, in code points of the text."""

    key: str
    lemma: str
    type: str
    score: float
    count: int | None
    spans: list[list[int]]


class Reading(TypedDict):
    """A document's text without markup, or null if none is kept or shown, and its concepts, best first."""

    id: str
    title: str | None
    source: str | None
    url: str | None
    published: int | None
    time: int
    has_record: bool
    warnings: list[str]
    text: str | None
    is_cut: bool
    concepts: list[MarkedConcept]


class Published(TypedDict):
    """A document that the broker has acknowledged."""

    id: str | int


class Sample(TypedDict):
    """The pipeline at one moment."""

    time: int
    documents_per_second: float
    words_per_second: float


class Worker(TypedDict):
    """A live worker process, with its counts since it started."""

    name: str
    roles: list[str]
    model: str
    ready: bool
    started: int
    documents: int
    words: int
    dead: int


class Notice(TypedDict):
    """A condition that these workers report, with its remedy. One that `blocks` holds the work up."""

    name: str
    subject: str
    detail: str
    remedy: str
    severity: Literal["warning", "critical"]
    blocks: bool
    since: int
    workers: list[str]


class StageLag(TypedDict):
    """Messages that each stage has yet to finish."""

    splitter: int
    extractor: int
    aggregator: int
    indexer: NotRequired[int]


class Status(TypedDict):
    """Rates are over the last ten seconds. Latency is the slowest worker's, in seconds. Unknown figures are null."""

    version: str
    kafka: bool
    redis: bool
    publish: bool
    documents_per_second: float
    words_per_second: float
    lag: StageLag | None
    latency_p50: float | None
    latency_p95: float | None
    cache_hit_rate: float | None
    workers: list[Worker]
    conditions: list[Notice]
    history: list[Sample]


class DeadLetters(TypedDict):
    """The newest dead letters first, without the original bytes."""

    letters: list[DeadLetter]


class Health(TypedDict):
    """A probe that has passed."""

    status: Literal["ok"]
