"""Write docs/settings.md from the declarations: `python -m tests.docs.settings_page`."""

from pathlib import Path

from mianownik.layering import declared
from workers.cli.config import shown
from workers.settings import Settings

PAGE = Path(__file__).parents[2] / "docs" / "settings.md"
HEADINGS = {
    "Model": ("text", "morphology", "rules", "names", "mwe", "terms", "concepts"),
    "Kafka": ("kafka",),
    "Redis": ("redis", "aggregates"),
    "Search": ("search",),
    "Workers and dashboard": ("worker", "http", "log"),
}
INTRODUCTION = """# Settings

Each of these layers overrides the one before:

| Layer | Example |
|---|---|
| The default | |
| A TOML file, from `--config FILE` or `MIANOWNIK_CONFIG` | `[kafka]` and then `bootstrap = "kafka:9092"` |
| The environment | `MIANOWNIK_KAFKA__BOOTSTRAP=kafka:9092` |
| `--set`, then a command's own flags | `--set kafka.bootstrap=kafka:9092`, `--kafka kafka:9092` |

A list is a TOML array in the file, and has commas between its items elsewhere. Paths in the file count from the file's
folder. The file may begin with `version = 1`. An unknown name or a wrong value stops the command.
`mianownik config` prints every setting with its origin, and with secrets masked.

A change of the model's settings or files changes each record's `model`, except for cache sizes and the like.
`python -m tests.docs.settings_page` writes this page.
"""


def row(name, field, value):
    meaning, choices = field.metadata["help"].rstrip("."), field.metadata["choices"]
    meaning = meaning[0].upper() + meaning[1:] + (". One of: " + ", ".join(choices) if choices else "")
    return f"| `{name}` | `{shown(field, value)}` | {meaning.replace('|', ' or ')} |"


def page():
    tables = {
        heading: [f"## {heading}", "", "| Setting | Default | Meaning |", "|---|---|---|"] for heading in HEADINGS
    }
    table_of = {section: tables[heading] for heading, sections in HEADINGS.items() for section in sections}
    for name, field, value in declared(Settings()):
        table_of[name.partition(".")[0]].append(row(name, field, value))
    return "\n".join([INTRODUCTION, *("\n".join(table) + "\n" for table in tables.values())])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
