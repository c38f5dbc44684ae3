import logging
import sys

import orjson

from workers.logs import JsonFormatter


def test_a_json_line_holds_the_message_the_extras_and_the_exception():
    try:
        raise ValueError("zły\nwiersz")
    except ValueError:
        fields = {"name": "a.b", "levelname": "WARNING", "msg": "%s \ud800", "args": ("Łódź",), "stage": "splitter"}
        line = JsonFormatter().format(logging.makeLogRecord(fields | {"created": 0, "exc_info": sys.exc_info()}))
    entry = orjson.loads(line)
    assert "\n" not in line
    assert entry.pop("exception").endswith("ValueError: zły\nwiersz")
    assert entry == {
        "time": "1970-01-01T00:00:00.000+00:00",
        "level": "warning",
        "logger": "a.b",
        "message": "Łódź ?",
        "stage": "splitter",
    }
