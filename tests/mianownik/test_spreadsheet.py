import csv
import io

import pytest

from mianownik.spreadsheet import csv_bytes, plain_text


def test_a_polish_excel_reads_it():
    written = csv_bytes(["pojęcie", "waga"], [["stopa; procentowa", 7.25], ['"Łódź"', -3], [None, 100.0]])
    assert written.decode() == '\ufeff"pojęcie";"waga"\r\n"stopa; procentowa";7,25\r\n"""Łódź""";-3\r\n"";100\r\n'


@pytest.mark.parametrize("text", ["=1+1", "+48", "-2", "@SUMA(A1)", "\t=1", "  =1", "\r1", "＝1", "'=1"])
def test_no_cell_is_a_formula_and_the_text_can_be_had_back(text):
    _, (cell,) = csv.reader(io.StringIO(csv_bytes(["a"], [[text]]).decode(), newline=""), delimiter=";")
    assert cell == "'" + text
    assert plain_text(cell) == text


def test_an_ordinary_apostrophe_stays():
    assert plain_text("'t Hooft") == "'t Hooft"
