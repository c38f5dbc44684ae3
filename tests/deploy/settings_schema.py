"""Write `settings` in the chart's schema from the declarations: `python -m tests.deploy.settings_schema`."""

import json
import re
from itertools import groupby
from pathlib import Path

from mianownik.layering import declared
from workers.settings import Settings

SCHEMA = Path(__file__).parents[2] / "deploy" / "helm" / "values.schema.json"
_BLOCK = re.compile(r'^    "settings": \{$.*?^    \}', re.MULTILINE | re.DOTALL)
_TYPES = {
    bool: {"type": "boolean"},
    int: {"type": "integer"},
    # Helm's --set gives 0.5 as a string.
    float: {"type": ["number", "string"], "pattern": "^-?[0-9]*[.]?[0-9]+([eE][-+]?[0-9]+)?$"},
    str: {"type": "string"},
}


def rule(field):
    choices, minimum = field.metadata["choices"], field.metadata["minimum"]
    limits = ({"enum": list(choices)} if choices else {}) | ({} if minimum is None else {"minimum": minimum})
    if isinstance(field.default, tuple):
        return {"type": "array", "items": _TYPES[str] | limits}
    return _TYPES[type(field.default)] | limits


def closed_object(properties, depth):
    indent = "  " * depth
    members = ",\n".join(f'{indent}    "{name}": {text}' for name, text in properties)
    lines = ['"type": "object",', '"additionalProperties": false,', f'"properties": {{\n{members}', "}"]
    return "{\n" + "".join(f"{indent}  {line}\n" for line in lines) + indent + "}"


def schema():
    sections = [
        (section, closed_object([(field.name, json.dumps(rule(field))) for _, field, _ in settings], 4))
        for section, settings in groupby(declared(Settings()), lambda each: each[0].partition(".")[0])
    ]
    return _BLOCK.sub(lambda _: '    "settings": ' + closed_object(sections, 2), SCHEMA.read_text("utf-8"))


if __name__ == "__main__":
    SCHEMA.write_text(schema(), "utf-8")
