import pytest

import underframe as uf


def checked(cache_folder, design, **how_far):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("UNDERFRAME_CACHE", cache_folder)
        return uf.check(design, **how_far)


@pytest.fixture(scope="session")
def cross(cache_folder):
    return checked(cache_folder, "restraint-column", quick=True)


@pytest.fixture(scope="session")
def original(cache_folder):
    return checked(cache_folder, "restraint-column-original", by_hand=True)
