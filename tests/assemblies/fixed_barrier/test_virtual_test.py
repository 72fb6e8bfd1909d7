"""A light lorry's test at P3 on its coarsest mesh, against statics. `python -m validation designs` runs a whole one."""

from dataclasses import replace

import numpy as np
import pytest

from tests.assemblies.fixed_barrier.test_fixed_barrier import LIGHT
from tests.strength.connections.elements.plans import first_mesh
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.connections.forces.whole import whole_of


def test_each_rails_bolts_carry_half_of_the_ram(tmp_path):
    described = Stages(load("fixed-barrier", LIGHT)).described
    whole = whole_of(described.assembly, described.sweep)
    model = model_of(next(joint for joint in joints_of(whole) if joint.name == "p3"), whole, {})
    readings = first_mesh(replace(model, test=replace(model.test, steps=2)), tmp_path)

    assert readings.tested.samples["force"].value == model.test.force
    for side in ("left", "right"):
        shear = readings.bolts[f"rail-{side}"].shears[0, 0].sum(axis=0)
        assert np.linalg.norm(shear) == pytest.approx(model.test.force / 2, rel=0.03)
