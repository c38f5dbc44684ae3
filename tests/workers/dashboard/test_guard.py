import pytest

from mianownik.errors import InputError
from workers.dashboard.guard import check_exposure
from workers.http_settings import HttpSettings


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.7", "dashboard.example"])
def test_beyond_loopback_it_needs_a_token_or_to_be_told(host):
    for token in ("", " \n"):
        with pytest.raises(InputError, match=r"http\.token"):
            check_exposure(HttpSettings(host=host, token=token))
    check_exposure(HttpSettings(host=host, token="sekret"))
    check_exposure(HttpSettings(host=host, open=True))


def test_the_command_refuses_before_it_connects_or_listens(cli, kafka_bootstrap, redis_url):
    ran = cli("dashboard", "--http-host", "", "--http-port", "70000", "--kafka", kafka_bootstrap, "--redis", redis_url)
    assert ran.status == 2
    assert "MIANOWNIK_HTTP__TOKEN" in ran.err


async def test_another_sites_page_cannot_post(serve, pipeline):
    client = await serve()
    for headers in (
        {"Origin": "https://other.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site", "Origin": client.running.url},
    ):
        assert await client.refusal("POST", "/api/documents", data="Bank.", headers=headers) == (403, "cross_site")
    assert await pipeline.messages(pipeline.topics.raw) == []
    for headers in (
        {},
        {"Origin": client.running.url},
        {"Sec-Fetch-Site": "same-origin", "Origin": "https://proxy.example"},
    ):
        assert await client.refusal("POST", "/api/documents", data="Bank.", headers=headers) is None
    assert len(await pipeline.messages(pipeline.topics.raw)) == 3


async def test_with_no_token_it_answers_only_to_names_that_another_site_cannot_have(serve):
    client = await serve({"http.hosts": "Pojecia.example"})
    for host in ("localhost:8080", "127.0.0.1", "[::1]:80", "dashboard:8080", "pojecia.example:443"):
        assert await client.refusal("GET", "/api/top", headers={"Host": host}) is None
    for host in ("other.example", "localhost.other.example", "127.0.0.1.other.example", "other.example."):
        assert await client.refusal("GET", "/api/top", headers={"Host": host}) == (403, "unknown_host")
        assert await client.refusal("GET", "/readyz", headers={"Host": host}) is None


async def test_a_token_guards_every_route_of_the_api(serve):
    client = await serve({"http.token": "żółć\n"})
    for route in client.running.app.router.routes():
        if route.method != "HEAD":
            wanted = (401, "unauthorized") if route.resource.canonical.startswith("/api/") else None
            assert await client.refusal(route.method, route.resource.canonical) == wanted
    for headers in ({"Authorization": "Bearer zolc"}, {"Authorization": "Bearer"}, {"Cookie": "mianownik_session="}):
        assert await client.refusal("GET", "/api/top", headers=headers) == (401, "unauthorized")

    cookie = (await client.send("POST", "/api/session", headers={"Authorization": "Bearer żółć"})).headers["Set-Cookie"]
    assert "HttpOnly" in cookie and "SameSite=Strict" in cookie and "żółć" not in cookie
    assert await client.refusal("GET", "/api/top", headers={"Cookie": cookie.split(";")[0]}) is None


async def test_publishing_can_be_turned_off(serve):
    client = await serve({"http.publish": False})
    assert await client.refusal("POST", "/api/documents", data="Bank.") == (403, "read_only")


async def test_every_answer_has_the_policy_and_every_error_is_json(serve):
    client = await serve()
    for path in ("/", "/static/app.js", "/api/top", "/nie-ma"):
        policy = (await client.send("GET", path)).headers["Content-Security-Policy"]
        assert policy.startswith("default-src 'none'") and "unsafe" not in policy
    assert await client.refusal("GET", "/static/server.py") == (404, "not_found")
    assert await client.refusal("GET", "/api/extract") == (405, "wrong_method")
    broken = {"data": "Bank.", "headers": {"Content-Encoding": "gzip"}}
    assert await client.refusal("POST", "/api/documents", **broken) == (400, "bad_body")
