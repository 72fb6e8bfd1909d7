"""The barrier on other people's vehicles: what is assumed, how it is laid out, and what `size` searches on."""

import math

import pytest

import underframe
from tests.any_parameters import seeds
from tests.assemblies.underrun_barrier.folding import failing
from underframe.assemblies.underrun_barrier.layout import layout_of
from underframe.model.findings.records import Caution, Check, Listing
from underframe.run.inputs.loading import load
from validation.lorries import lorry

pytestmark = pytest.mark.usefixtures("shared_cache")

LOW_AND_LONG = {
    "vehicle": {"gross_mass": 12_000, "width": 2350, "overhang": 2400, "tyre_diameter": 860, "floor_height": 950},
    "frame": {"width": 830, "height": 600, "depth": 230, "flange": 70, "thickness": 6, "setback": 180},
}


def parameters(settings=None, design="underrun-barrier"):
    return load(design, settings).parameters


def in_format_1(tmp_path, text):
    path = tmp_path / "lorry.toml"
    path.write_text(f'format = 1\ndesign = "underrun-barrier"\n{text}', encoding="utf-8")
    return load(path).parameters


def test_the_shipped_vehicle_has_its_eyes_and_its_departure_angle():
    p = parameters({"arms.thickness": 15})
    assert (p.keep_out.recovery_eyes, p.vehicle.departure_angle) == (True, 33)


def test_another_vehicle_has_neither_unless_they_are_mentioned():
    p = parameters({"vehicle.gross_mass": 18_000})
    assert (p.keep_out.recovery_eyes, p.vehicle.departure_angle) == (False, None)
    assert parameters({"vehicle.gross_mass": 18_000, "keep_out.eye": [0, 200, 1000]}).keep_out.recovery_eyes


def test_a_file_of_format_1_keeps_the_shipped_vehicle_for_what_it_leaves_out(tmp_path):
    p = in_format_1(tmp_path, "[vehicle]\ngross_mass = 18000\n[frame]\nheight = 900")
    assert (p.keep_out.recovery_eyes, p.vehicle.departure_angle, p.vehicle.floor_height) == (True, 33, 1400)


def test_no_departure_angle_is_assumed_that_the_rails_rule_out(tmp_path):
    p = in_format_1(tmp_path, "[vehicle]\noverhang = 2600\n[frame]\nheight = 700")
    slope = math.radians(p.own_departure_angle)
    toe = 2600 - 1180 / 2 * math.tan(slope / 2)
    assert (toe - 60) * math.tan(slope) == pytest.approx(700)
    assert p.vehicle.departure_angle is None


@pytest.mark.parametrize(
    "given",
    [
        {"frame.height": 1300},
        {"vehicle.floor_height": 900},
        {"vehicle.overhang": 700},
        {"vehicle.width": 1800},
        {"frame.width": 1100, "vehicle.width": 1900},
        {"vehicle.floor_height": 800, "frame.height": 600},
    ],
)
def test_what_is_assumed_agrees_with_what_is_given(given):
    p = parameters(given)
    vehicle, frame = p.vehicle, p.frame
    assert all(p.value(key) == value for key, value in given.items())
    assert vehicle.tyre_diameter < vehicle.floor_height
    assert frame.height + frame.depth <= vehicle.floor_height
    assert frame.width + 2 * vehicle.tyre_width < vehicle.width
    assert p.cross_member.setback + 120 < vehicle.overhang - vehicle.tyre_diameter / 2


def test_a_category_sets_the_assumed_mass_and_the_trailers_distance():
    assert parameters({"vehicle.category": "N1"}).vehicle.gross_mass == 3500
    p = parameters({"vehicle.category": "O4"})
    assert p.cross_member.setback <= p.limits.distance == 200


def test_a_category_that_contradicts_the_mass_is_refused():
    with pytest.raises(underframe.InputError, match=r"vehicle.category is N1, .* 18000 kg belongs to N3"):
        layout_of(parameters({"vehicle.category": "N1", "vehicle.gross_mass": 18_000}))


@pytest.fixture(scope="module")
def low_and_long():
    return underframe.check("underrun-barrier", LOW_AND_LONG, quick=True)


def test_on_a_low_frame_it_hangs_lower_and_swings_clear(low_and_long):
    assert [check.id for check in low_and_long.checks.values() if check.status == "fail"] == []
    assert low_and_long.checks["r58.ground_clearance"].value < 600 - 120


def test_a_departure_angle_that_is_left_out_is_a_result(low_and_long):
    working, raised, bare = (
        low_and_long.values[f"departure_angle.{each}"].value for each in ("working", "raised", "bare")
    )
    assert working < raised <= bare
    assert "keep_out.departure_angle" not in low_and_long.checks


def test_the_approval_table_names_the_assumed_facts_that_a_row_rests_on(low_and_long):
    table = next(each for each in low_and_long.all_of(Listing) if each.file == "approval.csv")
    assumed = {row[1]: row[-1] for row in table.rows}
    assert "vehicle.suspension" in assumed["Ground clearance"]
    assert "frame.material" in assumed["Force carried at P3"]
    assert assumed["Width short of the tyres"] == ""


def test_an_angle_out_of_reach_fails_without_a_swing_into_the_rails():
    job = load("underrun-barrier", LOW_AND_LONG | {"vehicle.departure_angle": 22})
    found = list(job.design.estimate(job.parameters, job.design.assemble(job.parameters)))
    assert failing(found) == {"keep_out.departure_angle"}
    assert any("allow at most" in each.text for each in found if isinstance(each, Caution))


@pytest.mark.parametrize("seed", [100 + each for each in seeds(3)])
def test_any_lorry_is_laid_out_clear_of_its_rails_and_body(seed):
    facts = lorry(seed)
    job = load("underrun-barrier", facts | {"bolts.thread": "M12", "cross_member.setback": 100})
    found = job.design.estimate(job.parameters, job.design.assemble(job.parameters))
    gaps = [each for each in found if isinstance(each, Check) and each.id in ("clearance.minimum", "swing.clearance")]
    assert [each.status for each in gaps] == ["pass", "pass"]


def test_the_estimate_of_the_clearance_agrees_with_the_solids(low_and_long):
    job = load("underrun-barrier", LOW_AND_LONG)
    estimates = job.design.estimate(job.parameters, low_and_long.assembly)
    gap = next(each for each in estimates if isinstance(each, Check) and each.id == "clearance.minimum")
    assert gap.value == pytest.approx(low_and_long.checks["clearance.minimum"].value, abs=0.2)
