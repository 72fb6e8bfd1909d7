"""The column by elements. The figures are Bajgar's where they say so, and else ours, from a model of other make."""

from dataclasses import replace

import pytest

import underframe as uf
from tests.strength.fe.joints.apart import on_its_first_mesh
from underframe.assemblies.restraint_column.measurement import MEASURED
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.connections.forces.whole import whole_of
from validation.contact import only
from validation.restraint_column import measurement_rows


def test_a_coarse_mesh_of_the_original_has_the_bolt_that_bajgar_measured_to_govern(original):
    whole = whole_of(original.assembly, original.sweep)
    model = model_of(next(joint for joint in joints_of(whole) if joint.gauging), whole, {})
    gauges = {name: replace(gauge, cases=("measured",)) for name, gauge in model.gauges.items()}
    read = on_its_first_mesh(replace(only(model, ["measured"]), gauges=gauges)).gauges
    first, *others = (read[f"measured_{number}"].value for number in range(1, 5))
    assert first > MEASURED[0]  # this mesh reads high; the slow test below holds the settled figure
    assert max(others) < first / 2


@pytest.mark.slow
def test_the_cross_passes_with_the_converged_peak_at_its_stop_hole():
    """Five plain refinements of a linear model on a flat floor, to 200,000 unknowns, end at 142 and 140 MPa."""
    result = uf.check("restraint-column")
    assert result.status == "pass"
    peak = result.values["fe.column.hole_stress"]
    assert peak.value == pytest.approx(141, abs=peak.error * peak.value)  # a build stops once its verdict is sure
    assert 1 < result.values["fe.column.deflection"].value / result.values["column.deflection"].value < 1.5


@pytest.mark.slow
def test_the_original_fails_by_elements_and_stands_beside_the_measurement():
    result = uf.check("restraint-column-original")
    failing = {id for id, check in result.checks.items() if check.status == "fail"}
    assert {"fe.column.stress", "fe.column.deflection", "fe.connection.tube.throat", "fe.bolts.safety"} <= failing
    assert measurement_rows(result)
