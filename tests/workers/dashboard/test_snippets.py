import pytest

from mianownik.document import Document
from workers.dashboard.snippets import cut, plain_form


@pytest.mark.parametrize(
    ("format", "text", "snippet"),
    [
        ("text", "Bank podniósł stopy.", "Bank podniósł |stopy|."),
        (
            "text",
            "Wczoraj rano bank centralny\npodniósł stopy, bo inflacja nadal rośnie.",
            "…centralny podniósł |stopy|, bo inflacja nadal…",
        ),
        ("text", "Gdy a < b, stopy > 0", "Gdy a < b, |stopy| > 0"),
        ("html", '<style>p {}</style><p class="a">Niż<i>sze</i> stopy</p><p>R&amp;D</p>', "Niższe |stopy| R&D"),
        ("html", f'<a href="{"x" * 500}">Nowe stopy</a>', "Nowe |stopy|"),
        ("markdown", "# Bank\n\n**Nowe** [stopy](a/b.html) _rosną_", "Nowe |stopy| rosną"),
    ],
)
def test_a_snippet_is_whole_words_with_no_markup(format, text, snippet):
    start = text.index("stopy")
    found = cut(Document("a", text, format=format), {"start": start, "end": start + 5, "text": "stopy"}, 22)
    assert "|".join(found.values()) == snippet


@pytest.mark.parametrize(
    "mention",
    [
        "kredyt](https://example.org/k) hipoteczny",
        'kredyt](https://example.org/k_(a) "Tytuł") [hipoteczny',
        "kredyt][1] hipoteczny",
        "kredyt** _hipoteczny",
        "kredyt\n> hipoteczny",
        "kredyt</a>&nbsp;hipoteczny",
        'kre<b class="x">dyt</b><br>hipo&shy;teczny',
        "kredyt <!-- a > b --> hipoteczny",
    ],
)
def test_a_form_seen_has_no_markup(mention):
    assert plain_form(mention) == "kredyt hipoteczny"


@pytest.mark.parametrize("mention", ["dział R&D", "C++", "C#", "Bielsko-Biała", "plik_wejściowy", "Orlen S.A."])
def test_a_plain_form_stays_as_it_is(mention):
    assert plain_form(mention) == mention
