"""A tiny wiki in the format of a dump."""

from xml.sax.saxutils import escape


def page(title, text, namespace=0, extra=""):
    revision = f"<revision><text>{escape(text)}</text></revision>"
    return f"<page><title>{title}</title><ns>{namespace}</ns>{extra}{revision}</page>"


def dump(*pages):
    return f'<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/">{"".join(pages)}</mediawiki>'


DUMP = dump(
    page("Czarna dziura", "Nic nie ucieka z czarnej dziury. Powstaje z [[Gwiazda neutronowa|gwiazdy neutronowej]]."),
    page("Panna młoda (ślub)", "Goście czekają na pannę młodą. Tańczy w [[Suknia ślubna|sukni ślubnej]]."),
    page("Gwiazda zamrożona", "#PATRZ [[Czarna dziura]]", extra='<redirect title="Czarna dziura" />'),
    page(
        "Astronomia",
        "Mówi o [[Czarna dziura|gwieździe zamrożonej]]. Uczy o [[Droga Mleczna|Drodze Mlecznej]]. "
        "Pisano o tym we [[Wrzesień 2011|wrześniu 2011]]. Mowa o [[Czarna dziura|tych obiektach]]. "
        "Myślimy o materii międzygwiazdowej. Wiemy o [[Mgławica planetarna|mgławicy planetarnej]].",
    ),
    page("Wrzesień 2011", "Miesiąc."),
    page("Biały karzeł", "Obiekt."),
    page("Szablon:Układ słoneczny", "[[Pas planetoid|pasa planetoid]]", namespace=10),
)
