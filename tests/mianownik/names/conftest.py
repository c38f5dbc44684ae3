import pytest

from mianownik.names.lemmatizer import Lemmatizer
from mianownik.names.settings import NameSettings


@pytest.fixture(scope="session")
def lemmatizer(extractor):
    return Lemmatizer(extractor.lexicon, NameSettings())
