"""Write docs/settings.md from the declarations: `python -m tests.docs.settings_page`."""

from itertools import groupby
from pathlib import Path

from mianownik.layering import declared
from workers.cli.config import shown
from workers.settings import Settings

PAGE = Path(__file__).parents[2] / "docs" / "settings.md"
INTRODUCTION = """# Settings

Each of these layers overrides the one before:

| Layer | Example |
|---|---|
| The default | |
| A TOML file, from `--config FILE` or `MIANOWNIK_CONFIG` | `[kafka]` and then `bootstrap = "kafka:9092"` |
| The environment | `MIANOWNIK_KAFKA__BOOTSTRAP=kafka:9092` |
| `--set`, then a command's own flags | `--set kafka.bootstrap=kafka:9092`, `--kafka kafka:9092` |

A list is a TOML array in the file, and has commas between its items elsewhere. Paths in the file count from the file's
folder. The file may begin with `version = 1`. An unknown name or a wrong value stops the command. This prints every
setting with its origin, and with secrets masked:

```sh
mianownik config
```

The sections from `text` to `concepts` make the model: changing them changes each record's `model`, except for cache
sizes and the like. The tables are written from the source by `python -m tests.docs.settings_page`.
"""


def page():
    lines = [INTRODUCTION]
    for section, settings in groupby(declared(Settings()), key=lambda setting: setting[0].partition(".")[0]):
        lines += [f"## {section}", "", "| Setting | Default | Meaning |", "|---|---|---|"]
        for name, field, value in settings:
            meaning, choices = field.metadata["help"].rstrip("."), field.metadata["choices"]
            meaning = meaning[0].upper() + meaning[1:] + (". One of: " + ", ".join(choices) if choices else "")
            lines.append(f"| `{name}` | `{shown(field, value)}` | {meaning.replace('|', ' or ')} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
