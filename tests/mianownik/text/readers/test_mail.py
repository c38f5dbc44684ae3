from email.message import EmailMessage

import pytest

from tests.mianownik.text.reading import read_file

OWN = "Proszę o zwrot opłaty."


def mail(body=OWN, subject="Re: Opłata za przesyłkę", **content):
    message = EmailMessage()
    message["From"], message["Subject"] = "Anna Żak <anna@example.org>", subject
    message["Date"] = "Mon, 21 Dec 2026 09:00:00 +0100"
    message.set_content(body, **content)
    return message


def text_of(message):
    (document,) = read_file(bytes(message), "a.eml")
    return document.text


@pytest.mark.parametrize("charset", ["utf-8", "iso-8859-2", "windows-1250"])
@pytest.mark.parametrize("cte", ["quoted-printable", "base64", "8bit"])
@pytest.mark.parametrize("line_end", [b"\n", b"\r\n", b" \n"])
def test_encodings(charset, cte, line_end):
    body = " ".join([OWN] * 5)
    (document,) = read_file(bytes(mail(body, charset=charset, cte=cte)).replace(b"\n", line_end), "a.eml")
    assert (document.text, document.title) == (body, "Re: Opłata za przesyłkę")
    assert (document.published, document.source) == (1797840000000, "Anna Żak <anna@example.org>")


@pytest.mark.parametrize(
    "rest",
    [
        "W dniu 20.12.2026 o 10:00, Jan Nowak pisze:\n> Nie\n> nie",
        "niedz., 20 gru 2026 o 10:00 Jan Nowak <jan@example.org>\nnapisał(a):\n\n> Nie",
        "-----Wiadomość oryginalna-----\nNie",
        "________________\nOd: Jan Nowak\nWysłano: niedziela\nDo: Anna\nTemat: Opłata\n\nNie",
        "-- \nDział obsługi",
        "Z poważaniem,\nAnna Żak\nDział obsługi\ntel. 123",
        "Wysłane z iPhone'a",
        "Ta wiadomość może zawierać informacje\npoufne.",
    ],
)
def test_replies_and_signatures_go(rest):
    assert text_of(mail(f"{OWN}\n\n{rest}")) == OWN


@pytest.mark.parametrize(
    "body", ["W 2020 r. minister napisał:\nOpłat nie będzie.", "Czynne\nOd: 8.00\nDo: 16.00", "Pozdrawiam\nAnna"]
)
def test_what_only_looks_like_them_stays(body):
    assert text_of(mail(body)) == body


def test_answers_between_quotes_and_a_postscript_stay():
    assert (
        text_of(mail("> Kiedy?\nJutro.\n> Gdzie?\nTu.\nPozdrawiam\nAnna\nPS Weź akta."))
        == "Jutro.\n\nTu.\nPS Weź akta."
    )


def test_what_is_forwarded_stays():
    body = f"Zobacz.\n\nOd: Jan\nWysłano: wczoraj\nTemat: Opłata\n\n{OWN}\n-- \nJan"
    assert text_of(mail(body, "PD: Opłata")) == f"Zobacz.\n\n{OWN}"


def test_html_with_an_attachment():
    html = f'<div>{OWN}</div><div class="gmail_signature">Dział</div><blockquote type="cite"><p>Nie</p></blockquote>'
    message = mail(html, subtype="html")
    message.add_attachment(b"%PDF-", "application", "pdf", filename="umowa.pdf")
    (document,) = read_file(bytes(message), "a.eml")
    assert (document.text, document.warnings) == (OWN, ("attachments were not read: 'umowa.pdf'",))


@pytest.mark.parametrize(("subject", "expected"), [("Odp: Opłata", "Raz\n\nTrzy"), ("Biuletyn", "Raz\n\nDwa\n\nTrzy")])
def test_a_bare_blockquote_is_a_quoted_mail_only_in_a_reply(subject, expected):
    assert text_of(mail("<p>Raz</p><blockquote>Dwa</blockquote><p>Trzy</p>", subject, subtype="html")) == expected


def test_of_alternatives_one_is_read():
    message = mail()
    message.add_alternative(f"<p>{OWN}</p>", subtype="html")
    assert text_of(message) == OWN


def test_a_mailbox_goes_on_past_a_bad_message():
    messages = [
        "Message-ID: <a@example.org>\nSubject: A\n\nRaz\n>From here",
        "Content-Type: multipart/encrypted\n\nx",
        "Subject: C\n\nTrzy",
    ]
    first, error, third = read_file(
        "".join(f"From - Mon Dec 21 09:00:00 2026\n{each}\n\n" for each in messages), "Inbox"
    )
    assert [(each.id, each.text) for each in (first, third)] == [
        ("a@example.org", "Raz\nFrom here"),
        ("Inbox#3", "Trzy"),
    ]
    assert str(error).startswith("Inbox: message 2: the mail is encrypted")
