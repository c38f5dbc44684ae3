import pytest

from mianownik.tools.rules.checking import check_rules
from tests.mianownik.matchers.rules.pupil import DEFAULTS, VERBS

LUDZIKI = "Małe, zielone ludziki rozłożyły się u podnóża dębu."
# Table I of Szwed's paper: annotations, sentence, concepts.
TABLE = [
    ("@(szybki samochód = szybki @samochód)", "Jeżdżę szybkim samochodem.", "szybki samochód"),
    ("@(jeziorem słonym = słone @jezioro)", "Morze Kaspijskie jest jeziorem słonym.", "słone jezioro"),
    ("@(leczenie pacjenta = @leczenie pacjenta)", "Leczenie pacjenta przebiegało bardzo wolno.", "leczenie pacjenta"),
    ("@(architekturę systemu = @architektura systemu)", "Opracowałem architekturę systemu.", "architektura systemu"),
    (
        "@(rozwojowi rolnictwa = @rozwój rolnictwa) @(zanikanie lasów = @zanikanie lasów)",
        "Rozwojowi rolnictwa towarzyszyło zanikanie lasów.",
        "rozwój rolnictwa; zanikanie lasów",
    ),
    (
        "@(zbieraniu informacji = @zbieranie informacji) @(losach misjonarza = @los misjonarza)",
        "Następnie poświęcił się zbieraniu informacji o losach misjonarza.",
        "zbieranie informacji; los misjonarza",
    ),
    (
        "@(zwinne metodyki = zwinna @metodyka) @(metodyki zarządzania = @metodyka zarządzania) "
        "@(zarządzania projektami informatycznymi = @zarządzanie projektami informatycznymi)",
        "Obecnie coraz częściej stosowane są zwinne metodyki zarządzania projektami informatycznymi.",
        "zwinna metodyka; metodyka zarządzania; zarządzanie projektami informatycznymi",
    ),
    (  # "klasa systemów" is not in the paper's row, but it is built like "hurtownia danych"
        "@(hurtownie danych = @hurtownia danych) @(systemów informatycznych = @system informatyczny)",
        "Hurtownie danych stanowią osobną klasę systemów informatycznych.",
        "hurtownia danych; system informatyczny; klasa systemów",
    ),
    ("@(zielone ludziki = zielony @ludzik) @(podnóża dębu = @podnóże dębu)", LUDZIKI, "zielony ludzik; podnóże dębu"),
    (
        "@(małe $, zielone ludziki = mały @ludzik | zielony @ludzik | mały zielony @ludzik)",
        LUDZIKI,
        "mały ludzik; zielony ludzik; mały zielony ludzik",
    ),
]
# What one annotation teaches about other words.
LESSONS = [
    ("@(zwinne metodyki = zwinna @metodyka)", "Kupił długie wstążki.", "długa wstążka"),
    ("@(zwinne metodyki = zwinna @metodyka)", "Pomaga młodym lekarzom i małemu dziecku.", "młody lekarz; małe dziecko"),
    ("@(zwinne metodyki = zwinna @metodyka)", "Stał za otwartymi drzwiami.", "otwarte drzwi"),
    ("@(zwinne metodyki = zwinna @metodyka)", "Widzi długi wstążkę.", ""),
    ("@(najwyższym sądem = najwyższy @sąd)", "Mówił o lepszych wynikach.", "lepszy wynik"),
    ("@(stopą procentową = stopa procentowa)", "Mówił o fladze biało-czerwonej.", "flaga biało-czerwona"),
    ("@(życzliwego seksizmu = życzliwy seksizm)", "Mówił o nowych domach.", "nowy dom"),
    ("@(krzywą korzyści = krzywa korzyści)", "Mówił o cenach ropy.", "cena ropy"),
    # Inversion and dropped words
    ("@(jeziorem słonym = słone @jezioro)", "Pił z wodą mineralną.", "mineralna woda"),
    ("@(informacji przetwarzaniu = przetwarzanie informacji)", "Mówił o książek czytaniu.", "czytanie książek"),
    ("@(szybkim czytaniem = @czytanie)", "Mówił o nowej książce i autorze.", "książka"),
    ("@(systemu nadzoru bankowego = @system nadzoru)", "Żyje z oceną ryzyka kredytowego.", "ocena ryzyka"),
    ("@(modelem rynku pracy = @model rynku | @rynek pracy)", "O ocenie stanu dróg.", "ocena stanu; stan dróg"),
    ("@(podatkiem od nieruchomości = @podatek nieruchomości)", "Mówił o umowach o pracę.", "umowa pracy"),
    ("@($u podnóża dębu = @podnóże dębu)", "Stał u brzegu rzeki i na szczycie góry.", "brzeg rzeki"),
    ("@(Małe, zielone ludziki = zielony @ludzik)", "Z długą, czerwoną wstążką.", "czerwona wstążka"),
    # Exact tokens
    ("@(małe, zielone ludziki = mały, zielony @ludzik)", "Z długą, czerwoną wstążką.", "długa, czerwona wstążka"),
    ("@(małe $, zielone ludziki = mały @ludzik)", "Z długą; czerwoną wstążką.", ""),
    ("@(zespołem $Aspergera = @zespół Aspergera)", "Z objawami Aspergera i zespołem Downa.", "objaw Aspergera"),
    ("@(wartością $pH = @wartość pH)", "Mówił o skali pH.", "skala pH"),
    ("@($zespołem Aspergera = @zespół Aspergera)", "Z zespołem Downa, z chorobą Alzheimera.", "zespół Downa"),
    ("@($tym samochodem = ten @samochód)", "Jadę tym rowerem.", "ten rower"),
    ("@(stopą $( procentową $) = @stopa $( procentowa $))", "Mówił o cenie (rynkowej).", "cena (rynkowa)"),
    ("@($glikokortykosteroidem wziewnym = @glikokortykosteroid wziewny)", "Leczono lekiem doustnym.", ""),
    ("@(relacją genotyp $– środowisko = @relacja genotyp – środowisko)", "O więzi matka–syn.", "więź matka–syn"),
    # Apposition and coordination
    ("@(lekarzem ortopedą = @lekarz ortopeda)", "Rozmawiał z kobietami pilotami.", "kobieta pilot"),
    ("@(lekarz ortopeda = @lekarz ortopeda)", "Rozmawiał z kobietą pilotem.", "kobieta pilot"),
    ("@(młodym lekarzem ortopedą = młody @lekarz ortopeda)", "Z odważną kobietą pilotem.", "odważna kobieta pilot"),
    ("@(prawami $i obowiązkami = @prawo | @obowiązek)", "Mówił o zyskach i stratach.", "zysk; strata"),
    # A complement keeps its number, unless the example changes it
    ("@(hurtowniom danych=@hurtownia danych)", "Mówił o bazach klientów.", "baza klientów"),
    ("@(grubościom pokryw=@grubość pokrywy)", "O cenach mieszkań i kolorze drzwi.", "cena mieszkania; kolor drzwi"),
    ("@(cenami nowych domów = @cena nowego domu)", "O prawach polskich studentów.", "prawo polskiego studenta"),
    ("@(grubościom pokryw = @grubość pokrywy | @grubość pokryw)", "O cenach domów.", "cena domu; cena domów"),
    # Prepositions
    ("@(motywacją do pracy = @motywacja do pracy)", "Mówił, że chce opieki nad dzieckiem.", "opieka nad dzieckiem"),
    ("@(motywacją $do pracy = @motywacja do pracy)", "Chce opieki nad dzieckiem.", ""),
    ("@(motywacją do pracy = @motywacja do pracy)", "Chce opieki do dzieckiem.", ""),
    ("@(podatkiem od dochodów = @podatek od dochodu)", "Chce opieki nad dziećmi.", "opieka nad dzieckiem"),
    ("@(opieką nad małym kotem = @opieka nad małym kotem)", "Chce ulgi od nowych cen.", "ulga od nowych cen"),
    # Capitals, codes and numbers
    ("@(kompleksem Edypa = @kompleks Edypa)", "Z chorobą Alzheimera i bólem głowy.", "choroba Alzheimera"),
    (
        "@(stopą procentową = @stopa procentowa)",
        "STOPY PROCENTOWE\n\nRynki finansowe.",
        "stopa procentowa; rynek finansowy",
    ),
    ("@(fazą REM = @faza REM)", "Mówił o witaminie C.", "witamina C"),
    ("@(cukrzycą typu 2 = @cukrzyca typu 2)", "Mówił o błędach rzędu 3.", "błąd rzędu 3"),
    ("@(stawką 5 $% = @stawka 5%)", "Mówił o podatku 23%.", "podatek 23%"),
    ("@(teorią trzech barw = @teoria trzech barw)", "Mówił o modelu pięciu czynników.", "model pięciu czynników"),
    ("@(obrazem $siebie = @obraz siebie)", "Mówił o poczuciu siebie.", "poczucie siebie"),
    ("@(mówieniem po angielsku = @mówienie po angielsku)", "Mówił o pisaniu po polsku.", "pisanie po polsku"),
    ("@(radzeniem sobie = @radzenie sobie)", "Mówił o szkodzeniu sobie.", "szkodzenie sobie"),
    ("@(wyborem $coś $za $coś = @wybór coś za coś)", "Mówił o zasadzie coś za coś.", "zasada coś za coś"),
    # Verbs and participles
    ("@(czyta książkę = @czytanie książki)", "Wczoraj pisała powieść.", "pisanie powieści"),
    ("@(bada pacjenta = @badanie pacjenta)", "Jan maluje ścianę.", "malowanie ściany"),
    ("@(książkę czyta = @czytanie książki)", "On gazetę pisał.", "pisanie gazety"),
    ("@(przetwarzane dane = @przetwarzanie danych)", "Mówił o czytanych książkach.", "czytanie książek"),
]
VERB_PATTERNS = [
    ("Jan czyta książkę.", "czytanie książki"),
    ("Rada obniżyła stopy procentowe.", "obniżenie stóp procentowych; obniżenie stóp"),
    ("Zbudowano nowe domy.", "zbudowanie nowych domów"),
    ("Chcemy badać pacjentów.", "badanie pacjentów"),
    ("Otwórz drzwi.", "otwarcie drzwi"),
    ("Bada strukturę białek.", "badanie struktury białek; badanie struktury"),
    ("Firma zarządza ryzykiem.", "zarządzanie ryzykiem"),
    ("Lek zapobiega zawałom.", "zapobieganie zawałom"),
    ("Długo uczył się języków.", "uczenie się języków"),
    ("Ona ma problem.", ""),
    ("On może pracę znaleźć.", ""),
]


