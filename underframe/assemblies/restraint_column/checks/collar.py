"""The collar's travel, its eye, what holds it at its height, and the skids."""

import math
from collections.abc import Iterator
from dataclasses import replace

from underframe.assemblies.restraint_column.chains import Chain
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts import skid, split_column
from underframe.assemblies.restraint_column.parts.collar import COLLAR
from underframe.assemblies.restraint_column.parts.column import Column
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Given, Heading, Method, Value
from underframe.model.geometry.placement import Placement
from underframe.model.motion.linkage import GROUND
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.milled import Milled, Pocket
from underframe.model.parts.turned import Turned
from underframe.model.places.faces import drilled_faces
from underframe.strength.connections.pins.pin_formulas import metal_beyond

_GRAVITY = 9.81
_LEAST_PLAY = 0.1  # mm
_NEAR = 10.0  # mm
_RING_FACTOR = 3.0  # on the mean stress beside a loose-fitting bore
_SAFETY = 1.5  # on the yield of small parts, and on the lead screw's buckling
_SHEAR_YIELD = 1 / math.sqrt(3)


def findings(p: RestraintColumn, assembly: Assembly, sweep: Sweep, chain: Chain) -> Iterator[Finding]:
    from underframe.solids.solid import mass_of

    yield Heading("Collar and skids")
    moving = sum(mass_of(placed.part) for placed in assembly.fitted if placed.body != GROUND)
    travel = float(-sweep.poses[COLLAR][:, 2, 3].min()) + 0.0
    yield Value("collar.mass", "Mass of the collar", moving, "kg")
    yield Value("collar.lowest", "Lowest height of the eye", p.load.height - travel, "mm")
    yield _slides(assembly, travel)
    yield from eye_checks(assembly.part("eye", Milled), chain.force)
    upright = chain.force * math.tan(math.radians(p.chain.slope)) + _GRAVITY * moving
    given: list[Given] = [("F", chain.force, "N"), ("γ", p.chain.slope, "deg"), ("m", moving, "kg")]
    yield (
        _lead_screw(assembly, travel, upright, given) if p.column.variant == "split" else _pin(assembly, upright, given)
    )
    if p.skids.fitted:
        yield _skids(assembly, sum(mass_of(placed.part) for placed in assembly.fitted))


def _slides(assembly: Assembly, travel: float) -> Check:
    """The handle is the widest piece, and all three have its bore. It is drawn out over the room that they pass."""
    from underframe.solids.measuring import nearest_points
    from underframe.solids.primitives import moved
    from underframe.solids.solid import solid_of

    handle = assembly.part("handle", Milled)
    bottom = assembly["handle"].placement.origin[2] - travel
    height = assembly["eye-holder"].placement.origin[2] + assembly.part("eye-holder", Milled).height - bottom
    bore = next(cut for cut in handle.cuts if isinstance(cut, Pocket)).contour
    swept = replace(handle, height=height, cuts=(Pocket(bore, height, Placement.at((0, 0, height))),))
    passed = [moved(solid_of(swept), Placement.at((0, 0, bottom)))]
    for bridge in (placed for placed in assembly.fitted if placed.name == "bridge"):
        bar = assembly.part(bridge.name, Milled)
        drawn_out = replace(bar, height=bar.height + travel, cuts=())
        passed.append(moved(solid_of(drawn_out), Placement.at((0, 0, -travel)) @ bridge.placement))
    gap = min(nearest_points(each, solid_of(assembly["column"].part), _NEAR)[0] for each in passed)
    formula = "least distance from the column to all the room that the collar passes through"
    method = Method(formula, [("travel", travel, "mm")], "Measured on the solids")
    return Check.at_least(
        "motion.slide",
        "The collar slides over its whole height",
        value=gap,
        limit=_LEAST_PLAY,
        unit="mm",
        method=method,
    )


