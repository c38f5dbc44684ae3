import pytest


@pytest.fixture
def prefix(redis_settings):
    return redis_settings.prefix
