"""The laws of the springs in a proof test, and their slopes."""

import numpy as np
import pytest
from scipy import sparse

from underframe.strength.fe.contact.springs import linear
from underframe.strength.fe.nonlinear.links import Leaning, Links, Sliders

GRIP = 50e3
FRICTION = 5e3
BEARING = 30e3
WAY = np.array([0.6, 0.8])
BOLT = Links(
    linear(sparse.eye_array(2, format="csr"), GRIP), (Sliders(np.array([[0, 1]]), FRICTION, play=1.0, bearing=BEARING),)
)
BAR = Links(
    linear(sparse.eye_array(3, format="csr"), [4e5, 0, 0]),
    leaning=Leaning(np.array([0]), np.array([[1, 2]]), np.array([20.0])),
)


def test_a_bolt_grips_slips_bears_and_comes_back_against_its_friction():
    pulled = BOLT.at_rest()
    forces = []
    for distance in (0.05, 0.9, 2.0, 1.5, 0.5):
        pulled = BOLT.pulled(pulled, distance * WAY)
        forces.append(pulled.forces @ WAY)
    assert forces == pytest.approx([0.05 * GRIP, FRICTION, FRICTION + BEARING, BEARING / 2 - FRICTION, -FRICTION])


def test_a_bar_that_only_turns_is_not_strained():
    turn = 0.1
    pulled = BAR.pulled(BAR.at_rest(), np.array([20 * (np.cos(turn) - 1), *(np.sin(turn) * WAY)]))
    assert abs(pulled.strains[0]) < 0.003 * 20 * (1 - np.cos(turn))


@pytest.mark.parametrize(("links", "at"), [(BAR, (0.1, 0.03, -0.05)), (BOLT, (0.02, 0.05)), (BOLT, (1.5, -2.0))])
def test_the_slopes_are_those_of_the_forces(links, at):
    """A bolt that slips has a fiftieth of its grip in its slope alone."""
    rest = links.at_rest()
    pulled = links.pulled(rest, np.array(at))
    step = 1e-7
    gains = [(links.pulled(rest, at + step * way).forces - pulled.forces) / step for way in np.eye(len(at))]
    assert links.slopes(rest, pulled).toarray() == pytest.approx(np.array(gains), rel=1e-4, abs=0.021 * GRIP)
