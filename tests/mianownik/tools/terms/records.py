"""Records written by hand, so that a test of the counting does not depend on the grammar."""

from contextlib import closing

from mianownik.tools.terms.corpus import Corpus
from mianownik.tools.terms.ranking import Query, rank


def record(id, text, concepts, time=None, structures=None):
    """`concepts` gives each base form's inflected forms; every place where one stands in the text is a mention."""
    listed = []
    for lemma, forms in concepts.items():
        padded = f" {text} "
        starts = sorted((at, form) for form in forms for at in range(len(text)) if padded.startswith(f" {form} ", at))
        mentions = [{"start": at, "end": at + len(form), "text": form} for at, form in starts]
        assert mentions, lemma
        kind, structure = "term" if lemma[0].islower() else "name", (structures or {}).get(lemma, "noun-genitive")
        described = {"key": lemma, "lemma": lemma, "kind": kind, "score": 1, "structure": structure}
        listed.append({**described, "sources": ["rules"], "mentions": mentions})
    return {"schema": 1, "id": id, "time": time, "words": len(text.split()), "concepts": listed}


def mentions(*pairs, structures=None):
    """A document for each (form, base form)."""
    return [record(n, form, {lemma: [form]}, structures=structures) for n, (form, lemma) in enumerate(pairs)]


def ranked(extractor, records, reference=None, **query):
    with closing(Corpus(extractor)) as corpus:
        for item in records:
            corpus.add(item)
        list(corpus.settle())
        return {term.lemma: term for term in rank(corpus, Query(**query), reference)}
