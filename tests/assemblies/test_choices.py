import pytest

from tests.any_parameters import described, keys_of
from underframe.assemblies import SHIPPED

SLOW = (
    "anti-roll-bar",
    "underrun-barrier",
    "underrun-barrier-2018",
    "restraint-column-original",
    "race-axle",
    "wishbone-corner",
)


@pytest.mark.parametrize(
    "design", [pytest.param(each, marks=pytest.mark.slow) if each in SLOW else each for each in SHIPPED]
)
def test_every_choice_that_is_offered_is_made_or_refused_by_its_key(design):
    assert described(design, {}, evaluated=False)
    for key, (shipped, about) in keys_of(design).items():
        for option in (each for each in about.get("options", ()) if each != shipped and not key.startswith("shop.")):
            described(design, {key: option}, evaluated=False)
