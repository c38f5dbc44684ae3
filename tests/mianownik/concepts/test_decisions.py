import pytest

from mianownik import Extractor
from mianownik.concepts.decisions import HEADER, Decision, in_force, parse_decisions
from mianownik.concepts.settings import TermSettings
from mianownik.errors import InputError
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.settings import EngineSettings
from mianownik.tools.terms.sheet import parse_sheet, sheet_lines
from mianownik.tools.terms.term import Term

DECISIONS = f"""{HEADER}
reject\twalne zgromadzenie
accept\tdrogi oddechowe
accept\tprawo do bycia zapomnianym w sieci
accept\tmodel ze stopą zwrotu
correct\tstopa zwrotu\twskaźnik rentowności
"""


@pytest.fixture(scope="module")
def reviewed(tmp_path_factory):
    path = tmp_path_factory.mktemp("review") / "decisions.tsv"
    path.write_text(DECISIONS, encoding="utf-16")
    return Extractor(EngineSettings(terms=TermSettings(decisions=(str(path),))))


@pytest.mark.parametrize(
    ("text", "present", "absent"),
    [
        ("Głosowano na walnym zgromadzeniu.", "zgromadzenie", "walne zgromadzenie"),
        ("Lek podano drogą oddechową.", "drogi oddechowe", "droga oddechowa"),
        ("Mówimy o prawie do bycia zapomnianym w sieci.", "prawo do bycia zapomnianym w sieci", None),
        # The corrected base form has no such form, and in the second the term lies inside a longer entry.
        ("Martwimy się stopą zwrotu.", "wskaźnik rentowności", "stopa zwrotu"),
        ("Znamy model ze stopą zwrotu.", "wskaźnik rentowności", "stopa zwrotu"),
    ],
)
def test_decisions_change_a_record(extractor, reviewed, text, present, absent):
    before, after = ({c["lemma"] for c in model.extract(text)["concepts"]} for model in (extractor, reviewed))
    assert present in after
    assert absent not in after
    assert absent in before if absent else present not in before


def test_a_correction_and_its_own_forms_are_one_concept(extractor, reviewed):
    record = reviewed.extract("Martwimy się stopą zwrotu. Nie znamy wskaźnika rentowności.")
    assert [c["count"] for c in record["concepts"] if c["lemma"] == "wskaźnik rentowności"] == [2]
    assert reviewed.model != extractor.model


@pytest.mark.parametrize(
    ("lines", "base_forms", "rejected"),
    [
        ("accept\tkot\nreject\tkot", {}, {"kot"}),
        ("reject\tkot\r\n# uwaga\r\n\r\nAccept kot ", {"kot": "kot"}, set()),
        ("reject\tpapiery wartościowe", {}, {"papiery wartościowe", "papier wartościowy"}),
        ('"reject"\t"kot"\t""', {}, {"kot"}),
        (Decision("reject", '"Lot"').line(), {}, {'"Lot"'}),
        ("reject\tŁódź", {}, {"Łódź"}),
        ("reject\tstopa\t\tstopa\tstop", {}, {"stopa", "stop"}),
        ("correct\tkit\tkat\ncorrect\tkat\tkot", {"kit": "kot", "kat": "kot", "kot": "kot"}, set()),
        ("correct\tkit\tkot\nreject\tkot", {}, {"kit", "kot"}),
        ("reject\tkot\ncorrect\tkit\tkot", {"kit": "kot", "kot": "kot"}, set()),
    ],
)
def test_the_later_decision_wins(extractor, lines, base_forms, rejected):
    decisions = in_force(parse_decisions(lines, "d"), Lemmatizer(extractor.lexicon, extractor.settings.names))
    assert (decisions.base_forms, decisions.rejected) == (base_forms, rejected)
    assert set(decisions.accepted) == set(base_forms.values())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# mianownik term decisions, version 2\n", "d: decisions of version 2 need a newer"),
        ("accept\tkot\nmaybe\tpies", "d:2: expected accept"),
        ("accept", "d:1: expected accept"),
        ("correct\tkot", "d:1: correct takes"),
    ],
)
def test_a_bad_file_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        list(parse_decisions(text, "d"))


TERMS = [Term("prawda", "prawda"), Term("=suma; β", "=suma; β"), Term("stop zwrotu", "stop zwrotu", parasites=["s/z"])]
KEYS = [term.keys for term in TERMS]


def filled(*answers):
    header, *rows = sheet_lines(TERMS)
    return header[1:] + "".join(row.replace(';"";"";', f";{a};", 1) for row, a in zip(rows, answers, strict=True))


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text,
        lambda text: text.replace('"prawda"', "PRAWDA").encode("cp1250", "replace").decode("cp1250"),
        lambda text: text.replace(";", ",").replace("suma,", "suma;"),
        lambda text: "Moje terminy\n\n" + text.replace(";", "\t").replace("suma\t", "suma;") + "\t\t\t\n",
    ],
    ids=["as written", "booleans and a code page", "commas", "tabs under a title"],
)
def test_a_sheet_survives_a_spreadsheet(save):
    assert list(parse_sheet(save(filled("Tak;", "r;", "; stopa  zwrotu")), "s")) == [
        Decision("accept", "prawda", "", KEYS[0]),
        Decision("reject", "=suma; β", "", KEYS[1]),
        Decision("correct", "stop zwrotu", "stopa zwrotu", KEYS[2]),
    ]


def test_a_term_can_be_corrected_in_its_cell_or_added():
    text = filled(";", ";", ";").replace('"stop zwrotu"', "stopa zwrotu", 1) + "nowy termin;a\n"
    assert list(parse_sheet(text, "s")) == [
        Decision("correct", "stop zwrotu", "stopa zwrotu", KEYS[2]),
        Decision("accept", "nowy termin"),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (filled("x;", ";", ";"), 's:2: "x" is no decision'),
        (filled(";", ";", "c;"), "s:4: write the right base form"),
        (filled("a;", ";", ";").replace('"prawda"', "stop zwrotu", 1), "s:2: the row was written for"),
    ],
)
def test_an_unclear_row_is_an_error(text, message):
    (error,) = parse_sheet(text, "s")
    assert isinstance(error, InputError)
    assert str(error).startswith(message)
