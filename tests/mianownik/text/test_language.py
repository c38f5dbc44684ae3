import pytest

from mianownik.text.language import GARBLED, NOT_POLISH, warnings_for
from tests.mianownik.text.reading import passages

POLISH = "Rada obniżyła stopy procentowe, bo inflacja zmalała w ciągu miesiąca. "
ENGLISH = "The central bank has lowered its interest rates for the third time. "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", []),
        ("12345 678", []),
        ("Microsoft Windows Server", []),
        (POLISH, []),
        ("Rada obnizyla stopy procentowe, bo inflacja w tym roku nie rosnie.", []),
        ("Film The Lord of the Rings jest w kinach od wczoraj.", []),
        (ENGLISH * 3 + POLISH * 200, []),
        (ENGLISH, [NOT_POLISH]),
        ("The quick brown fox jumps over the lazy dog.", [NOT_POLISH]),
        ("Die Zentralbank hat die Zinsen zum dritten Mal gesenkt.", [NOT_POLISH]),
        ("La banque centrale a baissé les taux d'intérêt.", [NOT_POLISH]),
        ("Centrální banka snížila úrokové sazby již potřetí.", [NOT_POLISH]),
        ("Центральний банк знизив ставки.", [NOT_POLISH]),
        ("中央银行降低了利率", [NOT_POLISH]),
        (POLISH.encode().decode("cp1250", "replace"), [GARBLED]),
        (POLISH.encode("cp1250").decode("cp1252"), [GARBLED]),
    ],
    ids=lambda value: str(value)[:30],
)
@pytest.mark.parametrize("event_chars", [1, 4000])
def test_warnings(text, expected, event_chars):
    assert warnings_for(passages(text, event_chars=event_chars)) == expected
