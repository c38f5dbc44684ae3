import pytest

from mianownik import Extractor
from mianownik.errors import InputError
from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import cells_of
from mianownik.morphology.settings import MorphologySettings
from mianownik.settings import EngineSettings


def settings_with(tmp_path, content, encoding="utf-8"):
    (tmp_path / "patch.tsv").write_bytes(content.encode(encoding))
    return MorphologySettings(patches=(str(tmp_path / "patch.tsv"),))


@pytest.mark.parametrize(
    ("line", "form", "lemma", "cell", "inflected"),
    [
        # One form is enough: Morfeusz has the rest of a known lemma, and the guesser that of a new one.
        ("zamku\tzamek:Sm3~a\tsubst:sg:loc:m3", "Zamku", "zamek", "sg:gen", "zamka"),
        ("glorpy glorp subst:pl:nom.acc:m3  # a comment", "GLORPY", "glorp", "sg:inst", "glorpem"),
        ("glorpy;glorpa;subst:sg:gen:f+subst:pl:nom:f", "glorpy", "glorpa", "sg:acc", "glorpę"),
        ("glorpnej glorpny adj:sg:gen:f:pos", "glorpnej", "glorpny", "pl:gen:f", "glorpnych"),
        ("Glorp Glorp subst:_:_:f", "Glorp", "Glorp", "pl:dat", "Glorp"),
        ("fintech inflects like dach", "fintechami", "fintech", "sg:loc", "fintechu"),
        ("glorpka inflects like matka", "glorpek", "glorpka", "sg:dat", "glorpce"),
        ("Glorpek inflects like Marek (m1)", "Glorpka", "Glorpek", "sg:inst", "Glorpkiem"),
        ("glorpowy inflects like nowy", "glorpowej", "glorpowy", "pl:nom:m1", "glorpowi"),
        ("glorpować inflects like kupować", "nieglorpowania", "glorpować", "sg:nom", "nieglorpowanie"),
        ("glorpcje inflects like wakacje", "glorpcjach", "glorpcje", "sg:nom", None),
    ],
)
def test_one_line(tmp_path, line, form, lemma, cell, inflected):
    morphology = Morphology(settings_with(tmp_path, line))
    readings = morphology.analyse(form)
    assert {(reading.lemma, reading.source) for reading in readings} == {(lemma, "patch")}
    assert morphology.synthesize(readings[0], cells_of(f"x:{cell}")) == inflected


@pytest.mark.parametrize(
    ("line", "form", "cell", "inflected"),
    [
        ("meczy mecz subst:pl:gen:m3", "meczem", "pl:gen", "meczy"),
        ("hrabi hrabia subst:sg:loc:m1", "hrabiego", "sg:loc", "hrabi"),
        ("procentowaja procentowy adj:sg:nom:f:pos", "procentowej", "sg:nom:f", "procentowaja"),
        ("procentowaja procentowy adj:sg:nom:f:pos", "procentowej", "sg:acc:f", "procentową"),
    ],
)
def test_a_patch_corrects_synthesis(tmp_path, line, form, cell, inflected):
    morphology = Morphology(settings_with(tmp_path, line))
    assert morphology.synthesize(morphology.analyse(form)[0], cells_of(f"x:{cell}")) == inflected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_a_file_saved_on_windows(tmp_path, encoding):
    content = 'version 1\r\nform;lemma;tag\r\n;;\r\n"żółcią";"żółcia";"subst:sg:inst:f"\r\n'
    assert Morphology(settings_with(tmp_path, content, encoding)).analyse("żółcią")[0].lemma == "żółcia"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("kot kot", "expected a form, a lemma and a tag"),
        ("kot kot subst:sg:nom:m4", '"m4" is not a value of gender'),
        ("stopa zwrotu\tstopa\tsubst:sg:nom:f", "more than one word"),
        ("glorp inflects like blorp", 'no word "blorp"'),
        ("glorp inflects like matka", 'changes its "-ka"'),
        ("glorp inflects like sklep (f)", '"sklep" is not f; it is subst:m3'),
        ("version 2", "needs a newer mianownik"),
    ],
)
def test_a_bad_line_is_named(tmp_path, line, message):
    with pytest.raises(InputError, match=f"patch.tsv:2: .*{message}"):
        Morphology(settings_with(tmp_path, f"# mine\n{line}\n"))


def test_one_line_changes_the_record_and_the_model(tmp_path, extractor):
    text = "Leczymy się glorpanami."
    patched = Extractor(EngineSettings(morphology=settings_with(tmp_path, "glorpano inflects like okno")))
    assert "glorpano" not in {concept["lemma"] for concept in extractor.extract(text)["concepts"]}
    assert "glorpano" in {concept["lemma"] for concept in patched.extract(text)["concepts"]}
    assert patched.model != extractor.model


def test_all_mistakes_of_all_files_are_reported_in_one_run(tmp_path):
    (tmp_path / "a.tsv").write_text("kot kot\nglorp inflects like sklep\nkot kot subst:sg:nom:m4\n")
    (tmp_path / "b.tsv").write_text("glorp inflects like blorp\n")
    with pytest.raises(InputError) as raised:
        Morphology(MorphologySettings(patches=tuple(str(tmp_path / name) for name in ("a.tsv", "no.tsv", "b.tsv"))))
    places = [line.removeprefix(f"{tmp_path}/").split(": ")[0] for line in str(raised.value).split("\n")]
    assert places == ["a.tsv:1", "a.tsv:3", "no.tsv", "b.tsv:1"]
