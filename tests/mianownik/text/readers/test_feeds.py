import pytest

from tests.mianownik.text.reading import read_file, sentences


def rss(*items, prologue=""):
    return f"{prologue}<rss><channel><title>Głos &amp; Echo</title>{''.join(items)}</channel></rss>"


def item(text):
    return f"<item><description>{text}</description></item>"


def test_an_rss_item():
    (document,) = read_file(
        rss(
            """<item><title>Stopy &amp;#8211; decyzja</title><link>https://example.org/?a=1&b=2</link><guid>p-7</guid>
            <pubDate>Mon, 21 Dec 2026 09:00:00 +0100</pubDate><description>Skrót</description>
            <content:encoded><![CDATA[<p>Cały <item> tekst</p>]]></content:encoded></item>"""
        ).encode("iso-8859-2"),
        "a.xml",
    )
    assert (document.id, document.title, document.source) == ("p-7", "Stopy – decyzja", "Głos & Echo")
    assert (document.url, document.published) == ("https://example.org/?a=1&b=2", 1797840000000)
    assert sentences(document.text, document.format) == ["Cały tekst"]


def test_an_atom_entry():
    feed = """<feed><entry><link rel="self" href="x"/><link href="https://example.org/a"/><updated>2027-01-01</updated>
        <published>2026-12-21T08:00:00Z</published><content type="xhtml"><div><p>Raz</p><p>dwa</p></div></content>
        </entry></feed>"""
    (document,) = read_file(feed, "-")
    assert (document.id, document.url, document.published) == (*["https://example.org/a"] * 2, 1797840000000)
    assert sentences(document.text, document.format) == ["Raz", "dwa"]


@pytest.mark.parametrize("footer", ["Artykuł {} pochodzi z serwisu {}.", "The post {} appeared first on {}."])
def test_a_blog_s_stock_footer_is_left_out(footer):
    footer = footer.format('<a rel="nofollow" href="/a">Tytuł</a>', '<a href="/">Głos Miasta</a>')
    own = "<p>Artykuł pochodzi z serwisu plotkarskiego.</p>"
    assert read_file(rss(item(f"<![CDATA[{own}\n<p>{footer}</p>]]>")), "a.rss")[0].text == own


def test_common_flaws_are_mended():
    feed = rss(item("H&M, 2 < 3, p&oacute;ł\x0b&pap;"), prologue='\n<!DOCTYPE rss [<!ENTITY pap "PAP">]>')
    assert read_file(feed, "a.rss")[0].text == "H&M, 2 < 3, pół PAP"


def test_a_broken_item_is_named_and_the_rest_go_on():
    first, broken, third, cut = read_file(rss(item("Raz"), item("<b>Nie"), item("Trzy"), item("Nie"))[:-30], "a.rss")
    assert (first.text, third.text) == ("Raz", "Trzy")
    assert (str(broken), str(cut)) == (
        "a.rss: item 2: broken XML: mismatched tag",
        "a.rss: item 4: the feed is cut short here",
    )


@pytest.mark.parametrize("entities", ['<!ENTITY a "x"><!ENTITY b "&a;&a;">', '<!ENTITY b SYSTEM "b.txt">'])
def test_nested_and_external_entities_are_refused(entities):
    assert "XML entities" in str(*read_file(rss(item("&b;"), prologue=f"<!DOCTYPE rss [{entities}]>"), "a.rss"))
