"""Shear blocks beside bolts that may slip, and the preload that a design's own friction gives. By statics."""

import math

import pytest

import underframe as uf
from tests.joining.verdicts import checks_of
from underframe.provisional import bolts, pins

STEEL = uf.material("S355")


def on_two_blocks(window=60.4, shift=0.0):
    """A plate of 10 on a held one, with blocks 300 apart. It is pushed 400 below them."""
    a = uf.Assembling("blocks")
    slab = uf.Plate(name="base", material=STEEL, outline=uf.rectangle(500, 200), thickness=12)
    base = a.given("base", slab, at=uf.Placement.at((0, 0, -12)))
    holes = (
        *uf.hole_grid("window", window, x=(-150, 150), y=(0,)),
        *uf.hole_grid("fixing", "M12", x=(0,), y=(-30, 30)),
    )
    outline = uf.rectangle(440, 520, y=-190)
    points = {"tip": (0, -400, 5)}
    top = a.add("top", uf.Plate(name="top", material=STEEL, outline=outline, thickness=10, holes=holes, points=points))
    hole = (uf.Hole(0, 0, 40, name="weld"),)
    ring = uf.Plate(name="ring", material=STEEL, outline=uf.circle(60), thickness=10, holes=hole)
    for name, x, into in zip(("rear", "front"), (-150, 150), top.holes("window"), strict=True):
        block = a.add(name, ring, at=uf.Placement.at((x + shift, 0, 0)))
        a.weld(f"{name}-weld", block, base, throat=5, along=block["weld"])
        pins.spigot(a, name, block, into=into)
    a.bolt("fixing", top.holes("fixing"), through=base, thread="M12", may_slip=True)
    a.load("push", top["tip"], force=(30e3, 0, 0))
    return a


def test_the_blocks_take_the_force_and_its_moment_and_the_bolts_none():
    checks = checks_of(on_two_blocks().done())
    on_a_block = math.hypot(30e3 / 2, 30e3 * 400 / 300)
    for name in ("rear", "front"):
        bearing = checks[f"{name}.bearing"]
        assert (bearing.value, bearing.limit) == pytest.approx((on_a_block / (60 * 10), 1.5 * 355), rel=0.01)
        tear_out = checks[f"{name}.tear_out"]
        assert tear_out.limit == pytest.approx(math.sqrt(3) * on_a_block / (2 * 10 * 355), rel=0.01)
    assert min(checks[f"{name}.tear_out"].value for name in ("rear", "front")) == pytest.approx(39.8, abs=0.2)
    assert checks["fixing.shear"].value < 0.01 * on_a_block


@pytest.mark.parametrize(
    ("options", "message"),
    [({"window": 62}, "must be Ø60 to Ø61"), ({"window": 59}, "must be Ø60 to Ø61"), ({"shift": 1}, "not in line")],
)
def test_a_block_that_does_not_fill_its_hole_is_refused(options, message):
    with pytest.raises(uf.InputError, match=message):
        on_two_blocks(**options)


def test_more_friction_gives_less_preload_from_the_same_torque():
    a = on_two_blocks()
    bolts.tighten(a, "fixing", friction=bolts.Friction(0.2, 0.15, diameter=16), torque=80e3)
    group = next(each for each in a.done().connections if each.name == "fixing")
    by_vdi_2230 = 80e3 / (0.16 * 1.75 + 0.58 * 10.863 * 0.2 + 0.15 * 16 / 2)
    assert (group.torque, group.preload) == pytest.approx((80e3, by_vdi_2230), rel=0.01)
