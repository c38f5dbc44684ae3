from mianownik.cache import Cache


def test_a_cache_keeps_what_is_in_use_and_forgets_the_rest():
    computed = []
    cache = Cache(lambda key: computed.append(key) or key * 2, 10)
    for key in range(1, 1000):
        assert (cache[key], cache[0]) == (key * 2, 0)
    assert len(cache) <= 10
    assert computed.count(0) == 1
    assert cache[1] == 2
    assert computed.count(1) == 2
