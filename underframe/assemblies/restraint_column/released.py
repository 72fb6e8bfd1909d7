"""The ids of the first release for the welds, the floor bolts and the pins.

Those that a general check gives are fed from it. The others are the source's own methods, which the general ones do
not replace: its ring welds by ČSN 05 0120, and its base that tilts about a stated line.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import underframe as uf
from underframe.assemblies.restraint_column import traction
from underframe.assemblies.restraint_column.chains import BAJGAR
from underframe.assemblies.restraint_column.keys import Requirement, RestraintColumn, TiltingEdge
from underframe.assemblies.restraint_column.layout import Layout, layout_of
from underframe.assemblies.restraint_column.parts.index_pin import TIP
from underframe.assemblies.restraint_column.strength import GRAVITY, SAFETY, least_yield
from underframe.provisional import Finding, Heading, Judged, floors
from underframe.provisional.outlines import Point2

RENAMED = (("^base$", "column"), (r"collar-(\d)-bolt", r"collar-screw-\1"))
_VDI = "VDI 2230-1:2015"
_GROUP = f"{BAJGAR}, 3.4"
_TILTS_AT = {"edge": 0.0, "quarter": 0.25}  # share of the base's size. The quarter is Steinhardt's rule
_LEAST_PRELOAD = 0.6  # of what the bolt may be given. A slacker bolt works loose
_PRELOAD_STEP = 1000.0  # N
# ČSN 05 0120's factors on a fillet's strength, across the joint's plane and in it.
_ACROSS = 0.75
_ALONG = 0.65
# A bolt's fatigue (VDI 2230, 5.5.3 and R9).
_FEWEST_CYCLES = 1e4
_ENDURANCE_CYCLES = 2e6
_FATIGUE_SAFETY = 1.2
_NO_FORCES = "fe.connection.*.forces"  # stands for the checks by elements, if the forces were not found


@dataclass(frozen=True)
class Tilting:
    """A stiff base that tilts about a line, while friction holds it. Forces are in N, and sizes in mm."""

    holes: tuple[Point2, ...]
    half_size: Point2
    edge: TiltingEdge
    friction: float
    slip_safety: float

    @staticmethod
    def of(p: RestraintColumn, base: uf.Milled) -> "Tilting":
        holes = tuple(
            cut.start[:2] for cut in base.cuts if isinstance(cut, uf.Drilling) and cut.name.startswith("bolt")
        )
        half_size = (p.base.length / 2, p.base.width / 2)
        return Tilting(
            holes, half_size, p.bolts.tilting_edge, friction=p.floor.friction, slip_safety=p.requirement.slip_safety
        )

    def pulls(self, force: Point2, height: float, edge: TiltingEdge | None = None) -> NDArray[np.float64]:
        """On each bolt. Each part of the force tilts the base about the side that it points at, and the two add up."""
        pulls = np.zeros(len(self.holes))
        for places, half, component in zip(np.transpose(self.holes), self.half_size, force, strict=True):
            pivot = half * (1 - 2 * _TILTS_AT[edge or self.edge])
            levers = np.maximum(pivot - math.copysign(1, component) * places, 0)  # a bolt beyond it is only relieved
            pulls += abs(component) * height * levers / (levers @ levers)
        return pulls

    def clamp(self, force: Point2) -> float:
        """What each bolt must still press with."""
        return math.hypot(*force) * self.slip_safety / (len(self.holes) * self.friction)

    def preload_needed(self, joint: floors.Clamping, force: Point2, height: float) -> float:
        """In service."""
        return joint.stiffness.preload_needed(self.clamp(force), float(self.pulls(force, height).max()))

    def preload(self, joint: floors.Clamping, *, force: Point2, height: float) -> float:
        """What bolts.preload = 0 stands for."""
        needed = joint.group.scatter * (self.preload_needed(joint, force, height) + joint.losses)
        wanted = max(needed, _LEAST_PRELOAD * joint.allowed_preload)
        return min(_PRELOAD_STEP * math.ceil(wanted / _PRELOAD_STEP), joint.allowed_preload)


def released(p: RestraintColumn, assembly: uf.Assembly, sweep: uf.Sweep, judged: Judged) -> Iterator[Finding]:
    at = layout_of(p)
    joint = floors.clamping_of(assembly, "floor")
    tilting = Tilting.of(p, at.base)
    found = [
        *by_the_source(p.requirement, at, assembly, tilting),
        Heading("Ids of the first release", "These are taken from the general checks, or from their forces."),
        *_with_value(judged.restated("weld.throat", "Throat stress in the welds", "connection.*.throat")),
        judged.restated("bolts.washer_pressure", "Pressure under a washer", "connection.floor.pressure"),
        *_index_pin(at, assembly, slope=p.chain.slope, mass=judged.values["collar.mass"].value),
        *_welds_by_elements(judged, least_yield(assembly)),
        *_bolts_by_elements(judged, joint, p.requirement),
    ]
    yield from found
    everything = Judged([*judged.checks.values(), *judged.values.values(), *found])
    limits = traction.Limits.of(at, everything, joint, preload_needed=tilting.preload_needed)
    yield from traction.findings(limits, p.load.traction, swing=p.collar.swing, capacity=p.chain.capacity)
    yield Heading("")


def by_the_source(wanted: Requirement, at: Layout, assembly: uf.Assembly, tilting: Tilting) -> Iterator[Finding]:
    """They need neither solids nor the general checks."""
    line = "the base's edges" if tilting.edge == "edge" else "lines a quarter of the way in"
    yield Heading("By the source's methods", f"For these checks the base tilts about {line}, by bolts.tilting_edge.")
    yield from _ring_welds(at, assembly)
    yield from _bolt_group(at, tilting)
    joint = floors.clamping_of(assembly, "floor")
    pull = float(tilting.pulls(at.near.pull, at.highest).max())
    yield from _joint(joint, pull)
    yield from _joint_checks(joint, pull=pull, clamp=tilting.clamp(at.near.pull), least_safety=wanted.bolt_safety)
    yield uf.Note(
        "The rails and their fixing are not checked. Each slot nut pulls on a rail's lips with up to "
        f"{joint.bolt_force(pull) / 1000:.0f} kN, and the floor must take "
        f"{at.near.force * at.highest / 1e6:.1f} kN·m from each column."
    )
    yield _lug(assembly, at.near.force)


def _with_value(check: uf.Check, error: float | None = None) -> Iterator[Finding]:
    if check.value is not None:
        yield uf.Value(check.id, check.title, check.value, check.unit, error=error)
    yield check


def _ring_welds(at: Layout, assembly: uf.Assembly) -> Iterator[Finding]:
    """The throat is folded down into the joint's plane."""
    force = at.near.force
    throat = at.post.sizes.throat
    for name, height in (("tube", at.post.held_at), ("ring", at.base.height)):
        if name not in assembly.components:
            continue
        outline = assembly.components[name]["start"].frame.outline
        assert outline is not None
        diameter = 2 * outline.bounds[2]
        outside = diameter + 2 * throat
        modulus = math.pi / 32 * (outside**4 - diameter**4) / outside
        area = math.pi / 4 * (outside**2 - diameter**2)
        lever = at.highest + at.base.height - height
        stress = math.hypot(force * lever / modulus / _ACROSS, force / area / _ALONG)
        method = uf.Method(
            f"σ = √((F·h/W/{_ACROSS})² + (F/A/{_ALONG})²) ≤ Re, on the ring from d to d + 2a",
            [("F", force, "N"), ("h", lever, "mm"), ("d", diameter, "mm"), ("a", throat, "mm")],
            f"ČSN 05 0120, as in {BAJGAR}, 3.2",
            "Re is the weaker member's",
        )
        title = f"Stress in the weld round the {name}"
        limit = least_yield(assembly, weld=name)
        yield from _with_value(
            uf.Check.at_most(f"weld.{name}_stress", title, stress, limit=limit, unit="MPa", method=method)
        )


