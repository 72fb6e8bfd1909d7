import pytest


@pytest.fixture(autouse=True)
def solids_are_made_once(shared_cache):
    """Most variants of a design share most of its parts."""