def eye_checks(eye: Milled, force: float) -> Iterator[Check]:
    bore, hook = (2 * (face.radius or 0) for face in drilled_faces(eye.cuts).values())
    t = eye.height
    strength = eye.material.yield_strength(eye.ruling_size)
    back, _, tip, _ = eye.outline.bounds
    rim = -back - bore / 2
    edge = tip - eye.points["hook"][0] - hook / 2
    given: list[Given] = [("F", force, "N"), ("b", rim, "mm"), ("t", t, "mm"), ("Re", strength, "MPa")]
    remark = "The factor on the mean stress is an assumption, to cover the ring's bending and its loose fit"
    method = Method(f"σ = {_RING_FACTOR:g}·F/(2·b·t) ≤ Re/{_SAFETY:g}", given, remark=remark)
    stress = _RING_FACTOR * force / (2 * rim * t)
    yield Check.at_most(
        "eye.ring", "Stress in the eye's ring", value=stress, limit=strength / _SAFETY, unit="MPa", method=method
    ).covering(eye.name)
    remark = f"The factor of {_SAFETY:g} is our own"
    given = [given[0], ("d", hook, "mm"), *given[2:]]
    method = Method(f"a ≥ {_SAFETY:g}·F/(2·t·Re) + 2·d/3", given, "EN 1993-1-8:2005, table 3.9", remark)
    needed = metal_beyond(_SAFETY * force, thickness=t, hole=hook, yield_strength=strength).value
    yield Check.at_least("eye.lug", "Metal beyond the hook's hole", value=edge, limit=needed, unit="mm", method=method)


def _pin(assembly: Assembly, force: float, given: list[Given]) -> Check:
    pin = assembly.part("index-pin", Turned)
    diameter = pin.step("tip").diameter
    strength = pin.material.yield_strength(pin.diameter)
    given = [*given, ("d", diameter, "mm"), ("Re", strength, "MPa")]
    method = Method(f"τ = (F·tan γ + m·g)/(π·d²/4) ≤ Re/(√3·{_SAFETY:g})", given, remark="γ is chain.slope")
    stress = force / (math.pi / 4 * diameter**2)
    limit = _SHEAR_YIELD * strength / _SAFETY
    return Check.at_most(
        "index.shear", "Shear in the index pin", value=stress, limit=limit, unit="MPa", method=method
    ).covering(pin.name)


def _lead_screw(assembly: Assembly, travel: float, force: float, given: list[Given]) -> Check:
    """A chain that pulls upwards presses it against the cap."""
    length = assembly["set-collar"].placement.origin[2] - assembly["bridge"].placement.origin[2] + travel
    root = split_column.SCREW_ROOT
    steel = assembly["lead-screw"].part.material
    buckling = math.pi**3 * steel.elastic_modulus * root**4 / 64 / length**2
    limit = (
        min(buckling, math.pi / 4 * root**2 * steel.in_form("round").yield_strength(split_column.SCREW_DIAMETER))
        / _SAFETY
    )
    given = [*given, ("d", root, "mm"), ("l", length, "mm")]
    formula = f"F·tan γ + m·g ≤ the lesser of π²·E·I/l² and A·Re, over {_SAFETY:g}"
    method = Method(formula, given, "Euler, with both ends pinned", "γ is chain.slope")
    return Check.at_most(
        "index.lead_screw", "Force along the lead screw", value=force, limit=limit, unit="N", method=method
    ).covering("lead-screw")


def _skids(assembly: Assembly, mass: float) -> Check:
    carriers = [placed.name for placed in assembly.fitted if placed.part.name == "skid-carrier"]
    lift = skid.lift_of(assembly.part(carriers[0], Turned), assembly.part("column", Column).part("base", Milled).height)
    method = Method(
        "the skids' springs, let out as far as their stops, ≥ m·g",
        [("lift", lift, "mm"), ("m", mass, "kg"), ("skids", len(carriers), "")],
        "Almen and László's disc spring",
    )
    force = len(carriers) * skid.spring_force(lift)
    return Check.at_least(
        "skids.lift", "The skids lift the loose column", value=force, limit=_GRAVITY * mass, unit="N", method=method
    )
