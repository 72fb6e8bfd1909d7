import math

import pytest

from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import ORIGIN, Placement, Z
from underframe.model.parts.milled import Drilling, Milled, Pocket, Turning
from underframe.solids.machining import out_of_reach
from underframe.solids.solid import solid_of, volume_of
from underframe.standards.materials import material


def block(*cuts):
    return Milled(name="block", material=material("7075"), outline=rectangle(60, 60), height=30, cuts=cuts)


def test_a_bull_nose_leaves_its_radius_round_the_floor():
    """By Pappus: the fillet's area times the path of its centroid."""
    pocket = Pocket(rectangle(40, 30, radius=5), 10, Placement.at((0, 0, 30)), floor_radius=2)
    area, inset = 4 * (1 - math.pi / 4), 2 * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    left = area * (pocket.contour.length - math.tau * inset)
    assert volume_of(block(pocket)) == pytest.approx(108_000 - 10 * pocket.contour.area + left, abs=0.01)


def test_a_turned_groove():
    groove = Turning(ORIGIN, Z, rectangle(8, 10, 15, 13))
    removed = math.pi * (10**2 * 30 + (18**2 - 10**2) * 8)
    assert volume_of(block(Drilling(ORIGIN, Z, 20), groove)) == pytest.approx(108_000 - removed)


def test_a_pocket_under_a_roof_is_out_of_reach():
    slot = Pocket(rectangle(40, 10, 20, 15), 60, Placement.at((0, -30, 0), (0, -1, 0), (1, 0, 0)))
    hidden, open_hole = Pocket(rectangle(8, 8, 15), 4, Placement.at((0, 0, 10))), Drilling((-20, 0, 0), Z, 5)
    part = block(slot, hidden, open_hole)
    assert out_of_reach(solid_of(part), part.cuts) == [hidden]
