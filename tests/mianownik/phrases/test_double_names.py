import pytest


@pytest.mark.parametrize(
    ("form", "base"),
    [
        ("Creutzfeldta-Jakoba", "Creutzfeldt-Jakob"),
        ("Wolffa-Parkinsona-White'a", "Wolff-Parkinson-White"),
        ("Manna-Whitneya", "Mann-Whitney"),
        ("Leśniowskiego-Crohna", "Leśniowski-Crohn"),
        ("Guillaina-Barrégo", "Guillain-Barré"),
        ("Epsteina-Barr", "Epstein-Barr"),
        ("Lévi-Straussa", "Lévi-Strauss"),
        ("Gay-Lussaca", "Gay-Lussac"),
        ("Korwin-Mikkego", "Korwin-Mikke"),
        ("Coca-Coli", "Coca-Cola"),
    ],
)
@pytest.mark.parametrize(
    "text", ["Opisał chorobę {}.", "Użyto testu {} i innych.", "To zespół {}", "Nie ma {} w kraju."]
)
def test_no_part_of_a_double_name_stays_inflected(extractor, text, form, base):
    concepts = extractor.extract(text.format(form))["concepts"]
    assert {concept["lemma"] for concept in concepts if "-" in concept["lemma"] and " " not in concept["lemma"]} == {
        base
    }
