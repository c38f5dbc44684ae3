import gzip
import io
import random
import zipfile

import pytest

from mianownik.errors import InputError
from mianownik.text.decoding import decode, read_text

TEXTS = [
    "Zażółć gęślą jaźń.\r\nŚląsk",
    "Sąd orzekł",
    "ktoś",
    "źle",
    "Świt",
    "Łódź",
    "ŹRÓDŁA SĄ",
    "To są koszty",
    "żółw",
]


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1250", "iso-8859-2"])
def test_encodings_are_told_apart(text, encoding):
    assert decode(text.encode(encoding), "a.txt") == text


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "cp852", "mac-latin2"])
def test_rarer_encodings(encoding):
    text = "Zażółć gęślą jaźń, powiedział sąd w Łodzi."
    assert decode(text.encode(encoding), "a.txt") == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Wynik to 5 ± 2 – „dobry”", "cp1250"),
        ("Wynik to 5 ± 2", "cp1250"),
        ("Miloš wziął ślub z sąsiadką", "iso-8859-2"),
        ("Miloš wziął ślub z sąsiadką", "cp1250"),
        ('<meta charset="windows-1250">Sąd w Łodzi', "iso-8859-2"),
        ('<meta charset="koi8-r">Привет', "koi8-r"),
    ],
)
def test_doubtful_bytes(text, encoding):
    assert decode(text.encode(encoding), "a.txt") == text


def test_utf8_that_was_cut_short_is_still_utf8():
    assert decode("Zażółć gęś".encode()[:-1], "a.txt") == "Zażółć gę\ufffd"


def test_a_named_encoding_is_obeyed():
    assert decode("Sąd".encode("iso-8859-2"), "a.txt", "cp1250") == "S±d"
    with pytest.raises(InputError, match=r"a\.txt: not text in utf-8: byte 1"):
        decode("Sąd".encode("cp1250"), "a.txt", "utf-8")
    with pytest.raises(InputError, match="not a known encoding"):
        decode(b"a", "a.txt", "base64")


def archive(*names):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as packed:
        for name in names:
            packed.writestr(zipfile.ZipInfo(name), "<a/>")
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"%PDF-1.7\n%\xe2\xe3", "a PDF file.*pdftotext"),
        (archive("[Content_Types].xml", "word/document.xml"), "a Word file.*pandoc"),
        (archive("a.txt"), "a ZIP archive"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old Word.*soffice"),
        (rb"{\rtf1\ansi", "RTF"),
        (b"\x89PNG\r\n", "a picture"),
        (b"\x00\x01\x02\x03", "not text"),
        (b"\x80\x81\xfe\xff", "not text"),
        (b"\xff\xfe\xfd", "not text"),
        (b"\xff\xfe\x00\x01\x02\x03", "not text"),
    ],
    ids=range(10),
)
def test_what_is_not_text_is_named(data, message):
    with pytest.raises(InputError, match=f"^plik: .*{message}") as refusal:
        decode(data, "plik")
    assert refusal.value.reason == "not_text"


def test_random_bytes_are_never_text():
    for seed in range(300):
        with pytest.raises(InputError):
            decode(random.Random(seed).randbytes(64 + seed), "plik")


def test_read_text(tmp_path):
    path = tmp_path / "a.txt.gz"
    with pytest.raises(InputError, match=r"a\.txt\.gz: No such file"):
        read_text(path)
    path.write_bytes(gzip.compress("Sąd".encode("cp1250")))
    assert read_text(path) == "Sąd"
    path.write_bytes(path.read_bytes()[:-6])
    with pytest.raises(InputError, match="damaged gzip"):
        read_text(path)
