"""The seeded lorries, each with a fixed barrier."""

from validation.lorries import sized


def rows():
    yield sized("fixed-barrier", least_passing=29)
