"""What the virtual test asks beyond the hand checks, as the shipped barrier showed it. Only a search goes by these.

By hand, a bracket is rigid and the rail's web stays flat. In the test the lowest bolt takes nearly all of the pull, a
block's weld is loaded on one side, and the arm bears on one edge of its stop and of its pivot's hole, and tips sooner.
"""

from collections.abc import Iterator

import underframe as uf
from underframe.assemblies.underrun_barrier.keys import Arms, Bolts, Bracket, ShearBlocks, Stop, UnderrunBarrier
from underframe.assemblies.underrun_barrier.tries import SHIPPED_FORCE, scale

_SHIPPED_OPENING = 0.75  # share of its least preload that the lowest bolt is pulled by
_WITHOUT_A_TOE = 50.0  # mm from the bolts to where the bracket bears
_THINNEST_ARM = 15.0  # mm. One of 14 gives way just short of the force at P2, and one of 16 does not
_METHOD = uf.Method("scaled from the shipped barrier's virtual test, for the search")


def margins(p: UnderrunBarrier) -> Iterator[uf.Check]:
    """Each has the id of the check that it stands for, so that a failure tightens it. A pass does not ease it."""
    force = p.limits.inner_force / SHIPPED_FORCE
    grip = _grip(p.bolts, p.bracket) / _grip(Bolts(), Bracket())
    yield _used("fe.connection.left-rail.opening", "Opening of the joint at a bolt", _SHIPPED_OPENING * force / grip)
    yield _used("fe.r58.p2.force", "Force carried at P2", _THINNEST_ARM * scale(p) / p.arms.thickness)
    if not p.shear_blocks.weld_length:
        yield _used(
            "fe.connection.left-front-block-weld.throat",
            "A block's weld",
            ShearBlocks().reserve / p.shear_blocks.reserve,
        )
    if not p.stop.length:
        yield _used("fe.r58.p2.plastic_strain", "Plastic strain at the stop", Stop().reserve / p.stop.reserve)
    if not p.arms.eye_radius:
        yield _used("fe.connection.left-pivot.eye_tear_out", "Metal round the pivot", Arms().eye / p.arms.eye)


def _grip(bolts: Bolts, bracket: Bracket) -> float:
    """In proportion to the moment that the bolts hold."""
    return uf.thread(bolts.thread).stress_area * float(bolts.grade) * (_WITHOUT_A_TOE + bracket.toe)


def _used(id: str, title: str, share: float) -> uf.Check:
    return uf.Check.at_most(id, title, value=share, limit=1, unit="", method=_METHOD)
