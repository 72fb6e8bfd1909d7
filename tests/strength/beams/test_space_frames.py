import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from underframe.strength.beams.space_frames import RoundBeam, deflect

AXIAL, BENDING = 2e7, 5e8
TURN = Rotation.from_rotvec((0.3, -0.8, 0.5))


def test_a_beam_on_two_balls_sags_as_in_the_handbook_whichever_way_it_lies():
    nodes = {name: TURN.apply((x, 0, 0)) for name, x in (("a", 0), ("middle", 300), ("b", 600))}
    beams = [RoundBeam(ends, AXIAL, BENDING) for ends in (("a", "middle"), ("middle", "b"))]
    found = deflect(nodes, beams, {"a": None, "b": None}, {"middle": TURN.apply((0, 60, -80))}, large=False)
    sag, slope = 600**3 / (48 * BENDING), 600**2 / (16 * BENDING)
    assert TURN.inv().apply(found.shifts["middle"]) == pytest.approx(np.array((0, 60, -80)) * sag, abs=1e-5)
    assert TURN.inv().apply(found.turns["a"]) == pytest.approx(np.array((0, 80, 60)) * slope, abs=1e-7)
    assert TURN.inv().apply(found.forces["b"]) == pytest.approx((0, -30, 40), abs=1e-3)


def test_a_shallow_pair_of_bars_is_in_balance_where_it_has_got_to():
    nodes = {"a": (-300, 0, 0), "b": (300, 0, 0), "c": (0, 300, 20), "top": (0, 0, 20)}
    nodes = {name: np.array(at, dtype=float) for name, at in nodes.items()}
    nodes |= {"second": nodes["top"], "third": nodes["top"]}
    beams = [RoundBeam(ends, AXIAL, BENDING) for ends in (("a", "top"), ("b", "second"), ("c", "third"))]
    balls = {"a": None, "b": None, "c": None, "second": "top", "third": "top"}
    found = deflect(nodes, beams, balls, {"top": np.array((0, 0, -300.0))})
    height = 20 + found.shifts["top"][2]
    assert height < 19.6
    assert found.forces["a"][0] == pytest.approx(150 * 300 / height, rel=1e-3)
