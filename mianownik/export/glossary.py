"""A glossary as a list of full forms, as a table, and as a search engine's synonyms."""

import re
from collections.abc import Iterable, Iterator, Sequence

from mianownik.export.records import printable
from mianownik.spreadsheet import Cell, csv_lines
from mianownik.tools.terms.entries import TermEntry

_COLUMNS = ("lemma", "id", "synonyms", "kind", "gender", "number", "count", "score", "forms", "example")
# Lucene parts a rule at "=>" and at commas, and skips a line that starts with "#".
_LUCENE_MARKS = re.compile(r"[\\,=]|^#")


def form_lines(entries: Iterable[TermEntry]) -> Iterator[str]:
    """Form, base form and tag, with tabs between them."""
    for entry in entries:
        lemma = entry.labels[0].text
        for label in entry.labels:
            tagged = [(form["form"], f"subst:{form['number']}:{form['case']}:{label.gender}") for form in label.forms]
            for form, tag in tagged or [(label.text, "subst:_:_:_")]:
                yield f"{printable(form)}\t{printable(lemma)}\t{tag}\n"


def table_lines(entries: Iterable[TermEntry]) -> Iterator[str]:
    """A row for each concept, which a spreadsheet opens and `--dictionary` reads back."""
    return csv_lines(_COLUMNS, map(_row, entries))


def _row(entry: TermEntry) -> Sequence[Cell]:
    (main, *synonyms), term = entry.labels, entry.term
    # A lone synonym gets a bar too, or a comma in it would be taken to part two.
    others = " | ".join(label.text for label in synonyms) + " |" * (len(synonyms) == 1 and "," in synonyms[0].text)
    grammar = "name" if entry.proper else "term", main.gender, ".".join(main.numbers)
    counts = (term.count, float(term.score)) if term else ("", "")
    example = "".join(term.examples[0][1:]) if term and term.examples else ""
    return main.text, entry.id, others, *grammar, *counts, " | ".join(main.spellings), example


def synonym_lines(entries: Iterable[TermEntry]) -> Iterator[str]:
    """All forms of a concept as equivalents, for Solr, Elasticsearch and OpenSearch. The base form stands first."""
    for entry in entries:
        forms = dict.fromkeys(printable(form) for label in entry.labels for form in label.spellings)
        # A form of which the tokeniser leaves nothing would make Lucene refuse the whole file.
        escaped = [_LUCENE_MARKS.sub(r"\\\g<0>", form) for form in forms if any(map(str.isalnum, form))]
        if len(escaped) > 1:
            yield ", ".join(escaped) + "\n"
