from xml.etree import ElementTree

import pytest

TOKEN = "<tok><orth>a</orth><lex><base>a</base><ctag>{}</ctag></lex></tok>"


def chosen(xml):
    tokens = ElementTree.fromstring(xml).iter("tok")
    return [(token.findtext("orth"), token.findtext("lex[@disamb='1']/ctag")) for token in tokens]


def test_there_and_back(cli):
    tagged = cli("analyse", "-", "--format", "xces", stdin='{"id": "<\\"1\\">", "text": "Spałabyś, kocie & psie"}').out
    older = cli("convert", "morfeusz-to-nkjp", stdin=tagged).out
    assert chosen(older)[:4] == [
        ("Spała", "praet:sg:f:imperf"),
        ("by", "qub"),
        ("ś", "aglt:sg:sec:imperf:nwok"),
        (",", "interp"),
    ]
    assert older.count("<ns/>") == 3
    back = cli("convert", "nkjp-to-morfeusz", "-", stdin=older).out
    assert chosen(back)[:3] == chosen(tagged)[:3]
    assert [text for text, _ in chosen(back)] == ["Spałabyś", ",", "kocie", "&", "psie"]
    chunks = [chunk.attrib for chunk in ElementTree.fromstring(back).iter("chunk")]
    assert chunks == [{"type": "p", "id": '<"1">'}, {"type": "s"}]


def test_one_tag(cli):
    assert cli("convert", "morfologik-to-morfeusz", "--tag", "verb:inf:perf:refl").out == "inf:perf\n"


@pytest.mark.parametrize(
    ("xml", "message"),
    [
        (f"<cesAna>\n{TOKEN.format('part')}</cesAna>", '-:2: "part" is not a nkjp tag'),
        ("<cesAna><tok><lex><base>a</base></lex></tok></cesAna>", "<lex> has no <ctag>"),
        ("<cesAna><chunk>Ala ma kota</chunk></cesAna>", "plain text with no <tok>"),
        ("<html/>", "not XCES"),
        ("Ala ma kota", "not valid XML"),
        ("", "not valid XML"),
        ('<!DOCTYPE cesAna [<!ENTITY a "b">]><cesAna>&a;</cesAna>', 'the entity "a" is not read'),
    ],
)
def test_bad_input(cli, xml, message):
    ran = cli("convert", "nkjp-to-morfeusz", stdin=xml)
    assert ran.status == 2
    assert "</cesAna>" not in ran.out
    assert message in ran.err
