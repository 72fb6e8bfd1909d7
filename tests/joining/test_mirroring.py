import pytest

import underframe as uf
from underframe.provisional import machining, motions
from underframe.solids.primitives import moved
from underframe.solids.solid import solid_of

STEEL = uf.material("S355")
BLOCK = uf.Milled(
    name="block",
    material=STEEL,
    outline=uf.rounded([(0, 0, 0), (60, 0, 0), (0, 30, 0)]),
    height=20,
    cuts=(uf.Drilling((10, 0, 5), (0, 1, 0), 4, 12),),
)
LUMPS = (uf.Member("low", BLOCK, uf.Placement()), uf.Member("high", BLOCK, uf.Placement.at((5, 5, 15))))
FLANGED = machining.Flanged(
    name="hub",
    material=STEEL,
    outside=(uf.Step(30, 20), uf.Step(8, 60, name="flange")),
    circle=machining.HoleCircle("flange", 3, 44, 6),
)


@pytest.mark.parametrize(
    ("part", "names"),
    [(BLOCK, {"block", "block-right"}), (machining.sculpted("two", LUMPS), {"two", "two-right"}), (FLANGED, {"hub"})],
)
def test_the_right_side_is_the_mirror_image_and_only_a_handed_part_has_a_twin(part, names):
    a = uf.Assembling("side")
    a.add("part", part, at=uf.Placement.at((10, 200, 30), z=(1, 2, 3), x=(3, 0, -1)))
    both = motions.with_right_side(a.done())
    left, right = (moved(solid_of(each.part), each.placement) for each in both.both_sides)
    assert {each.name for each in both.quantities()} == names
    assert left.mirror("XZ").intersect(right).Volume() == pytest.approx(left.Volume(), rel=1e-4)
