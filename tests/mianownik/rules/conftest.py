import pytest

from tests.mianownik.rules.pupil import Pupil


@pytest.fixture(scope="session")
def pupil(extractor, tmp_path_factory):
    return Pupil(extractor, tmp_path_factory.mktemp("rules"))
