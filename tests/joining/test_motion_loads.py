"""Loads from the linkage's springs. The anti-roll bar's tests hold their forces against the linkage's own."""

from dataclasses import replace

import pytest

import underframe as uf
from tests.joining.simple_parts import tube
from tests.joining.verdicts import checks_of
from tests.strength.connections.test_welds import tee
from underframe import provisional
from underframe.provisional import axles


def with_a_half_axle():
    a = uf.Assembling("trial")
    axle = a.given("axle", tube(), body="axle")
    axles.swing_axle(a, "left", axle, centre=(0, 0, 0), droop=-5, bump=15)
    return a


def test_a_spectrum_does_the_damage_of_its_blocks():
    blocks = ((1, 1e4), (0.8, 1e5))
    assembly = tee(load={"cycles": 1}).done()
    case = replace(assembly.load_cases[0], spectrum=blocks)
    together = checks_of(replace(assembly, load_cases=(case,)))["j.fatigue_root"]
    # EN 1993-1-9's class 36 with a safety of 1.35, on 62.5 MPa in the throat.
    expected = sum(count / 2e6 * (share * 62.5 * 1.35 / 36) ** 3 for share, count in blocks)
    assert together.value == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"at": []}, "every drive so far: left_axle"),
        ({"at": [(15, -5)]}, "every drive so far: left_axle"),
        ({"at": [(15,)], "spectrum": [(0, 100)]}, "share"),
    ],
)
def test_a_faulty_motion_load_is_refused(arguments, said):
    with pytest.raises(uf.InputError, match=said):
        provisional.motion_load(with_a_half_axle(), "roll", **arguments)


def test_only_a_spring_can_be_wound():
    with pytest.raises(uf.InputError, match="has no spring"):
        provisional.wound_load(with_a_half_axle(), "wound", as_at=(15,), sizes={"left-swing.turn": 1e6})
