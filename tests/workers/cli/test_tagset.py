def test_shows_a_tagset(cli):
    lines = cli("tagset", "--tagset", "nkjp").out.splitlines()
    assert {"  number: sg pl", "  prep:case:[vocalicity]"} <= set(lines)


def test_checks_every_tag(cli):
    ran = cli("tagset", "-", stdin="subst:sg:nim:f\nprep:gen.acc\n")
    assert (ran.status, ran.out) == (2, "prep:gen prep:acc\n")
    assert '"nim" is not a value of case' in ran.err


def test_an_unknown_tagset(cli):
    ran = cli("tagset", "--tagset", "ipi")
    assert ran.status == 2
    assert "morfeusz, morfologik, nkjp" in ran.err
