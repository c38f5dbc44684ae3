import pytest

from mianownik import InputError, extract, inflect, lemmatize
from mianownik.document import Document


@pytest.mark.parametrize(
    ("call", "arguments", "said"),
    [
        (extract, [None], "the text must be a str or a Document, not None"),
        (extract, [b"Kot"], "not bytes; decode it first"),
        (extract, [Document("a", None)], "a Document's text must be a str, not None"),
        (extract, [Document("a", "Kot", 7)], "a Document's title must be a str, not int"),
        (lemmatize, [None], "the phrase must be a str, not None"),
        (lemmatize, ["koty", None], 'number must be "auto" or "keep", not None'),
        (inflect, [["kot"]], "the phrase must be a str, not list"),
    ],
)
def test_an_argument_of_the_wrong_type_is_named(call, arguments, said):
    with pytest.raises(InputError, match=said) as raised:
        call(*arguments)
    assert raised.value.reason == "wrong_type"
