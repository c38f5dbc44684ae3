from mianownik.cache import Cache


def test_a_cache_keeps_what_is_in_use_and_forgets_the_rest():
    computed = []
    cache = Cache(lambda key: computed.append(key) or key * 2, 10)
    for key in range(1, 1000):
        assert (cache[key], cache[0]) == (key * 2, 0)
    assert computed.count(0) == 1
    assert cache[1] == 2
    assert computed.count(1) == 2


def test_none_is_a_value_and_offers_end_when_it_is_full():
    cache = Cache(lambda key: "computed", 2)
    assert [cache.offer(key, None) for key in "abc"] == [True, True, False]
    assert [cache[key] for key in "abc"] == [None, None, "computed"]
