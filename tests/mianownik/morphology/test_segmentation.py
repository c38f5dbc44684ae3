import pytest

from mianownik.morphology.conversion import load_conversion
from mianownik.morphology.segmentation import linearise
from mianownik.morphology.sgjp import shared_sgjp


@pytest.mark.parametrize(
    ("form", "folded", "shortest"),
    [
        ("miałem", "miałem:miał,mieć", "miałem:miał"),
        ("czytałbym", "czytałbym:czytać", "czytał:czytać by:by m:być"),
        ("doń", "doń:do,donia", "doń:donia"),
        ("kogoś", "kogoś:ktoś", "kogoś:ktoś"),
    ],
)
def test_a_graph_becomes_tokens(form, folded, shortest):
    def tokens(folding):
        return " ".join(
            f"{text}:{','.join(sorted({one.lemma.partition(':')[0] for one in interpretations}))}"
            for text, interpretations, _ in linearise(shared_sgjp().graph(form), folding)
        )

    assert tokens(load_conversion("fold")) == folded
    assert tokens(None) == shortest
