"""What is known of a part without the kernel, held against the kernel's solid."""

import numpy as np
import pytest

import underframe as uf
from tests.joining.simple_parts import STEEL, angle_bracket, on_a_base, plate, tube
from underframe.model.places.metal import metal_of
from underframe.model.places.named_frames import frames_of
from underframe.solids.solid import solid_of, volume_of
from underframe.strength.connections.forces.weights import lumps_of

CROOKED = ((0, 0, 0), (120, 0, 0), (160, 90, 40))
ZED = uf.Flange((40, -30), (40, 30), (uf.Leg(50, -90), uf.Leg(40, 60, holes=(uf.Hole(30, 25, 8, name="eye"),))))
PARTS = {
    "plate": lambda: plate(holes=(uf.Hole(30, 10, 25, name="eye"),)),
    "angle": angle_bracket,
    "zed": lambda: uf.flanged_plate(
        "zed", STEEL, 5, [(-40, -30), (40, -30), (40, 30), (-40, 30)], [ZED], uf.HardwareParameters().shop
    ),
    "mitred": lambda: tube(section="RHS 60x40x4", length=120, cuts=(uf.Mitre((1, 0, 1)), None)),
    "coped": lambda: tube(section="CHS 40x5", length=90, cuts=(None, uf.Cope((0.3, 1, 0), 50))),
    "bent": lambda: uf.Tube(name="b", material=STEEL, section=uf.section("SHS 30x4"), path=CROOKED, bend_radius=60),
    "channel": lambda: tube(section="U 80x40x6", length=100, cuts=(uf.Mitre((1, 1, 0)), None)),
    "turned": lambda: uf.Turned(
        name="boss", material=STEEL, outside=(uf.Step(10, 50), uf.Step(30, 30)), bore=(uf.Step(40, 12, name="bore"),)
    ),
    "milled": lambda: uf.Milled(
        name="block",
        material=STEEL,
        outline=uf.rectangle(80, 50),
        height=30,
        cuts=(uf.Pocket(uf.circle(24, 22), 12, uf.Placement.at((0, 0, 30))),),
    ),
}


@pytest.mark.parametrize("kind", PARTS)
def test_the_metal_is_where_the_solid_is(kind):
    part = PARTS[kind]()
    solid = solid_of(part).Solids()[0]
    box = solid.BoundingBox()
    points = np.random.default_rng(1).uniform(
        (box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax), (40_000, 3)
    )
    inside = metal_of(part).contains(points)
    assert inside.mean() * box.xlen * box.ylen * box.zlen == pytest.approx(volume_of(part), rel=0.06)
    assert all(solid.isInside(point, 0.02) for point in points[inside][:25].tolist())
    assert not any(solid.isInside(point, 1e-6) for point in points[~inside][:15].tolist())
    assert all(metal_of(part).may_hold(point[None]) for point in points[inside][:2000])
    assert not metal_of(part).may_hold(points + 1000)


@pytest.mark.parametrize("kind", ["plate", "angle", "zed", "turned"])
def test_a_part_weighs_what_its_solid_does(kind):
    part = PARTS[kind]()
    assert sum(mass for _, mass in lumps_of(part)) == pytest.approx(STEEL.mass(volume_of(part)), rel=0.03)


@pytest.mark.parametrize("kind", ["angle", "zed", "milled"])
def test_each_named_face_looks_out_of_the_metal(kind):
    part = PARTS[kind]()
    faces = {name: frame for name, frame in frames_of(part).items() if frame.outline}
    assert len(faces) >= 7
    for name, frame in faces.items():
        left, bottom, right, top = frame.outline.bounds
        place = (0.6 * left + 0.4 * right, 0.8 * bottom + 0.2 * top)
        below, above = metal_of(part).contains(frame.placement.apply([(*place, -0.1), (*place, 0.1)]))
        assert below and not above, name


def test_a_leg_is_named_with_its_y_away_from_the_bend():
    frames = frames_of(angle_bracket())
    assert frames["leg-1-back"].normal == pytest.approx((0, 1, 0))
    assert frames["leg-1-back"].up == pytest.approx((0, 0, 1))
    assert frames["leg-1-back"].origin[1] == pytest.approx(40)
    assert frames["leg-1-edge"].origin == pytest.approx((0, 37, 90))


def test_a_plate_lies_on_a_rail_as_it_was_drawn():
    a = uf.Assembling("trial")
    rail = a.given("rail", uf.frame_rail(270, 80, 8, "S500MC"))
    part = plate(holes=(uf.Hole(30, 20, 10, name="eye"),))
    foot = a.add("foot", part, own="back", on=rail["web"].moved(x=100, y=-5))
    assert foot["eye"].origin == pytest.approx((130, -10, 135 - 5 + 20))
    arm = a.add("arm", tube(section="RHS 80x40x4"), own="start", on=foot["front"])
    assert arm["top"].origin == pytest.approx((100, -160, 170))
    assert arm["top"].moved(x=150).origin == pytest.approx((100, -310, 170))


def test_a_turned_mate_turns_anticlockwise():
    a, base = on_a_base()
    pad = a.add("pad", plate("pad", 80, 40), own="back", on=base["front"].moved(turn=90))
    assert pad["right-edge"].origin == pytest.approx((0, 40, 15))


def test_two_faces_put_a_gusset_in_a_corner():
    a, base = on_a_base()
    post = a.add("post", tube(), own="start", on=base["front"].moved(x=15))
    brace = uf.gusset("gusset", STEEL, length=90, height=35, thickness=6)
    gusset = a.add("gusset", brace, own=("lower-edge", "left-edge"), on=(post["top"], base["front"]))
    assert gusset["lower-edge"].origin == pytest.approx((15, 20, 10 + (15 + 90) / 2))
    assert gusset["left-edge"].origin == pytest.approx((15, 20 + (15 + 35) / 2, 10))


@pytest.mark.parametrize(
    ("mate", "message"),
    [
        (lambda base: {"own": "bakc", "on": base["front"]}, 'Did you mean "back"'),
        (lambda base: {"own": "back"}, "one face of its own and one to put it on"),
        (lambda base: {"own": ("back", "front"), "on": (base["front"], base["left-edge"])}, "0° apart"),
        (lambda base: {"own": "back", "on": base["front"], "at": uf.Placement()}, "placed twice"),
    ],
)
def test_a_mate_that_cannot_be_is_refused(mate, message):
    a, base = on_a_base()
    with pytest.raises(uf.InputError, match=message):
        a.add("pad", plate("pad"), **mate(base))


def test_a_part_that_is_only_mated_is_held_by_nothing():
    a, base = on_a_base()
    a.hold(base)
    a.add("pad", plate("pad"), own="back", on=base["front"])
    with pytest.raises(uf.InputError, match="pad is held by nothing"):
        a.done()
