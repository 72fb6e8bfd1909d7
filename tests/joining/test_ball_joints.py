import math
from dataclasses import replace

import pytest

import underframe as uf
from tests.joining.verdicts import checks_of, example, unmet
from underframe import provisional
from underframe.joining.assembling import bench_of
from underframe.kinematics.clearance.fit import blocked_fasteners, overlaps
from underframe.model.errors import ShapeError
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

STEEL = uf.material("S355")


def cheeks(a, name, x, y=0, hole=10, gap=22, body=None):
    """Two plates of the vehicle, 6 thick, about z = 0."""
    holes = (uf.Hole(0, 0, hole, name="hole"),)
    plate = uf.Plate(name=f"lug-{name}", material=STEEL, outline=uf.circle(50), thickness=6, holes=holes)
    levels = {"under": -gap / 2 - 6, "over": gap / 2}
    return [
        a.given(f"{name}-{side}", plate, at=uf.Placement.at((x, y, z)), body=body)["hole"] for side, z in levels.items()
    ]


def rod_in_cheeks(lean=0.0, reach=28.0, aside=0.0, diameter=16, **clevis):
    a = uf.Assembling("rod")
    way = (math.cos(math.radians(lean)), 0, math.sin(math.radians(lean)))
    part = uf.Turned(name="rod", material=STEEL, outside=(uf.Step(100, diameter),))
    rod = a.add("rod", part, at=uf.Placement.along((reach * way[0], aside, reach * way[2]), way))
    provisional.rod_end(a, "end", rod["start"], between=cheeks(a, "fork", 0, **clevis), size="M10")
    return a, rod, way


def test_the_manuals_arm_is_shared_by_the_lever_rule_and_passes():
    result = Stages(load(example(1))).by_hand()
    checks = {check.id.removeprefix("connection."): check for check in result.checks.values()}
    assert checks["pivot.rating"].value == pytest.approx(8000 * 145 / 205)
    assert checks["stay-1.rating"].value == pytest.approx(8000 * 60 / 205)
    assert checks["stay-2.shank"].value == pytest.approx(8000 * 60 / 205 / 58, rel=0.001)
    assert unmet(result) == {"fe.connections"}
    assert not result.unchecked


def test_a_tie_rod_buckles_between_its_balls():
    assembly = example(1).assemble(None)
    (case,) = assembly.load_cases
    check = checks_of(replace(assembly, load_cases=(replace(case, reverses=True),)))["member.stay.buckling"]
    assert 300 in [pytest.approx(value) for _, value, unit in check.method.inputs if unit == "mm"]


def test_the_manuals_arm_goes_together():
    assembly = example(1).assemble(None)
    assert [step.thread for step in assembly["stay"].part.bore] == ["M10", "", "M10-6H-LH"]
    assert assembly.components["arm"].part.hole("ball").fit == "K7"
    assert assembly.components["upper"].part.hole("tie").fit == "H8"
    for joint in (each for each in assembly.connections if each.kind == "ball"):
        assert joint.bolt.is_stocked
        assert joint.bolt.plain_length >= joint.as_pin.cheeks[1].end + joint.bolt.thread.washer_thickness
    assert overlaps(assembly) == []
    assert blocked_fasteners(assembly) == []


def test_a_leaning_rod_end_is_pulled_along_its_own_axis_and_pushes_its_cheeks_sideways():
    a, rod, way = rod_in_cheeks(lean=10)
    a.load("pull", rod["end"], force=[6000 * each for each in way])
    checks = checks_of(a.done())
    across = 6000 * way[0]
    assert checks["end.misalignment"].value == pytest.approx(10)
    assert checks["end.rating"].value == pytest.approx(6000)
    assert checks["end.shear"].value == pytest.approx(across / 2)
    assert checks["end.bending"].value == pytest.approx(across * (14 + 4 * 4 + 2 * 6) / 8)
    assert checks["end.shear"].limit == pytest.approx(0.6 * 25 * math.pi * 1000 / 1.25)


