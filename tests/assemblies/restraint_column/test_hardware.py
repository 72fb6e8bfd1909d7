"""The column's parts and connections, and what it refuses."""

import json
import math

import pytest

import underframe as uf
from tests.any_parameters import assert_refusals_name_a_key, assert_valid_and_fitting, seeds, wide_settings
from tests.export.drawing.completeness import assembled, keys_that_show
from underframe.assemblies.restraint_column.checks.collar import slide_check
from underframe.export.results import results_json
from underframe.solids.measuring import shared_volume
from underframe.solids.primitives import moved
from underframe.solids.solid import solid_of

CROSS = "restraint-column"
ORIGINAL = "restraint-column-original"


def test_results_list_the_connections_each_with_checks(cross):
    listed = json.loads(results_json(cross))["connections"]
    assert {each["name"]: each["kind"] for each in listed} == {
        **dict.fromkeys(("tube", "tube-end", "blade-1", "blade-2"), "weld"),
        **dict.fromkeys(("floor", "collar"), "bolts"),
        **dict.fromkeys(("slide", "swing"), "seat"),
        "index": "pin",
    }
    assert all(each["checks"] for each in listed)


def test_the_welds_are_where_a_torch_reaches(cross):
    welds = {each.name: each for each in cross.assembly.connections if each.kind == "weld"}
    assert [welds[name].length for name in ("tube", "tube-end")] == pytest.approx([math.pi * 168.5] * 2, rel=0.003)
    assert [seam.length for seam in welds["blade-1"].seams] == pytest.approx([80] * 4, abs=0.2)


def test_the_collar_jams_below_the_flats(cross):
    assert cross.checks["motion.slide"].value == pytest.approx(0.25)
    assert slide_check(cross.assembly, 480 + 10).status == "fail"


@pytest.mark.parametrize(
    ("part", "other", "rise", "meets"),
    [("index-pin", "base", -480, False), ("index-pin", "base", -20, True), ("eye-holder", "stop-screw-1", 10, True)],
)
def test_pin_and_stop_hold_the_collar(cross, part, other, rise, meets):
    a, b = (moved(solid_of(cross.assembly[name].part), cross.assembly[name].placement) for name in (part, other))
    assert (shared_volume(moved(a, uf.Placement.at((0, 0, rise))), b) > 1) == meets


def test_the_widest_eye_passes_over_the_knob():
    _, assembly = assembled(CROSS, {"collar.eye_rim": 60})
    knob = assembly["index-knob"]
    assert assembly["eye"].placement.origin[2] - knob.placement.origin[2] - knob.part.diameter / 2 >= 3


def test_one_height_leaves_the_collar_nothing_to_slide_over():
    _, assembly = assembled(CROSS, {"load.height": 200})
    assert [drive.name for drive in assembly.linkage.drives] == ["eye"]


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("load.fan_gap", 150, "short of the fan"),
        ("load.eye_offset", -650, "beside the fan"),
        ("load.rail_spacing", 1200, "either side of the fan"),
        ("column.size", 240, "too much for the base"),
        ("column.wall", 3, "needs a wall"),
        ("column.material", "6082", "not a steel for welding"),
        ("collar.material", "7075", "not a steel"),
        ("base.thickness", 18, "no room for the skids"),
        ("base.row_spacing", 230, "overhang"),
        ("floor.lip", 12, "stand out of the rail"),
        ("bolts.preload", 5000, "settling"),
        ("collar.lowest", 100, "come down"),
    ],
)
def test_refusals(key, value, words):
    with pytest.raises(uf.InputError, match=f"{key}.*{words}"):
        assembled(CROSS, {key: value})


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("design", [CROSS, pytest.param(ORIGINAL, marks=pytest.mark.slow)])
def test_any_refusal_names_a_key(design, seed):
    assert_refusals_name_a_key(design, seed, tries=15)


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize(
    ("design", "variant"),
    [
        (CROSS, "split"),
        *(
            pytest.param(*each, marks=pytest.mark.slow)
            for each in ((ORIGINAL, "plain"), (CROSS, "ribbed"), (CROSS, "cross"))
        ),
    ],
)
def test_any_parameters_give_parts_that_fit(design, variant, seed):
    assert_valid_and_fitting(design, seed, lambda *given: {"column.variant": variant} | wide_settings(*given))


@pytest.mark.slow
@pytest.mark.parametrize("design", [CROSS, ORIGINAL])
def test_whatever_changes_a_part_changes_its_drawing(design):
    assert keys_that_show(design, in_ci=1)
