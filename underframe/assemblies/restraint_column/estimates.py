"""What `size` searches on: the checks by hand that measure no solids, and a guess at what finite elements will add."""

from collections.abc import Iterator

from underframe.assemblies.restraint_column.anchoring import anchoring_of
from underframe.assemblies.restraint_column.chains import chains
from underframe.assemblies.restraint_column.checks import bolts, collar, column
from underframe.assemblies.restraint_column.limits import allowed_stress
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts.column import Column
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Method, Value
from underframe.model.parts.milled import Milled

# Fitted to the finite elements of the shipped variants. They steer a search, and prove nothing.
_BASE_TILT = {4: 1.1, 8: 0.3}  # by the number of bolts: the top's movement, in F·h²/(E·t³)
_BASE_SHARE = 0.43  # of the column's moment, that bends the base's whole width
_UNDER_THE_COLLAR = 0.2  # 1/√mm: the stress at the stop's hole, where the collar presses the wall in, in F/t^1.5


def estimate(p: RestraintColumn, assembly: Assembly) -> Iterator[Finding]:
    near, _ = chains(p)
    of_the_column = list(column.findings(p, assembly, near))
    yield from of_the_column
    yield from bolts.findings(p, anchoring_of(p, assembly), near)
    yield from collar.eye_checks(assembly.part("eye", Milled), near.force)
    hand = {each.id: each.value for each in of_the_column if isinstance(each, Value)}
    post = assembly.part("column", Column)
    yield _deflection(p, post, near.force, on_a_rigid_base=hand["column.deflection"])
    yield _peak_stress(p, post, near.force, at_the_foot=hand["column.stress"])


def _deflection(p: RestraintColumn, post: Column, force: float, on_a_rigid_base: float) -> Check:
    base_stiffness = post.material.elastic_modulus * p.sizes.base**3
    tilt = _BASE_TILT[p.sizes.bolts] * force * p.load.height**2 / base_stiffness
    method = Method("the column's bending and the base's")
    limit = p.requirement.deflection
    return Check.at_most(
        "fe.column.deflection",
        "Deflection of the top",
        value=on_a_rigid_base + tilt,
        limit=limit,
        unit="mm",
        method=method,
    )


def _peak_stress(p: RestraintColumn, post: Column, force: float, at_the_foot: float) -> Check:
    base_modulus = p.base.width * p.sizes.base**2 / 6
    in_the_base = _BASE_SHARE * force * p.load.height / base_modulus
    in_the_wall = _UNDER_THE_COLLAR * force / p.sizes.wall**1.5
    method = Method("the greatest of the base's, the wall's and the foot's")
    stress = max(in_the_base, in_the_wall, at_the_foot)
    return Check.at_most(
        "fe.column.stress", "Peak stress", value=stress, limit=allowed_stress(p, post), unit="MPa", method=method
    )
