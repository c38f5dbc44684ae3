"""Sending so that nothing is lost: a message counts as sent when the broker has acknowledged it."""

from collections.abc import Awaitable, Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, replace

from aiokafka import codec
from aiokafka.errors import CorruptRecordException, MessageSizeTooLargeError, RecordListTooLargeError

from mianownik.errors import MianownikError
from streams.producer import Outgoing as Outgoing
from streams.producer import Producer
from streams.settings import KafkaSettings

_FRAMING_BYTES = 512  # the batch's and the record's own fields, and our headers
_UPDATE = "restart `up`, or run `mianownik topics --update` and restart the workers"
_CODECS = {"zstd": codec.zstd_encode, "lz4": codec.lz4_encode, "gzip": codec.gzip_encode, "none": bytes}
TOO_LARGE = (MessageSizeTooLargeError, RecordListTooLargeError)
_REFUSALS = (*TOO_LARGE, CorruptRecordException)


class RefusedError(MianownikError):
    """The broker will never take this message."""

    def __init__(self, message: Outgoing, error: Exception) -> None:
        name = "a message" if message.key is None else message.key.decode(errors="replace")[:200]
        super().__init__(f"{name}: {refusal(message, error)}")


def refusal(message: Outgoing, error: Exception) -> str:
    """Why the broker has refused a message, and what to do."""
    if isinstance(error, TOO_LARGE):
        return (
            f"the broker refuses its {len(message.value or b''):,} bytes, over the max.message.bytes of "
            f"{message.topic} in the topic's compression.type; to raise it to the settings, {_UPDATE}"
        )
    return f"the broker refuses it as invalid for {message.topic}; run `mianownik topics`, and see the broker's log"


@dataclass(frozen=True)
class _Narrowed(KafkaSettings):
    topic: str = ""


def narrowed(settings: KafkaSettings, topic: str, limit: int) -> KafkaSettings:
    """The settings with a topic's lower limit in place of their own."""
    return replace(_Narrowed(**asdict(settings)), message_bytes=limit, topic=topic)


def size_limit(settings: KafkaSettings) -> str:
    """For an error: the limit in force, whose it is, and how to raise it."""
    limit = f"the limit is {settings.message_bytes:,} bytes"
    if isinstance(settings, _Narrowed):
        return f"{limit}, the broker's max.message.bytes for {settings.topic}; to raise it to the settings, {_UPDATE}"
    return f"{limit}; to raise it, set kafka.message_bytes for every process and {_UPDATE}"


def room(settings: KafkaSettings, key: bytes | None) -> int:
    """How many bytes are left for the value of a message with this key."""
    return settings.message_bytes - _FRAMING_BYTES - len(key or b"")


def fits(settings: KafkaSettings, key: bytes | None, value: bytes) -> bool:
    """Whether the broker takes the message, which it measures compressed."""
    limit = room(settings, key)
    # The producer compresses the value with its framing, which can come out a little larger.
    return len(value) <= limit or len(_CODECS[settings.compression](value)) <= limit * 0.99


class Shipment:
    """Messages that are sent until each is acknowledged. A further `send` repeats only those that were not.

    A broker refuses a whole batch for one message in it, so after a refusal the rest go one by one. For a message that
    is refused by itself, `instead` gives those to send in its place.
    """

    def __init__(
        self, messages: Iterable[Outgoing], instead: Callable[[Outgoing, Exception], Awaitable[Sequence[Outgoing]]]
    ) -> None:
        self._unsent = list(messages)
        self._instead = instead
        self._one_by_one = False

    async def send(self, producer: Producer, stalled: Callable[[Exception], object] = lambda _: None) -> None:
        """Return when all are acknowledged, or raise what is in the way."""
        while self._unsent:
            messages = self._unsent[:1] if self._one_by_one else self._unsent
            failures = await producer.attempt(messages, stalled)
            self._unsent = _to_repeat(messages, failures) + self._unsent[len(messages) :]
            if refused := next((each for each in failures if isinstance(each, _REFUSALS)), None):
                self._one_by_one = True
                if len(messages) == 1:
                    self._unsent[:1] = await self._instead(messages[0], refused)
            elif failure := next(filter(None, failures), None):
                raise failure


def _to_repeat(messages: Sequence[Outgoing], failures: Sequence[Exception | None]) -> list[Outgoing]:
    """The failed ones, and those after them with the same key, which must stay the later."""
    repeated, keys = [], set()
    for message, failure in zip(messages, failures, strict=True):
        if failure or (message.key is not None and (message.topic, message.key) in keys):
            repeated.append(message)
            keys.add((message.topic, message.key))
    return repeated


async def deliver(producer: Producer, messages: Iterable[Outgoing]) -> None:
    """Send the messages in order and wait until all are acknowledged. After an error, some may have arrived."""
    if refusals := await deliver_acceptable(producer, messages):
        raise refusals[0]


async def deliver_acceptable(producer: Producer, messages: Iterable[Outgoing]) -> list[RefusedError]:
    """The same, but a message that the broker refuses is left out, and its error is given."""
    refusals = []

    async def leave_out(message: Outgoing, error: Exception) -> Sequence[Outgoing]:
        refusals.append(RefusedError(message, error))
        return ()

    await Shipment(messages, leave_out).send(producer)
    return refusals
