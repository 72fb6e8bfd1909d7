"""What `size` searches on: its own checks that measure no solids, and a guess at what the elements will add."""

from collections.abc import Iterator

import underframe as uf
from underframe.assemblies.restraint_column.checks import collar, column
from underframe.assemblies.restraint_column.keys import RestraintColumn
from underframe.assemblies.restraint_column.layout import Layout, layout_of
from underframe.assemblies.restraint_column.released import Tilting, by_the_source
from underframe.assemblies.restraint_column.strength import bending_stress
from underframe.provisional import Finding

# Fitted to the finite elements of the shipped variants. They steer a search, and prove nothing.
_BASE_TILT = {4: 1.1, 8: 0.3}  # by the number of bolts: the top's movement, in F·h²/(E·t³)
_BASE_SHARE = 0.43  # of the column's moment, that bends the base's whole width
_UNDER_THE_COLLAR = 0.2  # 1/√mm: the stress at the stop's hole, where the collar presses the wall in, in F/t^1.5


def estimate(p: RestraintColumn, assembly: uf.Assembly) -> Iterator[Finding]:
    at = layout_of(p)
    allowed = column.allowed_stress(p.requirement, assembly)
    yield from column.by_hand(at, allowed)
    yield from by_the_source(p.requirement, at, assembly, Tilting.of(p, at.base))
    yield collar.ring_check(assembly.part("eye", uf.Milled), at.near.force)
    yield _deflection(at, p.requirement.deflection)
    yield _peak_stress(at, allowed, base_width=p.base.width)


def _deflection(at: Layout, limit: float) -> uf.Check:
    base_stiffness = at.base.material.elastic_modulus * at.base.height**3
    tilt = _BASE_TILT[at.post.sizes.bolts] * at.near.force * at.highest**2 / base_stiffness
    method = uf.Method("the column's bending and the base's")
    deflection = column.bending(at).value + tilt
    return uf.Check.at_most(
        "fe.column.deflection", "Deflection of the top", deflection, limit=limit, unit="mm", method=method
    )


def _peak_stress(at: Layout, limit: float, base_width: float) -> uf.Check:
    base_modulus = base_width * at.base.height**2 / 6
    in_the_base = _BASE_SHARE * at.near.force * at.highest / base_modulus
    in_the_wall = _UNDER_THE_COLLAR * at.near.force / at.post.sizes.wall**1.5
    stress = max(in_the_base, in_the_wall, bending_stress(at.post, at.near.pull, at.highest))
    method = uf.Method("the greatest of the base's, the wall's and the foot's")
    return uf.Check.at_most("fe.column.stress", "Peak stress", stress, limit=limit, unit="MPa", method=method)
