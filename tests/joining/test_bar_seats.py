"""A torsion bar's pivots, bushes and bearings on plain plates, against statics by hand."""

import math

import pytest

import underframe as uf
from tests.joining.simple_parts import STEEL, plate
from tests.joining.simple_pins import in_a_clevis
from tests.joining.verdicts import checks_of
from underframe.provisional import axles, torsion_bars

RATING = axles.BushRating(axial_stiffness=400, tilt=10, twist=20, pressure=10)


def brass_bush(*, bore=20, length=12, metal="brass", land=None):
    return torsion_bars.flanged_bush(
        "bush", uf.material(metal), bore=bore, fit="E9", wall=5, length=length, flange=3, land=land
    )


def pivot(bush, *, force=(6000, 0, 0), gap=3.5, hole=30):
    a, eye, cheeks = in_a_clevis(hole=hole, gap=gap, thicknesses=(40, 10))
    torsion_bars.bushed_pivot(a, "j", eye["pin"], cheeks=[each["pin"] for each in cheeks], bush=bush, pressure=25)
    a.load("pull", eye["pin"], force=force)
    return a.done()


def test_two_bushes_share_a_pivots_force_and_one_flange_takes_its_thrust():
    assembly = pivot(brass_bush())
    assert assembly.quantities()[assembly["j-bush-1"].part] == 2
    pressure = checks_of(assembly)["j.pressure"]
    assert (pressure.value, pressure.limit) == pytest.approx((3000 / (20 * 12), 25))
    flange = checks_of(pivot(brass_bush(), force=(0, 0, 2000)))["j.flange_pressure"]
    assert flange.value == pytest.approx(2000 / (math.pi / 4 * (42**2 - 30**2)))


def test_a_steel_bush_is_not_judged():
    assert checks_of(pivot(brass_bush(metal="S235")))["j.pressure"].status == "not_run"


@pytest.mark.parametrize(
    ("length", "others", "said"),
    [(21, {}, "do not fit"), (12, {"gap": 2}, "do not fit"), (12, {"hole": 32}, "must be Ø30")],
)
def test_bushes_that_do_not_fit_are_refused(length, others, said):
    with pytest.raises(uf.InputError, match=said):
        pivot(brass_bush(length=length), **others)


@pytest.mark.parametrize(("body", "gap", "said"), [(None, 10, "body of its cheeks"), ("arm", 5, "from each cheek")])
def test_a_sliding_bush_needs_its_play_and_two_bodies(body, gap, said):
    a, eye, cheeks = in_a_clevis(hole=50, gap=gap, thicknesses=(40, 10), body=body)
    bush = axles.RubberBush(50, 20, outer_length=40, inner_length=60)
    holes = [each["pin"] for each in cheeks]
    with pytest.raises(uf.InputError, match=said):
        axles.sliding_bush(a, "j", eye["pin"], cheeks=holes, bush=bush, rating=RATING, preload=5e4)


def shaft_in_bearings(overhang=40):
    """They are 200 apart, and the load is 300 from the far one."""
    a = uf.Assembling("shaft")
    steps = (uf.Step(200, 20, name="first"), uf.Step(200, 20, name="second"))
    shaft = a.add("shaft", uf.Turned(name="shaft", material=STEEL, outside=steps))
    housing = plate("housing", 60, 60, 20, holes=(uf.Hole(0, 0, 30, name="bore"),))
    for name, x, way in (("first", 100, -1), ("second", 300, 1)):
        held = a.given(name, housing, at=uf.Placement.at((x - 10, 0, 0), z=(1, 0, 0), x=(0, 1, 0)))
        face = shaft["start"].moved(z=-(x + way * overhang))
        bush = brass_bush(length=20, land=10)
        torsion_bars.plain_bearing(
            a, name, shaft[name], held["bore"], bush=bush, pressure=25, against=face, end_float=0.5
        )
    a.load("push", shaft["end"], force=(500, 0, -1000))
    return a.done()


def test_plain_bearings_carry_by_the_lever_rule_and_each_locates_one_way():
    assembly = shaft_in_bearings()
    checks = checks_of(assembly)
    assert checks["first.pressure"].value == pytest.approx(500 / (20 * 10), rel=0.001)
    assert checks["second.pressure"].value == pytest.approx(1500 / (20 * 10), rel=0.001)
    assert ("first.flange_pressure" in checks, "second.flange_pressure" in checks) == (True, False)
    assert assembly["first-spacer"].part.length == 40 - 10 - 3 - 0.5


def test_a_bearing_without_room_for_its_spacer_is_refused():
    with pytest.raises(uf.InputError, match="for a spacer"):
        shaft_in_bearings(overhang=15)
