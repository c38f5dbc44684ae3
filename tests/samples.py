"""The texts of the bundled sample documents."""

import json

from mianownik.resources import resource

SAMPLE_TEXTS = [json.loads(path.read_bytes())["text"] for path in sorted(resource("config/samples").glob("*.json"))]
