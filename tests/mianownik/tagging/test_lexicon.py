import pytest


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        ("wieku", "wiek"),
        ("od", "od"),
        ("bez", "bez"),
        ("mają", "mieć"),
        ("stopami", "stopa"),
        ("stopach", "stopa"),
        ("karcie", "karta"),
        ("buty", "but"),
        ("koty", "kot"),
        ("usług", "usługa"),
        ("mediach", "media"),
    ],
)
def test_the_prior_puts_the_common_word_first(extractor, form, lemma):
    assert extractor.lexicon.word(form).readings[0].lemma == lemma


@pytest.mark.parametrize(
    ("sentence", "form", "lemma"),
    [
        ("Zmiany w prawie podatkowym", "prawie", "prawo"),
        ("Było prawie ciemno", "prawie", "prawie"),
        ("Szukał drogi do domu", "drogi", "droga"),
        ("Kupił bardzo drogi samochód", "drogi", "drogi"),
    ],
)
def test_the_neighbours_decide(extractor, sentence, form, lemma):
    word = next(word for word in extractor.lexicon.read(sentence).words if word.text == form)
    assert word.readings[0].lemma == lemma
    assert sum(reading.chance for reading in word.readings) == pytest.approx(1)
    assert len({reading.lemma for reading in word.all_readings}) > 1
