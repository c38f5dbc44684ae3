import io
import zipfile

import pytest

from tests.mianownik.text.reading import read_file

ODT = "application/vnd.oasis.opendocument.text"


def archive(parts):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in parts.items():
            file.writestr(name, content)
    return packed.getvalue()


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def test_docx():
    box = f"<w:txbxContent><w:p>{run('Ramka')}</w:p></w:txbxContent>"
    body = f"""<w:document><w:p><w:pPr><w:pStyle w:val="Tytu"/></w:pPr>{run("Raport")}</w:p>
        <w:p><w:pPr><w:pStyle w:val="Spistreci1"/></w:pPr>{run("Wstęp 1")}</w:p>
        <w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>{run("Sto")}<w:r><w:softHyphen/></w:r>{run("py ")}
        <w:del>{run("nie ")}</w:del>{run("ukryte ", "<w:vanish/>")}<w:r><w:instrText>PAGE</w:instrText>
        <mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:r><w:ins>{run("spadły.")}</w:ins></w:p>
        <w:tbl><w:tr><w:tc><w:p>{run("Komórka")}</w:p></w:tc></w:tr></w:tbl></w:document>"""
    parts = {"word/document.xml": body, "word/footnotes.xml": f"<w:p>{run('Przypis')}</w:p>"}
    (document,) = read_file(archive(parts | {"word/header1.xml": f"<w:p>{run('Nagłówek')}</w:p>"}), "a.docx")
    assert (document.title, document.text.split("\n\n")) == (
        "Raport",
        ["Raport", "Stopy spadły.", "Ramka", "Komórka", "Przypis"],
    )


def test_odt():
    content = """<office:text><text:tracked-changes><text:p>Usunięte</text:p></text:tracked-changes><text:h>Wstęp</text:h>
        <text:p>Stopy<text:s/><text:span>pro</text:span><text:soft-page-break/>centowe<text:note><text:note-citation>1</text:note-citation><text:p>Przypis</text:p></text:note>
        spadły.<office:annotation><text:p>Uwaga</text:p></office:annotation></text:p></office:text>"""  # noqa: E501
    parts = {"mimetype": ODT, "content.xml": content, "meta.xml": "<m><dc:title>Raport</dc:title></m>"}
    (document,) = read_file(archive(parts | {"styles.xml": "<text:p>Stopka</text:p>"}), "a.odt")
    assert (document.title, document.text) == ("Raport", "Wstęp\n\nStopy procentowe spadły.\n\nPrzypis")


@pytest.mark.parametrize(
    ("parts", "settings", "message"),
    [
        ({"mimetype": ODT, "META-INF/manifest.xml": "<m><manifest:encryption-data/></m>"}, {}, "encrypted"),
        ({"word/document.xml": "<w:p><w:drawing/></w:p>"}, {}, "OCR"),
        ({"word/document.xml": "<w:p>"}, {}, "damaged"),
        ({"word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}, {}, "XML entities"),
        ({"word/document.xml": "<a>" * 5000}, {}, "nested too deep"),
        ({"word/document.xml": " " * 31_000_000}, {}, "too large for a real document"),
        ({"word/document.xml": " " * 2000}, {"max_unpacked_bytes": 1000}, "text.max_unpacked_bytes"),
        ({"word/document.xml": f"<w:p>{run('a' * 200)}</w:p>"}, {"max_document_chars": 99}, "text.max_document_chars"),
        ({"xl/workbook.xml": "<a>"}, {}, "workbook is damaged"),
        ({"ppt/slide1.xml": ""}, {}, "PowerPoint"),
        ({"a.txt": "Raz"}, {}, "ZIP archive"),
    ],
    ids=range(11),
)
def test_a_refusal_gives_its_reason(parts, settings, message):
    (error,) = read_file(archive(parts), "a.docx", **settings)
    assert str(error).startswith("a.docx: ")
    assert message in str(error)


def test_a_password_puts_a_file_in_the_old_container():
    assert "encrypted" in str(*read_file(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500), "a.xlsx"))
