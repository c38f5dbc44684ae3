"""The client under every producer, consumer and admin. It differs from aiokafka's in this:

- A broker that is silent holds up only the requests that are for it, and those only until the cluster has dropped it.
  aiokafka connects under one lock, and waits a whole timeout for metadata from a broker that it picked at random.
- Metadata is of the topics in use, and asking for it creates none.
- A connection is replaced before its log-in ends.
- An error in an answer is an error. aiokafka reads a refused OffsetFetch as "no offsets".
"""

import asyncio
import random
from collections.abc import Callable, Iterable
from copy import copy
from functools import partial
from time import monotonic
from typing import Any

from aiokafka import errors
from aiokafka.client import AIOKafkaClient, ConnectionGroup
from aiokafka.conn import CloseReason
from aiokafka.protocol.commit import OffsetFetchRequest
from aiokafka.protocol.metadata import MetadataRequest
from aiokafka.protocol.produce import ProduceRequest

from streams.wire.connection import HEAD_START_SECONDS, Connection, first_answer

_Key = tuple[int, ConnectionGroup]
_FAILURES = (OSError, errors.KafkaError)
_INVALID_RECORD = 87  # aiokafka does not know the code; Kafka before 2.4 said CORRUPT_MESSAGE for the same
_METADATA_SECONDS = 5.0
_PAUSE_SECONDS = 0.1
_SHARED_OPTIONS = (
    *("client_id", "request_timeout_ms", "ssl_context", "security_protocol"),
    *("sasl_mechanism", "sasl_plain_username", "sasl_plain_password", "sasl_oauth_token_provider"),
)


