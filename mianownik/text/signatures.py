"""Files that are not text, known by their first bytes, and what to do with each."""

import re

from mianownik.errors import InputError

_OFFICE = "convert it to text first, as in: soffice --headless --convert-to txt FILE"
_SHEET = "save it as XLSX or CSV first"
_BY_PATH = "`extract` and `publish` read it when it is given as a file, with no --input"
_SIGNATURES = tuple(
    (re.compile(signature, re.DOTALL), what, remedy)
    for signature, what, remedy in (
        (rb"(?:\xef\xbb\xbf)?\s*%PDF-", "a PDF file", f"{_BY_PATH}; or convert it, as in: pdftotext FILE.pdf"),
        (rb"PK\x03\x04.*?opendocument\.spreadsheet", "an OpenDocument spreadsheet", _SHEET),
        (rb"PK\x03\x04.*?opendocument", "an OpenDocument file", _BY_PATH),
        (rb"PK\x03\x04.*?epub\+zip", "an EPUB book", "convert it to text first, as in: pandoc -t plain FILE.epub"),
        (rb"PK\x03\x04.*?word/", "a Word file", f"{_BY_PATH}; or convert it, as in: pandoc -t plain FILE.docx"),
        (rb"PK\x03\x04.*?xl/", "an Excel file", _BY_PATH),
        (rb"PK\x03\x04.*?ppt/", "a PowerPoint file", "save it as PDF first"),
        (
            rb"PK(?:\x03\x04|\x05\x06)",
            "a ZIP archive or a Word file",
            "unpack it, or convert it to text first, as in: pandoc -t plain FILE.docx",
        ),
        (rb"\xd0\xcf\x11\xe0", "an old Word or other Office file", _OFFICE),
        (rb"\{\\rtf", "an RTF file from Word or another editor", _OFFICE),
        (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*", "a picture", "read its text with OCR first"),
        (rb"\x1f\x8b", "gzip data", "unpack it first"),
        (rb"BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a", "a compressed file", "unpack it first"),
        (rb".{257}ustar[ \x00]", "a tar archive", "unpack it and give the folder"),
    )
)
_ANY = re.compile(b"|".join(signature.pattern for signature, _, _ in _SIGNATURES), re.DOTALL)
_HEAD = 8192


def refuse_binary(data: bytes, name: str) -> None:
    """Raise an InputError that says what the file is, if its beginning shows a format other than text."""
    if _ANY.match(data, 0, _HEAD):
        what, remedy = next((what, remedy) for known, what, remedy in _SIGNATURES if known.match(data, 0, _HEAD))
        raise InputError(f"{name}: this is {what}, not text; {remedy}", "not_text")
