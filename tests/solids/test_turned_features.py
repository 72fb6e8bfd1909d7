"""Keyways, fillets, balls and rectangular steps, against their volumes in closed form."""

import math

import pytest

from underframe.model.errors import ShapeError
from underframe.model.parts.turned import Keyway, Step, Turned
from underframe.solids.solid import solid_of
from underframe.standards.materials import material


def turned(*outside, **more):
    return Turned(name="part", material=material("C45"), outside=outside, **more)


def volume(*outside, **more):
    return solid_of(turned(*outside, **more)).Volume()


def test_a_fillet_adds_its_ring_outside_and_in_a_bore():
    corner, offset = 9 * (1 - math.pi / 4), 3 * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    added = volume(Step(10, 20, fillets=(0, 3)), Step(10, 40)) - math.pi * 5000
    assert added == pytest.approx(math.tau * (10 + offset) * corner)
    added = volume(Step(20, 40), bore=(Step(10, 10), Step(10, 30, fillets=(3, 0)))) - math.pi * 5500
    assert added == pytest.approx(math.tau * (15 - offset) * corner)


def test_a_ball_is_a_zone_of_a_sphere():
    part = turned(Step(35, 40, 30, ball=True))
    assert (part.diameter, part.diameters_at(15)[0]) == pytest.approx((50, 50))
    assert solid_of(part).Volume() == pytest.approx(math.pi * 35 / 6 * (3 * 400 + 3 * 225 + 35**2))


def test_a_rectangular_step_is_a_wedge_and_keeps_its_bore():
    steps = (Step(10, 20), Step(20, 30, 40, thickness=25))
    assert volume(*steps, bore=(Step(30, 8),)) == pytest.approx(math.pi * (1000 - 480) + 35 * 25 * 20)


def test_a_keyway_takes_its_section():
    def cut(length):
        return volume(Step(100, 50), keyways=(Keyway(10, length, 14, 5.5),))

    segment = 625 * math.asin(7 / 25) - 7 * 24
    assert cut(40) - cut(70) == pytest.approx(30 * (segment + 14 * 4.5), rel=1e-4)


@pytest.mark.parametrize(
    ("outside", "keyway", "said"),
    [
        ((Step(10, 20, fillets=(0, 3)), Step(10, 24)), None, "too low"),
        ((Step(10, 20, fillets=(0, 1)), Step(10, 16)), None, "too low"),
        ((Step(30, 20), Step(30, 24)), Keyway(10, 30, 6, 3.5), "within one"),
        ((Step(60, 20),), Keyway(10, 30, 6, 0.2), "too shallow"),
    ],
)
def test_what_cannot_be_made_is_refused(outside, keyway, said):
    with pytest.raises(ShapeError, match=said):
        turned(*outside, keyways=(keyway,) if keyway else ())
