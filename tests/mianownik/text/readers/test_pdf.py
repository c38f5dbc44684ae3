import pytest

from tests.mianownik.text.reading import read_file, sentences

PICTURE = "q 500 0 0 700 50 50 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q"


def pdf(pages, trailer=""):
    """A page is its lines as (height, size, words), or else its drawing commands."""
    objects = ["<</Type/Catalog/Pages 2 0 R>>", "", "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"]
    for page in pages:
        drawn = page if page == PICTURE else "\n".join(f"BT /F {s} Tf 60 {y} Td ({text}) Tj ET" for y, s, text in page)
        objects.append(f"<</Length {len(drawn)}>>\nstream\n{drawn}\nendstream")
        objects.append(f"<</Type/Page/Parent 2 0 R/Contents {len(objects)} 0 R/Resources<</Font<</F 3 0 R>>>>>>")
    kids = " ".join(f"{number} 0 R" for number in range(5, len(objects) + 1, 2))
    objects[1] = f"<</Type/Pages/MediaBox[0 0 595 842]/Count {len(pages)}/Kids[{kids}]>>"
    body = "".join(f"{number} 0 obj\n{each}\nendobj\n" for number, each in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R{trailer}>>\n%%EOF".encode()


def page(number, *lines):
    body = [(760 - 14 * at, 11, line) for at, line in enumerate(lines)]
    return [(30, 9, f"- {number} -"), *body, (810, 9, "Raport roczny")]


def test_pages_become_running_text():
    first = [(785, 16, "Stopy"), *page(1, "Rada broni od roku swojej", "twardej polity-", "ki, a stopy")]
    (document,) = read_file(pdf([first, page(2, "procentowe nie spadaja w tym roku."), page(3, "Koniec.")]), "a.pdf")
    expected = [
        "Stopy",
        "Rada broni od roku swojej twardej polityki, a stopy procentowe nie spadaja w tym roku.",
        "Koniec.",
    ]
    assert sentences(document.text) == expected
    assert "polityki" in document.text


def test_pages_that_say_the_same_keep_their_body():
    lines = ["Rada obniza stopy procentowe, a raty", "spadaja od maja tego roku. Banki", "traca na tym."]
    (document,) = read_file(pdf([page(1, *lines), page(2, *lines)]), "a.pdf")
    assert document.text.split() == " ".join(lines * 2).split()


def test_a_single_page_loses_its_header():
    (document,) = read_file(pdf([page(1, "Rada obniza stopy,", "a raty spadaja", "od maja.")]), "a.pdf")
    assert sentences(document.text) == ["Rada obniza stopy, a raty spadaja od maja."]


def test_a_scanned_page_among_others_is_a_warning():
    (document,) = read_file(pdf([page(1, "Stopy procentowe spadaja."), PICTURE]), "a.pdf")
    assert "not read: 2;" in document.warnings[0]


LOCKED = f"/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'ab' * 32}>/U<{'cd' * 32}>>>"


@pytest.mark.parametrize(
    ("data", "message"),
    [(pdf([PICTURE]), "scan"), (pdf([page(1, "Raz")], LOCKED), "encrypted"), (pdf([[]] * 3), "text.max_pages")],
    ids=["scan", "encrypted", "long"],
)
def test_a_refusal_gives_its_reason(data, message):
    assert message in str(*read_file(data, "a.pdf", max_pages=2))


FILLER = "Ceny rosną. " * 40


@pytest.mark.parametrize(
    "end",
    [
        "\nRaport roczny\nStrona {} z 3\n",
        "\n\nRaport roczny   Strona {} z 3\n\n",
        "\n\n{}\n\nRaport roczny\n\n",
        "\r\n- {} -\r\n",
        "\n\nRaport roczny {}\n\f",
    ],
)
def test_pasted_text_loses_its_running_lines(end):
    pages = [
        f"Raz. {FILLER}Bank obniżył stopy",
        f"procentowe. {FILLER}Bank prowadzi łagodną poli-",
        f"tykę. {FILLER}Koniec.",
    ]
    text = "".join(each + end.format(number) for number, each in enumerate(pages, 1))
    found = [sentence for sentence in sentences(text) if sentence != "Ceny rosną."]
    assert found == ["Raz.", "Bank obniżył stopy procentowe.", "Bank prowadzi łagodną politykę.", "Koniec."]


@pytest.mark.parametrize(
    "text", ["Miejsce\n\n1\n\nPolska\n\n2\n\nPolska\n\n3", "Zob. s. 12/13 raportu.\n\nDalej 5\n\nKoniec"]
)
def test_other_numbers_stay(text):
    assert " ".join(sentences(text)).split() == text.split()
