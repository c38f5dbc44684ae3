import pytest

from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import cells_of

MORPHOLOGY = Morphology()


@pytest.mark.parametrize(
    ("form", "lemma", "cell", "inflected"),
    [
        ("glikokortykosteroidów", "glikokortykosteroid", "sg:loc", "glikokortykosteroidzie"),
        ("Glikokortykosteroidy", "glikokortykosteroid", "sg:nom", "glikokortykosteroid"),
        ("GLIKOKORTYKOSTEROIDÓW", "glikokortykosteroid", "sg:nom", "glikokortykosteroid"),
        ("metamfetaminą", "metamfetamina", "pl:gen", "metamfetamin"),
        ("syllogomanią", "syllogomania", "sg:gen", "syllogomanii"),
        ("greenwashingu", "greenwashing", "sg:inst", "greenwashingiem"),
        ("dopaminergicznych", "dopaminergiczny", "sg:nom:f", "dopaminergiczna"),
        ("Steinhoffa", "Steinhoff", "sg:inst", "Steinhoffem"),
        ("Aspergera", "Asperger", "sg:loc", "Aspergerze"),
        ("Linuxem", "Linux", "sg:dat", "Linuxowi"),
        ("McClellanda", "McClelland", "sg:nom", "McClelland"),
        # Words left as they are.
        ("tomography", "tomography", "sg:gen", "tomography"),
        ("mRNA", "mRNA", "pl:inst", "mRNA"),
        ("H2O", "H2O", "sg:gen", "H2O"),
        ("WASG", "WASG", "sg:loc", "WASG"),
        ("the", "the", "sg:nom", None),
    ],
)
def test_first_guess(form, lemma, cell, inflected):
    readings = MORPHOLOGY.analyse(form)
    assert (readings[0].lemma, readings[0].source) == (lemma, "guesser")
    assert MORPHOLOGY.synthesize(readings[0], cells_of(f"x:{cell}")) == inflected
    chances = [reading.chance for reading in readings]
    assert chances == sorted(chances, reverse=True)
    assert sum(chances) == pytest.approx(1)


def test_a_name_has_a_label_and_an_unchanged_rival():
    readings = MORPHOLOGY.analyse("Vardakowa")
    assert {"Vardakow", "Vardakowa"} <= {reading.lemma for reading in readings}
    assert "nazwisko" in MORPHOLOGY.analyse("Steinhoffa")[0].labels


def test_a_known_form_can_be_guessed_too():
    assert [(one.lemma, one.source) for one in MORPHOLOGY.guess("komputerów")[:1]] == [("komputer", "guesser")]


def test_an_unknown_verb_is_not_a_noun():
    assert [(one.lemma, one.pos) for one in MORPHOLOGY.analyse("eksternalizował")[:1]] == [("eksternalizować", "praet")]


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("Mówimy o zelkotrinie i leczymy zelkotriną.", "zelkotrina"),
        ("Mówimy o zelkotrinie i leczymy zelkotrinem.", "zelkotrin"),
    ],
)
def test_other_forms_in_the_document_decide(extractor, text, lemma):
    concepts = extractor.extract(text)["concepts"]
    assert [one["lemma"] for one in concepts if any(m["text"] == "zelkotrinie" for m in one["mentions"])] == [lemma]
