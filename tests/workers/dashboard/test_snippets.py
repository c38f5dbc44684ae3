import pytest

from mianownik.document import Document
from workers.dashboard.snippets import cut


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
