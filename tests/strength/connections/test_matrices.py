"""Both ways through the linear algebra, on a chain of unit springs that is held at each end."""

import numpy as np
import pytest

from underframe.strength.connections.forces.matrices import greatest_mode, solver_of


@pytest.mark.parametrize("count", [21, 451])
def test_a_chain_has_its_known_sag_and_its_softest_mode(count):
    chain = 2 * np.eye(count) - np.eye(count, k=1) - np.eye(count, k=-1)
    places = np.arange(1, count + 1)
    assert solver_of(chain)(np.ones(count)) == pytest.approx(places * (count + 1 - places) / 2)

    flexibility, mode = greatest_mode(np.eye(count), chain)
    assert 1 / flexibility == pytest.approx(2 - 2 * np.cos(np.pi / (count + 1)))
    assert mode / mode[count // 2] == pytest.approx(np.sin(np.pi * places / (count + 1)))
