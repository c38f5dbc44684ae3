"""What clean-up, sentences and tokens cost for a word, beside choppa's sentence splitting alone.

python benchmarks/segmentation.py PATH...
"""

import argparse
import time

from choppa import DEFAULT_SRX_RULESET, SrxDocument, SrxTextIterator

from mianownik.text.splitter import Splitter
from mianownik.text.tokens import Tokeniser
from workers.cli.inputs import Inputs, add_inputs
from workers.settings import Settings


def timed(work):
    started = time.process_time()
    result = work()
    return result, time.process_time() - started


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    add_inputs(parser)
    settings = Settings()
    documents = list(Inputs(parser.parse_args(), settings))
    words = sum(len(document.text.split()) for document in documents)
    if not words:
        parser.error("there is no text")
    (splitter, tokeniser), set_up = timed(lambda: (Splitter(settings.text), Tokeniser(settings.text)))
    passages, splitting = timed(lambda: [passage for document in documents for passage in splitter.split(document)])
    _, scanning = timed(lambda: sum(len(tokeniser.scan(passage.text, passage.sentences)[0]) for passage in passages))
    rules = SrxDocument(ruleset=DEFAULT_SRX_RULESET)
    list(SrxTextIterator(rules, "pl_two", "Reguły są już skompilowane."))
    _, theirs = timed(lambda: [list(SrxTextIterator(rules, "pl_two", document.text)) for document in documents])
    print(f"{words:,} words; set-up {set_up * 1000:.0f} ms after imports")
    for name, seconds in (("clean-up and sentences", splitting), ("tokens", scanning), ("choppa's sentences", theirs)):
        print(f"{name:24}{seconds / words * 1e6:6.2f} µs a word")
    print(f"clean-up and sentences are {theirs / splitting:.1f} times as fast as choppa")


if __name__ == "__main__":
    main()