class Client(AIOKafkaClient):  # type: ignore[misc]
    """Made by `client_of`, since aiokafka's classes build their own client and take no other."""

    def _prepare(self) -> None:
        self.cluster_id = ""
        self.closed = False
        self.failure: Exception | None = None  # why the last connection could not be made
        self.write_errors: dict[str, type[errors.KafkaError]] = {}  # by topic, which the producer retries in silence
        self.missing_topics: dict[str, type[errors.KafkaError]] = {}  # unknown or denied, by the last metadata
        self.on_broken: Callable[[], None] = lambda: None
        self._opening: dict[_Key, asyncio.Task[None]] = {}
        self._open: dict[Connection, int] = {}
        self._answered_last: int | None = None
        self._asked: tuple[float, list[str] | None] = (0, None)

    async def bootstrap(self) -> None:
        if self.cluster.brokers():
            return
        questions = [partial(self._ask_address, host, port, MetadataRequest([], False)) for host, port, _ in self.hosts]
        if (metadata := await first_answer(questions, self._request_timeout_ms / 1000)) is None:
            raise self.failure or TimeoutError()
        self.cluster_id = getattr(metadata, "cluster_id", None) or ""
        self.cluster.update_metadata(metadata)
        self._sync_task = asyncio.create_task(self._md_synchronizer())

    async def close(self) -> None:
        self.closed = True
        self._drop_all_but(())
        await super().close()
        if self._md_update_fut and not self._md_update_fut.done():
            self._md_update_fut.set_result(False)

    def get_random_node(self) -> Any:
        """The broker that was last heard from is the likeliest to answer."""
        return self._answered_last if self.cluster.broker_metadata(self._answered_last) else super().get_random_node()

    async def describe(self, topics: list[str] | None) -> Any:
        """The metadata of these topics, or with None of all, from whichever broker answers first."""
        request, nodes = MetadataRequest(topics, False), [broker.nodeId for broker in self.cluster.brokers()]
        questions = [partial(self._ask_node, node, request) for node in random.sample(nodes, len(nodes))]
        questions += [partial(self._ask_address, host, port, request) for host, port, _ in self.hosts]
        if (metadata := await first_answer(questions, _METADATA_SECONDS)) is None:
            raise self._not_connected("no broker answers")
        if len(nodes) == 1 or not (unknown := _unknown_topics(metadata)):
            return metadata

        async def knows_more(node: int) -> Any:
            """A broker that was away, or is a moment behind, has not heard of a new topic."""
            other = await self._ask_node(node, request)
            return other if other and _unknown_topics(other) < unknown else None

        return await first_answer([partial(knows_more, node) for node in nodes], HEAD_START_SECONDS) or metadata

    async def send(self, node_id: int, request: Any, *, group: ConnectionGroup = ConnectionGroup.DEFAULT) -> Any:
        if (connection := await self._get_conn(node_id, group=group)) is None:
            raise self._not_connected(f"broker {node_id} does not answer")
        try:
            response = await connection.send(request)
        except TimeoutError:
            connection.close(CloseReason.CONNECTION_TIMEOUT)
            raise errors.RequestTimedOutError from None
        if isinstance(request, OffsetFetchRequest):
            _raise_for_offsets(request, response)
        elif isinstance(request, ProduceRequest):
            self._note_write_errors(response)
        return response

    def _not_connected(self, detail: str) -> Exception:
        if self.closed:
            return errors.IllegalStateError("the client is closed")  # type: ignore[no-any-return]
        if isinstance(self.failure, errors.SaslAuthenticationFailed):
            return copy(self.failure)  # type: ignore[no-any-return]
        return errors.NodeNotReadyError(detail)  # type: ignore[no-any-return]

    def _note_write_errors(self, response: Any) -> None:
        for topic, partitions in response.topics:
            for at, (partition, code, *rest) in enumerate(partitions):
                if code == _INVALID_RECORD:
                    partitions[at] = (partition, errors.CorruptRecordException.errno, *rest)
                elif code:
                    self.write_errors[topic] = errors.for_code(code)

    async def _metadata_update(self, cluster: Any, topics: Iterable[str] | None) -> bool:
        names = None if topics is None else sorted(topics)
        if names == self._asked[1]:  # while a partition has no leader, aiokafka asks without a pause
            await asyncio.sleep(self._asked[0] + _PAUSE_SECONDS - monotonic())
        self._asked = monotonic(), names
        try:
            metadata = await self.describe(names)
        except errors.KafkaError:
            return False
        cluster.update_metadata(metadata)
        self.missing_topics = {topic: errors.for_code(code) for code, topic, *_ in metadata.topics if code}
        self._drop_all_but([broker.nodeId for broker in cluster.brokers()])
        return True

    async def _ask_node(self, node: int, request: MetadataRequest) -> Any:
        try:
            metadata = await self.send(node, request)
        except _FAILURES:
            return None
        self._answered_last = node
        return metadata if metadata.brokers else None

    async def _ask_address(self, host: str, port: int, request: MetadataRequest) -> Any:
        if self.closed or (connection := await self._connect(host, port)) is None:
            return None
        try:
            metadata = await connection.send(request)
        except _FAILURES as error:
            self.failure = error
            return None
        finally:
            connection.close()
        return metadata if metadata.brokers else None

    async def _get_conn(self, node_id: int, *, group: ConnectionGroup = ConnectionGroup.DEFAULT) -> Connection | None:
        key = node_id, group
        if self.closed:
            return None
        connection: Connection | None = self._conns.get(key)
        if connection and connection.usable():
            if monotonic() > connection.renew_at:
                connection.renew_at = monotonic() + 1  # should this attempt fail
                self._renewal(key)
            return connection
        await asyncio.wait([self._renewal(key)])
        connection = self._conns.get(key)
        return connection if connection and connection.usable() else None

    def _renewal(self, key: _Key) -> asyncio.Task[None]:
        if key not in self._opening or self._opening[key].done():
            self._opening[key] = asyncio.create_task(self._renew(key))
        return self._opening[key]

    async def _renew(self, key: _Key) -> None:
        broker = self.cluster.broker_metadata(key[0])
        if not broker or (connection := await self._connect(broker.host, broker.port)) is None:
            self.force_metadata_update()
            return
        if old := self._conns.get(key):
            old.retire()
        self._conns[key], self._open[connection] = connection, key[0]

    async def _connect(self, host: str, port: int) -> Connection | None:
        options = {name: getattr(self, "_" + name) for name in _SHARED_OPTIONS}
        connection = Connection(host, port, on_close=self._on_connection_closed, **options)
        try:
            await connection.connect()
        except _FAILURES as error:
            self.failure = error
            return None
        self.failure = None
        return connection

    def _on_connection_closed(self, connection: Connection, reason: CloseReason | None) -> None:
        was_in_use = self._open.pop(connection, None) is not None
        if was_in_use and reason in (CloseReason.CONNECTION_BROKEN, CloseReason.CONNECTION_TIMEOUT):
            self.on_broken()
            self.force_metadata_update()

    def _drop_all_but(self, nodes: Iterable[int]) -> None:
        """The requests that wait on a dropped connection fail, and are sent to the new leaders."""
        kept = set(nodes)
        for (node, _), opening in self._opening.items():
            if node not in kept:
                opening.cancel()
        for connection, node in list(self._open.items()):
            if node not in kept:
                connection.close(CloseReason.SHUTDOWN)


def client_of(owner: Any) -> Client:
    """The client of an aiokafka producer, consumer or admin. Call it once before the owner starts."""
    client = getattr(owner, "client", None) or owner._client
    if not isinstance(client, Client):
        client.__class__ = Client
        client._prepare()
    return client  # type: ignore[no-any-return]


def _unknown_topics(metadata: Any) -> int:
    return sum(code == errors.UnknownTopicOrPartitionError.errno for code, *_ in metadata.topics)


def _raise_for_offsets(request: OffsetFetchRequest, response: Any) -> None:
    if code := getattr(response, "error_code", 0):
        raise errors.for_code(code)(request._consumer_group)
    for topic, partitions in response.topics:
        for *_, code in partitions:
            if code:
                of_group = errors.for_code(code) is errors.GroupAuthorizationFailedError
                raise errors.for_code(code)(request._consumer_group if of_group else topic)
