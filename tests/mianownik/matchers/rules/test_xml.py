import pytest

from mianownik.errors import InputError
from mianownik.matchers.rules.xml_writer import write_xml
from mianownik.tools.rules.checking import check_rules
from tests.mianownik.matchers.rules.pupil import CORPUS, DEFAULTS, VERBS

UNUSUAL = """
@(małe $, zielone ludziki = mały @ludzik | zielony @ludzik | mały, zielony @ludzik)
@(grubościom pokryw = @grubość pokrywy | @grubość pokryw)
@(lekarzem ortopedą = @lekarz ortopeda)
@(podatkiem od dochodów = @podatek od dochodu)
@(przetwarzane dane = @przetwarzanie danych)
@(wartością $pH $< 7 = @wartość pH < 7)
"""


def transition(target, inputs, outputs):
    tags = [
        ("".join(f"<{name}>{tag}</{name}>" for tag in tags.split()))
        for name, tags in (("intag", inputs), ("outtag", outputs))
    ]
    return f"""<transition target="{target}" isGuard="false" weight="1.0">
        <inputTags>{tags[0]}</inputTags><outputTags>{tags[1]}</outputTags></transition>"""


FEMININE = "subst:pl:gen:f subst:sg:gen:f subst:sg:dat:f subst:sg:loc:f"
# The rule of Figure 5 in Szwed's paper, with Morfologik's tags and the figure's misprints.
FIGURE_5 = f"""<rule id="r:13" weight="1.0">
  <source>@(informacji przetwarzaniu = @przetwarzanie informacji) @line:34</source>
  <inputPlaces>
    <inputplace isExact="false" ord="0"><transitions>
      {transition("op:30", FEMININE, FEMININE)}
    </transitions></inputplace>
    <inputplace isExact="false" ord="1"><transitions>
      {transition("op:29", "subst:sg:loc:n2 subst:sg:dat:n2", "subst:sg:nom:n2 subst:sg:acc:n2 subst:sg:voc:n2")}
      {transition("op:29", "ger:sg:dat:loc:n2:imperf:aff:refl.nonrefl", "ger:sg:nom:acc:n2:imperf:aff:refl.nonrefl")}
    </transitions></inputplace>
  </inputPlaces>
  <outputPlaces>
    <outputplace id="op:29" ord="0" isKey="true"/>
    <outputplace id="op:30" ord="1" isKey="false"/>
  </outputPlaces>
</rule>"""


@pytest.mark.parametrize("literal", [False, True])
def test_xml_gives_the_same_rules_and_concepts(pupil, literal):
    annotated = pupil.learn(DEFAULTS + VERBS + UNUSUAL, literal=literal)
    compiled = pupil.learn(written := write_xml(annotated.rules))
    assert [rule._replace(origin=rule.origin[1:3]) for rule in compiled.rules] == [
        rule._replace(origin=rule.origin[1:3]) for rule in annotated.rules
    ]
    assert write_xml(compiled.rules) == written
    assert pupil.concepts(compiled, CORPUS) == pupil.concepts(annotated, CORPUS) != []


@pytest.mark.parametrize(
    "xml", [FIGURE_5, FIGURE_5.replace("dat:loc", "dat.loc").replace("nom:acc", "nom.acc")], ids=str.__len__
)
def test_the_papers_own_rule_loads_and_fires(pupil, xml):
    # The noun and the verbal noun both give "przetwarzanie", each with 2/2 × 1.0.
    assert pupil.weights(xml, "informacji przetwarzaniu", rule_norm="max") == {"przetwarzanie informacji": 2.0}
    assert pupil.weights(xml, "informacji oknu") == {"okno informacji": 0.5}
    rules, settings = pupil.learn(xml)
    assert list(check_rules(rules, pupil.lexicon, settings)) == [None]


def test_compiling_the_figures_annotation_gives_the_figures_rule(pupil):
    annotation = "@(informacji przetwarzaniu = @przetwarzanie informacji)"
    (ours,) = pupil.learn(annotation, literal=True, conflict_weight=1.0, conflict_noun_weight=1.0).rules
    (theirs,) = pupil.learn(FIGURE_5).rules
    assert [(set(place.guard.transitions), place.target) for place in ours.places] == [
        (set(place.guard.transitions), place.target) for place in theirs.places
    ]


def test_no_entity_is_resolved(pupil, tmp_path):
    (secret := tmp_path / "own.txt").write_text("tajne")
    for entity in (f'SYSTEM "{secret.as_uri()}"', '"tajne"'):
        xml = f"<!DOCTYPE rule [<!ENTITY e {entity}>]>\n" + FIGURE_5.replace("@line:34", "&e;")
        with pytest.raises(InputError, match=":1: rules may not declare a document type or entities"):
            pupil.learn(xml)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('version="1" ', 'version="2" ', ":2: this mianownik reads rules of version 1 only"),
        ("</rules>", "", "not well-formed XML"),
        ('weight="1.0" structure', 'weight="0" structure', ":3: a rule's weight must be above 0"),
        ('weight="1.0" structure', 'weight="nan" structure', "is not a number"),
        ("structure=", "strcture=", "<rule> has no attribute strcture"),
        ("inputTags", "inTags", "<transition> holds no <inTags>"),
        ('isKey="true"', 'isKey="false"', "exactly one output place"),
        ('isKey="true"', 'isKey="tak"', "isKey must be one of false, true"),
        ('id="op:1.1"', 'id="op:9"', "one output place's id"),
        ('target="op:1.1"', 'target="op:1.0"', "the target of exactly one input place"),
        ('ord="1"', 'ord="5"', "ord counting from 0"),
        ("subst:_:gen:_", "subst:_:genitive:_", "class:number:case:gender"),
        ("subst:_:nom:_", "subst:_:dat:_", "goes into the nominative"),
        ("<intag>subst:_:_:_", "<intag>adv", "the key must be a noun"),
        ('isExact="false"', 'isExact="true"', "go together"),
    ],
)
def test_a_mistake_in_xml_is_reported(pupil, old, new, message):
    xml = write_xml(pupil.learn("@(architekturę systemu = @architektura systemu)").rules).decode()
    assert old in xml
    with pytest.raises(InputError) as raised:
        pupil.learn(xml.replace(old, new))
    assert message in str(raised.value)


def test_a_bad_tag_is_reported_with_its_line(pupil):
    with pytest.raises(InputError, match=r':10: "subst:sg:loc:n7" is not a morfologik tag'):
        pupil.learn(FIGURE_5.replace("loc:n2<", "loc:n7<"))
