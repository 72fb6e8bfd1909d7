import math

import cadquery as cq
import numpy as np
import pytest

from underframe.export.drawing.projection import pictorial, solid_body
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.view import Sight


def length(paths):
    return sum(np.abs(np.diff(path)).sum() for path in paths)


def box(*size, at=(0, 0, 0)):
    return solid_body(cq.Solid.makeBox(*size, at))


def test_a_cube_shows_nine_edges_and_hides_three():
    scene, edge = Scene([box(30, 30, 30)], pictorial()), 30 * math.sqrt(2 / 3)
    assert length(scene.outlines) == pytest.approx(9 * edge, abs=0.02)
    assert 3 * edge - 6 * 0.2 < length(scene.hidden) < 3 * edge  # each end stops just short of the visible lines


def test_a_near_bar_hides_a_far_one_where_they_cross():
    scene = Scene([box(100, 10, 5, at=(0, 45, 20)), box(10, 100, 5, at=(45, 0, 0))], Sight())
    assert length(scene.outlines) == pytest.approx(2 * 220 - 2 * 10, abs=0.02)
    assert scene.shows(np.array([(50, 50, 5.0), (50, 20, 5.0)])).tolist() == [False, True]


def test_a_cylinder_has_its_silhouette_and_no_seam():
    body = solid_body(cq.Solid.makeCylinder(20, 50))
    assert length(Scene([body], Sight((0, 1, 0), (0, 0, 1))).outlines) == pytest.approx(2 * (40 + 50), abs=0.2)
    assert body.silhouette(Sight()).area == pytest.approx(math.pi * 400, rel=0.005)