def _bolt_group(at: Layout, tilting: Tilting) -> Iterator[uf.Value]:
    pull = at.near.pull
    given = [("F", at.near.force, "N"), ("k", tilting.slip_safety, ""), ("n", len(tilting.holes), "")]
    method = uf.Method("FK = F·k/(n·µ)", [*given, ("µ", tilting.friction, "")], _GROUP)
    yield uf.Value("bolts.clamp_needed", "Clamp that each bolt must keep", tilting.clamp(pull), "N", method=method)

    given = [("Fx", -pull[0], "N"), ("Fy", -pull[1], "N"), ("h", at.highest, "mm")]
    method = uf.Method("FA = Fx·h·ax/Σax² + Fy·h·ay/Σay², where a is a bolt's distance from the line", given, _GROUP)
    title = "Greatest pull on a bolt, tilting about"
    about_the_edges = float(tilting.pulls(pull, at.highest, "edge").max())
    yield uf.Value("bolts.tilt_force_max", f"{title} the base's edges", about_the_edges, "N", method=method)
    about_the_quarters = float(tilting.pulls(pull, at.highest, "quarter").max())
    yield uf.Value("bolts.tilt_force_quarter", f"{title} the quarter lines", about_the_quarters, "N", method=method)


def _joint(joint: floors.Clamping, pull: float) -> Iterator[uf.Value]:
    group = joint.group
    stiffness = joint.stiffness
    method = uf.Method("1/cS = Σ l/(E·A)", [("l", group.free_length, "mm")], f"{_VDI}, 5.1.1")
    yield uf.Value("bolts.stiffness", "Stiffness of a bolt", stiffness.bolt, "N/mm", method=method)
    method = uf.Method("two cones through washer, base and rail", [("l", group.clamp_length, "mm")], f"{_VDI}, 5.1.2")
    yield uf.Value("bolts.clamped_stiffness", "Stiffness of what it clamps", stiffness.clamped, "N/mm", method=method)
    yield uf.Value("bolts.load_factor", "The bolt's share of the pull, Φ", stiffness.load_factor)
    yield uf.Value("bolts.force_rise", "Rise in the bolt's force", stiffness.load_factor * pull, "N")
    yield uf.Value("bolts.preload_max", "Most preload that the torque gives", group.preload, "N")
    given = [("αA", group.scatter, ""), ("fZ", 1000 * joint.settling, "µm"), ("Fs", group.springs, "N")]
    method = uf.Method("FV = FM,max/αA − fZ/(1/cS + 1/cP) − Fs", given, _VDI, "Fs is what the skids' springs take")
    yield uf.Value("bolts.preload_min", "Least preload in service", joint.least_preload, "N", method=method)
    yield uf.Value("bolts.force_max", "Greatest force in a bolt", joint.bolt_force(pull), "N")
    yield uf.Value("bolts.torque", "Tightening torque", group.torque / 1000, "N·m")


