"""Against closed forms, and against an independent solution of a double wishbone."""

import math
import tomllib
from pathlib import Path

import numpy as np
import pytest

from underframe.kinematics.linkage.solver import LockOut, solve
from underframe.model.errors import InputError
from underframe.model.geometry.placement import ORIGIN, X, Y, Z
from underframe.model.motion.linkage import GROUND, Drive, Joint, Link, Linkage, ball, hinge, slider, spring

HMMWV = Path(__file__).parents[4] / "shared/samples/hardpoints/hmmwv-front.toml"


def crank_slider(rod, high, springs=()):
    """A crank of 100. Four planar joints in space say three things twice."""
    return Linkage(
        (
            hinge("main", GROUND, "crank", ORIGIN, Z),
            hinge("pin", "crank", "rod", (100, 0, 0), Z),
            hinge("wrist", "rod", "piston", (100 + rod, 0, 0), Z),
            slider("bore", GROUND, "piston", (100 + rod, 0, 0), X),
        ),
        (Drive("crank", "crank", "main.turn", 0, high, 37, keys=("rod.length",)),),
        springs,
    )


def test_crank_slider_through_two_turns():
    sweep = solve(crank_slider(250, 720))
    angle = np.radians(sweep.positions[:, 0])
    travel = 100 * np.cos(angle) + np.sqrt(250**2 - (100 * np.sin(angle)) ** 2) - 350
    assert sweep.coordinates["bore.slide"] == pytest.approx(travel, abs=1e-6)
    assert sweep.coordinates["main.turn"] == pytest.approx(angle)


def test_it_stays_on_its_branch_past_a_near_dead_point():
    sweep = solve(crank_slider(100.5, 180), [[180]])
    assert sweep.path("piston", (200.5, 0, 0))[0, 0] == pytest.approx(0.5, abs=1e-6)  # the mirror solution is −200.5


def test_efforts_balance_a_spring():
    sweep = solve(crank_slider(250, 90, (spring("bore.slide", 2.0),)), [[90]])
    push = 2.0 * (350 - math.sqrt(250**2 - 100**2))
    assert sweep.efforts["main.turn"][0] == pytest.approx(push * 100, rel=1e-6)
    assert np.linalg.norm(sweep.forces["pin"][0]) == pytest.approx(push * 250 / math.sqrt(250**2 - 100**2), rel=1e-6)


def test_springs_in_series_share_a_shift():
    joints = (
        slider("drive", GROUND, "a", ORIGIN, X),
        slider("stiff", "a", "b", (50, 0, 0), X),
        slider("soft", "b", GROUND, (90, 0, 0), X),
    )
    springs = (spring("stiff.slide", 300), spring("soft.slide", 100))
    sweep = solve(Linkage(joints, (Drive("x", "x", "drive.slide", 0, 20),), springs), [[20]])
    assert (sweep.coordinates["stiff.slide"][0], sweep.coordinates["soft.slide"][0]) == pytest.approx((-5, -15))
    assert sweep.efforts["drive.slide"][0] == pytest.approx(1500)


def test_lock_out_names_the_place_and_keeps_the_sweep_so_far():
    with pytest.raises(LockOut, match=r"rod\.length: .*beyond crank \+30\.0°, where it locks at \w") as caught:
        solve(crank_slider(50, 36.5))
    assert len(caught.value.sweep.positions) == 30


def test_too_many_positions_are_refused_at_once():
    linkage = Linkage((hinge("h", GROUND, "a", ORIGIN, Z),), (Drive("a", "a", "h.turn", 0, 1, 10**9),))
    with pytest.raises(InputError, match="limit of 1000000"):
        solve(linkage)


@pytest.mark.skipif(not HMMWV.exists(), reason="the sample files are not beside the project")
@pytest.mark.parametrize(
    ("bump", "rack", "camber", "toe"),
    [(-80, 0, 1.0400, 0.8001), (80, 0, -2.4943, -0.3155), (0, -40, 1.2605, -16.2114), (80, 40, -3.4074, 16.1659)],
)
def test_double_wishbone(bump, rack, camber, toe):
    p = {name: tuple(point) for name, point in tomllib.loads(HMMWV.read_text())["hardpoints"].items()}
    joints = [
        slider("rack", GROUND, "rack", p["tie_inner"], Y),
        Link("tie", ("rack", "upright"), (p["tie_inner"], p["tie_outer"])),
        Joint(
            "wheel", (GROUND, "upright"), p["wheel_centre"], ("shift_x", "shift_y", "slide", "turn", "tilt_x", "tilt_y")
        ),
    ]
    for arm in ("lower", "upper"):
        axis = tuple(np.subtract(p[f"{arm}_front"], p[f"{arm}_rear"]))
        joints += [
            hinge(arm, GROUND, arm, p[f"{arm}_front"], axis),
            ball(f"{arm}_ball", arm, "upright", p[f"{arm}_outer"]),
        ]
    drives = (Drive("bump", "bump", "wheel.slide", -80, 80), Drive("rack", "rack", "rack.slide", -40, 40))
    sweep = solve(Linkage(tuple(joints), drives), [(bump, rack)])
    x, y, z = (sweep.path("upright", p["wheel_centre"]) - sweep.path("upright", p["spindle_inner"]))[0]
    assert -math.degrees(math.asin(z / math.hypot(x, y, z))) == pytest.approx(camber, abs=0.001)
    assert math.degrees(math.atan2(x, y)) == pytest.approx(toe, abs=0.001)
