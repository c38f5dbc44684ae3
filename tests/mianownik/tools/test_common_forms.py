"""The table of common forms changes the speed, and never a record."""

from itertools import islice

import pytest

from mianownik import Extractor, MianownikError, mapped
from mianownik.layering import Assignment, assign
from mianownik.morphology.answers import Answers, write_table
from mianownik.morphology.word_frequencies import listed_forms
from mianownik.settings import EngineSettings
from mianownik.tagging.lexicon import Lexicon
from mianownik.tools.common_forms import build_table

FORMS = 600
TEXT = "W tym roku Polska ma nowe prawo pracy. Ludzie w innych krajach mówią o dobrych czasach i o swoich dzieciach."


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MIANOWNIK_CACHE", str(tmp_path_factory.mktemp("cache")))
        return build_table(EngineSettings(), FORMS)


@pytest.fixture
def table(built, tmp_path, monkeypatch):
    monkeypatch.setenv("MIANOWNIK_CACHE", str(tmp_path))
    (path := tmp_path / built.name).write_bytes(built.read_bytes())
    return path


def table_for(**changes):
    settings = assign(EngineSettings(), [Assignment(name.replace("__", "."), to, "") for name, to in changes.items()])
    return Lexicon(settings).morphology.answers.table


def readings(lexicon):
    words = [lexicon.word(text) for form in islice(listed_forms(), FORMS) for text in (form, form.capitalize())]
    return [(word.type, word.casing, word.readings, word.all_readings) for word in words]


def test_words_and_records_are_the_same_with_the_table_and_without(table):
    with_table = Extractor()
    table.unlink()
    without = Extractor()
    assert with_table.lexicon.morphology.answers.table and not without.lexicon.morphology.answers.table
    assert with_table.extract(TEXT) == without.extract(TEXT)
    assert readings(with_table.lexicon) == readings(without.lexicon)


def test_a_common_form_is_not_analysed_again(table):
    lexicon = Lexicon(EngineSettings())
    lexicon.morphology.answers.drain(room=100)
    for text in ("roku", "Roku", "metamfetaminą"):
        lexicon.word(text)
    assert [question for question in lexicon.morphology.answers.drain(0) if "word" in question] == [
        "word metamfetaminą"
    ]


@pytest.mark.parametrize(
    ("damage", "opens"),
    [
        (lambda data: b"", False),
        (lambda data: data[:20], False),
        (lambda data: data[:-1], False),
        (lambda data: data[:100] + bytes(200) + data[300:], False),
        (lambda data: data.replace(b"mianownik map 1", b"mianownik map 2"), False),
        (lambda data: data.replace(b'"praca"', b'"kraca"'), True),
        (lambda data: data[: len(data) // 2].ljust(len(data), b"\0"), True),
    ],
)
def test_damage_changes_no_word(table, extractor, damage, opens):
    damaged = damage(table.read_bytes())
    assert damaged != table.read_bytes()
    table.write_bytes(damaged)
    lexicon = Lexicon(EngineSettings())
    assert (lexicon.morphology.answers.table is not None) == opens
    assert readings(lexicon) == readings(extractor.lexicon)


def test_questions_that_share_a_bucket_and_resemble_each_other_get_their_own_answers(table):
    answers = Answers()
    answers.drain(room=2)
    answers.keep("rokuje", ["rokować"])
    answers.keep("rok", ["rok"])
    write_table("small", answers.drain(room=0))
    answers.open("small")
    assert [answers.get(one) for one in ("rok", "rokuje", "ok", "rok\ud800")] == [["rok"], ["rokować"], None, None]


def test_a_table_serves_other_rules_and_ranking_but_no_other_morphology(table, tmp_path):
    (patch := tmp_path / "patch.txt").write_text("roku\troko\tsubst:sg:dat:n\n")
    assert table_for(concepts__profile="terms", morphology__cache_size=5) is not None
    assert table_for(morphology__patches=[str(patch)]) is None
    assert table_for(text__max_token_chars=20) is None


def test_a_table_under_another_s_name_is_not_used(table):
    table.rename(table.with_name("forms-other.map"))
    assert mapped.find("forms-other.map") is None


def test_only_the_newest_files_of_a_kind_are_kept(table):
    for number in range(6):
        mapped.store(f"other-{number}.map", b"head")
    assert len(list(table.parent.glob("other-*"))) == 4 and table.exists()


def test_with_nowhere_to_write_the_build_says_so(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("MIANOWNIK_CACHE", str(tmp_path / "file" / "cache"))
    with pytest.raises(MianownikError, match="MIANOWNIK_CACHE"):
        build_table(EngineSettings(), FORMS)


def test_prepare_says_what_it_does_and_does_it_once(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("MIANOWNIK_CACHE", str(tmp_path))
    first, again = cli("prepare", "--forms", 50), cli("prepare")
    [path] = tmp_path.glob("forms-*")
    assert "50 commonest forms" in first.err
    assert (first.out, again) == (f"{path}\n", (0, f"{path}\n", ""))
