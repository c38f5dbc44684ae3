import orjson

from mianownik.morphology.chain import Morphology
from mianownik.morphology.settings import MorphologySettings


def test_a_bad_line_stops_the_compiler_and_keeps_the_old_file(cli, tmp_path):
    source, output = tmp_path / "words.txt", tmp_path / "words.dict"
    source.write_text("glorp\tglorp\tsubst:sg:nom:m3\nblorp\tblorp\tsubst:sg:nom:m9\n")
    output.write_text("old")
    ran = cli("morphology", "compile", source, "-o", output)
    assert (ran.status, output.read_text()) == (2, "old")
    assert "words.txt:2:" in ran.err
    assert sorted(tmp_path.iterdir()) == [output, source]
    ran = cli("morphology", "compile", source, "-o", output, "--skip-invalid")
    assert ran.status == 0
    assert "1 entries, 1 lines left out" in ran.err
    assert cli("morphology", "compile", source, "-o", source).status == 2


def test_the_guesser_follows_what_it_learned(cli, tmp_path):
    words, endings = tmp_path / "words.txt", tmp_path / "endings.json"
    words.write_text("liceum muzeum mauzoleum trofeum", encoding="utf-8")
    assert cli("morphology", "learn", "--words", words, "-o", endings).status == 0
    assert not {"liceum", "muzeum"} & set(orjson.loads(endings.read_bytes())["endings"]["common"])
    assert Morphology(MorphologySettings(endings=str(endings))).guess("glorpeami")[0].lemma == "glorpeum"


def test_bad_statistics_are_refused_at_the_start(cli, tmp_path):
    (tmp_path / "endings.json").write_text('{"version": 2}')
    ran = cli("analyse", "-", "--set", f"morphology.endings={tmp_path / 'endings.json'}", stdin="kot")
    assert ran.status == 2
    assert "newer mianownik" in ran.err
