"""Settings of clean-up, sentences and tokens, and the limits on input."""

from dataclasses import dataclass

from mianownik.setting import setting
from mianownik.text.fields import field_paths


@dataclass(frozen=True)
class TextSettings:
    """The [text] section."""

    fields: tuple[str, ...] = setting(
        (), "where a document's fields are in your own JSON or table, each as NAME=PATH: text=after.tresc", model=False
    )
    include: tuple[str, ...] = setting(
        (), "what a record carries beside its concepts, as with --with", choices=("text", "lemmas"), model=False
    )
    whole_pages: bool = setting(False, "analyse all of a web page, with its menus and footers, not only the article")
    srx: str = setting("", "an SRX 2.0 file of sentence rules to use instead of the default ones", file=True)
    srx_language: str = setting("pl_two", "the language code by which the SRX file's map chooses its rules")
    line_breaks: str = setting(
        "auto", "whether a single line break ends a sentence", choices=("auto", "always", "never")
    )
    tokeniser: str = setting("", "a tokeniser file to use instead of the default one", file=True)
    event_chars: int = setting(
        4000, "characters in one sentence event; 1 gives one sentence each", minimum=1, model=False
    )
    max_document_chars: int = setting(20_000_000, "a longer document is refused", minimum=1, model=False)
    max_sentence_chars: int = setting(5000, "a longer sentence is cut at punctuation or between words", minimum=100)
    max_token_chars: int = setting(200, "a longer token is a symbol, and is not analysed", minimum=20)
    max_depth: int = setting(64, "a JSON document that is nested deeper is refused", minimum=2, model=False)
    max_unpacked_bytes: int = setting(
        2_000_000_000, "a DOCX, ODT or XLSX file that unpacks to more is refused", minimum=1, model=False
    )
    max_pages: int = setting(10_000, "a PDF file with more pages is refused", minimum=1, model=False)
    max_rows: int = setting(10_000_000, "a table is read no further than this row", minimum=1, model=False)

    def __post_init__(self) -> None:
        field_paths(self.fields)
