"""What `terms export` reads, and the formats that it writes."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from mianownik.concepts.decisions import in_force, is_decisions, parse_decisions
from mianownik.document import Record
from mianownik.errors import InputError
from mianownik.export.delac import delac_lines
from mianownik.export.glossary import form_lines, synonym_lines, table_lines
from mianownik.export.tbx import TBX_2008, TBX_2019, tbx_lines
from mianownik.matchers.dictionary.glossary import read_glossary
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.tagging.lexicon import Lexicon
from mianownik.text.decoding import read_text
from mianownik.text.files import STANDARD_INPUT
from mianownik.tools.terms.entries import TermEntry, TermGlossary
from mianownik.tools.terms.saved import Tombstone
from mianownik.tools.terms.sheet import is_review_sheet
from workers.cli.terminology.sources import Sources, open_seekable
from workers.settings import Settings

_NOT_TERMS = "`terms export` takes terms, not a corpus; pipe `terms rank CORPUS --format jsonl` into `terms export -`"


def export_lines(args: argparse.Namespace, settings: Settings) -> tuple[Iterator[str], int]:
    """The glossary in the format that was asked for, and the exit status."""
    lexicon = Lexicon(settings)
    lemmatizer = Lemmatizer(lexicon, settings.names)
    with ExitStack() as stack:
        paths = [_on_disk(path, stack) for path in args.paths]
        texts = {path: read_text(path) for path in [*map(Path, settings.terms.decisions), *paths]}
        reviews = [path for path, text in texts.items() if path not in paths or is_decisions(text)]
        decided = (decision for path in reviews for decision in parse_decisions(texts[path], str(path)))
        glossary = TermGlossary(lexicon, lemmatizer, in_force(decided, lemmatizer))
        status = 0
        for path in paths:
            if path not in reviews:
                status = max(status, _read_terms(path, texts[path], glossary, settings))
        if args.accepted or not paths or any(path in reviews for path in paths):
            glossary.add_accepted()
    if not glossary.size(accepted_only=args.accepted):
        raise InputError("there is no term to export; name a list of terms, or --decisions with accepted ones")
    return _formatted(glossary.entries(accepted_only=args.accepted), args.format, lexicon), status


def _read_terms(path: Path, text: str, glossary: TermGlossary, settings: Settings) -> int:
    if is_review_sheet(text):
        raise InputError(f"{path}: this is a sheet for review; read its decisions with `terms review --import` first")
    if not text.lstrip().startswith("{"):
        glossary.add_entries(read_glossary(path))
        return 0

    def refuse(_: Record | Tombstone) -> None:
        raise InputError(f"{path}: {_NOT_TERMS}")

    args = argparse.Namespace(paths=[str(path)], input="jsonl", encoding="auto")
    sources = Sources(args, settings, refuse, glossary.add_term)
    for _ in sources:
        raise InputError(f"{path}: {_NOT_TERMS}")
    return sources.status


def _on_disk(path: str, stack: ExitStack) -> Path:
    """A dictionary is read by its path, and more than once, so a pipe is saved first."""
    if path != STANDARD_INPUT and Path(path).is_dir():
        raise InputError(f"{path}: {_NOT_TERMS}")
    if path != STANDARD_INPUT and not Path(path).is_fifo():
        return Path(path)
    copy = Path(stack.enter_context(TemporaryDirectory())) / "standard input"
    copy.write_bytes(open_seekable(path, stack).read())
    return copy


def _formatted(entries: Iterable[TermEntry], name: str, lexicon: Lexicon) -> Iterator[str]:
    if name == "delac":
        return delac_lines(entries, lexicon.morphology.tagset)
    if name in ("tbx", "tbx3"):
        return tbx_lines(entries, TBX_2008 if name == "tbx" else TBX_2019)
    return {"forms": form_lines, "csv": table_lines, "synonyms": synonym_lines}[name](entries)
