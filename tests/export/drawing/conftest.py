from dataclasses import replace
from functools import cache

import pytest

from tests.bent_plates import BENT
from tests.export.drawing.reading import drawings_of
from tests.export.drawing.sample_parts import SAMPLES, result_of, variant
from tests.variants import seeded_settings
from underframe.model.findings.records import Check, Method

OVERLOADED = Check.at_most("bar.shear", "Shear in the bar", 900, 664, "MPa", Method("τ = T/W"))
RESULTS = {
    "hollow, third angle": lambda: variant(
        {**seeded_settings(1), "bar.bore": 12, "shop.projection": "third", "coupons.enabled": True}
    ),
    "solid": lambda: variant({**seeded_settings(4), "bar.bore": 0}),
    "samples": lambda: result_of(SAMPLES),
    "bent": lambda: result_of(list(BENT.values())),
}


@pytest.fixture(scope="session")
def drawn(shipped):
    """A result by name, with its drawings."""

    failing = replace(shipped, findings=(*shipped.findings, OVERLOADED))
    results = {**RESULTS, "shipped": lambda: shipped, "failing": lambda: failing}

    @cache
    def draw(name):
        result = results[name]()
        return result, drawings_of(result)

    return draw
