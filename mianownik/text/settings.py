"""Settings of clean-up, sentences and tokens, and the limits on input."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class TextSettings:
    """The [text] section."""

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
