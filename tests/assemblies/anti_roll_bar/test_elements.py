"""The source's shorter arm on the first mesh of the general proof, against a beam by hand."""

import pytest

from tests.assemblies.anti_roll_bar.variants import published
from tests.strength.connections.elements.plans import first_mesh
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.connections.forces.whole import whole_of


def test_the_arm_by_elements_has_the_stress_of_a_beam(tmp_path):
    result = published()
    whole = whole_of(result.assembly, result.sweep)
    joint = next(each for each in joints_of(whole) if "arm-left" in each.components)
    assert [hold.component for hold in joint.holds] == ["arm-left-sleeve"]
    readings = first_mesh(model_of(joint, whole, {}), tmp_path)

    # The hand value is of the blade's corner, and the elements give a mean round it.
    assert readings.strains["arm-left"].stresses.max() == pytest.approx(result.checks["arm.bending"].value, rel=0.15)
    # Before the sleeve's weld, on the blade's middle line, only the side force bends it.
    sideways = result.values["arm.side_force"].value * (575 - 48) / (108 * 18**2 / 6)
    assert sideways / 2 < abs(readings.welds["arm-left-sleeve"].toes.across).max() < result.checks["arm.bending"].value
