import math
from dataclasses import replace

import cadquery as cq
import pytest
import shapely
from shapely import affinity

from tests.bent_plates import BENT
from tests.samples import sample
from tests.second_reader import cut_parts
from underframe.model.geometry.contour import Contour
from underframe.model.keys.shop import Shop
from underframe.model.parts.plate import Plate
from underframe.run.flatten import flatten_file
from underframe.solids.solid import solid_of


def flattened(shape, folder, **shop):
    shape.exportStep(str(folder / "part.step"))
    return flatten_file(folder / "part.step", folder / "out", Shop(**shop))


def _bend_table(bends, side):
    return [value for row in sorted((round(side * bend.angle, 3), bend.radius) for bend in bends) for value in row]


def same_pattern(blank, part, cut):
    """Whether a turn and a shift lay the file on the part's own pattern. Turned over, its bends must change sign."""
    own = shapely.Polygon(part.outline.points(1e-4), [each.points(1e-4) for each in part.inner_contours])
    own = affinity.translate(own, -own.centroid.x, -own.centroid.y)
    cut = affinity.translate(cut, -cut.centroid.x, -cut.centroid.y)
    headings = [math.atan2(e.end[1] - e.start[1], e.end[0] - e.start[0]) for e in part.outline.edges()]
    longest = max(blank.outline.edges(), key=lambda edge: edge.length)
    heading = math.atan2(longest.end[1] - longest.start[1], longest.end[0] - longest.start[0])
    for side in (1, -1):
        bends = _bend_table(blank.bends, side)
        seen = affinity.scale(cut, 1, side, origin=(0, 0))
        turns = (each + half - side * heading for each in headings for half in (0, math.pi))
        if bends == pytest.approx(_bend_table(part.bends, 1), abs=1e-3) and any(
            own.buffer(0.01).contains(turned := affinity.rotate(seen, turn, (0, 0), use_radians=True))
            and turned.buffer(0.01).contains(own)
            for turn in turns
        ):
            return True
    return False


def assert_comes_back(part, folder, **shop):
    # Moved in its own geometry, as another program would save it.
    shape = solid_of(part).rotate((0, 0, 0), (1, 2, 3), 50).translate((30, -40, 50))
    (pattern,) = flattened(shape, folder, **shop).patterns
    assert pattern.blank.thickness == pytest.approx(part.thickness)
    assert same_pattern(pattern.blank, part, *cut_parts(folder / "out" / pattern.file)), part.name


@pytest.mark.parametrize("name", BENT)
def test_a_bent_part_gives_back_its_own_flat_pattern(name, tmp_path):
    assert_comes_back(BENT[name], tmp_path)


def test_the_shipped_plates_give_back_their_own_flat_patterns(shipped, tmp_path):
    plates = [item.part for item in shipped.items if isinstance(item.part, Plate)]
    assert any(part.bends for part in plates)
    for part in plates:
        assert_comes_back(part, tmp_path)


def test_a_corner_that_barely_enters_a_bend_leaves_no_short_edges(tmp_path):
    tangent = 40 - BENT["angle"].allowance(BENT["angle"].bends[0]) / 2
    diamond = Contour.of([(tangent + 0.002, 0), (20, 10), (10, 0), (20, -10)])
    (pattern,) = flattened(solid_of(replace(BENT["angle"], holes=(), cutouts=(diamond,))), tmp_path).patterns
    assert len(pattern.blank.inner[0].vertices) == 4


def test_a_k_factor_means_the_same_in_both_directions(tmp_path):
    assert_comes_back(replace(BENT["tabs"], k_factor=0.3), tmp_path, k_factor=0.3)


