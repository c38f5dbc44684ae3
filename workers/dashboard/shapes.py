"""What the API answers. schemas/openapi.json is generated from these types."""

from typing import Literal, NotRequired, TypedDict

from mianownik.document import Kind
from streams.aggregates.store import Row
from streams.dead import DeadLetter


class Problem(TypedDict):
    """Why a request failed. `reason` is a stable code, and `detail` says what to do."""

    reason: str
    detail: str


class Top(TypedDict):
    """The leading concepts of a window, and its size. A history ends at `time` and has a point every `step` ms."""

    window: str
    by: str
    time: int
    step: int
    documents: int
    words: int
    history: list[int]
    week_documents: int
    week_concepts: int
    concepts: list[Row]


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


class Snippet(TypedDict):
    """A mention with the words round it."""

    before: str
    mention: str
    after: str


class RecentDocument(TypedDict):
    """A document that has the concept among its best. `count` is null once its record is no longer kept."""

    id: str
    title: str | None
    time: int
    count: int | None
    snippet: Snippet | None


class Profile(TypedDict):
    """All that is known of one concept. `history` is documents per `step` ms of the window, ending at `time`."""

    key: str
    lemma: str
    kind: Kind
    window: str
    time: int
    step: int
    history: list[int]
    windows: list[WindowTotals]
    forms: list[SeenForm]
    inflection: list[InflectedForm]
    broader: list[Relative]
    narrower: list[Relative]
    documents: list[RecentDocument]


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
    history: list[Sample]


class DeadLetters(TypedDict):
    """The newest dead letters first, without the original bytes."""

    letters: list[DeadLetter]


class Health(TypedDict):
    """A probe that has passed."""

    status: Literal["ok"]
