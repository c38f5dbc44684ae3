import orjson
import pytest

from tests.mianownik.text.reading import passages, sentences


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<h1>Bezsenność</h1><p>leczenia wymaga</p>", ["Bezsenność", "leczenia wymaga"]),
        ("<p>sto<b>pa</b>\n\n  <a href='a>b' title=\"it's\">\n Procentowa</a></p>", ["stopa Procentowa"]),
        ("<UL><LI>raz<LI>dwa</UL><table><tr><td>trzy<td>cztery", ["raz", "dwa", "trzy", "cztery"]),
        ("<p>pieni&#281;&#x17c;na&nbsp;p&oacute;ł &amp; R&D &lt;b&gt; a&nbspb", ["pieniężna pół & R&D <b> a b"]),
        ("<head><title>Portal</title><style>p{}</style></head><script>a<b</script><!-- <p>nie -->tak", ["tak"]),
        ("<p>tak<script>ucięty skrypt", ["tak"]),
        ("<p>tak <svg>i <svg/> dalej", ["tak i dalej"]),
        ("<p>inflacja<sup>1</sup> a < b i 3<5", ["inflacja 1 a < b i 3<5"]),
        (
            "<p>Nagłówek<br>Treść jest dłuższa od ochrony<br/>środowiska",
            ["Nagłówek", "Treść jest dłuższa od ochrony środowiska"],
        ),
        ("<pre>Raz\n\ndwa</pre><pre><code>print(1)</code></pre>", ["Raz", "dwa"]),
        ("<p>polity-\nka i poli&shy;tyka", ["polityka i polityka"]),
        ("Tytuł\n\n<b>treść</b> bez bloków", ["Tytuł", "treść bez bloków"]),
        ("<p class=it's>tekst</p>", ["tekst"]),
    ],
)
def test_html(source, expected):
    assert sentences(source, "html") == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("# Bezsenność ##\nleczenia wymaga", ["Bezsenność", "leczenia wymaga"]),
        ("Tytuł\n===\ntreść\n\n---\n\nkoniec", ["Tytuł", "treść", "koniec"]),
        ("**stopa** _procentowa_ i ~~*ceny*~~, 2 * 3, a_b, \\*", ["stopa procentowa i ceny, 2 * 3, a_b, *"]),
        (
            "[stopa *procentowa*](https://a.pl/x_(y) 'T') i [bank][1][^2]\n\n[1]: https://b.pl",
            ["stopa procentowa i bank"],
        ),
        ("[PAP] [![logo](a.png)](https://a.pl) <https://a.pl/_x_>", ["[PAP] https://a.pl/_x_"]),
        ("- raz\n  dalej\n* [x] dwa\n  1. trzy\n> cytat\n> dalej", ["raz dalej", "dwa", "trzy", "cytat dalej"]),
        ("---\ntitle: Nie\n---\ntak\n```python\nnie\n\n# nie\n```\ntak `<script>` tak", ["tak", "tak <script> tak"]),
        ("stopa | bank\n--|:-:\nwzrost | cen\n\na | b", ["stopa", "bank", "wzrost", "cen", "a | b"]),
        ("#\xa0Tytuł\n-\xa0raz\n-\xa0dwa", ["Tytuł", "raz", "dwa"]),
        ("**Wnioski**\nCeny rosną", ["Wnioski", "Ceny rosną"]),
        ("Bank\nŚwiatowy ma <b>nowego</b> prezesa&nbsp;od wczoraj", ["Bank Światowy ma nowego prezesa od wczoraj"]),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_markdown(source, expected, line_end):
    assert sentences(source.replace("\n", line_end), "markdown") == expected


def test_a_mention_quotes_the_markup_inside_it_but_not_around_it():
    source = "<p><i>stopa</i> <b>procentowa</b></p>"
    (passage,) = passages(source, "html")
    assert passage.locate(*passage.sentences[0]) == (6, 29, "stopa</i> <b>procentowa")


@pytest.mark.parametrize(
    ("source", "format"),
    [
        ("<p>Raz dwa.</p><script>" + "x" * 300_000 + "</script><p>Trzy cztery.</p>", "html"),
        ('<p>Raz dwa <img src="data:image/png;base64,' + "A" * 300_000 + '"> trzy cztery.</p>', "html"),
        ("Raz dwa ![](data:image/png;base64," + "A" * 300_000 + ") trzy cztery.", "markdown"),
        ("Raz dwa" + "\u200b" * 30_000 + " trzy cztery.", "text"),
    ],
    ids=["script", "picture", "markdown", "unseen"],
)
def test_bulk_does_not_travel_with_a_passage(source, format):
    (passage,) = passages(source, format)
    assert len(orjson.dumps(passage.to_wire())) < 300
    start, end, text = passage.locate(*passage.sentences[-1])
    assert source[start:end] == text
    assert text.lower() == "trzy cztery."


def test_many_small_tags_cannot_swell_a_passage():
    source = "<p>" + ('<span style="' + "x" * 900 + '">słowo</span> ') * 500
    assert max(len(orjson.dumps(passage.to_wire())) for passage in passages(source, "html")) < 60_000
