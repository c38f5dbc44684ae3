import pytest

from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import cells_of

MORPHOLOGY = Morphology()


@pytest.mark.parametrize(
    ("form", "lemma", "cell", "inflected"),
    [
        ("poznawczo-behawioralnej", "poznawczo-behawioralny", "sg:nom:f", "poznawczo-behawioralna"),
        ("Warmińsko-Mazurskiego", "warmińsko-mazurski", "sg:nom:n", "warmińsko-mazurskie"),
        ("biało-czerwono-zielonych", "biało-czerwono-zielony", "sg:nom:f", "biało-czerwono-zielona"),
        ("alfa-amylazy", "alfa-amylaza", "sg:inst", "alfa-amylazą"),
        ("klubu-kawiarni", "klub-kawiarnia", "pl:loc", "klubach-kawiarniach"),
        ("Yerkesa-Dodsona", "Yerkes-Dodson", "sg:inst", "Yerkesem-Dodsonem"),
        ("Creutzfeldta-Jakoba", "Creutzfeldt-Jakob", "sg:dat", "Creutzfeldtowi-Jakobowi"),
        ("Wolffa-Parkinsona-White'a", "Wolff-Parkinson-White", "sg:inst", "Wolffem-Parkinsonem-White’em"),
        ("Jean-Paula", "Jean-Paul", "sg:inst", "Jean-Paulem"),
        ("Barrégo", "Barré", "sg:dat", "Barrému"),
        ("NFT-u", "NFT", "sg:loc", "NFT-cie"),
        ("Bielska-Białej", "Bielsko-Biała", "sg:loc", "Bielsku-Białej"),
        ("Jelcza-Laskowic", "Jelcz-Laskowice", "sg:loc", "Jelczu-Laskowicach"),
        ("Skłodowskiej-Curie", "Skłodowska-Curie", "sg:inst", "Skłodowską-Curie"),
        ("Nowak-Kowalskiej", "Nowak-Kowalska", "sg:acc", "Nowak-Kowalską"),
        ("Grota-Roweckiego", "Grot-Rowecki", "sg:dat", "Grotowi-Roweckiemu"),
        ("cezu-137", "cez-137", "sg:inst", "cezem-137"),
        ("SQL-a", "SQL", "sg:nom", "SQL"),
        ("SQL-em", "SQL", "sg:loc", "SQL-u"),
        ("PKB-u", "PKB", "sg:loc", "PKB-ie"),
        ("KPMG-owi", "KPMG", "sg:inst", "KPMG-iem"),
        ("ZUS-owskiego", "ZUS-owski", "sg:nom:f", "ZUS-owska"),
        ("Shankbone'a", "Shankbone", "sg:inst", "Shankbone'em"),
        ("Shankbone’owi", "Shankbone", "sg:loc", "Shankbonie"),
        ("Zemansky'ego", "Zemansky", "sg:inst", "Zemanskym"),
        ("COVID-19", "COVID-19", "sg:gen", "COVID-19"),
        ("DSM-5", "DSM-5", "sg:gen", "DSM-5"),
        ("long-term", "long-term", "sg:gen", "long-term"),
    ],
)
def test_compounds(form, lemma, cell, inflected):
    reading = MORPHOLOGY.analyse(form)[0]
    assert reading.lemma == lemma
    assert MORPHOLOGY.synthesize(reading, cells_of(f"x:{cell}")) == inflected


def test_both_nouns_must_agree():
    assert MORPHOLOGY.analyse("klubu-kawiarni")[0].cells == cells_of("subst:sg:gen:m3")


def test_a_compound_of_a_compound():
    reading = MORPHOLOGY.analyse("Yerkesa-Shankbone'a")[0]
    assert MORPHOLOGY.synthesize(reading, cells_of("x:sg:inst")) == "Yerkesem-Shankbone'em"
