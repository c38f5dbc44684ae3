import pytest

from mianownik.mwe.matchers import load_dictionary
from mianownik.mwe.methods import Workbench
from mianownik.mwe.settings import MweSettings
from mianownik.settings import EngineSettings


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
    return lambda matcher, text: [forms[0] for _, _, forms in matcher.match(workbench.lexicon.read(text))]
