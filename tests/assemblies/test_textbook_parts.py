"""What holds for every textbook design that makes a part: its refusals, its solids and its drawings."""

from pathlib import Path

import numpy as np
import pytest

from tests.any_parameters import assert_refusals_name_a_key, assert_valid_and_fitting, seeds
from tests.export.drawing.completeness import assembled, keys_that_show
from tests.export.drawing.reading import dimensions, drawings_of, faults, printed, words
from tests.export.drawing.sample_parts import result_of
from underframe import check
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.solids.solid import solid_of

SPRINGS = ("coil-spring", "clutch")
CONICAL = Path(__file__).parents[2] / "examples" / "coil-spring-conical.toml"

SHOWN = {
    "gear-pair": {"Ø49.08 h9", "22°, right hand", "22°, left hand", "43.698 +0.04/0", "5 JS9", "19.3 +0.1/0"},
    "transfer-case": {"Ø50 k6", "Ø45 k6", "14 N9", "44.5 0/−0.1", "70", "R1", "C–C", "D–D"},
    "propeller-shaft": {"Ø76.1", "2.5", "1100"},
    "axle-shaft": {"DIN 5480 W 58×2×30×28", "Ø65 k6", "R5", "1010"},
    "tow-coupling": {"SØ50 h13", "49.610", "40", "48", "(11.31° to the axis)", "R10"},
    "roll-hoop": {"B1: 144°, R150", "528.4"},
}


designs = pytest.mark.parametrize("design", SHOWN)


@pytest.mark.parametrize("design", [*SHOWN, *SPRINGS])
def test_each_made_part_is_covered(design):
    assert not Stages(load(design)).by_hand().unchecked.parts


@designs
@pytest.mark.parametrize("seed", seeds(1))
def test_a_refusal_names_a_key_that_was_set(design, seed):
    assert_refusals_name_a_key(design, seed, tries=60)


@designs
@pytest.mark.parametrize("seed", seeds(1))
def test_what_is_not_refused_is_valid_and_fits_together(design, seed):
    assert_valid_and_fitting(design, seed)


@designs
def test_each_key_that_changes_a_part_changes_its_drawing(design):
    assert len(keys_that_show(design, in_ci=3)) >= 3


@pytest.mark.slow
@designs
def test_the_sheets_are_legible_and_true(design):
    parts = [part for part in assembled(design, {})[1].quantities() if part.process != "bought"]
    drawings = drawings_of(result_of(parts))
    assert [fault for drawing in drawings.values() for sheet in drawing.sheets for fault in faults(sheet)] == []
    assert SHOWN[design] <= {word for drawing in drawings.values() for word in words(drawing)}
    for part in (part for part in parts if part.process not in ("tube", "weldment")):
        for each in (each for each in dimensions(drawings[part.name]) if each.kind == "linear"):
            assert printed(each) == pytest.approx(each.value, abs=0.0051)
            assert all(_has_level(solid_of(part), at, each.direction) for at in each.anchors), each.text.text


def _has_level(solid, point, direction):
    """At a corner, or at the middle or the side of a round edge or of a ball; or on a gear's tip cylinder."""
    corners = np.array([vertex.toTuple() for vertex in solid.Vertices()])
    levels = list(corners @ direction)
    if abs(direction[0]) < 0.5:
        levels += [side * np.hypot(*corners[:, 1:].T).max() for side in (1, -1)]
    for edge in (edge for edge in solid.Edges() if edge.geomType() == "CIRCLE"):
        reach = edge.radius() * np.linalg.norm(np.cross(edge.normal().toTuple(), direction))
        levels += [np.dot(edge.arcCenter().toTuple(), direction) + side * reach for side in (-1, 0, 1)]
    return np.abs(np.array(levels) - np.dot(point, direction)).min() < 1e-3


@pytest.mark.parametrize("design", [pytest.param("propeller-shaft", marks=pytest.mark.slow), "transfer-case"])
def test_it_passes_with_finite_elements(design):
    """The two quickest. `python -m validation shafts` runs all six, with variants."""
    result = check(design)
    assert any(id.endswith("_agreement") for id in result.checks)
    assert result.passed


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("design", SPRINGS)
def test_any_spring_is_sound_or_refused_by_a_key(design, seed):
    assert_refusals_name_a_key(design, seed, tries=100, evaluated=True)
    assert_valid_and_fitting(design, seed)


@pytest.mark.parametrize(("design", "settings"), [("clutch", {}), ("coil-spring", {"spring.shape": "conical"})])
def test_whatever_changes_the_spring_changes_its_drawing(design, settings):
    assert {"spring.hand", "spring.wire_diameter" if settings else "engine.torque"} <= keys_that_show(
        design, None, settings
    )


@pytest.mark.parametrize(
    ("design", "sizes"),
    [("clutch", {156.5, 81, 63, 9, 99.9, 81.9, 75.6}), (CONICAL, {313, 256, 154, 16, 135.7, 86.7, 67.7})],
)
def test_a_springs_sheet_is_legible_and_has_its_sizes(design, sizes):
    [drawing] = drawings_of(check(design, quick=True), assembly=False).values()
    assert faults(drawing.sheets[0]) == []
    assert {round(each.value, 1) for each in dimensions(drawing)} == sizes
