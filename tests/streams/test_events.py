from random import Random

import orjson
import pytest

from mianownik import Extractor
from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.settings import EngineSettings
from mianownik.text.settings import TextSettings
from streams.delivery import room
from streams.events import Version, order_message, read_envelope, read_found, scored_message
from streams.settings import KafkaSettings
from tests.pipeline import expected, samples

JOINTS = [" ", " ", " ", "\n", "\n\n", "\r\n", "\u00a0", "\n- ", "\n\n# ", "</p><p>", " &amp; ", " 😀 ", " *", "\u00ad"]
ODDITIES = ["Steinhoffa", "Steinhoff.", "prof. J. Nowak", "w 2020 r.", "STOPY PROCENTOWE", "metamfetaminą", "„Łódź”"]


def random_document(random):
    sentences = [sentence + "." for sample in samples() for sentence in sample["text"].split(".")] + ODDITIES * 3
    text = "".join(random.choice(sentences) + random.choice(JOINTS) for _ in range(random.choice([0, 1, 5, 20, 40])))
    return Document("a", text, random.choice(samples())["title"], random.choice(["text", "html", "markdown"]))


def travelled(value):
    return type(value).from_wire(orjson.loads(orjson.dumps(value.to_wire())))


@pytest.mark.parametrize("event_chars", [1, 150, 700])
def test_any_event_size_and_any_order_of_events_give_the_same_record(extractor, event_chars):
    cutting, random = Extractor(EngineSettings(text=TextSettings(event_chars=event_chars))), Random(event_chars)
    most = 0
    for _ in range(25):
        document = random_document(random)
        events = list(enumerate(map(travelled, cutting.split(document))))
        random.shuffle(events)
        found = {number: travelled(cutting.match(event)) for number, event in events}
        heading = {"id": document.id, "title": document.title, "meta": None}
        assert cutting.score(heading, [found[number] for number in sorted(found)]) == extractor.extract(document)
        most = max(most, len(events))
    assert most > 3


def test_a_record_keeps_every_concept_that_fits_and_no_more(extractor):
    whole = expected(extractor, samples()[0], time=1)
    for count in (0, 1, 7, len(whole["concepts"])):
        cut = orjson.dumps(whole | {"concepts": whole["concepts"][:count]})
        exact = len(cut) - room(KafkaSettings(message_bytes=0), b"a")
        assert scored_message(KafkaSettings(message_bytes=exact), "a", Version(1, 0, 0), dict(whole)).value == cut
        if count:
            tighter = scored_message(KafkaSettings(message_bytes=exact - 1), "a", Version(1, 0, 0), dict(whole))
            assert len(orjson.loads(tighter.value)["concepts"]) == count - 1


@pytest.mark.parametrize(
    "damage",
    [
        {"schema": "1"},
        {"id": None},
        {"action": "explode"},
        {"source": []},
        {"source": {"timestamp": 1, "partition": -1, "offset": 0}},
        {"source": {"timestamp": 1e3, "partition": 0, "offset": 0}},
        {"action": "part", "model": "m", "event_chars": 1, "part": 2, "parts": 2, "found": None},
        {"action": "part", "model": "m", "event_chars": 1, "part": 0, "parts": 2},
    ],
)
def test_a_damaged_event_is_refused(damage):
    event = read_found(order_message(KafkaSettings(), "delete", "a", Version(1, 2, 3)).value)
    with pytest.raises(InputError, match="missing or wrong"):
        read_found(orjson.dumps(event | damage))


@pytest.mark.parametrize(("meta", "read"), [(None, None), ({"a": 1, "found": {"b": 2}}, {"words": 3})])
def test_an_envelope_is_read_without_its_candidates_unless_meta_looks_like_them(meta, read):
    source, heading = Version(1, 0, 5).source(), {"id": "a", "title": ',"found":{', "meta": meta}
    event = {"schema": 1, "id": "a", "source": source, "model": "m", "event_chars": 9, "part": 0, "parts": 1}
    event |= {"heading": heading, "action": "part"}
    assert read_envelope(orjson.dumps(event | {"found": {"words": 3}})) == event | {"found": read}
    assert read_envelope(orjson.dumps({"words": 0, "found": {}} | event))["heading"] == heading
    with pytest.raises(InputError, match='"parts"'):
        read_envelope(orjson.dumps(event | {"parts": "1", "found": {}}))
