"""The pages in headless Chromium, with a dashboard and a worker running as processes."""

import os
import re
import sys
import time
from contextlib import contextmanager
from dataclasses import replace
from urllib.parse import parse_qsl, urlencode, urlsplit

import orjson
import pytest
from playwright.sync_api import expect, sync_playwright
from redis import Redis

from streams.conditions import Condition
from streams.status import FORMAT, WorkerStatus
from tests.pipeline import environment
from tests.programs import on_path
from tests.servers import own_kafka, own_redis
from workers.local.process import Process, free_port, listens
from workers.settings import Settings

PATIENCE_MS = 90_000
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
MARKUP = '<script>document.title="x"</script><img src=x onerror="document.title=1">'
TEXT = "😀 Bank obniżył stopy procentowe. W Gdańsku grożono stopą procentową <b>od rana</b>."

expect.set_options(timeout=PATIENCE_MS)


class Site:
    """A dashboard on topics and keys of its own."""

    def __init__(self, folder, kafka, redis):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._folder = folder
        self.settings = replace(Settings(), kafka=own_kafka(kafka), redis=own_redis(redis))
        self._env = os.environ | environment(self.settings)

    @contextmanager
    def running(self, *command):
        log = self._folder / f"{command[0]}.log"
        process = Process(command[0], [sys.executable, "-m", "workers", *command], log, self._env)
        process.start()
        try:
            yield process
        finally:
            process.kill()

    @contextmanager
    def serving(self, *flags):
        with self.running("dashboard", "--http-port", str(self.port), *flags) as process:
            process.wait_until(lambda: listens(self.port))
            yield process


@pytest.fixture(scope="module")
def browser():
    chromium = on_path("chromium", "chromium-browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET, timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory, kafka_bootstrap, redis_url):
    """It has one document, whose id, title and text hold markup."""
    site = Site(tmp_path_factory.mktemp("site"), kafka_bootstrap, redis_url)
    with site.serving(), site.running("worker", "all", "--set", "worker.share=1/1"), browser.new_context() as context:
        page = context.new_page()
        page.goto(site.url + "/?limit=100", timeout=PATIENCE_MS)
        expect(page.get_by_text("Nothing has been published yet")).to_be_visible()
        expect(page.locator("pre")).to_contain_text("mianownik publish")
        publish(page, site, {"id": MARKUP + "&a=#", "title": MARKUP, "text": TEXT, "format": "text"})
        expect(link(page, "stopa procentowa")).to_be_visible()
        page.close()
        yield site


@pytest.fixture
def page(browser):
    """A page that must end with no script error, no breach of the policy and no request to another host."""
    faults = []
    with browser.new_context() as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: "Failed to load" in line.text or line.type != "error" or faults.append(line))
        page.on("request", lambda request: "://127.0.0.1:" in request.url or faults.append(request))
        yield page
    assert faults == []


def publish(page, site, document):
    assert page.request.post(site.url + "/api/documents", data=document, timeout=PATIENCE_MS).status == 202


def link(page, name):
    return page.get_by_role("link", name=name, exact=True).first


def ranked(page, name):
    return link(page.locator(".ranking"), name)


def test_a_published_document_appears_with_no_reload_and_focus_stays(site, page):
    page.goto(site.url + "/?limit=100")
    ranked(page, "stopa procentowa").focus()
    publish(page, site, {"text": "Rolnicy boją się suszy hydrologicznej. Susza hydrologiczna trwa."})
    expect(link(page, "susza hydrologiczna")).to_be_visible()
    expect(ranked(page, "stopa procentowa")).to_be_focused()


def test_a_choice_keeps_a_search_that_is_still_loading(site, page):
    page.goto(site.url)
    page.route(re.compile(r"api/top\?.*q="), lambda _route: None)
    page.get_by_role("searchbox").fill("stopa")
    expect(page).to_have_url(re.compile("q=stopa"))
    link(page, "1h").click()
    expect(page).to_have_url(re.compile("q=stopa&window=1h"))


def test_every_page_by_keyboard_with_markup_staying_text(site, page):
    page.goto(site.url)
    expect(page.get_by_role("searchbox")).to_be_visible()
    page.keyboard.press("/")
    page.keyboard.type("stóp procentowych")
    expect(page).to_have_url(re.compile(r"q=st%C3%B3p\+procentowych"))
    expect(page.locator(".ranking")).not_to_contain_text("Gdańsk")
    link(page, "1h").press("Enter")
    expect(link(page, "1h")).to_have_attribute("aria-current", "true")
    page.reload()
    expect(page.get_by_role("searchbox")).to_have_value("stóp procentowych")
    with page.expect_download() as download:
        link(page, "Download as CSV: this list").press("Enter")
    assert download.value.path().read_text("utf-8-sig").splitlines()[1].startswith('"stopa procentowa";')

    link(page, "stopa procentowa").press("Enter")
    expect(page.locator("h1")).to_have_text("stopa procentowa")
    expect(page.locator(".inflection")).to_contain_text("stopami procentowymi")
    expect(page.locator(".documents p")).to_contain_text("<b>od rana</b>")
    assert page.locator("main script, main img, main b").count() == 0

    link(page, MARKUP).press("Enter")
    expect(page.locator("h1")).to_have_text(MARKUP)
    expect(page).to_have_title(MARKUP + " · mianownik")
    assert page.locator("main script, main img").count() == 0
    page.go_back()
    expect(page.locator("h1")).to_have_text("stopa procentowa")

    link(page, "Trending").press("Enter")
    expect(page.get_by_text("Nothing to compare with yet")).to_be_visible()
    link(page, "Pipeline").press("Enter")
    expect(page.locator(".workers")).to_contain_text("splitter, extractor, aggregator")
    expect(page.get_by_text("None: every message could be read.")).to_be_visible()


