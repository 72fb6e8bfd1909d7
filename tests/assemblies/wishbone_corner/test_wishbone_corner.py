"""The corner's hardware. Its finite elements and all twenty sets of hardpoints are under `make validate`."""

import json
from dataclasses import replace

import numpy as np
import pytest
import trimesh

from tests.any_parameters import assert_refusals_name_a_key, assert_valid_and_fitting, seeds
from tests.export.drawing.completeness import keys_that_show
from tests.export.drawing.reading import drawings_of, faults, prose, words
from underframe.assemblies.wishbone_corner import DESIGN, WishboneCorner, analyses, assemble
from underframe.assemblies.wishbone_corner.checks.compliance import compared, elastic_corner
from underframe.assemblies.wishbone_corner.checks.struts import lengths_of
from underframe.assemblies.wishbone_corner.checks.upright_models import at_rest
from underframe.export.results import results_json
from underframe.kinematics.clearance.fit import overlaps
from underframe.model.analyses import analysis as fe
from underframe.model.errors import InputError
from underframe.model.findings.records import Listing
from underframe.model.geometry.placement import X, Z
from underframe.run.inputs.loading import load
from underframe.run.inputs.obstacles import named_by
from underframe.run.pipeline import evaluate as run
from underframe.solids.meshing import part_mesh
from underframe.solids.solid import solid_of
from underframe.strength.beams.struts import axial_stiffness
from underframe.suspension.loads.cases import load_cases
from underframe.vehicle.wheel_loads import WheelLoad
from validation.wishbone_corner import built, moved_points

NAME = "wishbone-corner"
PULLROD = {
    "pushrod_outer": (-8, 454, 252),
    "pushrod_inner": (-8, 230, 110),
    "rocker_pivot": (-8, 192, 168),
    "damper_rocker": (-8, 143, 160),
    "damper_chassis": (-8, 120, 340),
}
ON_THE_LOWER = {"pushrod_on": "lower", "pushrod_outer": (5, 488, 147)}


@pytest.fixture(scope="module")
def shipped():
    return run(load(NAME), quick=True)


def test_it_passes_all_but_finite_elements(shipped):
    assert [check.id for check in shipped.checks.values() if check.status != "pass" and not check.left_out] == []
    assert shipped.cautions == []
    assert shipped.item(shipped.assembly["upright"].part).mass == shipped.values["upright.mass"].value <= 0.68
    assert {"fe.upright.safety", "clearance.wheel", "joints.misalignment", "pushrod.buckling"} <= set(shipped.checks)


def test_its_results_list_every_connection_with_its_checks(shipped):
    listed = json.loads(results_json(shipped))["connections"]
    kinds = [each["kind"] for each in listed]
    assert (kinds.count("ball"), kinds.count("weld"), kinds.count("bolts")) == (12, 10, 8)
    assert [each["name"] for each in listed if not each["checks"]] == ["damper"]  # which is the vehicle's


def test_every_ball_is_at_its_hardpoint(shipped):
    points = shipped.assembly.layout.duty.points
    for joint in (each for each in shipped.assembly.connections if each.kind == "ball"):
        assert joint.centre == pytest.approx(points[joint.name.replace("-", "_")], abs=1e-5)


def test_the_gearbox_is_sealed_round_the_hub_and_under_the_motor(shipped):
    corner = shipped.assembly
    upright = corner["upright"]
    levels = {name: upright.placement.local(corner[name].placement.origin) for name in ("wheel-seal", "motor-gasket")}
    assert levels["wheel-seal"] == pytest.approx((0, 0, upright.part.height), abs=1e-6)
    assert levels["motor-gasket"] == pytest.approx((0, 0, -0.5), abs=1e-6)
    assert "50×65×7" in corner["wheel-seal"].part.designation


