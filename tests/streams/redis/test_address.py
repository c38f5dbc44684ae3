import pytest

from mianownik.errors import InputError
from streams.redis.address import parse_address


@pytest.mark.parametrize(
    ("url", "address"),
    [
        ("redis://cache", ([("cache", 6379)], False, "", {})),
        (
            "rediss://ala:ma%2Fkota@[::1]:6380/2",
            ([("::1", 6380)], True, "", {"username": "ala", "password": "ma/kota", "db": 2}),
        ),
        ("redis://a:7000,b:7001", ([("a", 7000), ("b", 7001)], False, "", {})),
        ("redis+sentinel://a,b:5000/main", ([("a", 26379), ("b", 5000)], False, "main", {})),
        (
            "rediss+sentinel://a/main/3?sentinel_username=ola",
            ([("a", 26379)], True, "main", {"db": 3, "sentinel_username": "ola"}),
        ),
    ],
)
def test_an_address(url, address):
    assert parse_address(url) == address


@pytest.mark.parametrize(
    ("url", "said"),
    [
        ("redis+sentinel://:sekret@a:26379", "must name the master"),
        ("redis+sentinel://:sekret@a:26379/main/x", "database's number"),
        ("redis+sentinel://:sek/ret@a:26379/main", "must look like"),
        ("redis://:sekret@a:1,b:port", "must look like"),
        ("redis://:sekret@a:1,,b:2", "must look like"),
        ("redis://a?sentinel_username=sekret", "unknown option"),
    ],
)
def test_a_wrong_address_is_refused_and_not_quoted(url, said):
    with pytest.raises(InputError, match=said) as raised:
        parse_address(url)
    assert "sek" not in str(raised.value)