def test_cycles_halve_a_rod_ends_rating_and_wear_its_thread():
    a, rod, _ = rod_in_cheeks()
    a.load("shake", rod["end"], force=(7000, 0, 0), cycles=1e5, reverses=True)
    checks = checks_of(a.done())
    assert (checks["end.rating"].limit, checks["end.rating"].status) == (6250, "fail")
    life = 2e6 * (50 / 1.35 / (14000 / 58)) ** 3
    assert checks["end.shank_fatigue"].value == pytest.approx(1e5 / life, rel=0.002)


def test_a_ball_holds_no_moment():
    a, rod, _ = rod_in_cheeks()
    a.load("side", rod["end"], force=(0, 100, 0))
    assert checks_of(a.done())["assembly.equilibrium"].status == "fail"


def flap(swing=None, holds=None, body="flap"):
    """On two balls along x, whose bolts are upright."""
    a = uf.Assembling("flap")
    holes = (uf.Hole(-100, 0, 22, name="first"), uf.Hole(100, 0, 22, name="second"))
    part = uf.Plate(name="flap", material=STEEL, outline=uf.rectangle(260, 42), thickness=8, holes=holes)
    plate = a.add("flap", part, at=uf.Placement.at((0, 0, -4)), body=body)
    for name, x, own in (("first", -100, None), ("second", 100, swing)):
        between = cheeks(a, name, x, hole=12)
        provisional.ball_joint(a, name, plate[name], between=between, size="GE 12 C", swing=own, holds=holds)
    return a, plate


@pytest.mark.parametrize(("angle", "status"), [(8, "pass"), (12, "fail")])
def test_two_balls_are_a_hinge_that_tilts_them_by_its_swing(angle, status):
    check = checks_of(flap(swing=(-3, angle))[0].done())["first.misalignment"]
    assert (check.value, check.limit, check.status) == (pytest.approx(angle), 10, status)


@pytest.mark.parametrize(("holds", "status"), [(None, "not_run"), (900, "fail"), (1100, "pass")])
def test_a_bearing_that_is_pushed_out_of_its_eye_needs_what_holds_it(holds, status):
    a, plate = flap(holds=holds, body=None)
    a.load("down", plate["front"], force=(4000, 0, 0), moment=(0, -16000, 0))
    a.load("down", plate["front"], force=(0, 0, -2000))
    checks = checks_of(a.done())
    assert checks["first.retention"].status == status
    assert checks["first.axial"].value == pytest.approx(1000)
    assert checks["first.eye"].value == pytest.approx(2000 / (2 * 10 * 8) * (1 + 1.5 * 3.2), rel=0.01)


def test_a_tie_rod_follows_a_lifting_cheek_with_the_angle_of_its_triangle():
    a = uf.Assembling("link")
    bench = bench_of(a)
    bench.joints += [uf.slider("lift", "ground", "carrier", (0, 0, 0), (0, 0, 1))]
    bench.joints += [uf.slider("follow", "carrier", "slide", (0, 0, 0), (1, 0, 0))]
    bench.drives.append(uf.Drive("lift", "lift", "lift.slide", -20, 50, steps=8))
    ends = cheeks(a, "fixed", 0), cheeks(a, "moving", 300, body="slide")
    provisional.tie_rod(a, "link", *ends, size="M10", diameter=16, material=STEEL)
    checks = checks_of(a.done())
    for end in ("link-1", "link-2"):
        assert checks[f"{end}.misalignment"].value == pytest.approx(math.degrees(math.asin(50 / 300)), rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"reach": 50}, "ends 50 mm from the ball's centre, but the rod end M10 reaches 24 to 33 mm"),
        ({"aside": 2}, "misses the bolt's by 2 mm"),
        ({"lean": 60}, "leans 60° towards its bolt"),
        ({"diameter": 12}, "rod is Ø12, but needs Ø13 round M10"),
        ({"hole": 11}, "is Ø11, but M10 needs Ø10"),
        ({"gap": 12}, "is 14 mm wide, and runs 1 mm into a cheek"),
        ({"gap": 100}, "no stock M10 bolt is unthreaded through all 112 mm"),
    ],
)
def test_what_the_parts_contradict_is_refused_by_name(arguments, message):
    with pytest.raises(ShapeError, match=f'the rod end "end": .*{message}'):
        rod_in_cheeks(**arguments)