def _joint_checks(joint: floors.Clamping, *, pull: float, clamp: float, least_safety: float) -> Iterator[Finding]:
    group = joint.group
    share = joint.stiffness.load_factor
    yield joint.diagram("Joint diagram of the hardest-pulled bolt, at its least preload", pull=pull, clamp=clamp)

    left = max(joint.least_preload - (1 - share) * pull, 0)
    given = [("FV", joint.least_preload, "N"), ("Φ", share, ""), ("FA", pull, "N"), ("FK", clamp, "N")]
    method = uf.Method(
        "FV − (1 − Φ)·FA ≥ FK", given, f"{_VDI}, R12", "FK holds requirement.slip_safety, which is our own"
    )
    yield uf.Check.at_least("bolts.slip", "Clamp left against sliding", left, limit=clamp, unit="N", method=method)

    friction = ("µG", group.thread_friction, "")
    method = uf.Method("FM,max ≤ FM,zul, at 90 % of the proof strength", [friction], f"{_VDI}, R7")
    title = "Preload of the floor bolts"
    yield uf.Check.at_most(
        "bolts.tightening", title, group.preload, limit=joint.allowed_preload, unit="N", method=method
    )

    force = joint.bolt_force(pull)
    bolt = group.bolt
    method = uf.Method(
        "Rp0.2/√((FS/As)² + 3·(0.5·τ)²) ≥ requirement.bolt_safety",
        [("FS", force, "N"), ("As", bolt.thread.stress_area, "mm²"), friction, ("Rp0.2", bolt.proof_strength, "MPa")],
        f"{_VDI}, R8",
        "τ is from the thread's share of the torque alone. The least factor is our own",
    )
    title = "Safety factor of the floor bolts"
    yield from _with_value(
        uf.Check.at_least("bolts.safety", title, joint.safety(force), limit=least_safety, unit="", method=method)
    )


def _lug(assembly: uf.Assembly, force: float) -> uf.Check:
    """The hook is the chain's, so it is no connection."""
    eye = assembly.components["eye"]
    thickness = eye.part.finished_size
    strength = eye.part.material.yield_strength(eye.part.ruling_size)
    hole = eye["hook"].frame.diameter
    beyond = math.dist(eye["tip"].origin, eye["hook"].middle) - hole / 2
    needed = SAFETY * force / (2 * thickness * strength) + 2 * hole / 3
    method = uf.Method(
        f"a ≥ {SAFETY:g}·F/(2·t·Re) + 2·d/3",
        [("F", force, "N"), ("d", hole, "mm"), ("t", thickness, "mm"), ("Re", strength, "MPa")],
        "EN 1993-1-8:2005, table 3.9",
        f"The factor of {SAFETY:g} is our own",
    )
    return uf.Check.at_least("eye.lug", "Metal beyond the hook's hole", beyond, limit=needed, unit="mm", method=method)


