"""The column against the stress and the deflection that are asked of it: as a cantilever, and by finite elements."""

import math
from collections.abc import Iterator

import underframe as uf
from underframe import fe
from underframe.assemblies.restraint_column.keys import Requirement
from underframe.assemblies.restraint_column.layout import Layout
from underframe.assemblies.restraint_column.posts.post import WELDMENT, Slenderness
from underframe.assemblies.restraint_column.strength import SAFETY, bending_stress, least_yield, lever
from underframe.provisional import Finding, Heading, Outcome, gauging

_REFERENCE_STRESS = 235.0  # MPa, at which the classes of slenderness hold


def findings(wanted: Requirement, at: Layout, assembly: uf.Assembly, outcome: Outcome) -> Iterator[Finding]:
    yield Heading(
        "Stress and deflection",
        "By hand the base is rigid, the cross and the ribs carry nothing, and the lever counts the base's thickness as "
        "column. The finite elements have the collar at the top of its travel, and half way down.",
    )
    limit = allowed_stress(wanted, assembly)
    yield from by_hand(at, limit)
    yield from _peak_stress(outcome, limit, by_hand=bending_stress(at.post, at.near.pull, at.highest))
    yield from fe.judged(
        "fe.column.deflection",
        "Deflection of the top, along the chain",
        outcome,
        "deflection",
        unit="mm",
        limit=wanted.deflection,
        method=uf.Method("δ·(1 + e) ≤ requirement.deflection", remark="From the tightened state"),
        hand=bending(at).value,
    )


def allowed_stress(wanted: Requirement, assembly: uf.Assembly) -> float:
    return min(wanted.stress, least_yield(assembly))


def bending(at: Layout) -> uf.Value:
    post = at.post
    arm = at.highest - post.held_at
    length = post.top - post.held_at
    section = next(iter(post.sections.values()))
    alone = section.deflection(at.near.pull, lever=arm, length=length, modulus=post.material.elastic_modulus)
    given = [("F", at.near.force, "N"), ("h", arm, "mm"), ("l", length, "mm")]
    method = uf.Method("δ = F·h²·(3·l − h)/(6·E·I)", given)
    title = "Bending at the top, on a rigid base"
    return uf.Value("column.deflection", title, alone / len(post.sections), "mm", method=method)


def by_hand(at: Layout, limit: float) -> Iterator[Finding]:
    stress = bending_stress(at.post, at.near.pull, at.highest)
    arm = lever(at.post, at.highest)
    given = [("F", at.near.force, "N"), ("h", arm, "mm"), ("W", at.near.force * arm / stress, "mm³")]
    method = uf.Method("σ = F·h/W ≤ requirement.stress and Re", given, "Beam theory")
    title = "Bending stress at the foot"
    yield uf.Value("column.stress", title, stress, "MPa")
    yield uf.Check.at_most("column.stress", title, stress, limit=limit, unit="MPa", method=method)
    yield _slenderness(at.post.slenderness, stress)
    yield bending(at)


def _slenderness(wall: Slenderness, stress: float) -> uf.Check:
    epsilon = math.sqrt(_REFERENCE_STRESS / (SAFETY * stress))
    method = uf.Method(
        f"{wall.symbol} ≤ {wall.most:g}·{'ε²' if wall.power == 2 else 'ε'}, where ε = √({_REFERENCE_STRESS:g}/(k·σ))",
        [("σ", stress, "MPa"), ("k", SAFETY, "")],
        "Class 3 of EN 1993-1-1:2005, table 5.2 and 5.5.2",
        "k is our own",
    )
    limit = wall.most * epsilon**wall.power
    return uf.Check.at_most(
        "column.slenderness", "Slenderness of the wall", wall.ratio, limit=limit, unit="", method=method
    )


def _peak_stress(outcome: Outcome, limit: float, by_hand: float) -> Iterator[Finding]:
    def reach(gauge: str) -> float:
        """A reading that did not settle outranks one that passes, but not one that fails."""
        reading = gauging.trusted(outcome, gauge)
        return reading.value * (1 + reading.error) if reading else limit

    yield from fe.judged(
        "fe.column.stress",
        "Peak stress in column and base",
        outcome,
        max(("stress", "holes") if "holes" in outcome.readings else ("stress",), key=reach),
        unit="MPa",
        limit=limit,
        method=uf.Method("σ·(1 + e) ≤ requirement.stress and Re", source="Von Mises, as if nothing yielded"),
        hand=by_hand,
        covers=[WELDMENT],
    )
    if holes := gauging.trusted(outcome, "holes"):
        yield uf.Value(
            "fe.column.hole_stress", "Peak stress at the tube's holes", holes.value, "MPa", error=holes.error
        )
