import pytest

from underframe.standards.disc_springs import DiscSpring


@pytest.mark.parametrize(("spring", "force"), [((25, 12.2, 0.9, 0.7), 868), ((40, 20.4, 2.25, 0.9), 6540)])
def test_disc_springs_of_din_2093_at_three_quarters_of_their_cone(spring, force):
    assert DiscSpring(*spring).force(0.75 * spring[3]) == pytest.approx(force, rel=0.01)