def test_an_obstacle_may_touch_each_part_by_its_name_of_format_1(shipped):
    joints = [each.name for each in shipped.assembly.connections if each.kind == "ball"]
    pivots = [f"{arm}-{leg}" for arm in ("lower", "upper") for leg in ("front", "rear")]
    tabs = [f"{name}-tab" for name in (*pivots, "tie-inner", "damper-chassis")] + ["rocker-bracket", "upper-clevis"]
    rods = [f"{rod}-{end}" for rod in ("tie-rod", "pushrod") for end in ("outer", "inner")]
    names = [
        *(f"{name}-{piece}" for name in (*joints, "rocker-pivot") for piece in ("bolt", "nut", "washer-1", "washer-2")),
        *(f"{name}-spacer-{number}" for name in joints for number in (1, 2)),
        *(f"{name}-rod-end" for name in pivots),
        *(f"{name}{piece}" for name in tabs for piece in ("", "-1-bolt", "-1-washer-1", "-2-bolt", "-2-washer-1")),
        *(f"{name}-{piece}" for name in rods for piece in ("insert", "end")),
        *(f"{arm}-{piece}" for arm in ("lower", "upper") for piece in ("wishbone", "bearing")),
        *("upright", "inner-wheel-bearing", "outer-wheel-bearing", "camber-shim-1"),
        *("tie-rod", "pushrod", "rocker", "rocker-sleeve", "rocker-bush-1", "rocker-bush-2"),
    ]
    assert [name for name in names if len(named_by(name, shipped.assembly, DESIGN)) != 1] == []


def test_the_uprights_only_sharp_inside_corners_are_in_its_bores_and_blind_holes(shipped):
    part = shipped.assembly["upright"].part
    found = part_mesh(part)
    mesh = trimesh.Trimesh(found.vertices, found.triangles)
    sharp = ~mesh.face_adjacency_convex & (mesh.face_adjacency_angles > np.radians(40))
    ends = mesh.vertices[mesh.face_adjacency_edges[sharp]]
    lengths, outside = (
        np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1),
        np.hypot(*ends[:, 0, :2].T) > part.sizes.bores.flange,
    )
    assert lengths[outside].sum() < 2 < 600 < lengths[~outside].sum()  # a sliver of the mesh may fold
    assert solid_of(part).isValid()


def resultant(loads, centres):
    """Force, and moment about the origin."""
    total = np.zeros(6)
    for each in loads:
        if isinstance(each, fe.Force):
            total += (*each.force, *np.cross(each.at or centres[each.face], each.force))
        elif isinstance(each, fe.Torque):
            total[3:] += each.torque
    return total


def test_the_unit_loads_add_up_to_what_the_joints_can_hold(shipped):
    """What is left for the supports is a force at each ball joint that stands for one, and no more."""
    corner = shipped.assembly
    study = next(iter(analyses(shipped.parameters, corner, shipped.sweep))).study
    points = corner["upright"].part.points
    centres = {"lower_bolt.ball": points["lower"], "tie_bolt.ball": points["tie"]}
    supports = [(points["lower"], X), (points["lower"], Z), (points["tie"], Z)]
    left = study.combinations @ [resultant(case, centres) for case in study.cases]
    held = np.array([(*way, *np.cross(at, way)) for at, way in supports]).T
    reactions = np.linalg.lstsq(held, left.T)[0]
    assert len(left) == 125
    assert np.abs(reactions).max() > 3000
    assert np.abs(held @ reactions - left.T).max() < 1e-3


def test_rigid_and_elastic_forces_agree_within_3_per_cent_in_every_case(shipped):
    corner = shipped.assembly
    duty = at_rest(corner, load_cases(shipped.parameters))
    differences = [row[3] for index in range(5) for row in compared(corner, duty, index)]
    assert len(differences) == 40
    assert 0.1 < max(differences) < 3
    table = next(each for each in shipped.all_of(Listing) if each.title == "Forces in the joints")
    in_size = max(abs(elastic / rigid - 1) for _, rigid, elastic, _ in table.rows)
    # The check compares the forces as vectors, so it is no less than the difference in their sizes.
    assert shipped.checks["links.elastic"].value == max(row[3] for row in table.rows) >= 100 * in_size > 0


