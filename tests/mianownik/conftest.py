import pytest

from mianownik.matchers.expressions import load_dictionary
from mianownik.matchers.settings import MweSettings
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.phrases.settings import NameSettings
from mianownik.settings import EngineSettings
from mianownik.tools.expressions.methods import Workbench
from tests.mianownik.matchers.rules.pupil import Pupil


@pytest.fixture(scope="session")
def workbench():
    return Workbench(EngineSettings())


@pytest.fixture(scope="session")
def glossary(workbench, tmp_path_factory):
    """`glossary(content, name)` gives the dictionary matcher of such a file."""

    def load(content, name="glossary.txt"):
        path = tmp_path_factory.mktemp("glossary") / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_dictionary(workbench.lexicon, workbench.lemmatizer, MweSettings(dictionaries=(str(path),)))

    return load


@pytest.fixture(scope="session")
def found(workbench):
    """`found(matcher, text)` gives the base forms that a matcher proposes."""
    return lambda matcher, text: [one.forms[0] for one in matcher.match(workbench.lexicon.read(text))]


@pytest.fixture(scope="session")
def lemmatizer(extractor):
    return Lemmatizer(extractor.lexicon, NameSettings())


@pytest.fixture(scope="session")
def pupil(extractor, tmp_path_factory):
    return Pupil(extractor, tmp_path_factory.mktemp("rules"))
