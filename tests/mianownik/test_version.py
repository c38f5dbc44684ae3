"""A stored file of another format version is refused with the remedy."""

import pytest

from mianownik import Extractor, InputError, load_settings
from mianownik.version import check_version


@pytest.mark.parametrize(
    ("found", "remedy"),
    [("1", "drop the quotes and write 1"), (2, "need a newer mianownik"), ("0.1.0", "reads version 1")],
)
def test_the_remedy_fits_the_mistake(found, remedy):
    with pytest.raises(InputError, match=remedy):
        check_version(found, 1, "plik", "settings")


@pytest.mark.parametrize(
    ("setting", "name"),
    [
        ("morphology.chain", "chain.toml"),
        ("text.tokeniser", "tokeniser.toml"),
        ("morphology.endings", "endings.json"),
        ("concepts.ranking", "ranking.json"),
        ("names.files", "names.json"),
        ("mwe.model", "patterns.json"),
    ],
)
def test_a_quoted_version_in_a_file_of_the_model(tmp_path, setting, name):
    (tmp_path / name).write_text('version = "1"' if name.endswith("toml") else '{"version": "1", "weights": {}}')
    with pytest.raises(InputError, match=f"{name}: .*drop the quotes"):
        Extractor(load_settings({setting: str(tmp_path / name)})).extract("Mówił o zelkotrampach Jana Nowaka.")


def test_a_quoted_version_in_the_settings(tmp_path):
    (tmp_path / "mianownik.toml").write_text('version = "1"')
    with pytest.raises(InputError, match="drop the quotes"):
        load_settings(file=tmp_path / "mianownik.toml")