def test_soft_rods_let_the_wheel_steer_as_castigliano_says(shipped):
    def toe(modulus):
        rods = [
            replace(rod, tube=replace(rod.tube, material=replace(rod.tube.material, elastic_modulus=modulus)))
            for rod in shipped.assembly.rods
        ]
        corner = replace(shipped.assembly, rods=rods)
        side = WheelLoad("", "", 0, -30, 0)
        duty = at_rest(corner, [side, WheelLoad("", "", 0, 0, 0, aligning=1)])
        energy = sum(duty.tension(rod.body).prod() / axial_stiffness(lengths_of(rod)) for rod in rods)
        return np.array([elastic_corner(corner, side).turns["hub"][2], energy])

    frame, by_hand = toe(7000) - toe(70_000)
    assert frame == pytest.approx(by_hand, rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("points", [PULLROD, ON_THE_LOWER], ids=["pullrod", "on the lower wishbone"])
def test_the_rods_mount_follows_the_rod(points):
    corner = assemble(WishboneCorner(hardpoints=WishboneCorner().hardpoints.model_dump() | points))
    carrier = corner[f"{corner.layout.duty.points.pushrod_on}-wishbone"]
    joint = next(each for each in corner.connections if each.name == "pushrod-outer")
    assert joint.centre == pytest.approx(points["pushrod_outer"])
    assert corner.components[joint.parts[1]].body == carrier.body
    near = tuple(each for each in corner.placed if each is carrier or each.name.startswith("pushrod-outer"))
    assert overlaps(replace(corner, placed=near, contacts=())) == []


@pytest.mark.parametrize(
    ("point", "at"),
    [
        ("lower_outer", (5, 535, 160)),
        ("upper_outer", (60, 501, 286)),
        ("tie_outer", (30, 540, 142)),
    ],
)
def test_a_point_that_no_part_can_follow_is_named(point, at):
    with pytest.raises(InputError, match=f"^hardpoints.{point}"):
        assemble(load(NAME, {f"hardpoints.{point}": list(at)}).parameters)


@pytest.mark.slow
@pytest.mark.parametrize("seed", sorted({*seeds(1), 8}))  # in 0 a fillet comes close to the shims, and in 8 to a washer
def test_moved_hardpoints_give_valid_parts_or_name_the_point(seed):
    try:
        mass, clashes = built(moved_points(seed))
        assert 0.5 < mass < 0.9
        assert [pair for pair in clashes if "upright" in pair] == []
    except InputError as error:
        assert str(error).startswith("hardpoints.")


@pytest.mark.slow
@pytest.mark.parametrize("seed", seeds(1))
def test_any_parameters(seed):
    assert_refusals_name_a_key(NAME, seed, tries=25)
    assert_valid_and_fitting(NAME, seed)


@pytest.mark.slow
def test_each_key_that_changes_a_part_changes_its_drawing():
    assert len(keys_that_show(NAME, in_ci=1)) >= 1


def test_the_sheets_can_be_read_and_say_what_a_machinist_and_a_welder_need(shipped):
    drawings = drawings_of(shipped, assembly=False)
    assert [(name, fault) for name, each in drawings.items() for sheet in each.sheets for fault in faults(sheet)] == []
    assert {"Ø65 N6", "Ø76 H7", "6× Ø3.3 tap M4", "Ø88", "54"} <= set(words(drawings["upright"]))
    assert "R2.5" in prose(drawings["upright"])
    assert "Template for end A" in prose(drawings["lower-front-leg"])
    assert "Jig it by the balls" in prose(drawings["upper-wishbone"])


def test_only_what_keeps_the_oil_in_is_not_checked(shipped):
    assert shipped.unchecked.parts == ("seal-carrier",)
    assert [name for name in shipped.unchecked.bolts if not name.startswith("seal-")] == ["level-plug", "drain-plug"]
    assert shipped.unchecked.welds == ()


def test_the_released_ids_restate_the_worst_joint(shipped):
    """That is the lower wishbone's rear rod end, an M8."""
    checks = shipped.checks
    assert (checks["joints.radial_load"].value, checks["joints.radial_load"].limit) == pytest.approx(
        (16269, 33135 / 1.5), rel=0.005
    )
    worst = max(each.utilisation for id, each in checks.items() if id.endswith(".bending"))
    assert checks["joints.bolt_bending"].utilisation == pytest.approx(worst)
