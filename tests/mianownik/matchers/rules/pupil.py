"""Teach the engine some rules and ask it about a text, without loading the rest of the model again."""

from mianownik.document import Document
from mianownik.matchers.rules.ruleset import load_rules
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.resources import resource
from mianownik.tools.rules.gold import Gold
from mianownik.tools.rules.tuning import Bench, RuleModel

DEFAULTS = resource("config/rules/default.ann").read_text(encoding="utf-8")
VERBS = resource("config/rules/verbs.ann").read_text(encoding="utf-8")
CORPUS = (
    "Rada obniżyła stopy procentowe. Krzywa popytu na pracę zależy od podatku dochodowego od osób fizycznych. "
    "Małe, zielone ludziki czytają ciekawe książki o zarządzaniu projektami informatycznymi. Zapobieganie depresji "
    "wymaga terapii grupowej, a uczenie się języków poprawia pamięć. Teoria trzech barw i hierarchia potrzeb Maslowa "
    "są znane. W fazie REM spada napięcie mięśni. Ceny nowych mieszkań rosną szybciej niż płace z umów o pracę. "
    "Lekarzem ortopedą jest osoba samotnie gospodarująca. Mówiono o grubościach pokryw i o hurtowniach danych."
)


class Pupil:
    def __init__(self, extractor, folder):
        self.bench, self.lexicon, self._file = Bench(extractor), extractor.lexicon, folder / "my.ann"

    def learn(self, source, **settings):
        """The model of a file's text, annotations or XML."""
        self._file.write_bytes(source.encode() if isinstance(source, str) else source)
        chosen = RuleSettings(files=(str(self._file),), **settings)
        return RuleModel(tuple(load_rules(chosen, self.lexicon)), chosen)

    def concepts(self, model, text):
        ((concepts, _),) = self.bench.concepts(model, [Gold(Document("", text), frozenset())])
        return concepts

    def weights(self, source, text, **settings):
        """The base forms of the terms that the rules find, with their weights."""
        concepts = self.concepts(self.learn(source, **settings), text)
        return {c["lemma"]: c["weight"] for c in concepts if "rules" in c["sources"] and c["kind"] == "term"}

    def finds(self, source, text, **settings):
        return set(self.weights(source, text, **settings))