def test_try_it_marks_mentions_and_publishes(site, page):
    page.goto(site.url + "/try")
    page.get_by_label("Title").fill("Próba")
    page.get_by_label("Text").fill("😀😀 Marzę o <i>tanim</i> kredycie hipotecznym.")
    page.get_by_role("button", name="Analyse").click()
    page.get_by_role("button", name="kredyt hipoteczny", exact=True).click()
    expect(page.locator(".marked mark > *")).to_have_text(["kredycie hipotecznym", "kredyt hipoteczny"])
    expect(page.locator(".marked")).to_contain_text("<i>tanim</i>")
    expect(page.locator(".marked mark")).to_have_attribute("title", re.compile("found by .*rules"))
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV").click()
    assert '"kredyt hipoteczny";' in download.value.path().read_text("utf-8-sig")
    page.get_by_role("button", name="Publish").click()
    link(page, "See its record").click()
    expect(page.locator("h1")).to_have_text("Próba")


def test_every_page_fits_a_phone_and_has_two_themes(site, page):
    page.set_viewport_size({"width": 340, "height": 700})
    document = "/document?" + urlencode({"id": MARKUP + "&a=#"})
    for path in ("/?pin=bank", "/trending", "/compare?pin=bank", "/concept?key=bank", document, "/try", "/pipeline"):
        page.goto(site.url + path)
        for _language in range(2):
            expect(page.locator("h1")).to_be_visible()
            assert page.evaluate("document.documentElement.scrollWidth") <= 340, path
            page.locator("#language").click()
    page.emulate_media(color_scheme="dark")
    expect(page.locator("body")).to_have_css("background-color", "rgb(19, 20, 23)")
    page.get_by_label("Switch between light and dark").click()
    page.reload()
    expect(page.locator("body")).to_have_css("background-color", "rgb(246, 245, 242)")


@pytest.mark.parametrize("width", [360, 900, 1280])
def test_the_inflection_table_breaks_no_word(site, page, width):
    publish(page, site, {"text": "Trwa odpowiedzialność konstytucyjna. Bank dał kredyt hipoteczny."})
    page.set_viewport_size({"width": width, "height": 700})
    broken_words = """forms => forms.flatMap(({firstChild: text}) => [...text.data.matchAll(/\\S+/g)].filter(word => {
        const range = new Range();
        range.setStart(text, word.index);
        range.setEnd(text, word.index + word[0].length);
        return range.getClientRects().length > 1;
    }).map(word => word[0]))"""
    for key in ("kredyt hipoteczny", "odpowiedzialność konstytucyjna"):
        page.goto(f"{site.url}/concept?key={key}")
        expect(page.locator(".inflection")).to_contain_text(key)
        assert page.locator(".inflection td div").evaluate_all(broken_words) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_from_a_story_to_a_document_where_only_web_addresses_are_links(site, page):
    addresses = [
        'https://example.org/a?b="><i>',
        "javascript:alert(1)",
        " javascript://example.org/",
        "data:,x",
        "//a.b",
    ]
    text = "<p>😀 Kormoran <b>czarny</b> wrócił do Giżycka.</p><p>W Giżycku liczą kormorany &lt;i&gt;.</p>"
    for at, url in enumerate(addresses):
        heading = {"id": f"k{at}", "title": f"Kormorany w Giżycku <i>{at}</i>", "source": MARKUP, "url": url}
        publish(page, site, heading | {"format": "html", "text": text})
    page.goto(site.url)
    expect(page.locator(".story", has_text="Giżycko").locator(".headlines")).to_contain_text(MARKUP)
    link(page, "Places").press("Enter")
    expect(page.locator(".ranking")).not_to_contain_text("kormoran")
    ranked(page, "Giżycko").press("Enter")
    expect(page.locator(".documents li")).to_have_count(len(addresses))
    expect(page.get_by_text("Only the most recent are shown")).to_be_visible()
    expect(page.locator(".documents li").first).to_contain_text(MARKUP)
    outward = "links => links.filter(each => each.origin !== location.origin).map(each => [each.href, each.rel])"
    assert page.locator("a").evaluate_all(outward) == [["https://example.org/a?b=%22%3E%3Ci%3E", "noopener noreferrer"]]

    link(page, "Kormorany w Giżycku <i>1</i>").press("Enter")
    expect(page.locator(".reading .chosen")).to_have_text(["Giżycka", "Giżycku"])
    expect(page.locator(".reading")).to_contain_text(
        "Kormoran czarny wrócił do Giżycka. W Giżycku liczą kormorany <i>."
    )
    assert page.locator("a").evaluate_all(outward) == []
    assert page.locator("main script, main img, main i, main b").count() == 0


