"""The test at P3 on its coarsest mesh, against statics. `python -m validation designs` runs all of it."""

from dataclasses import replace

import numpy as np
import pytest

from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.connections.forces.whole import whole_of
from underframe.strength.fe.joints.rig.reading import tested_readings as readings_of
from underframe.strength.fe.joints.rig.solving import followed
from validation.fixed_barrier import first_mesh


def test_the_pins_stops_and_blocks_carry_the_ram_as_statics_says():
    described = Stages(load("underrun-barrier", {"regulation.outer_force": 40e3})).described
    whole = whole_of(described.assembly, described.sweep)
    model = model_of(next(joint for joint in joints_of(whole) if joint.name == "p3"), whole, {})
    on_a_mesh = first_mesh(replace(model, test=replace(model.test, steps=2)))
    readings = readings_of(on_a_mesh, followed(on_a_mesh, lambda text: None), "ngsolve")

    arm = described.assembly.components["arm-left"]
    pivot_height = arm["pivot"].origin[2]
    drop = pivot_height - described.assembly.components["cross-member"]["start"].origin[2]
    lever = pivot_height - arm["stop"].origin[2]
    for side in ("left", "right"):
        on_the_stop = readings.touches[f"{side}-stop"].forces[0]
        on_the_pins = readings.pins[f"{side}-pivot"][0, 0] + readings.pins[f"{side}-lock"][0, 0]
        assert on_the_stop == pytest.approx(20e3 * drop / lever, rel=0.15)  # it bears at its lower end, by its play
        assert on_the_stop - on_the_pins == pytest.approx(20e3, rel=0.05)
        on_the_blocks = np.array([readings.pins[f"{side}-{end}-block"][0, 2] for end in ("rear", "front")])
        assert on_the_blocks[0] > 0 > on_the_blocks[1]
    samples = readings.tested.samples
    assert samples["force"].value == 40e3
    assert 0 < samples["permanent_set"].value < samples["movement"].value