def listed(concepts):
    return set(filter(None, concepts.split("; ")))


@pytest.mark.parametrize(("annotations", "text", "concepts"), TABLE + LESSONS)
def test_an_example_teaches_its_structure(pupil, annotations, text, concepts):
    assert pupil.finds(annotations, text) == listed(concepts)


@pytest.mark.parametrize("literal", [False, True])
def test_every_example_reproduces_itself(pupil, literal):
    sources = [DEFAULTS, VERBS, *dict.fromkeys(row[0] for row in TABLE + LESSONS)]
    rules, settings = pupil.learn("\n".join(sources), literal=literal)
    results = list(check_rules(rules, pupil.lexicon, settings))
    assert len(results) > len(sources)
    assert [str(error) for error in results if error] == []


@pytest.mark.parametrize(("text", "concepts"), VERB_PATTERNS)
def test_verb_patterns(pupil, text, concepts):
    assert pupil.finds(VERBS, text) == listed(concepts)


def test_the_marked_word_is_the_head(pupil):
    (concept,) = pupil.concepts(
        pupil.learn("@(informacji przetwarzaniu = @przetwarzanie informacji)"), "O map rysowaniu."
    )
    assert (concept["lemma"], concept["head"], concept["structure"]) == ("rysowanie map", "rysowanie", "custom-2")


@pytest.mark.parametrize(("kept", "changed", "concept"), [(0.9, 0.5, "cena domów"), (0.5, 0.9, "cena domu")])
def test_weights_decide_between_conflicting_rules(pupil, kept, changed, concept):
    annotations = f"""
        @structure kept {kept}
        @(hurtowniom danych = @hurtownia danych)
        @structure changed {changed}
        @(grubościom pokryw = @grubość pokrywy)"""
    assert pupil.weights(annotations, "Mówił o cenach domów.") == {concept: 0.9}
