"""The welds at the feet. The book has none, so these figures are ours."""

import math

import pytest

from tests.by_hand import by_hand
from underframe.model.findings.records import Listing

CROWN_ALONE = {"test.side": 0.1, "test.top": 0.1, "test.front": 0.1, "test.claimed": False}
UPRIGHT = {"hoop.top_length": 500, "hoop.bend_angle": 180}


def test_a_foots_weld_carries_its_forces_as_a_ring():
    """On upright legs, where it is round. A weld gives a little, so its moment is under that of a rigid foot."""
    found = by_hand("roll-hoop", {**CROWN_ALONE, **UPRIGHT})
    table = next(each for each in found.findings if isinstance(each, Listing) and each.title == "Greatest forces")
    for foot, _, force, _, moment, _ in table.rows:
        assert force == pytest.approx(math.hypot(5000, found.values["hoop.thrust"]), rel=0.01)
        assert 0 < moment < abs(found.values["hoop.moment_foot"])
        along = 5000 / (math.pi * 40) + 1000 * moment / (math.pi * 40**2 / 4)
        across = math.sqrt(force**2 - 5000**2) / (math.pi * 40)
        throat = found.checks[f"connection.{foot}.throat"]
        assert throat.value == pytest.approx(math.hypot(along, across) / 1.5, rel=0.01)


def test_a_fillet_has_the_strength_of_the_weaker_steel():
    throat = by_hand("roll-hoop", {"feet.material": "S235"}).checks["connection.left-foot.throat"]
    assert throat.limit == pytest.approx(360 / (math.sqrt(3) * 0.8 * 1.25))


def test_a_weld_can_fail_where_the_tube_holds_and_a_thicker_one_mends_it():
    steep = {"hoop.bend_angle": 170}
    assert by_hand("roll-hoop", steep).failing == {"connection.left-foot.throat", "connection.right-foot.throat"}
    assert by_hand("roll-hoop", {**steep, "feet.throat": 2.5}).failing == set()


@pytest.mark.parametrize("material", ["42CrMo4", "6082"])
def test_a_tube_that_is_no_weldable_steel_fails_and_has_no_welds(material):
    found = by_hand("roll-hoop", {"tube.material": material})
    assert "tube.material" in found.failing
    assert found.assembly.connections == ()
