import io
from datetime import datetime

import pytest
from openpyxl import Workbook

from tests.mianownik.text.reading import read_file

TEXT = 'Sąd orzekł, że "raty" spadną;\nktoś zyska.'
QUOTED = '"' + TEXT.replace('"', '""') + '"'
MORNING = 1797840000000


def shown(items):
    return [str(item) if isinstance(item, Exception) else (item.id, item.text) for item in items]


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1250", "iso-8859-2", "cp852", "utf-16"])
@pytest.mark.parametrize("separator", ",;\t|")
def test_any_separator_and_encoding_under_a_title(separator, encoding):
    lines = ["Opinie, grudzień", "", "ID;Tytuł;TREŚĆ;Data publikacji", ";;;", "7;PÓŁ;{};21.12.2026 09:00", ""]
    table = "\r\n".join(lines).replace(";", separator).format(QUOTED)
    (document,) = read_file(table.encode(encoding), "a.csv")
    assert (document.id, document.title, document.text, document.published) == ("7", "PÓŁ", TEXT, MORNING)


@pytest.mark.parametrize(
    ("table", "fields", "expected"),
    [
        ("tresc\nRaz, dwa; trzy\n", (), [("a.csv#2", "Raz, dwa; trzy")]),
        ("sep=;\nuser_id;articleBody\n5;Raz\n", (), [("a.csv#3", "Raz")]),
        ("id,opis,Treść artykułu\n1.0,Nie,Raz\nid,opis,Treść artykułu\n2,Nie,Dwa", (), [("1", "Raz"), ("2", "Dwa")]),
        ("klucz;Skarga klienta\n1;Raz", ("text=skarga klienta", "id=klucz"), [("1", "Raz")]),
        ("1;Raz\n2;Dwa", ("text=2", "id=1"), [("1", "Raz"), ("2", "Dwa")]),
        ('id\ttext\n1\t"Lalka" Prusa\n2\t"Raz\n3\tDwa', (), [("1", '"Lalka" Prusa'), ("2", '"Raz'), ("3", "Dwa")]),
        ('id,text\n1,"Film \\"Rejs\\", komedia"', (), [("1", 'Film "Rejs", komedia')]),
        (f"id,text\n1,{'a' * 600_000}", (), [("1", "a" * 600_000)]),
    ],
    ids=range(8),
)
def test_columns(table, fields, expected):
    assert shown(read_file(table, "a.csv", fields=fields)) == expected


@pytest.mark.parametrize(
    ("header", "fields", "message"),
    [
        ("tekst;treść", (), "may be in 'tekst' or 'treść'"),
        ("opis;komentarz", (), "may be in 'opis' or 'komentarz'"),
        ("a;b", (), "the columns are 'a', 'b'"),
        ("a;text", ("text=c",), "no column 'c'"),
    ],
)
def test_a_doubtful_text_column_is_asked_for(header, fields, message):
    (error,) = shown(read_file(f"{header}\nRaz;Dwa", "a.csv", fields=fields))
    assert message in error
    assert "--field text=" in error


@pytest.mark.parametrize("bad", ['2,"Nie', "2,Nie, nie", "Razem"])
def test_a_bad_row_is_named_and_the_rest_go_on(bad):
    first, error, *rest = shown(read_file(f'id,text\n1,Raz\n{bad}\n3,Trzy\n4,"Cztery"\n', "a.csv"))
    assert [first, *rest] == [("1", "Raz"), ("3", "Trzy"), ("4", "Cztery")]
    assert error.startswith("a.csv: row 3: ")


@pytest.mark.parametrize(
    "dates", [("2026-12-21 09:00", "1.12.2026"), ("12/21/2026 9:00 AM", "12/1/2026"), ("46377.375", "46357")]
)
def test_dates(dates):
    documents = read_file("text;data\nRaz;{}\nDwa;{}".format(*dates), "a.csv")
    assert [document.published for document in documents] == [MORNING, 1796079600000]


def test_rows_past_the_limit_are_refused():
    *documents, error = shown(read_file("text\n" + "Raz\n" * 9, "a.csv", max_rows=3))
    assert len(documents) == 2
    assert "text.max_rows" in error


def test_every_sheet_with_a_text_column_is_read():
    rows = [["Raport"], [], [None, "Id", "Treść", "Data"], [None, 7.0, "Raz_x000D_\ndwa", datetime(2026, 12, 21, 9)]]
    first, second = read_file(workbook(Uwagi=[["Eksport z bazy"]], Maj=rows, Luty=[["text"], ["Trzy"]]), "a.xlsx")
    assert shown([first, second]) == [("7", "Raz\r\ndwa"), ("a.xlsx#Luty!2", "Trzy")]
    assert (first.published, first.warnings) == (MORNING, ("sheet 'Uwagi' has no text column, and was not read",))


def test_a_workbook_with_no_text_column_lists_its_columns():
    (error,) = shown(read_file(workbook(Maj=[["a", "b"], [1, 2]]), "a.xlsx"))
    assert "'a', 'b'; name one with --field text=" in error


def test_prose_with_commas_is_no_table():
    assert shown(read_file("Tekst, tytuł i data są ważne.\nRaz, dwa", "a"))[0][0] == "a"
