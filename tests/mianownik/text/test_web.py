"""Invented pages in the shapes that Polish sites have. Each must give its article, and nothing else."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.mianownik.text.reading import passages, read_file, sentences

TITLE = "Radni przyjęli budżet miasta na przyszły rok"
LEAD = "Po sześciu godzinach sporu rada miejska uchwaliła budżet z rekordowym deficytem."
BODY = [
    "Dochody miasta wyniosą 1,2 mld zł, a wydatki będą o 140 mln zł wyższe, co skarbnik tłumaczy kosztami oświaty.",
    "Najwięcej pieniędzy pochłonie przebudowa mostu na Warcie, która ma się zacząć wiosną i potrwać dwa lata.",
    "– Nie stać nas na taki dług – mówiła radna opozycji, która wnioskowała o przesunięcie budowy stadionu.",
    "Prezydent odpowiadał, że bez wkładu własnego przepadną dotacje unijne na nowe tramwaje i zajezdnię.",
    "Za uchwałą głosowało czternastu radnych, przeciw było dziewięciu, a dwie osoby wstrzymały się od głosu.",
    "Uchwałę musi jeszcze zbadać regionalna izba obrachunkowa, która ma na to trzydzieści dni.",
]
OTHER = [
    "Kierowcy muszą się liczyć z utrudnieniami, bo drogowcy zamkną w poniedziałek dwa pasy obwodnicy.",
    "Siatkarze wygrali trzeci mecz z rzędu i awansowali na drugie miejsce w tabeli ekstraklasy.",
    "Synoptycy ostrzegają przed gołoledzią, która może się utrzymać aż do środowego poranka.",
    "Znana aktorka pokazała swój nowy dom, a internauci nie kryją zachwytu nad ogrodem zimowym.",
]
RANT = "Znowu to samo, nikt nie myśli o mieszkańcach osiedli, a chodniki od lat są dziurawe jak ser. " * 4
LEGAL = (
    "Wydawca nie odpowiada za treść ogłoszeń, a rozpowszechnianie materiałów bez zgody redakcji jest zabronione. " * 2
)
CONSENT = "Klikając przycisk, zgadzasz się na przetwarzanie danych przez nas i naszych zaufanych partnerów. " * 12


def each(template, texts):
    return "".join(template.format(text) for text in texts)


def page(body, title=f"{TITLE} - Głos Miasta"):
    return f"<!DOCTYPE html>\n<html><head><title>{title}</title><script>a<b</script></head>\n<body>{body}</body></html>"


SECTIONS = ["Wiadomości", "Sport", "Kultura", "Pogoda", "Ogłoszenia", "Nekrologi", "Kontakt"]
MENU = f"<ul>{each('<li><a href=/x>{}</a>', SECTIONS)}</ul>"
PARAGRAPHS = each("<p>{}</p>\n", BODY)
TEASERS = each('<div class="k"><h3><a href="/a">Inny tytuł z tego dnia</a></h3><p>{}</p></div>', OTHER)
COMMENTS = each('<div class="c"><div>gość, 2 godz. temu</div><div>{}</div></div>', [RANT] * 6)
PAGES = {
    "portal": f"""<div id="rodo-box"><p>{CONSENT}</p><button>Akceptuję</button></div>
        <header><h1><a href="/">Głos Miasta</a></h1><nav>{MENU}</nav></header>
        <main><article><div class="breadcrumbs"><a href="/">Start</a> » Miasto</div><h1>{TITLE}</h1>
        <div class="authorBox">Anna Kos</div><time>21 grudnia 2026</time><p class="lead">{LEAD}</p>
        <figure><img src=a><figcaption>Sala sesyjna ratusza w czasie głosowania nad uchwałą.</figcaption></figure>
        <div class="articleBody">{each("<p>{}</p>", BODY[:2])}<div class="ad-slot">REKLAMA</div>
        <p><b>Czytaj też:</b> <a href="/b">Most do remontu</a></p>{each("<p>{}</p>", BODY[2:4])}
        <p>Dalsza część artykułu pod materiałem wideo</p><ul><li><a href="/c">{OTHER[0]}</a></ul>
        {each("<p>{}</p>", BODY[4:])}<p>Źródło: PAP</p></div><div class="tags"><a href="/t">budżet</a></div></article>
        <aside>{TEASERS}</aside></main><footer><p>{LEGAL}</p></footer>""",
    "wordpress": f"""<div id="page" class="site has-sidebar"><div id="masthead">{MENU}
        </div><div class="content-sidebar-wrap">
        <article class="post tag-reklama category-social"><header class="entry-header"><h2>{TITLE}</h2>
        <div class="entry-meta">Opublikowano 21 grudnia 2026 przez admin</div></header>
        <div class="entry-content"><p><strong>{LEAD}</strong></p>{PARAGRAPHS}
        <div class="sharedaddy"><h3>Podziel się:</h3></div><div id="jp-relatedposts">{TEASERS}</div></div></article>
        <div id="comments"><ol>{each('<li><article class="comment-body"><p>{}</p></article>', [RANT] * 9)}</ol></div>
        <div id="secondary"><section class="widget"><p>{LEGAL}</p></section></div></div></div>""",
    "div soup": f"""<div class="a1"><div class="a2">{MENU}</div><div class="a3"><div class="a4">
        <div class="b1">{TITLE}</div><div class="b2">21.12.2026 09:00</div><div class="b3">{LEAD}</div>
        <div class="b4">{"<br><br>".join(BODY)}</div>
        <div class="b5">{COMMENTS}</div></div>
        <div class="a5">{TEASERS}</div></div><div class="a6">{MENU}<div>{LEGAL}</div></div></div>""",
    "tables": f"""<table><tr><td colspan=3><a href=/><img src=logo></a><tr><td>{each("<a href=/x>{}</a><br>", SECTIONS)}
        <td><font size=4><b>{TITLE}</b></font><br><br><b>{LEAD}</b><p>{"<p>".join(BODY)}
        <td><b>Polecamy</b><br><br>{each("<a href=/y>{}</a><br><br>", OTHER)}
        <tr><td colspan=3>Copyright 2004 Głos Miasta. {LEGAL}</table>""",
    "paywall": f"""<nav>{MENU}</nav><div><h1>{TITLE}</h1><div class="art-lead">{LEAD}</div></div>
        <section><div class="paywall"><div class="x">{PARAGRAPHS}</div></div>
        <div class="z"><p>Pozostało 80% artykułu. Czytaj bez ograniczeń już od 9,90 zł miesięcznie.</p>
        <p>Masz już subskrypcję? Zaloguj się, aby czytać dalej na każdym urządzeniu.</p><a href=/k>Kup</a>
        </div></section>
        <section><h2>Zobacz także</h2>{each("<p>{}</p>", OTHER)}</section>""",
    "body in pieces": f"""<div id="root"><div>{MENU}
        </div><div><div><h1>{TITLE}</h1><h2 class="lead">{LEAD}</h2></div><div>
        {each('<div class="r"><div class="s"><div><p>{}</p></div></div></div><div class="q">Reklama</div>', BODY)}
        </div></div><div>{TEASERS}</div><div><p>{LEGAL}</p>{MENU}</div></div>""",
    "inside a form": f"""<form id="aspnetForm"><div id="top">{MENU}</div><div id="left"><h1>{TITLE}</h1><p>{LEAD}</p>
        {PARAGRAPHS}<h3>Komentarze (3)</h3>{each("<p>{}</p>", [RANT] * 3)}</div><div id="right">{TEASERS}
        </div></form>""",
    "endless scroll": f"""<main><article><h1>{TITLE}</h1><p>{LEAD}</p><div>{PARAGRAPHS}</div></article>
        <article><h1>Zima zaskoczyła drogowców</h1><div>{each("<p>{}</p>", OTHER * 3)}</div></article></main>""",
    "hidden": f"""<div style="display: none"><p>{CONSENT}</p></div><h1>{TITLE}</h1>
        <p>{LEAD}<span class="sr-only"> Otwiera się w nowym oknie.</span></p><p hidden>{OTHER[0]}</p>{PARAGRAPHS}
        <div aria-hidden="true"><p>{OTHER[1]}</p></div>""",
    "unlabelled notices": f"""<div class="u"><p>{CONSENT}</p><a href=/ok>Zgoda</a></div><div>{MENU}</div>
        <div class="v"><div class="w"><h1>{TITLE}</h1><p>{LEAD}</p>{PARAGRAPHS}</div>
        <div class="y"><h4>Pogoda</h4><p>{OTHER[2]}</p>{MENU}</div></div><div class="z"><p>{LEGAL}</p></div>""",
    "linked cards": f"""<div>{each('<a href="/z"><div><h3>Tytuł</h3><p>{}</p></div></a>', OTHER * 4)}</div>
        <div class="social-wrap"><h1>{TITLE}</h1><p>{LEAD}</p>{each("<p>{}</p>", BODY[:3])}
        <div class="n"><span>Zobacz również</span><div><a href=/q>Inny tytuł</a></div><p>{OTHER[0]}</p></div>
        {each("<p>{}</p>", BODY[3:])}</div>""",
    "page builder": f"""<div class="e-section"><div class="e-widget"><h1>{TITLE}</h1></div>
        <div class="e-widget"><p>{LEAD}</p></div><div class="e-widget"><div>{each("<p>{}</p>", BODY[:4])}</div></div>
        <div class="e-widget"><div>{each("<p>{}</p>", BODY[4:])}</div></div></div><footer>{MENU}</footer>""",
    "one teaser inside": f"""<article><h1>{TITLE}</h1><p>{LEAD}</p>{each("<p>{}</p>", BODY[:3])}
        <div class="m"><a href=/q><img src=a></a><h4><a href=/q>Inny tytuł z tego dnia</a></h4><p>{OTHER[0]}</p></div>
        <figure><img src=b><div>Sala sesyjna ratusza w czasie głosowania nad uchwałą.</div></figure>
        {each("<p>{}</p>", BODY[3:])}</article>""",
    "lead in the header": f"""<header>{MENU}</header><div class="page-header banner"><h1>{TITLE}</h1></div>
        <div class="article-meta"><span>Anna Kos</span><p class="article-lead">{LEAD}</p></div>
        <div class="grid"><div class="l"><h3>Najnowsze</h3>{TEASERS}
        </div><div class="text ads-enabled">{PARAGRAPHS}</div></div>""",
    "body with a misleading start": f"""<div><h1>{TITLE}</h1><p>{LEAD}</p></div>
        <div class="premium-teaser"><div>Zobacz wideo</div>{PARAGRAPHS}</div><div class="f">{MENU}{LEGAL}</div>""",
    "body named like a comment": f"""<div><h1>{TITLE}</h1><p>{LEAD}</p><div class="komentarz-tresc">{PARAGRAPHS}</div>
        <h3>Komentarze</h3>{COMMENTS}</div>""",
    "body named like a teaser": f"""<h1>{TITLE}</h1><p>{LEAD}</p><div class="popular-article">{PARAGRAPHS}</div>""",
    "bare comments": f"""<div><h1>{TITLE}</h1><p>{LEAD}</p><div>{PARAGRAPHS}</div>
        <div>{each("<b>Jan</b><p>{}</p><a href=/r>Odpowiedz</a><hr>", [RANT] * 9)}</div></div>""",
    "teasers in one line": f"""<div><h1>{TITLE}</h1><p>{LEAD}</p>{PARAGRAPHS}
        <ul>{each("<li><a href=/a>Inny tytuł z tego dnia</a> {}", OTHER)}</ul>
        {each("<div><a href=/a>Tytuł</a><br>{}</div>", OTHER * 5)}</div>""",
    "a link after each paragraph": f"""<h1>{TITLE}</h1><p>{LEAD}</p>
        <div>{each("<section><p>{}</p><p><a href=/a>Inny tytuł z tego dnia</a></p></section>", BODY)}</div>""",
    "note on the author": f"""<main><h1>{TITLE}</h1><p>{LEAD}</p><div class="p">{PARAGRAPHS}</div>
        <div class="m"><div>Anna Kos</div><p>Od dziesięciu lat pisze o samorządzie i transporcie.</p></div></main>""",
    "menu never closed": f"""<nav><div class="menu">{MENU}<div class="c"><h1>{TITLE}</h1><p>{LEAD}</p>{PARAGRAPHS}</div>
        </span></b><div class="stopka">{LEGAL}""",
}  # fmt: skip


@pytest.mark.parametrize("name", PAGES)
def test_a_page_gives_its_article(name):
    assert sentences(page(PAGES[name]), "html") == [TITLE, LEAD, *BODY]


@pytest.mark.parametrize("name", [name for name in PAGES if name != "body with a misleading start"])
def test_a_short_article_is_not_outweighed(name):
    source = page(PAGES[name])
    for paragraph in BODY[2:]:
        source = source.replace(paragraph, "")
    assert sentences(source, "html") == [TITLE, LEAD, *BODY[:2]]


@pytest.mark.parametrize("name", PAGES)
def test_a_page_needs_no_title(name):
    assert {*BODY} <= {*sentences(page(PAGES[name], "Głos Miasta"), "html")} <= {TITLE, LEAD, *BODY}


@pytest.mark.parametrize(
    "comments",
    [
        '<h3>Komentarze</h3><div class="comment">{0}</div>',
        '<div id="comments"><div class="comment">{0}</div></div>',
        '<div class="comment"><b>Jan</b>{0}</div>',
        '<div class="comment">{0}</div><div class="comment">{0}</div>',
    ],
)
def test_a_long_comment_is_not_the_body_of_a_brief(comments):
    under = comments.format(each("<p>{}</p>", [RANT] * 2))
    assert sentences(page(f"<h1>{TITLE}</h1><p>{LEAD}</p>{under}"), "html") == [TITLE, LEAD]


def test_lists_tables_quotes_and_links_in_sentences_are_the_article():
    linked = BODY[0].replace("Dochody miasta", '<a href="/d">Dochody miasta</a>')
    source = f"""<nav>{MENU}</nav><div><h1>{TITLE}</h1><p>{linked}</p><h2>Co powstanie</h2><p>Będą to:</p>
        <ul><li>nowy most<li>zajezdnia</ul><blockquote><p>To dobry budżet</p></blockquote><p>{BODY[1]}</p>
        <table><tr><td>Oświata<td>400</table></div>"""
    middle = ["Co powstanie", "Będą to:", "nowy most", "zajezdnia", "To dobry budżet"]
    assert sentences(page(source), "html") == [TITLE, BODY[0], *middle, BODY[1], "Oświata", "400"]


def test_a_sentence_may_start_with_a_long_link():
    sentence = "<a href=/m>Minister pracy i polityki społecznej</a> Anna Kos chwali budżet i zapowiada dotację."
    assert "Anna Kos" in sentences(page(f"<h1>{TITLE}</h1>{PARAGRAPHS}<p>{sentence}</p>"), "html")[-1]


def test_a_live_report_is_no_list_of_comments():
    entries = each('<div class="e"><div>12:30</div><p>{}</p></div>', BODY)
    assert set(sentences(page(f"<h1>{TITLE}</h1><p>{LEAD}</p><div>{entries}</div>"), "html")) >= {LEAD, *BODY}


def test_a_document_of_many_sections_is_whole():
    sections = each("<section><h1>Rozdział</h1><div><p>{}</p></div></section>", BODY)
    assert [line for line in sentences(page(sections, "Raport"), "html") if line != "Rozdział"] == BODY


def test_a_page_with_no_prose_loses_only_its_furniture():
    assert sentences(page(f"<nav>{MENU}</nav><p>Stopy spadły.</p><ul><li>kredyt</ul>"), "html") == [
        "Stopy spadły.",
        "kredyt",
    ]


def test_a_fragment_stays_whole_and_so_does_a_page_on_request():
    source = f"<nav>Sport</nav><p>{LEAD}</p><footer>Kontakt</footer>"
    assert sentences(source, "html") == sentences(page(source), "html", whole_pages=True) == ["Sport", LEAD, "Kontakt"]


def test_offsets_count_in_the_page_as_sent():
    source = page(PAGES["portal"])
    located = [passage.locate(*span) for passage in passages(source, "html") for span in passage.sentences]
    assert [source[start:end] for start, end, _ in located] == [TITLE, LEAD, *BODY]


def test_a_saved_page_states_its_title_date_site_and_address():
    head = """<meta content="Głos Miasta" property="og:site_name"><link rel=canonical href="https://example.org/a?b&amp;c"
        >
        <script type="application/ld+json">{"datePublished": "2026-12-21T09:00:00+01:00"}</script></head>"""
    (document,) = read_file(page(PAGES["portal"]).replace("</head>", head), "a.html")
    stated = (document.title, document.published, document.source, document.url)
    assert stated == (TITLE, 1797840000000, "Głos Miasta", "https://example.org/a?b&c")


PIECES = [*sorted(set(re.findall(r"<[^<>]+>", "".join(PAGES.values())))), "<pre>", "<svg>", "<!--", "&amp;", "<", TITLE]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES) | st.sampled_from(BODY), max_size=40))
def test_any_soup_of_tags_keeps_its_offsets(pieces):
    source = page(" ".join(pieces))
    for passage in passages(source, "html"):
        for span in passage.sentences:
            start, end, text = passage.locate(*span)
            assert source[start:end] == text
