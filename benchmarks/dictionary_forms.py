"""How many noun entries of a SEJF dictionary `extract` finds in their inflected forms.

    python benchmarks/dictionary_forms.py SEJFEK.dic [--errors]

The forms come from the entries' patterns and Morfeusz alone, with none of the product's code. An entry is found when
every one of its forms, each in a sentence of its own, comes out under its base form with "dictionary" as a source.
"""

import argparse
import re
from functools import cache
from itertools import pairwise
from pathlib import Path

import morfeusz2

from mianownik import Extractor
from mianownik.matchers.settings import MweSettings
from mianownik.settings import EngineSettings
from workers.jobs import relax_collector

FRAMES = {
    "nom": "Oto", "gen": "Brakuje", "dat": "Przyjrzano się", "acc": "Omówiono", "inst": "Zajęto się", "loc": "Mowa o",
}  # fmt: skip
ITEM = re.compile(r"\{([^}]+)\}(?:\((\S+)\))?|(\S+?)\((\S+)\)|(\S+)")
MORFEUSZ = morfeusz2.Morfeusz()


@cache
def paradigm(lemma):
    return [(form, re.split("[:.]", tag)) for form, _, tag, _, _ in MORFEUSZ.generate(lemma)]


def word_form(lemma, tag):
    if lemma == "ów" and tag.startswith("adj"):  # the dictionary writes "swapowy" as "swap ów"
        return word_form("nowy", tag)[1:]
    wanted = {value for value in tag.split(":") if value not in ("$g", "ncol", "col", "pt", "perf", "imperf")}
    for spelling in lemma, lemma.lower():
        for form, values in paradigm(spelling):
            if wanted.issubset(values):
                return lemma[0] + form[1:] if lemma[0].lower() == form[0].lower() else form
    raise LookupError(lemma)


def spell(pattern, patterns, number, case, gender):
    """The pattern's words in that number and case; LookupError where Morfeusz has no such form."""
    words = []
    for inner, inner_tag, word, tag, fixed in ITEM.findall(pattern):
        tag = (inner_tag or tag).replace("$n", number).replace("$c", case).replace("$g", gender)
        if inner and tag:
            words.append(spell(patterns[inner.lower()], patterns, *tag.split(":")[1:4]))
        else:
            words.append(word_form(word, tag) if word else inner or fixed)
    return " ".join(words)


def respaced(words, base):
    """A pattern has a space round every token and not always the capitals, so both are taken from the base form."""
    # It also cuts some words in two: "sub system".
    for one, other in pairwise(words.split()):
        if (one + other[:2]).lower() in base.lower() and f"{one} {other[:2]}".lower() not in base.lower():
            words = words.replace(f"{one} {other}", one + other)
    ours, theirs = re.findall(r"\w+|\S", words), re.findall(r"(\s*)(\w+|\S)", base.strip().replace(" ' ", "'"))
    if len(ours) != len(theirs) or any(a[0].lower() != b[0].lower() for a, (_, b) in zip(ours, theirs, strict=True)):
        return words.replace(" .", ".")
    pairs = zip(ours, theirs, strict=True)
    return "".join(gap + (own if own.lower() == word.lower() else own[0] + word[1:]) for word, (gap, own) in pairs)


def forms_of(pattern, base, tag, patterns):
    _, number, _, gender, *_ = tag.split(":")[tag.split(":").index("subst") :]
    for own_number in ("sg", "pl") if number == "$n" else (number,):
        for case in FRAMES:
            try:
                yield case, respaced(spell(pattern, patterns, own_number, case, gender), base)
            except LookupError:
                continue


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("dictionary", type=Path)
    parser.add_argument("--errors", action="store_true", help="list a missed form of each entry that is not found")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="try every Nth entry only")
    args = parser.parse_args()
    lines = re.findall(r"(?m)^(.+)\t(.+)\((\S*subst\S+)\)$", args.dictionary.read_text(encoding="utf-8"))
    patterns = {base.lower(): pattern for pattern, base, _ in reversed(lines) if "(" in pattern}
    relax_collector()
    extractor = Extractor(EngineSettings(mwe=MweSettings(dictionaries=(str(args.dictionary),))))
    lines = lines[:: args.every]
    tried = found = forms = forms_found = sound = sound_found = 0
    for pattern, base, tag in lines:
        sentences = [(FRAMES[case], form) for case, form in forms_of(pattern, base, tag, patterns)]
        text = "\n\n".join(f"{frame} {form} teraz." for frame, form in sentences)
        spans = {
            (mention["start"], mention["end"])
            for concept in (extractor.extract(text)["concepts"] if sentences else ())
            if "dictionary" in concept["sources"] and concept["lemma"].replace(" ", "") == base.replace(" ", "")
            for mention in concept["mentions"]
        }
        missed = [
            line[1]
            for line in re.finditer(f"(?m)^(?:{'|'.join(FRAMES.values())}) (.+) teraz.$", text)
            if line.span(1) not in spans
        ]
        tried, found = tried + bool(sentences), found + bool(sentences and not missed)
        forms, forms_found = forms + len(sentences), forms_found + len(sentences) - len(missed)
        if any(form.replace(" ", "") == base.replace(" ", "") for _, form in sentences):
            sound, sound_found = sound + 1, sound_found + (not missed)
        if missed and args.errors:
            print(f"{missed[0]}\t{len(missed)}/{len(sentences)}\t{base}\t{pattern}")
    print(f"{len(lines):,} noun entries; Morfeusz gives no form of {len(lines) - tried:,}")
    print(f"found in every form: {found:,}, {found / tried:.1%} of the rest and {found / len(lines):.1%} of all")
    print(f"of the {sound:,} whose pattern can spell its own base form: {sound_found / sound:.1%}")
    print(f"forms found: {forms_found:,} of {forms:,}, {forms_found / forms:.1%}")


if __name__ == "__main__":
    main()
