"""A spigot that is glued into a tube. The figures are worked by hand."""

import math

import pytest

import underframe as uf
from tests.joining.verdicts import checks_of
from underframe import provisional
from underframe.model.errors import ShapeError

ALLOY = uf.material("6082-T6")


def glued(diameter=15.7, at=(-10, 0, 0)):
    a = uf.Assembling("glued")
    path = ((0, 0, 0), (200, 0, 0))
    tube = a.given("tube", uf.Tube(name="tube", material=ALLOY, section=uf.section("CHS 20x2"), path=path))
    part = uf.Turned(name="insert", material=ALLOY, outside=(uf.Step(10, 20), uf.Step(30, diameter, name="spigot")))
    insert = a.add("insert", part, at=uf.Placement.at(at))
    a.hold(tube["end"])
    provisional.bonded_seat(a, "bond", insert["spigot"], tube, strength=5)
    return a, insert


def test_pull_and_torque_shear_the_adhesive_and_a_cross_force_presses_its_ends():
    a, insert = glued()
    a.load("all", insert["start"], force=(-6000, 200, 0), moment=(40e3, 0, 0))
    checks = checks_of(a.done())
    assert checks["bond.shear"].value == pytest.approx(math.hypot(6000, 80e3 / 15.7) / (math.pi * 15.7 * 30))
    assert (checks["bond.shear"].limit, checks["bond.shear"].status) == (5, "fail")
    assert checks["bond.edge"].value == pytest.approx(4 / math.pi * (200 + 6 * 200 * 25 / 30) / (15.7 * 30))


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"diameter": 16}, "smaller than"),
        ({"diameter": 14}, "smaller than"),
        ({"at": (-20, 0, 0)}, "does not lie within"),
        ({"at": (-10, 1, 0)}, "does not lie within"),
    ],
)
def test_a_spigot_that_the_tube_contradicts_is_refused(given, cause):
    with pytest.raises(ShapeError, match=f'the bond "bond".*{cause}'):
        glued(**given)