def tilted_eye(aside=0.0):
    a = uf.Assembling("eye")
    part = uf.Plate(
        name="eye", material=STEEL, outline=uf.circle(42), thickness=8, holes=(uf.Hole(0, 0, 22, name="ball"),)
    )
    tilted = uf.Placement.at((aside, 0, 0), z=(math.sin(math.radians(6)), 0, math.cos(math.radians(6))))
    plate = a.add("eye", part, at=tilted @ uf.Placement.at((0, 0, -4)))
    provisional.ball_joint(a, "ball", plate["ball"], between=cheeks(a, "fork", 0, hole=12), size="GE 12 C", tight=True)
    return a


def test_an_eye_may_be_tilted_to_its_cheeks_but_not_beside_their_bolt():
    assert checks_of(tilted_eye().done())["ball.misalignment"].value == pytest.approx(6)
    with pytest.raises(ShapeError, match="misses the middle"):
        tilted_eye(aside=1)


def test_a_ball_between_two_plates_bends_neither_out_of_its_plane():
    a = uf.Assembling("gussets")
    base = a.given(
        "base",
        uf.Plate(name="base", material=STEEL, outline=uf.rectangle(80, 80), thickness=20),
        at=uf.Placement.at((-45, 0, 0), z=(1, 0, 0)),
    )
    a.hold(base)
    holes = (uf.Hole(0, 0, 10, name="hole"),)
    plate = uf.Plate(name="gusset", material=STEEL, outline=uf.rectangle(50, 40), thickness=4, holes=holes)
    gussets = [a.add(f"gusset-{number}", plate, at=uf.Placement.at((0, 0, z))) for number, z in enumerate((-15, 11))]
    for each in gussets:
        a.weld(each.name, each, base, throat=3)
    rod = a.add(
        "rod", uf.Turned(name="rod", material=STEEL, outside=(uf.Step(100, 16),)), at=uf.Placement.at((28, 0, 0))
    )
    provisional.rod_end(a, "end", rod["start"], between=[each["hole"] for each in gussets], size="M10")
    a.load("pull", rod["end"], force=(6000, 0, 0))
    bent = 3000 * 13 / (40 * 4**2 / 6)
    assert checks_of(a.done())["member.gusset-0.stress"].value < bent / 4


def test_a_row_of_ones_own_brings_its_ratings_and_its_hollow_shank():
    size = replace(provisional.stock_rod_end("M10").size, static_rating=20e3, axial_share=0.25, hollow=4)
    a = uf.Assembling("rod")
    part = uf.Turned(name="rod", material=STEEL, outside=(uf.Step(100, 16),))
    rod = a.add("rod", part, at=uf.Placement.along((28, 0, 0), (1, 0, 0)))
    provisional.rod_end(a, "end", rod["start"], between=cheeks(a, "fork", 0), size=size)
    a.load("pull", rod["end"], force=(6000, 0, 0))
    checks = checks_of(a.done())
    assert checks["end.rating"].limit == 20e3
    assert checks["end.shank"].value == pytest.approx(6000 / (58 - math.pi * 2**2), rel=0.001)


def test_a_screw_in_a_tapped_cheek_has_no_nut_and_is_judged_on_its_thread():
    a = uf.Assembling("eye")
    ring = uf.Plate(
        name="eye", material=STEEL, outline=uf.circle(40), thickness=8, holes=(uf.Hole(0, 0, 19, name="a"),)
    )
    eye = a.add("eye", ring, at=uf.Placement.at((0, 0, -4)))
    size = replace(provisional.spherical_bearing("GE 10 C").size, axial_share=0.25)
    provisional.ball_joint(a, "ball", eye["a"], between=cheeks(a, "fork", 0), size=size, holds=900, tapped=6)
    a.load("pull", eye["a"], force=(3000, 0, 500))
    assembly = a.done()
    (joint,) = assembly.connections
    checks = checks_of(assembly)
    assert "ball-nut" not in joint.hardware
    assert joint.bolt.plain_length < 2 + 28 < joint.bolt.cut_to < 2 + 28 + 6
    assert checks["ball.axial"].limit == pytest.approx(0.25 * 21600)
    assert checks["ball.shear"].limit == pytest.approx(0.6 * 58 * 1000 / 1.25, rel=0.001)
    assert checks["ball.cheek_thread"].value == pytest.approx(joint.preload + 500)
