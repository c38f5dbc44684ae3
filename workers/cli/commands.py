"""The commands by task, everyday ones first, and the help that shows them."""

import argparse
import shlex
from typing import NamedTuple


class Command(NamedTuple):
    """What a command does, and examples of what follows its name: one at least, and one for each of its actions."""

    summary: str
    examples: tuple[str, ...]


def _command(summary: str, *examples: str) -> Command:
    return Command(summary, examples)


TASKS = {
    "Analyse your files, with no server": {
        "extract": _command(
            "find the concepts of documents",
            "artykuly.csv --top 10",
            "poczta/ --dictionary slownik.csv --format jsonl",
        ),
        "lemmatize": _command("give the base forms of phrases", '"stóp procentowych" "Anną Kowalską"'),
        "inflect": _command("give every case and number of phrases", '"podatek od nieruchomości"'),
    },
    "Search them in OpenSearch or Elasticsearch": {
        "index": _command("analyse documents and index them", "artykuly.csv --engine http://127.0.0.1:9200"),
        "search": _command(
            "find documents by any form of a query's words",
            '"stopy procentowe" --engine http://127.0.0.1:9200',
            '"" --concept NBP --since 2026-12-01 --engine http://127.0.0.1:9200',
        ),
    },
    "Watch a stream": {
        "demo": _command("start everything locally and send the sample documents through", "--http-port 8080"),
        "up": _command("start a local Kafka, Redis, workers and dashboard", "--data-dir dane"),
        "publish": _command("send documents to docs.raw", "artykuly.csv --wait"),
        "top": _command("print the top concepts of a window", "--window 24h"),
        "tail": _command("print the records on concepts.scored", "--from-beginning --format jsonl"),
    },
    "Fit it to your field": {
        "glossary": _command("show how a glossary is read, and what its entries match", "check slownik.csv"),
        "terms": _command(
            "rank, review and export the terms of a corpus",
            "rank korpus/ --min-words 2 --top 50",
            "review korpus/ --decisions decyzje.tsv",
            "export decyzje.tsv --format tbx",
        ),
        "ranking": _command("fit the score to your own tags", "fit archiwum.csv --tags tagi -o wagi.json"),
        "names": _command("learn lemmatization rules for names", "learn korpus/ -o nazwy.json"),
        "rules": _command(
            "compile, check, explain, tune or prune rules",
            "check reguly.ann",
            "compile reguly.ann -o reguly.xml",
            'explain "kobietami pilotami"',
            "tune wzorzec.jsonl -o dostrojone.xml",
            "prune reguly.ann",
        ),
        "mwe": _command(
            "learn, match and evaluate multiword expressions",
            "compile slownik.csv -o slownik.mwd",
            "learn plwiki-pages-articles.xml.bz2 -o wiki.model",
            "match korpus/ --model wiki.model",
            "build korpus/ -o wyrazenia.tsv",
            "evaluate wzorzec.jsonl --method all",
        ),
        "morphology": _command(
            "compile a morphological dictionary",
            "compile slowa.txt -o slowa.dict",
            "learn -o koncowki.json",
        ),
    },
    "Run it on your servers": {
        "worker": _command("run one stage of the stream, or all of them", "all --kafka kafka:9092"),
        "dashboard": _command("serve the dashboard and the HTTP API", "--redis redis://redis:6379/0"),
        "prepare": _command("build the table of common forms, for speed", "--config mianownik.toml"),
        "topics": _command("create or update the Kafka topics", "--plan"),
        "dead": _command("list or retry dead letters", "list", "retry"),
        "rebuild": _command("rebuild Redis from the topics", "--kafka kafka:9092"),
        "config": _command("print the settings in force and where each came from", "--config mianownik.toml"),
        "completion": _command("print a shell completion script", "bash"),
    },
    "Look inside the analysis": {
        "sentences": _command("split documents into sentences", "artykul.txt"),
        "analyse": _command("give every word's readings", "artykul.txt"),
        "hierarchy": _command("print the concepts above and under one concept", "stopa korpus/"),
        "tagset": _command("show a tagset or check tags", "subst:sg:nom:f"),
        "convert": _command("convert tagged text to another tagset", "morfeusz-to-nkjp --tag subst:sg:nom:f"),
    },
}
COMMANDS = {name: command for commands in TASKS.values() for name, command in commands.items()}


class Overview(argparse.ArgumentParser):
    """The top parser, whose help lists the commands by task."""

    def format_help(self) -> str:
        width = max(map(len, COMMANDS)) + 2
        lines = [self.format_usage(), f"{self.description}"]
        for task, commands in TASKS.items():
            lines += ["", f"{task}:"]
            for name, (summary, examples) in commands.items():
                lines += [f"  {name:{width}}{summary}", f"  {'':{width}}  mianownik {name} {examples[0]}"]
        return "\n".join([*lines, "", "mianownik COMMAND --help lists a command's flags, with more examples.\n"])


def add_examples(parser: argparse.ArgumentParser, name: str) -> None:
    """End a command's help with its examples, and each action's help with its own."""
    examples = COMMANDS[name].examples
    _end_with(parser, name, examples)
    for action, own_parser in actions_of(parser).items():
        _end_with(own_parser, name, tuple(each for each in examples if shlex.split(each)[0] == action))


def actions_of(parser: argparse.ArgumentParser) -> dict[str, argparse.ArgumentParser]:
    """A command's actions, such as `rank` and `review` of `terms`. Most commands have none."""
    return next((dict(each.choices) for each in parser._actions if isinstance(each, argparse._SubParsersAction)), {})


def _end_with(parser: argparse.ArgumentParser, name: str, examples: tuple[str, ...]) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = "\n".join(["examples:", *(f"  mianownik {name} {example}" for example in examples)])
