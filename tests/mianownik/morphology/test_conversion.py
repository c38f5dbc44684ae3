import pytest

from mianownik.errors import InputError
from mianownik.morphology.conversion import load_conversion
from mianownik.morphology.corpus import Interpretation, Segment
from mianownik.morphology.sgjp import shared_sgjp


def convert(name, text):
    """Tokens are written "form/lemma/tag", with "+" before one that follows no space."""
    conversion = load_conversion(name)
    segments = []
    for token in text.split():
        form, lemma, tag = token.lstrip("+").split("/")
        segments.append(Segment(form, (Interpretation(lemma, conversion.source.parse(tag)),), token[0] != "+"))
    return " ".join(
        f"{'' if spaced else '+'}{form}/{one.lemma}/{conversion.target.format(one.tag)}"
        for form, interpretations, spaced in conversion.convert(segments)
        for one in interpretations
    )


@pytest.mark.parametrize(
    ("name", "tag", "converted"),
    [
        ("morfologik-to-morfeusz", "verb:fin:sg:ter:imperf:refl.nonrefl", "fin:sg:ter:imperf"),
        ("morfologik-to-morfeusz", "verb:praet:sg:m1.m2.m3:ter:imperf:nonrefl", "praet:sg:m1.m2.m3:imperf"),
        ("morfologik-to-morfeusz", "verb:pot:pl:m1.p1:pri:perf", "cond:pl:m1:pri:perf"),
        ("morfologik-to-morfeusz", "subst:sg:nom:n1", "subst:sg:nom:n:col"),
        ("morfologik-to-morfeusz", "subst:pl:gen:p3", "subst:pl:gen:n:pt"),
        ("morfologik-to-morfeusz", "adj:pl:nom.voc:m2.m3.f.n1.n2.p2.p3:pos", "adj:pl:nom.voc:m2.m3.f.n:pos"),
        ("morfologik-to-morfeusz", "adj:sg:dat:m.n:comp", "adj:sg:dat:m1.m2.m3.n:com"),
        ("morfologik-to-morfeusz", "subst:irreg", "ign"),
        ("morfologik-to-morfeusz", "subst:indecl:n", "subst:sg.pl:nom.gen.dat.acc.inst.loc.voc:n"),
        ("morfeusz-to-morfologik", "praet:pl:m1:perf", "verb:praet:pl:m1.p1:ter:perf"),
        ("morfeusz-to-morfologik", "subst:pl:nom:m1:pt", "subst:pl:nom:p1"),
        ("morfeusz-to-morfologik", "adj:sg.pl:gen:n:pos", "adj:sg:gen:n1.n2:pos adj:pl:gen:n1.n2.p2.p3:pos"),
        ("nkjp-to-morfeusz", "qub:wok", "part:wok"),
        ("nkjp-to-morfeusz", "numcol:pl:inst:n:rec", "num:pl:inst:n:rec:col"),
        ("morfeusz-to-nkjp", "subst:sg:nom.acc:n:ncol", "subst:sg:nom.acc:n"),
    ],
)
def test_tags(name, tag, converted):
    assert load_conversion(name).convert_tag(tag) == converted.split()


@pytest.mark.parametrize("other", ["morfologik", "nkjp"])
def test_every_tag_of_morfeusz_goes_there_and_back(other):
    there, back = load_conversion(f"morfeusz-to-{other}"), load_conversion(f"{other}-to-morfeusz")
    tagset = there.source
    for tag in set(shared_sgjp().tags().values()) - {"sp"}:
        returned = [mask for one in there.convert_mask(tagset.parse(tag)) for mask in back.convert_mask(one)]
        assert returned
        if tag.startswith(("adj:", "ppas", "pact:", "ger", "fin", "impt")) or (tag[:5], other) == (
            "subst",
            "morfologik",
        ):
            assert returned == [tagset.parse(tag)]


