"""Tubes: their solids, and that the sheet and the templates lead to those solids."""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from tests.export.drawing.reading import dimensions, drawings_of, prose, words
from tests.export.drawing.sample_parts import BRACE, HOOP, RAIL, TWISTED, result_of
from underframe.export.drawing.sheet.marks import Stroke
from underframe.model.errors import ShapeError
from underframe.model.parts.tube import COPE_GAP, Cope, Mitre
from underframe.solids.solid import solid_of
from underframe.standards.stock import section


@pytest.mark.parametrize("name", ["CHS 33.7x2.6", "RHS 60x40x3"])
def test_a_bent_tube_has_the_volume_of_its_blank(name):
    tube = replace(HOOP, section=section(name), cuts=(None, None))
    assert solid_of(tube).Volume() == pytest.approx(tube.section.area * tube.cut_length, rel=1e-6)


def test_a_mitre_through_the_centre_line_leaves_the_volume_alone():
    assert solid_of(RAIL).Volume() == pytest.approx(RAIL.section.area * 900, rel=1e-6)
    assert RAIL.stock == "RHS 60×40×3 × 930"


@pytest.mark.parametrize("tube", [BRACE, TWISTED, HOOP], ids=lambda tube: tube.name)
def test_a_cope_sits_on_the_other_tube(tube):
    cope = tube.cuts[1]
    axis = cq.Vector(cope.axis).normalized()
    other = cq.Solid.makeCylinder(
        cope.diameter / 2, 400, cq.Vector(tube.path[-1]) + cq.Vector(cope.offset) - axis * 200, axis
    )
    assert solid_of(tube).distance(other) == pytest.approx(COPE_GAP, abs=1e-3)


@pytest.mark.parametrize("tube", [BRACE, TWISTED, RAIL], ids=lambda tube: tube.name)
def test_the_cut_length_is_the_solids(drawn, tube):
    box = solid_of(tube).BoundingBox()
    length = f"{max(box.xlen, box.ylen):.1f}".removesuffix(".0")
    drawing = drawn("samples")[1][tube.name]
    assert length in words(drawing) and f"Cut length {length}," in prose(drawing)


def test_the_angles_of_the_cuts(drawn):
    angles = [each.value for each in dimensions(drawn("samples")[1]["brace"]) if each.kind == "angular"]
    assert angles == pytest.approx([30, 45])
    assert "long side at 0°" in prose(drawn("samples")[1]["brace"])


def test_the_bend_table(drawn):
    # By hand: 300 − 90·tan 30° = 248.04. The second bend goes towards +y: left, so 270°, for one who looks along x.
    said = prose(drawn("samples")[1]["hoop"])
    assert "B1 248 248 60° 90 0° – B2 158.2 500.5 90° 90 270° −90°" in said


@pytest.mark.parametrize(("tube", "end"), [(BRACE, 0), (BRACE, 1), (TWISTED, 0), (TWISTED, 1)])
def test_a_template_wrapped_on_the_tube_follows_the_edge_of_its_cut(drawn, tube, end):
    sheet = drawn("samples")[1][tube.name].sheets[1 + end]
    line = max((m for m in sheet.marks if isinstance(m, Stroke) and m.pen == "outline"), key=lambda m: len(m.points))
    paper = np.array(line.points) - complex(line.points[0].real, max(point.imag for point in line.points))
    solid, radius = solid_of(tube), tube.section.width / 2
    outwards, top = np.array([1.0 if end else -1.0, 0, 0]), np.array([0, 0, 1.0])
    tip = solid.BoundingBox().xmax if end else solid.BoundingBox().xmin
    # The paper lies on top of the tube, face up, with its upper edge outwards: so its right is up × face.
    right = np.cross(outwards, top)
    edges = cq.Compound.makeCompound([edge for edge in solid.Edges() if edge.geomType() != "LINE"])
    assert paper[-1].real == pytest.approx(math.tau * radius, abs=0.01)
    for point in paper[:: len(paper) // 11]:
        turn = point.real / radius
        place = (tip, 0, 0) + outwards * point.imag + radius * (math.cos(turn) * top + math.sin(turn) * right)
        assert edges.distance(cq.Vertex.makeVertex(*place)) < 0.02


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"path": ((0, 0, 0),)}, "two or more points"),
        ({"bend_radius": 10}, "cannot be bent"),
        ({"bend_radius": 400}, "too short"),
        ({"path": ((0, 0, 0), (100, 0, 0), (200, 0, 0))}, "straight on"),
        ({"cuts": (Mitre((0, 0, 1)), None)}, "within 10°"),
        ({"cuts": (Cope((1, 0, 0), 60), None)}, "within 10°"),
        ({"cuts": (Cope((0, 0, 1), 20), None)}, "reaches past"),
    ],
)
def test_what_cannot_be_made_is_refused(changes, message):
    with pytest.raises(ShapeError, match=message):
        replace(HOOP, **changes)


def test_a_thin_long_tube_is_broken_and_not_enlarged():
    rod = replace(RAIL, section=section("CHS 14x1.5"), path=((0, 0, 0), (261, 0, 0)), cuts=(None, None))
    (sheet,) = drawings_of(result_of([rod]), assembly=False)[rod.name].sheets
    assert sheet.width == 297
