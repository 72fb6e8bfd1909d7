"""Both ways through the linear algebra, on a chain of unit springs that is held at each end."""

import numpy as np
import pytest

from underframe.strength.connections.forces.matrices import least_buckling, solver_of


@pytest.mark.parametrize("count", [21, 751])
def test_a_chain_has_its_known_sag_and_its_softest_mode(count):
    chain = 2 * np.eye(count) - np.eye(count, k=1) - np.eye(count, k=-1)
    places = np.arange(1, count + 1)
    assert solver_of(chain)(np.ones(count)) == pytest.approx(places * (count + 1 - places) / 2)

    factor, mode = least_buckling(chain, -np.eye(count) / 100, 100)
    assert factor / 100 == pytest.approx(2 - 2 * np.cos(np.pi / (count + 1)))
    assert mode / mode[count // 2] == pytest.approx(np.sin(np.pi * places / (count + 1)), abs=1e-5)


@pytest.mark.parametrize(("softening", "factor"), [(1e-5, (2 - 2 * np.cos(np.pi / 752)) / 1e-5), (1e-8, 100)])
def test_a_long_chain_buckles_at_its_softest_mode_or_not_at_all(softening, factor):
    chain = 2 * np.eye(751) - np.eye(751, k=1) - np.eye(751, k=-1)
    assert least_buckling(chain, -softening * np.eye(751), 100)[0] == pytest.approx(factor, rel=1e-5)
