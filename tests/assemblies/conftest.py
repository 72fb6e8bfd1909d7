import pytest


@pytest.fixture(autouse=True)
def solids_are_made_once(shared_cache):
    """Most variants of a design share most of its parts."""


@pytest.fixture
def format_1(tmp_path):
    """Gives a design's file of format 1, with every key left to that format's value."""

    def file_of(design):
        path = tmp_path / "old.toml"
        path.write_text(f'format = 1\ndesign = "{design}"\n')
        return path

    return file_of
