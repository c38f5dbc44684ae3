from mianownik.cache import CLOCK, GENERATION_TOKENS, Cache


def test_a_cache_keeps_what_is_in_use_and_forgets_the_rest():
    computed = []
    cache = Cache(lambda key: computed.append(key) or key * 2, 10)
    for key in range(1, 1000):
        assert (cache[key], cache[0]) == (key * 2, 0)
    assert computed.count(0) == 1
    assert cache[1] == 2
    assert computed.count(1) == 2


def test_none_is_a_value():
    computed = []
    cache = Cache(computed.append, 2)
    assert (cache["a"], cache["a"], computed) == (None, None, ["a"])


def test_a_cache_that_never_fills_forgets_with_time():
    computed = []
    cache = Cache(lambda key: computed.append(key) or key, 1000)
    assert cache["rare"] == "rare"
    for age in range(3):
        CLOCK.tokens += GENERATION_TOKENS
        assert (cache[age], cache["common"]) == (age, "common")
    assert cache["rare"] == "rare"
    assert (computed.count("common"), computed.count("rare")) == (1, 2)


def test_reading_moves_the_clock_and_ageing_changes_no_record(extractor):
    text = "Rada Polityki Pieniężnej obniżyła stopy procentowe kredytów hipotecznych."
    before, record = CLOCK.tokens, extractor.extract(text)
    assert CLOCK.tokens > before
    CLOCK.tokens += 2 * GENERATION_TOKENS
    assert extractor.extract(text) == record