@pytest.mark.parametrize(
    ("apart", "whole"),
    [
        ("miał/mieć/praet:sg:m1:imperf +em/być/aglt:sg:pri:imperf:wok", "miałem/mieć/praet:sg:m1:pri:imperf"),
        ("Czytała/czytać/praet:sg:f:imperf +ś/być/aglt:sg:sec:imperf:nwok", "Czytałaś/czytać/praet:sg:f:sec:imperf"),
        (
            "dali/dać/praet:pl:m1:perf +by/by/qub +śmy/być/aglt:pl:pri:imperf:nwok",
            "dalibyśmy/dać/cond:pl:m1:pri:perf",
        ),
        ("dał/dać/praet:sg:m1:perf +by/by/qub", "dałby/dać/cond:sg:m1:ter:perf"),
        ("żeby/żeby/comp +ście/być/aglt:pl:sec:imperf:nwok", "żebyście/żeby/comp:pl:sec"),
    ],
)
def test_tokens_join_and_split(apart, whole):
    assert convert("nkjp-to-morfeusz", apart) == whole
    assert convert("morfeusz-to-nkjp", whole) == apart


@pytest.mark.parametrize(
    "text",
    ["dał/dać/praet:sg:m1:perf by/by/part", "dał/dać/praet:sg:m1:perf +śmy/być/aglt:pl:pri:imperf:nwok"],
)
def test_no_join_across_a_space_or_without_agreement(text):
    assert convert("fold", text) == text


def test_an_ambiguous_token_is_split_only_once_it_is_decided():
    unfold = load_conversion("unfold")
    verb = Interpretation("mieć", unfold.source.parse("praet:sg:m1:pri:imperf"))
    noun = Interpretation("miał", unfold.source.parse("subst:sg:inst:m3"))
    assert len(unfold.convert([Segment("miałem", (verb, noun))])) == 1
    assert len(unfold.convert([Segment("miałem", (verb, noun._replace(chosen=True)))])) == 1
    assert len(unfold.convert([Segment("miałem", (verb._replace(chosen=True), noun))])) == 2


def test_tags_can_be_reduced_to_a_tagset_beside_the_rules(tmp_path):
    (tmp_path / "coarse.toml").write_text('[attributes]\nnumber = "sg pl"\n[classes]\nnoun = "number"')
    rules = 'source = "nkjp"\ntarget = "coarse.toml"\ntags = ["subst -> noun", "*:nom.gen -> *", "*:f -> *"]'
    (tmp_path / "reduce.toml").write_text(rules)
    conversion = load_conversion(tmp_path / "reduce.toml")
    assert conversion.convert_tag("subst:sg:nom.gen:f") == ["noun:sg"]
    with pytest.raises(InputError, match='coarse has no "dat", and no rule converts it'):
        conversion.convert_tag("subst:sg:dat:f")


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ('tags = ["qub part"]', 'write a pattern, "->"'),
        ('tags = ["kub -> part"]', '"kub" is not a class of nkjp or morfeusz'),
        ('tags = ["subst:m9 -> *"]', '"m9" is not a value'),
        ('[[join]]\nfirst = "praet"\nsecond = "aglt"\ncopy = "persona"', 'join rule 1: "persona" is not an attribute'),
        ('[[join]]\nfrist = "praet"', 'unknown key "frist"'),
        ('[[split]]\nmatch = "praet"\ntext = "(.+)em"', "needs two groups"),
        ('[[split]]\nmatch = "praet"\ntext = "("', "not a regular expression"),
        ('include = "bad.toml"', "includes other files"),
        ('include = "nothing"', 'there is no conversion "nothing"'),
    ],
)
def test_bad_rules(tmp_path, rules, message):
    (tmp_path / "bad.toml").write_text(f'source = "nkjp"\ntarget = "morfeusz"\n{rules}')
    with pytest.raises(InputError, match=message):
        load_conversion(tmp_path / "bad.toml")
