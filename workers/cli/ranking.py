"""`ranking fit`: weights of the score from documents that have tags."""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.extractor import Extractor
from mianownik.tools.ranking.tags import parse_tags
from mianownik.weights import weights_json
from workers.cli.inputs import Inputs, add_inputs
from workers.cli.options import add_model, positive
from workers.cli.outputs import replacing, setting_files
from workers.jobs import relax_collector
from workers.settings import Settings

_ENGINE = ("text", "morphology", "rules", "names", "mwe", "terms", "concepts")


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    summary = "fit the score to tagged documents, and measure it on those that it has not seen"
    fit = actions.add_parser("fit", help=summary, description=summary.capitalize() + ".")
    add_inputs(fit)
    fit.add_argument("--tags", metavar="FIELD", help="the column or the path in JSON that has them (default: tags)")
    fit.add_argument("-o", "--output", metavar="FILE", type=Path, required=True, help="where to write the weights")
    fit.add_argument(
        "--sample", type=positive, default=2000, metavar="N", help="of more documents, draw so many (default: 2000)"
    )
    add_model(fit)


def run(args: argparse.Namespace, settings: Settings) -> int:
    from mianownik.tools.ranking.adapting import adapt, draw
    from mianownik.tools.ranking.examples import Examiner

    # The readers carry any one field of the user's as `meta`.
    fields = (*settings.text.fields, f"meta={args.tags}") if args.tags else ("meta=tags", *settings.text.fields)
    inputs = Inputs(args, replace(settings, text=replace(settings.text, fields=fields)))
    with replacing(args.output, [*args.paths, *setting_files(args, settings, _ENGINE)]) as output:
        relax_collector()
        examiner, examples = Examiner(Extractor(settings)), []
        drawn = draw(_tagged(inputs), args.sample)
        if not drawn:
            raise InputError(f'no document has tags in "{args.tags or "tags"}"; name their field with --tags FIELD')
        for document, tags in drawn:
            try:
                examples.append(examiner.example(document, tags))
            except InputError as error:
                inputs.report(InputError(f"{document.id}: {error}"))
            if sys.stderr.isatty():
                print(f"{len(examples)} of {len(drawn)} documents", end="\r", file=sys.stderr)
        adapted = adapt(examiner, examples, settings.concepts)
        output.write(weights_json({"ranking": adapted.weighting.features, "concepts": adapted.weighting.concepts}))
    given, present = sum(len(tags) for _, tags in drawn), sum(len(example.tags) for example in examples)
    print(f"{len(drawn)} documents, {given} tags, of which {present} stand in their document in some form")
    print(f"F1 of the top ten, on documents not learned from ({adapted.folds} folds):")
    for name, figure in adapted.figures.items():
        print(f"{figure:6.1f}  {name}")
    print(f"To use the weights: --set concepts.ranking={args.output}")
    return inputs.status


def _tagged(inputs: Inputs) -> Iterator[tuple[Document, list[str]]]:
    untagged = 0
    for document, tags in inputs.each(lambda document: parse_tags(document.meta)):
        untagged += not tags
        if tags:
            yield document, tags
    if untagged:
        print(f"mianownik: documents left out because they have no tags: {untagged}", file=sys.stderr)