def _index_pin(at: Layout, assembly: uf.Assembly, *, slope: float, mass: float) -> Iterator[uf.Check]:
    """The force of connection.index.shear, with the collar's weight, as a stress."""
    if at.post.has_lead_screw:
        return
    pin = assembly["index-pin"].part
    strength = pin.material.yield_strength(pin.ruling_size)
    stress = (at.near.lift(slope) + GRAVITY * mass) / (math.pi / 4 * TIP**2)
    method = uf.Method(
        f"τ = (F·tan γ + m·g)/(π·d²/4) ≤ Re/(√3·{SAFETY:g})",
        [("F", at.near.force, "N"), ("γ", slope, "deg"), ("m", mass, "kg"), ("d", TIP, "mm"), ("Re", strength, "MPa")],
        remark="γ is chain.slope",
    )
    limit = strength / (math.sqrt(3) * SAFETY)
    yield uf.Check.at_most("index.shear", "Shear in the index pin", stress, limit=limit, unit="MPa", method=method)


def _welds_by_elements(judged: Judged, strength: float) -> Iterator[Finding]:
    title = "Throat stress in the welds, by elements"
    throat = judged.restated("fe.column.weld_throat_stress", title, "fe.connection.*.throat", _NO_FORCES)
    error = next((share / 100 for symbol, share, _ in throat.method.inputs if symbol == "mesh error"), None)
    yield from _with_value(throat, error)

    id = "fe.column.weld_toe_stress"
    title = "Hot-spot stress at the weld toes"
    worst = judged.worst_value("*.hot_spot")
    if worst is None:
        yield judged.restated(id, title, _NO_FORCES)
        return
    given = [("Re", strength, "MPa"), ("mesh error e", 100 * (worst.error or 0), "%")]
    method = uf.Method("σhs·(1 + e) ≤ Re", given, remark=f"It is {worst.id}, whose fatigue has a check of its own")
    limit = strength / (1 + (worst.error or 0))
    yield from _with_value(
        uf.Check.at_most(id, title, worst.value, limit=limit, unit="MPa", method=method), worst.error
    )


def _bolts_by_elements(judged: Judged, joint: floors.Clamping, wanted: Requirement) -> Iterator[Finding]:
    """A tighter bolt gains less, so the rise at the least preload on top of the most is on the safe side."""
    safety_title = "Safety factor of the floor bolts, with prying"
    fatigue_title = "Stress amplitude in the floor bolts"
    if "fe.bolts.force_rise" not in judged.values:
        yield judged.restated("fe.bolts.safety", safety_title, _NO_FORCES)
        yield judged.restated("fe.bolts.fatigue", fatigue_title, _NO_FORCES)
        return
    gap = judged.values["fe.connection.floor.gap"]
    yield uf.Value("fe.base.lift", "Widest gap under the base", gap.value, "mm", error=gap.error)

    read = judged.values["fe.bolts.force_rise"]
    doubt = read.value * (read.error or 0)
    preload = joint.group.preload
    given = [("FM,max", preload, "N"), ("ΔF", read.value, "N"), ("mesh error e", doubt, "N")]
    method = uf.Method(
        "as bolts.safety, with FS = FM,max + ΔF + e", given, f"{_VDI}, R8", "The least factor is our own"
    )
    safety = joint.safety(preload + read.value + doubt)
    check = uf.Check.at_least("fe.bolts.safety", safety_title, safety, limit=wanted.bolt_safety, unit="", method=method)
    yield from _with_value(check, doubt / preload)

    area = joint.group.bolt.thread.stress_area
    cycles = min(max(wanted.cycles, _FEWEST_CYCLES), _ENDURANCE_CYCLES)
    limit = joint.endurance * (_ENDURANCE_CYCLES / cycles) ** (1 / 3) / _FATIGUE_SAFETY
    method = uf.Method(
        "(ΔF + e)/(2·As) ≤ σASV·(2·10⁶/N)^⅓/SD",
        [
            *given[1:],
            ("As", area, "mm²"),
            ("σASV", joint.endurance, "MPa"),
            ("N", cycles, ""),
            ("SD", _FATIGUE_SAFETY, ""),
        ],
        f"{_VDI}, R9",
        "For a thread rolled before heat treatment. The bolt's bending is left out",
    )
    amplitude = (read.value + doubt) / (2 * area)
    yield uf.Check.at_most("fe.bolts.fatigue", fatigue_title, amplitude, limit=limit, unit="MPa", method=method)
