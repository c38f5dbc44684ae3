import pytest

from tests.mianownik.text.reading import read_file, sentences


@pytest.mark.parametrize(
    ("cues", "expected"),
    [
        (["{\\an8}<i>Spadły stopy...</i>", "...procentowe w roku\n2026"], ["Spadły stopy procentowe w roku 2026"]),
        (["[muzyka]", "- Kto tam\n- Narodowy Bank", "Polski."], ["Kto tam", "Narodowy Bank Polski."]),
        (["spadły stopy", "spadły stopy\nprocentowe"], ["spadły stopy procentowe"]),
        (["<v Anna>Tak &amp; nie", "<v Jan>może"], ["Tak & nie", "może"]),
    ],
)
@pytest.mark.parametrize("name", ["a.srt", "a.vtt"])
def test_sentences_go_on_across_cues(cues, expected, name):
    if name == "a.srt":
        text = "".join(f"{at + 1}\n00:00:0{at},000 --> 00:00:0{at},900\n{cue}\n\n" for at, cue in enumerate(cues))
    else:
        blocks = (
            f"NOTE nie\n\nc{at}\n00:0{at}.000 --> 00:0{at}.900 align:start\n{cue}\n\n" for at, cue in enumerate(cues)
        )
        text = "WEBVTT\n\n" + "".join(blocks)
    (document,) = read_file(text.replace("\n", "\r\n").encode("cp1250"), name)
    assert sentences(document.text) == expected
