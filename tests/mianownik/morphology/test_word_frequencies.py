from itertools import islice

import pytest
from wordfreq import get_frequency_dict

from mianownik.errors import MianownikError
from mianownik.morphology.word_frequencies import Frequencies, form_frequencies, listed_forms


def test_every_form_has_the_frequency_that_wordfreq_gives_and_no_other_has_any():
    theirs, ours = get_frequency_dict("pl", "large"), form_frequencies()
    assert list(listed_forms()) == list(theirs)
    assert max(abs(ours.get(form) / (1e9 * share) - 1) for form, share in theirs.items()) < 1e-9
    assert {ours.get(f"{form} ", 3.0) for form in islice(theirs, 50_000)} == {3.0}


def test_a_list_that_would_fill_the_table_is_refused():
    with pytest.raises(MianownikError, match="wordfreq"):
        Frequencies([["a"] * 2**20])
