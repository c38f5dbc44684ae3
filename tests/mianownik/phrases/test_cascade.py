import pytest

from mianownik.errors import InputError
from mianownik.phrases.cascade.knowledge import Knowledge
from mianownik.phrases.cascade.rules import KINDS
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.phrases.settings import NameSettings
from mianownik.tools.names.learning import learn_names, learn_pairs, read_pairs

PAPER = NameSettings(steps=("attested", *KINDS))


@pytest.fixture(scope="module")
def paper(extractor, lemmatizer):
    pairs = [("Regionalną Strategią Innowacji", "Regionalna Strategia Innowacji")]
    return Lemmatizer(extractor.lexicon, PAPER, learn_pairs(lemmatizer.parser, pairs))


@pytest.mark.parametrize(
    ("phrase", "base", "step"),
    [
        ("Regionalnej Strategii Innowacji", "Regionalna Strategia Innowacji", "attested"),
        ("Krajową Radą Radiofonii", "Krajowa Rada Radiofonii", "complete"),
        ("Krajową Radą Sądownictwa", "Krajowa Rada Sądownictwa", "partial"),
        ("Krajowej Radzie Radiofonii", "Krajowa Rada Radiofonii", "caseless-complete"),
        ("Krajowej Radzie Sądownictwa", "Krajowa Rada Sądownictwa", "caseless-partial"),
        ("Urzędem Miasta", "Urzędem Miasta", "unchanged"),
    ],
)
def test_each_step_of_the_paper(paper, phrase, base, step):
    assert paper.explain(phrase)[:2] == (base, step)


@pytest.mark.parametrize(("both", "first", "base"), [(3, 1, "miasto Kraków"), (1, 3, "miasto Krakowem")])
def test_the_commoner_rule_wins(extractor, lemmatizer, both, first, base):
    pairs = [("miastem Wrocławiem", "miasto Wrocław")] * both + [("miastem Wrocławiem", "miasto Wrocławiem")] * first
    learned = Lemmatizer(extractor.lexicon, PAPER, learn_pairs(lemmatizer.parser, pairs))
    assert learned.explain("miastem Krakowem")[:2] == (base, "complete")


def test_the_shipped_order(lemmatizer):
    steps = [lemmatizer.explain(phrase).step for phrase in ("Anną Kowalską", "Steinhoffem", "?!")]
    assert steps == ["agreement", "guesser", "unchanged"]


def test_inflected_names_are_paired_with_their_own_nominatives(lemmatizer):
    nominatives = {"Rada Gminy": 2, "Jan Kowalski": 1, "Rady Gminne": 1}
    names = {**nominatives, "Radzie Gminy": 3, "Janem Kowalskim": 1, "Radzie Gminnej": 1, "Urzędu Gminy": 1}
    learned = learn_names(lemmatizer.parser, names, nominatives)
    assert learned.pairs == {("Radzie Gminy", "Rada Gminy"): 3, ("Janem Kowalskim", "Jan Kowalski"): 1}


@pytest.mark.parametrize(("form", "base"), [("Judy Garland", "Judy Garland"), ("ONZ-u", "Organizacja Narodów")])
def test_a_given_pair_overrules_the_parser(extractor, lemmatizer, form, base):
    learned = Lemmatizer(extractor.lexicon, NameSettings(), learn_pairs(lemmatizer.parser, [(form, base)]))
    assert learned.explain(form)[:2] == (base, "attested")


@pytest.mark.parametrize(
    "data",
    [
        "Łódź\tŁodzi\n".encode(),
        "\ufefflemma;form\r\n\r\nŁódź;Łodzi\r\n".encode(),
        '# miasta\n"Łódź", Łodzi ,uwagi\n'.encode("utf-16"),
    ],
)
def test_pairs_as_people_save_them(data):
    assert list(read_pairs(data, "pairs")) == [("Łodzi", "Łódź")]


def test_a_line_that_is_no_pair_is_named():
    with pytest.raises(InputError, match="pairs:2: write a base form"):
        list(read_pairs("Łódź\tŁodzi\nKraków\n".encode(), "pairs"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"version": 2}', "newer mianownik"),
        ("[]", "not a file of names"),
        ('{"version": 1, "names": {"Łódź": "x"}, "pairs": {}, "rules": {}}', "not a file of names"),
        ('{"version": 1, "names": {}, "pairs": {}, "rules": {"prep prep -> =": 1}}', "for each tag on the left"),
    ],
)
def test_a_bad_file_of_names(tmp_path, content, message):
    (path := tmp_path / "names.json").write_text(content, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        Knowledge().add_file(path)


def test_an_unknown_step(extractor):
    with pytest.raises(InputError, match='no step "magic"'):
        Lemmatizer(extractor.lexicon, NameSettings(steps=("magic",)))