def angle_bracket(inside):
    """Modelled as a CAD user would: 80 and 50 outside, 3 thick, 40 wide, with a hole in each leg."""
    corner = cq.Workplane("XZ").polyline([(0, 0), (80, 0), (80, 3), (3, 3), (3, 50), (0, 50)]).close().extrude(-40)
    for point, radius in (((0, 20, 0), inside + 3), ((3, 20, 3), inside)):
        corner = corner.edges(cq.NearestToPointSelector(point)).fillet(radius) if radius else corner
    drills = cq.Solid.makeCylinder(4, 9, (60, 20, -1)), cq.Solid.makeCylinder(4, 9, (-1, 20, 30), (1, 0, 0))
    return corner.val().cut(*drills)


@pytest.mark.parametrize(
    ("inside", "k_factor", "k"), [(6, 0, 0.65 + 0.5 * math.log10(2)), (3, 0.44, 0.88), (0, 0.3, 0.6)]
)
def test_a_bracket_from_another_program_has_the_handbook_length(inside, k_factor, k, tmp_path):
    (pattern,) = flattened(angle_bracket(inside), tmp_path, k_factor=k_factor).patterns
    length = 80 + 50 + math.pi / 2 * (inside + k * 3 / 2) - 2 * (inside + 3)
    assert pattern.blank.area == pytest.approx(length * 40 - 2 * math.pi * 16)
    assert [(abs(bend.angle), bend.radius) for bend in pattern.blank.bends] == [(90, inside)]


def test_a_hole_drilled_through_a_formed_bend_is_kept(tmp_path):
    drilled = angle_bracket(6).cut(cq.Solid.makeCylinder(2.5, 20, (-2, 20, -2), (1, 0, 1)))
    assert len(flattened(drilled, tmp_path).patterns[0].blank.inner) == 3


def sheet():
    return cq.Workplane().box(200, 100, 6)


def test_a_countersunk_hole_is_cut_at_its_small_diameter(tmp_path):
    (pattern,) = flattened(sheet().faces(">Z").workplane().cskHole(8, 14, 90).val(), tmp_path).patterns
    assert pattern.blank.inner[0].area == pytest.approx(16 * math.pi) and "countersinks" in pattern.notes[0]


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: sheet().union(cq.Workplane().box(6, 100, 40)), "steps, ribs"),
        (lambda: sheet().faces("<Z").workplane().rect(130, 50).cutBlind(-5), "not sheet"),
        (lambda: cq.Workplane().box(60, 40, 20).faces(">Z").hole(8, 5), "milled block"),
        (lambda: cq.Workplane().circle(40).circle(38).extrude(200), "closed on itself"),
        (lambda: cq.Workplane().box(100, 80, 30).faces(">Z").shell(-2), "closed on itself"),
        (lambda: cq.Workplane().box(60, 40, 300).edges("|Z").fillet(6).faces("|Z").shell(-3), "closed on itself"),
        (lambda: cq.Workplane().box(30, 30, 30), "block"),
        (lambda: cq.Workplane().sphere(20), "no flat face"),
    ],
)
def test_other_bodies_are_listed_with_the_reason(make, reason, tmp_path):
    done = flattened(make().val(), tmp_path)
    assert not done.patterns and [name for name, _ in done.skipped] == ["part"]
    assert reason in done.skipped[0][1]


def test_real_files_give_their_known_answers(tmp_path):
    (plate,) = flatten_file(sample("step/base_interface_AP214.STEP"), tmp_path, Shop()).patterns
    assert (plate.blank.thickness, cut_parts(tmp_path / plate.file)[0].area) == pytest.approx(
        (4.76, 264_145), rel=0.002
    )
    milled = flatten_file(sample("step/featuretype.STEP"), tmp_path, Shop())
    assert not milled.patterns and "laser cannot cut" in milled.skipped[0][1] and not list(tmp_path.glob("*.dxf"))
    assembly = flatten_file(sample("step/as1-oc-214.stp"), tmp_path, Shop())
    assert [each.file for each in assembly.patterns] == [
        "nut_3mm_x8.dxf",
        "l-bracket_10mm_x2.dxf",
        "plate_1_20mm_x1.dxf",
    ]
    assert len(assembly.skipped) == 7