def test_pins_live_in_the_address_and_share_a_chart(site, page):
    page.goto(site.url + "/?" + urlencode({"limit": 100, "pin": MARKUP}))
    for name in ("stopa procentowa", "Gdańsk"):
        ranked(page, f"Pin {name}").press("Enter")
        expect(ranked(page, f"Unpin {name}")).to_be_focused()
    page.get_by_role("link", name="Pinned").press("Enter")
    expect(page).to_have_url(re.compile(r"/compare\?.*pin=stopa\+procentowa&pin=Gda"))
    page.reload()
    expect(page.locator(".legend .concept")).to_have_text([MARKUP, "stopa procentowa", "Gdańsk"])
    link(page, f"Unpin {MARKUP}").press("Enter")
    expect(page.locator(".chart path")).to_have_count(2)


def test_pages_and_sources_of_a_search_engine(site, page):
    """The server's side of this needs an engine, and is in test_documents.py."""

    def answer(route):
        asked = dict(parse_qsl(urlsplit(route.request.url).query))
        number = int(asked.get("page", 1))
        document = {"id": "a", "title": f"{asked.get('source', 'Każde')} {number}", "time": 0}
        sources = [{"key": MARKUP, "documents": 30}, {"key": "Kurier", "documents": 11}]
        listing = {"key": "dawny", "complete": True, "total": 41, "page": number, "pages": 3}
        route.fulfill(json=listing | {"sources": sources, "documents": [document]})

    page.route(re.compile("api/concept/documents"), answer)
    page.goto(site.url + "/concept?key=dawny")
    link(page, "Older →").press("Enter")
    expect(page.locator(".documents a")).to_have_text("Każde 2")
    expect(page.get_by_role("heading", name="41 documents")).to_be_focused()
    page.locator(".sources a", has_text=MARKUP).press("Enter")
    expect(page.locator(".documents a")).to_have_text(f"{MARKUP} 1")


def test_the_language_follows_the_browser_until_it_is_switched(site, browser):
    with browser.new_context(locale="pl-PL") as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.goto(site.url + "/concept?key=Gdańsk")
        expect(page.locator(".figure").last).to_have_text("Ostatnie 7 dni1 dokument1 wzmianka")
        expect(page.locator("html")).to_have_attribute("lang", "pl")
        page.get_by_role("button", name="English").press("Enter")
        expect(page.locator(".figure").last).to_contain_text("Last 7 days")
        page.reload()
        expect(link(page, "Trending")).to_be_visible()


def test_a_workers_condition_is_a_banner_and_its_indexer_is_a_stage(site, page):
    removed = Condition("messages_removed", MARKUP, "publish them again", since=time.time())
    status = WorkerStatus("other", ("indexer",), 0, reported=time.time() + 600, conditions=(removed,))
    heartbeats = f"{site.settings.redis.prefix}workers:{FORMAT}"
    with Redis.from_url(site.settings.redis.url) as redis:
        redis.hset(heartbeats, status.name, orjson.dumps(status))
        page.goto(site.url + "/pipeline")
        expect(page.locator(".notice")).to_contain_text(f"so some are missing here. {MARKUP}; publish them again")
        expect(page.locator(".stages li").last).to_contain_text("indexer1 worker")
        redis.hdel(heartbeats, status.name)
    expect(page.locator(".notice")).to_have_count(0)


def test_an_error_keeps_the_case_of_what_it_quotes(site, page):
    for path, said in [("/document?id=nope", "The document 'nope' has no record"), ("/?window=x", "window is 'x'")]:
        page.goto(site.url + path)
        expect(page.locator(".blank p")).to_contain_text(said, use_inner_text=True)


def test_signing_in_and_a_lost_connection_that_mends_itself(page, tmp_path, kafka_bootstrap, redis_url):
    site, token = Site(tmp_path, kafka_bootstrap, redis_url), ("--set", "http.token=żółć")
    with site.serving(*token) as process:
        page.goto(site.url)
        page.get_by_label("Token").fill("zolc")
        page.keyboard.press("Enter")
        expect(page.get_by_text("That is not the token.")).to_be_visible()
        page.get_by_label("Token").fill("żółć")
        page.keyboard.press("Enter")
        expect(page.locator("h1")).to_have_text("Top concepts")
        expect(page.locator("#connection")).to_have_text("Live")
        assert process.stop(90) == 0
    expect(page.get_by_role("alert")).to_contain_text("The connection is lost")
    with site.serving(*token):
        expect(page.locator("#connection")).to_have_text("Live")
        expect(page.get_by_role("alert")).to_be_hidden()
