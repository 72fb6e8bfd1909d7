"""A frame bracket on the first mesh of the general proof, against statics."""

import numpy as np
import pytest

from tests.strength.connections.elements.plans import first_mesh, total
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.connections.forces.whole import whole_of


def test_a_brackets_bolts_carry_its_link_in_shear(tmp_path):
    described = Stages(load("axle-bar")).described
    whole = whole_of(described.assembly, described.sweep)
    model = model_of(next(each for each in joints_of(whole) if "left-hanger" in each.components), whole, {})
    readings = first_mesh(model, tmp_path)

    along_the_web = np.linalg.norm(total(model.loadings)[:, [0, 2]], axis=1)
    in_the_bolts = np.linalg.norm(readings.bolts["left-bracket"].shears[:, 0].sum(axis=1), axis=1)
    assert along_the_web.max() > 1000
    assert in_the_bolts == pytest.approx(along_the_web, abs=0.02 * along_the_web.max())
