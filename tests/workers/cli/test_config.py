import pytest


def line(ran, name):
    return next(line for line in ran.out.splitlines() if line.startswith(f"{name} = "))


def test_each_layer_beats_the_one_before(cli, tmp_path, monkeypatch):
    file = tmp_path / "mianownik.toml"
    file.write_text('[kafka]\nbootstrap = "file:1"\n[rules]\nextra = ["my.ann"]\n', "utf-8-sig")
    assert line(cli("config"), "kafka.bootstrap").endswith("# default")
    assert line(cli("config", "--config", file), "kafka.bootstrap") == f'kafka.bootstrap = "file:1"  # {file}'
    assert str(tmp_path / "my.ann") in line(cli("config", "--config", file), "rules.extra")
    monkeypatch.setenv("MIANOWNIK_KAFKA__BOOTSTRAP", "env:1")
    assert line(cli("config", "--config", file), "kafka.bootstrap").endswith('"env:1"  # MIANOWNIK_KAFKA__BOOTSTRAP')
    assert line(cli("config", "--set", "kafka.bootstrap=flag:1"), "kafka.bootstrap").endswith('"flag:1"  # --set')


@pytest.mark.parametrize(
    "url",
    ["redis://:s3cret@127.0.0.1:1/0", "redis://u:s3cret@x@127.0.0.1:1/0", "redis://127.0.0.1:1/0?password=s3cret"],
)
def test_secrets_are_masked(cli, url):
    ran = cli("config", "--set", f"redis.url={url}", "--set", "http.token=s3cret")
    assert "s3cret" not in ran.out
    assert "127.0.0.1:1/0" in line(ran, "redis.url")


@pytest.mark.parametrize(
    ("assignment", "message"),
    [
        ("kafka.botstrap=x", "did you mean kafka.bootstrap?"),
        ("concepts.plural_mentions=many", "must be a whole number, not 'many'"),
        ("concepts.plural_mentions=0", "must be at least 2"),
        ("rules.rule_norm=median", "must be one of sum, min, max, product, mean"),
        ("rules.single_word_weight=nan", "must be a number"),
        ("names.enabled", "write NAME=VALUE"),
    ],
)
def test_a_bad_setting_is_named(cli, assignment, message):
    status, _, err = cli("config", "--set", assignment)
    assert status == 2
    assert message in err


@pytest.mark.parametrize(
    ("text", "message"),
    [("[kafka", "not a TOML file"), ("x = 1", "outside any [section]"), ("version = 2", "need a newer mianownik")],
)
def test_a_bad_settings_file_is_named(cli, tmp_path, text, message):
    (tmp_path / "bad.toml").write_text(text)
    status, _, err = cli("config", "--config", tmp_path / "bad.toml")
    assert status == 2
    assert "bad.toml" in err
    assert message in err


def test_version_and_completion(cli):
    assert cli("--version").out.startswith("mianownik 0.")
    assert "--dictionary" in cli("completion", "bash").out
