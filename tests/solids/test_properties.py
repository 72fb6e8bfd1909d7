"""A cam whose outline is one long spline, r = 50 + 6 cos(24 t), against the integrals of that curve."""

import cadquery as cq
import numpy as np
import pytest

from underframe.model.parts.part import Shaped
from underframe.solids import properties
from underframe.solids.measuring import shared_volume
from underframe.solids.solid import volume_of
from underframe.standards.materials import material

AREA = np.pi * (50**2 + 6**2 / 2)


def test_the_area_volume_and_centroid_of_a_long_spline():
    turns = np.linspace(0, 2 * np.pi, 300, endpoint=False)
    points = (50 + 6 * np.cos(24 * turns)) * np.exp(1j * turns) + 70
    edge = cq.Edge.makeSpline([cq.Vector(point.real, point.imag) for point in points], periodic=True)
    face = cq.Face.makeFromWires(cq.Wire.assembleEdges([edge]))
    cam = cq.Solid.extrudeLinear(face, (0, 0, 10))
    assert properties.area(face) == pytest.approx(AREA, rel=1e-4)
    assert volume_of(Shaped(name="cam", material=material("S355"), shape=cam)) == pytest.approx(10 * AREA, rel=1e-4)
    assert properties.centroid(cam).toTuple() == pytest.approx((70, 0, 5), abs=0.01)
    assert shared_volume(cam, cq.Solid.makeBox(400, 400, 20, (-200, -200, -16))) == pytest.approx(4 * AREA, rel=1e-4)
