"""What a program can depend on: flags, settings, routes, fields of messages and Python names, one fact to a line.

`python -m tests.released.surface > tests/released/surface.txt` pins them at a release.
"""

import argparse
import inspect
import json
from importlib import import_module
from pathlib import Path

import mianownik
from mianownik.layering import declared
from workers.cli import build_parser
from workers.settings import Settings

SCHEMAS = Path(mianownik.__file__).parents[1] / "schemas"
SHOWN_IN_THE_MANUAL = (
    "mianownik:Extractor.extract",
    "mianownik:Extractor.lemmatize",
    "mianownik:Extractor.inflect",
    "mianownik.text.tokens:Tokeniser",
    "mianownik.text.tokens:Tokeniser.tokens",
    "mianownik.morphology.analyser:Analyser.analyse",
    "mianownik.morphology.analyser:Analyser.paradigm",
    "mianownik.morphology.grid:cells_of",
    "mianownik.morphology.lexeme:make_readings",
)


def flags(parser, command="mianownik"):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, subcommand in action.choices.items():
                yield from flags(subcommand, f"{command} {name}")
            continue
        for flag in action.option_strings or [action.dest.upper()]:
            if action.choices:
                yield from (f"{command} {flag} {choice}" for choice in action.choices)
            elif flag not in ("-h", "--help"):
                yield f"{command} {flag}"


def settings():
    for name, field, value in declared(Settings()):
        yield f"setting {name}: {type(value).__name__}"
        yield from (f"setting {name} = {choice}" for choice in field.metadata["choices"] or ())


def fields(schema, path):
    """The dotted path of every property of a JSON Schema."""
    if isinstance(schema, list):
        for part in schema:
            yield from fields(part, path)
    elif isinstance(schema, dict):
        for keyword, value in schema.items():
            if keyword in ("properties", "$defs", "schemas"):
                for name, inner in value.items():
                    yield f"{path}.{name}"
                    yield from fields(inner, f"{path}.{name}")
            else:
                yield from fields(value, path)


def routes():
    api = json.loads((SCHEMAS / "openapi.json").read_bytes())
    for path, methods in api["paths"].items():
        for method, operation in methods.items():
            route = f"{method.upper()} {path}"
            yield route
            for parameter in operation.get("parameters", ()):
                choices = parameter["schema"].get("enum", ["…"])
                yield from (f"{route}?{parameter['name']}={choice}" for choice in choices)
    yield from fields(api["components"], "answer")


def messages():
    for topic in ("docs.raw", "docs.dead", "concepts.scored"):
        yield from fields(json.loads((SCHEMAS / f"{topic}.json").read_bytes()), f"message {topic}")


def python():
    for name in (*(f"mianownik:{name}" for name in mianownik.__all__), *SHOWN_IN_THE_MANUAL):
        module, _, path = name.partition(":")
        value = import_module(module)
        for part in path.split("."):
            value = getattr(value, part)
        yield f"python {name}"
        if hasattr(value, "__required_keys__"):
            yield from (f"python {name}[{key}]" for key in value.__annotations__)
        elif callable(value) and value is not mianownik.MianownikError:
            for place, parameter in enumerate(inspect.signature(value).parameters):
                yield f"python {name}({place}: {parameter})"


def surface():
    return {*flags(build_parser()), *settings(), *routes(), *messages(), *python()}


if __name__ == "__main__":
    print(*sorted(surface()), sep="\n")
