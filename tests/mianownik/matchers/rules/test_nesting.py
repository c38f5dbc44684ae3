def test_a_concept_inside_dropped_words_is_counted_once(pupil):
    model = pupil.learn("@(małe $, zielone ludziki = mały @ludzik | zielony @ludzik) @(nowym domem = nowy @dom)")
    concepts = pupil.concepts(model, "Z długą, czerwoną wstążką.")
    assert {concept["lemma"]: [mention["text"] for mention in concept["mentions"]] for concept in concepts} == {
        "długa wstążka": ["długą, czerwoną wstążką"],
        "czerwona wstążka": ["czerwoną wstążką"],
    }
