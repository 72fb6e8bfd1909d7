"""The collar's travel, the ring of its eye, a lead screw that holds it, and the skids."""

import math
from collections.abc import Iterator
from dataclasses import replace

import underframe as uf
from underframe.assemblies.restraint_column.layout import Layout
from underframe.assemblies.restraint_column.parts import lead_screw, skid
from underframe.assemblies.restraint_column.strength import GRAVITY, SAFETY
from underframe.provisional import Component, Finding, Heading
from underframe.provisional.fittings import distance_between, mass_of

_LEAST_PLAY = 0.1  # mm
_NEAR = 10.0  # mm
_RING_FACTOR = 3.0  # on the mean stress beside a loose-fitting bore


def findings(at: Layout, assembly: uf.Assembly, slope: float) -> Iterator[Finding]:
    yield Heading("Collar and skids")
    mass = sum(mass_of(placed.part) for placed in assembly.fitted if placed.body in ("collar", "eye"))
    yield uf.Value("collar.mass", "Mass of the collar", mass, "kg")
    yield uf.Value("collar.lowest", "Lowest height of the eye", at.lowest, "mm")
    yield slide_check(assembly, at.travel)
    yield ring_check(assembly.part("eye", uf.Milled), at.near.force)
    if at.post.has_lead_screw:
        yield _lead_screw_check(assembly, at, slope=slope, mass=mass)


def slide_check(assembly: uf.Assembly, travel: float) -> uf.Check:
    """The handle is the widest piece, and all three have its bore. It is drawn out over the room that they pass."""
    handle = assembly.components["handle"]
    rise = assembly.components["eye-holder"]["topside"].origin[2] - handle["topside"].origin[2]
    passed = [_drawn_out(assembly["handle"], down=travel, up=rise)]
    passed += [_drawn_out(placed, down=travel, up=0) for placed in assembly.fitted if placed.name == "bridge"]
    gap = min(distance_between(each, assembly["base"], within=_NEAR) for each in passed)
    formula = "least distance from the column to all the room that the collar passes through"
    method = uf.Method(formula, [("travel", travel, "mm")], "Measured on the solids")
    title = "The collar slides over its whole height"
    return uf.Check.at_least("motion.slide", title, gap, limit=_LEAST_PLAY, unit="mm", method=method)


def _drawn_out(placed: uf.Placed, *, down: float, up: float) -> Component:
    """With no cut but its bore, if it has one."""
    part = placed.part
    assert isinstance(part, uf.Milled)
    height = down + part.height + up
    bore = part.faces["bore"].outline if "bore" in part.faces else None
    cuts = (uf.Pocket(bore, height, uf.Placement.at((0, 0, height))),) if bore else ()
    return Component(
        placed.name, replace(part, height=height, cuts=cuts), uf.Placement.at((0, 0, -down)) @ placed.placement
    )


def ring_check(eye: uf.Milled, force: float) -> uf.Check:
    bore = Component("eye", eye, uf.Placement())["bore"].frame.diameter
    rim = -eye.outline.bounds[0] - bore / 2
    strength = eye.material.yield_strength(eye.ruling_size)
    stress = _RING_FACTOR * force / (2 * rim * eye.height)
    method = uf.Method(
        f"σ = {_RING_FACTOR:g}·F/(2·b·t) ≤ Re/{SAFETY:g}",
        [("F", force, "N"), ("b", rim, "mm"), ("t", eye.height, "mm"), ("Re", strength, "MPa")],
        remark="The factor on the mean stress is an assumption, to cover the ring's bending and its loose fit",
    )
    title = "Stress in the eye's ring"
    return uf.Check.at_most("eye.ring", title, stress, limit=strength / SAFETY, unit="MPa", method=method).covering(
        "eye"
    )


def _lead_screw_check(assembly: uf.Assembly, at: Layout, *, slope: float, mass: float) -> uf.Check:
    """A chain that pulls upwards presses it against the cap."""
    length = assembly["set-collar"].placement.origin[2] - assembly["bridge"].placement.origin[2] + at.travel
    steel = assembly["lead-screw"].part.material
    root = lead_screw.ROOT
    buckling = math.pi**3 * steel.elastic_modulus * root**4 / 64 / length**2
    yielding = math.pi / 4 * root**2 * steel.in_form("round").yield_strength(lead_screw.DIAMETER)
    method = uf.Method(
        f"F·tan γ + m·g ≤ the lesser of π²·E·I/l² and A·Re, over {SAFETY:g}",
        [("F", at.near.force, "N"), ("γ", slope, "deg"), ("m", mass, "kg"), ("d", root, "mm"), ("l", length, "mm")],
        "Euler, with both ends pinned",
        "γ is chain.slope",
    )
    force = at.near.lift(slope) + GRAVITY * mass
    limit = min(buckling, yielding) / SAFETY
    check = uf.Check.at_most(
        "index.lead_screw", "Force along the lead screw", force, limit=limit, unit="N", method=method
    )
    return check.covering("lead-screw")


def skids_check(assembly: uf.Assembly, lift: float) -> uf.Check:
    mass = sum(mass_of(placed.part) for placed in assembly.fitted)
    method = uf.Method(
        "the skids' springs, let out as far as their stops, ≥ m·g",
        [("lift", lift, "mm"), ("m", mass, "kg"), ("skids", skid.COUNT, "")],
        "Almen and László's disc spring",
    )
    title = "The skids lift the loose column"
    return uf.Check.at_least(
        "skids.lift", title, skid.spring_force(lift), limit=GRAVITY * mass, unit="N", method=method
    )
