"""The parts go together at their worst limits, or a check says that they do not. Figures are worked by hand here."""

import numpy as np
import pytest

import underframe as uf
from tests.export.drawing.brackets import STEEL, plate
from underframe import provisional
from underframe.model.geometry.contour import rectangle
from underframe.model.workshop.hole_sets import shared_zone
from underframe.run.checks.tolerances import worst_case_checks
from underframe.run.inputs.loading import load
from underframe.run.pipeline import assembled
from underframe.standards.fits import Limits, limits


def checks(assembly):
    return {check.id.removeprefix("connection."): check for check in worst_case_checks(assembly)}


@pytest.mark.parametrize("plays", [(1.5, 1.0), (0.0, 0.6), (0.0, 1.5, 1.0), (0.2, 2.0, 2.0)])
def test_a_bolt_passes_holes_that_lie_anywhere_in_their_zones(plays):
    """By search: the tightest hole's own centre, or a point on the way from it to the true place."""
    angles = np.random.default_rng(0).uniform(0, 2 * np.pi, (500, len(plays)))
    angles[0] = np.pi * (np.arange(len(plays)) > 0)

    def all_pass(zone):
        centres = zone / 2 * np.exp(1j * angles)
        tried = centres[:, [int(np.argmin(plays))]] * np.linspace(0, 1, 201)
        spare = np.array(plays)[:, None] / 2 - np.abs(centres[:, :, None] - tried[:, None])
        return (spare.min(axis=1).max(axis=1) > -0.002).all()

    assert all_pass(shared_zone(plays))
    assert not all_pass(sum(sorted(plays)[:2]) / 2 + 0.05)


@pytest.mark.parametrize(("position", "used", "status"), [(None, 0.5 + 0.5, "pass"), (0.8, 0.8 + 0.5, "fail")])
def test_screws_in_tapped_holes_share_the_play_of_one_hole(position, used, status):
    a = uf.Assembling("cover")
    base = a.given("base", plate("base", 100, 60, 16))
    holes = tuple(uf.Drilling((x, 0, 10), (0, 0, -1), 9, name=f"screw-{x}", position=position) for x in (-20, 20))
    block = uf.Milled(name="cover", material=STEEL, outline=rectangle(70, 40), height=10, cuts=holes)
    a.bolt("screws", a.add("cover", block, own="back", on=base["front"]).holes("screw"), into=base, thread="M8")
    check = checks(a.done())["screws.hole_positions"]
    assert (check.value, check.limit, check.status) == (pytest.approx(used), 9 - 8, status)


@pytest.mark.parametrize(("gap", "status"), [(13, "pass"), (12.5, "fail")])
def test_a_lug_of_plate_may_be_thicker_than_its_name(gap, status):
    a = uf.Assembling("fork")
    foot = a.add("foot", plate("foot", 180, 190, 10))
    hole = (uf.Hole(0, 10, 12, name="pivot"),)
    cheek = plate("cheek", 80, 100, 8, holes=hole)
    places = (foot["front"].moved(y=side * (gap + 8) / 2) for side in (-1, 1))
    cheeks = [a.add(f"cheek-{n}", cheek, own="lower-edge", on=place) for n, place in enumerate(places)]
    for each in cheeks:
        a.weld(each.name, each, foot, throat=3)
    middle = np.add(cheeks[0]["pivot"].middle, cheeks[1]["pivot"].middle) / 2
    lug = plate("lug", 40, 40, 12, holes=(uf.Hole(0, 0, 12, name="pivot"),))
    lug = a.add("lug", lug, at=uf.Placement.at(middle - (0, 6, 0), (0, 1, 0)))
    a.pin("pivot", lug["pivot"], cheeks=[each["pivot"] for each in cheeks], diameter=12)
    check = checks(a.done())["pivot.enters"]
    assert (check.value, check.limit, check.status) == (12.9, gap, status)


def test_the_folding_barriers_arms_enter_both_brackets_at_once():
    found = checks(assembled(load("underrun-barrier")))
    # The stop between the cheeks is 20 −0.6, and the arm 16 +1.0.
    assert (found["left-pivot.enters"].value, found["left-pivot.enters"].limit) == (17, 19.4)
    assert (found["left-pivot.spacing"].value, found["left-pivot.spacing"].limit) == (1 + 0.5, 2.4)
    assert {check.status for check in found.values()} == {"pass"}


@pytest.mark.parametrize(("fit", "smallest", "status"), [("", 20.002, "pass"), ("h6", 19.987, "fail")])
def test_a_ring_that_turns_against_its_load_needs_a_tight_seat(fit, smallest, status):
    a = uf.Assembling("stand")
    wall = a.given("wall", plate("wall", 100, 100, 14, holes=(uf.Hole(0, 0, 47, name="seat"),)))
    shaft = uf.Turned(name="shaft", material=STEEL, outside=(uf.Step(14, 20, fit=fit, name="seat"), uf.Step(30, 26)))
    shaft = a.add("shaft", shaft, at=uf.Placement.along((0, 0, 0), (0, 0, 1)))
    provisional.bearing_seat(a, "bearing", [shaft["seat"]], [wall["seat"]], size="6204")
    check = checks(a.done())["bearing.keeps_fit"]
    assert (check.value, check.limit, check.status) == (19.996, smallest, status)


def test_j6_is_as_bearing_catalogues_print_it():
    assert limits(40, "j6") == Limits(0.011, -0.005)
