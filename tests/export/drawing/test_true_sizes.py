"""Each printed dimension is what the solid measures."""

from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from tests.export.drawing.reading import dimensions, printed, words
from underframe.export.drawing.drawings import subjects
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned, stations
from underframe.model.parts.weldment import Weldment
from underframe.model.workshop.states import before_welding
from underframe.solids.solid import solid_of

EXACT = 1e-3  # mm


class Gauge:
    """The places and radii that a solid has, found from its edges alone."""

    def __init__(self, solid):
        circles = [edge for edge in solid.Edges() if edge.geomType() == "CIRCLE"]
        self.circles = [
            (np.array(e.arcCenter().toTuple()), np.array(e.normal().toTuple()), e.radius()) for e in circles
        ]
        openings = [wire.BoundingBox().center for face in solid.Faces() for wire in face.innerWires()]
        self.points = np.array([each.toTuple() for each in (*solid.Vertices(), *openings)])

    def has_level(self, point, direction):
        levels = list(self.points @ direction)
        for centre, normal, radius in self.circles:
            reach = radius * np.linalg.norm(np.cross(normal, direction))
            levels += [centre @ direction + each for each in (-reach, 0, reach)]
        return np.abs(np.array(levels) - np.dot(point, direction)).min() < EXACT

    def has_radius(self, radius):
        return any(abs(each - radius) < EXACT for _, _, each in self.circles)


def as_shown(result):
    """The made parts, and a weldment's members as they go to the welder."""
    for each in (each for each in subjects(result) if each.item):
        part = each.item.part
        yield before_welding(part, each.treatment.faced, each.treatment.kept) if each.item.member_of else part


def is_rounded(dimension, size):
    return abs(printed(dimension) - size) <= 0.5 * 10**-dimension.decimals + 1e-9


@pytest.mark.parametrize(
    "name",
    [
        "shipped",
        pytest.param("hollow, third angle", marks=pytest.mark.slow),
        pytest.param("solid", marks=pytest.mark.slow),
        "samples",
    ],
)
def test_each_dimension_joins_two_places_of_the_solid_and_prints_their_distance(drawn, name):
    result, drawings = drawn(name)
    checked = 0
    for part in as_shown(result):
        if isinstance(part, Tube) or (isinstance(part, Plate) and part.bends):
            continue  # measured below, and in test_tubes.py
        gauge = Gauge(solid_of(part))
        if isinstance(part, Turned):  # the solid does not show where a thread ends in its drilled hole
            ends = [(x + side * step.length, 0, 0) for x, step in stations(part.bore) if step.thread for side in (0, 1)]
            gauge.points = np.array([*gauge.points, *ends])
        for each in dimensions(drawings[part.name]):
            where = (part.name, each.text.text)
            if each.kind != "linear":
                assert gauge.has_radius(each.value / (2 if each.kind == "diameter" else 1)), where
                assert is_rounded(each, each.value), where
            elif each.form.startswith("M"):  # the solid has a thread at its drill's or its major diameter
                assert any(step.thread.startswith(f"M{printed(each):g}") for step in (*part.outside, *part.bore))
            else:
                assert all(gauge.has_level(anchor, each.direction) for anchor in each.anchors), where
                assert is_rounded(each, abs(np.subtract(*each.anchors) @ each.direction)), where
            checked += 1
    assert checked > 40


@pytest.mark.parametrize("name", ["shipped", pytest.param("hollow, third angle", marks=pytest.mark.slow)])
def test_each_diameter_of_a_turned_part_is_on_its_surface(drawn, name):
    result, drawings = drawn(name)
    for part in (part for part in as_shown(result) if isinstance(part, Turned) and not part.splines):
        skin = solid_of(part).Shells()[0]
        anchors = [point for each in dimensions(drawings[part.name]) for point in each.anchors]
        assert max(skin.distance(cq.Vertex.makeVertex(*point)) for point in anchors) < EXACT, part.name


def test_the_overall_sizes_are_given(drawn):
    result, drawings = drawn("shipped")
    for part in (item.part for item in result.items if isinstance(item.part, Turned | Plate | Weldment)):
        flat = replace(part, bends=()) if isinstance(part, Plate) else part
        box, given = solid_of(flat).BoundingBox(), dimensions(drawings[part.name])
        for size in (box.xlen, box.ylen, box.zlen):
            said = f"{round(size, 2):g} thick" in words(drawings[part.name])
            assert said or any(is_rounded(each, size) for each in given), (part.name, size)


def test_a_bent_plate_has_its_formed_sizes_and_its_flat_pattern(drawn):
    result, drawings = drawn("bent")
    parts = {item.part.name: item.part for item in result.items}
    for name in ("tray", "angle", "hem"):
        formed, flat = (solid_of(each).BoundingBox() for each in (parts[name], replace(parts[name], bends=())))
        for size in (formed.xlen, flat.xlen, flat.ylen, *([] if name == "hem" else [formed.zlen])):
            assert any(is_rounded(each, size) for each in dimensions(drawings[name])), (name, size)
    # The legs and angles that this plate was described with.
    assert {"160", "100", "40", "25", "35", "135°", "B2 down 90°", "B3 down 45°"} <= set(words(drawings["tabs"]))


def test_a_bend_line_is_dimensioned_to_the_middle_of_its_zone(drawn):
    # The strip starts at x = −60, and is bent at 30 and at 90.
    assert {"90", "150", "120°"} <= set(words(drawn("bent")[1]["zed"]))
