"""The corner's hardware. Its finite elements and all twenty sets of hardpoints are under `make validate`."""

from dataclasses import replace

import numpy as np
import pytest
import trimesh

from tests.any_parameters import UNSOLVED, assert_refusals_name_a_key, assert_valid_and_fitting, seeds
from tests.export.drawing.completeness import keys_that_show
from tests.export.drawing.reading import drawings_of, faults, prose, words
from underframe.assemblies.wishbone_corner import WishboneCorner, analyses, assemble, evaluate
from underframe.assemblies.wishbone_corner.checks.compliance import compared, elastic_corner
from underframe.assemblies.wishbone_corner.checks.rods import lengths_of
from underframe.assemblies.wishbone_corner.forces import at_rest, forces_in
from underframe.kinematics.clearance.fit import overlaps
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses import analysis as fe
from underframe.model.errors import InputError
from underframe.model.findings.records import Check, Listing
from underframe.model.geometry.placement import X, Y, Z
from underframe.run.inputs.loading import load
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


def test_it_passes_all_but_finite_elements_with_an_upright_of_650_g_or_less(shipped):
    assert [check.id for check in shipped.checks.values() if check.status != "pass" and not check.left_out] == []
    assert shipped.item(shipped.assembly["upright"].part).mass == shipped.values["upright.mass"].value <= 0.650
    assert {"fe.upright.safety", "clearance.wheel", "joints.misalignment", "pushrod.buckling"} <= set(shipped.checks)


def test_every_ball_is_at_its_hardpoint_with_its_bolt_through_it(shipped):
    corner = shipped.assembly
    assert len(corner.joints) == 12
    for name, joint in corner.joints.items():
        point, bolt = corner.hardpoints[name], corner[f"{name.replace('_', '-')}-bolt"].placement
        assert joint.housing.placement.origin == pytest.approx(point)
        assert bolt.inverse().point(point)[1:] == pytest.approx((0, 0), abs=1e-9)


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
    models = {each.name: each.study for each in analyses(shipped.parameters, corner, shipped.sweep)}
    points = corner["upright"].part.points
    centres = {"lower_bolt.ball": points["lower"], "tie_bolt.ball": points["tie"]}
    free = {
        "upright": [(points["lower"], X), (points["lower"], Z), (points["tie"], Z)],
        **{name: [((0, 0, 0), axis) for axis in (X, Y, Z)] for name in ("lower-wishbone", "upper-wishbone")},
    }
    for name, supports in free.items():
        left = models[name].combinations @ [resultant(case, centres) for case in models[name].cases]
        held = np.array([(*way, *np.cross(at, way)) for at, way in supports]).T
        reactions = np.linalg.lstsq(held, left.T)[0]
        assert len(left) == 125
        assert np.abs(reactions).max() > 3000
        assert np.abs(held @ reactions - left.T).max() < 1e-3, name


def test_rigid_and_elastic_forces_agree_within_3_per_cent_in_every_case(shipped):
    p, corner = shipped.parameters, shipped.assembly
    forces = at_rest(p, corner, shipped.sweep, load_cases(p))
    differences = [row[3] for index in range(5) for row in compared(p, corner, forces, index)]
    assert len(differences) == 40
    assert 0.1 < max(differences) < 3
    table = next(each for each in shipped.all_of(Listing) if each.title == "Forces in the joints")
    in_size = max(abs(elastic / rigid - 1) for _, rigid, elastic, _ in table.rows)
    # The check compares the forces as vectors, so it is no less than the difference in their sizes.
    assert shipped.checks["links.elastic"].value == max(row[3] for row in table.rows) >= 100 * in_size > 0


def test_a_soft_tie_rod_lets_the_wheel_steer_as_castigliano_says():
    def toe(modulus):
        p = WishboneCorner(carbon={"elastic_modulus": modulus})
        corner = assemble(p)
        rest = solve(corner.linkage, [(0, 0)])
        side, unit = WheelLoad("", "", 0, -30, 0), WheelLoad("", "", 0, 0, 0, aligning=1)
        forces = forces_in(p, corner, rest, [side, unit])
        energy = sum(
            forces.tension(name).prod() / axial_stiffness(lengths_of(rod)) for name, rod in corner.rods.items()
        )
        return np.array([elastic_corner(p, corner, rest, side).turns["hub"][2], energy])

    frame, by_hand = toe(7000) - toe(70_000)
    assert frame == pytest.approx(by_hand, rel=0.005)


def failures(settings):
    job = load(NAME, settings)
    corner = assemble(job.parameters)
    findings = evaluate(job.parameters, corner, solve(corner.linkage), UNSOLVED)
    return {each.id for each in findings if isinstance(each, Check) and each.status == "fail"}


def test_weak_and_crowded_parts_fail():
    settings = {"rim.inside_diameter": 226, "joints.misalignment": 5, "joints.rating_m8": 15_000, "travel.steps": 3}
    settings |= {"carbon.elastic_modulus": 20_000, "carbon.bond_strength": 3, "ring_gear.interference": 0.5}
    settings |= {"ring_gear.cold": -40}
    wanted = {"clearance.wheel", "joints.misalignment", "joints.radial_load", "pushrod.buckling", "pushrod.bond"}
    assert failures(settings) >= wanted | {"ring.seat_stress"}


@pytest.mark.parametrize("points", [PULLROD, ON_THE_LOWER], ids=["pullrod", "on the lower wishbone"])
def test_the_gussets_follow_the_rod(points):
    corner = assemble(WishboneCorner(hardpoints=WishboneCorner().hardpoints.model_dump() | points))
    carrier = corner[f"{corner.hardpoints.pushrod_on}-wishbone"]
    holes = [
        (carrier.placement @ member.placement).point((hole.x, hole.y, member.part.thickness / 2))
        for member in carrier.part.members
        if member.name.startswith("gusset")
        for hole in member.part.holes
    ]
    assert np.mean(holes, axis=0) == pytest.approx(points["pushrod_outer"])
    near = tuple(each for each in corner.placed if each is carrier or each.name.startswith("pushrod-outer"))
    assert overlaps(replace(corner, placed=near, contacts=())) == []


@pytest.mark.parametrize(
    ("point", "at"),
    [
        ("lower_outer", (5, 535, 160)),
        ("upper_outer", (60, 501, 286)),
        ("tie_outer", (30, 540, 142)),
        ("pushrod_outer", (-8, 454, 290)),
        ("rocker_pivot", (-8, 245, 455)),
    ],
)
def test_a_point_that_no_part_can_follow_is_named(point, at):
    with pytest.raises(InputError, match=f"^hardpoints.{point}"):
        assemble(load(NAME, {f"hardpoints.{point}": list(at)}).parameters)


@pytest.mark.parametrize("seed", sorted({*seeds(1), 8}))  # in 0 a fillet comes close to the shims, and in 8 to a washer
def test_moved_hardpoints_give_valid_parts_or_name_the_point(seed):
    try:
        mass, clashes = built(moved_points(seed))
        assert 0.5 < mass < 0.9
        assert [pair for pair in clashes if "upright" in pair] == []
    except InputError as error:
        assert str(error).startswith("hardpoints.")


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
    assert "Template for end A" in prose(drawings["lower-wishbone-front"])
    assert "ball joint to the rear pivot" in prose(drawings["upper-wishbone"])


def test_only_the_shims_strength_is_not_checked(shipped):
    assert shipped.unchecked.in_words() == "the strength of camber-shim"
