from itertools import islice

import pytest
from wordfreq import get_frequency_dict

from mianownik.errors import MianownikError
from mianownik.morphology.word_frequencies import Rarities, english_rarities, form_frequencies, listed_forms


def test_every_form_has_the_frequency_that_wordfreq_gives_and_no_other_has_any():
    theirs, ours = get_frequency_dict("pl", "large"), form_frequencies()
    assert list(listed_forms()) == list(theirs)
    assert max(abs(ours.get(form) / (1e9 * share) - 1) for form, share in theirs.items()) < 1e-9
    assert {ours.get(f"{form} ", 3.0) for form in islice(theirs, 50_000)} == {3.0}


def test_a_list_that_would_fill_the_table_is_refused():
    with pytest.raises(MianownikError, match="wordfreq"):
        Rarities(memoryview(bytearray(8 * 16))).fill([["a"] * 16])


@pytest.mark.parametrize("state", ["kept", "damaged", "nowhere to write"])
def test_the_stored_list_gives_the_same_rarities(state, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("MIANOWNIK_CACHE", str(tmp_path / "file" if state == "nowhere to write" else tmp_path))
    anew = english_rarities.__wrapped__
    first = anew()
    stored = list(tmp_path.glob("wordfreq-en-*"))
    assert len(stored) == (state != "nowhere to write")
    if state == "damaged":
        stored[0].write_bytes(stored[0].read_bytes()[:1000].ljust(stored[0].stat().st_size, b"\0"))
    second = anew()
    assert [second.get(word) for word in ("the", "framework", "żółć")] == [first["the"], first["framework"], None]
