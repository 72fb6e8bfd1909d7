"""The bolt group, and the joint of its hardest-pulled bolt."""

import math
from collections.abc import Iterator

from underframe.assemblies.restraint_column.anchoring import SETTLING, Anchoring
from underframe.assemblies.restraint_column.chains import Chain
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.published import BAJGAR
from underframe.model.findings.records import Check, Finding, Given, Heading, Method, Note, Value
from underframe.standards.bolts import assembly_preload
from underframe.strength.machine_elements.bolt_groups import TiltingEdge
from underframe.strength.machine_elements.bolted_joints import VDI, joint_diagram

_GROUP = f"{BAJGAR}, 3.4"
_TILTS: dict[TiltingEdge, tuple[str, str]] = {
    "edge": ("bolts.tilt_force_max", "the base's edges"),
    "quarter": ("bolts.tilt_force_quarter", "lines a quarter of the way in"),
}


def findings(p: RestraintColumn, held: Anchoring, chain: Chain) -> Iterator[Finding]:
    used = _TILTS[p.bolts.tilting_edge][1]
    yield Heading("Bolts", f"Friction holds the base. For the checks it tilts about {used}, by bolts.tilting_edge.")
    clamp = held.clamp(chain.pull)
    height = p.load.height
    given: list[Given] = [("F", chain.force, "N"), ("k", p.requirement.slip_safety, ""), ("n", len(held.seats), "")]
    method = Method("FK = F·k/(n·µ)", [*given, ("µ", p.floor.friction, "")], _GROUP)
    yield Value("bolts.clamp_needed", "Clamp that each bolt must keep", clamp, "N", method=method)
    given = [("Fx", -chain.pull[0], "N"), ("Fy", -chain.pull[1], "N"), ("h", height, "mm")]
    method = Method("FA = Fx·h·ax/Σax² + Fy·h·ay/Σay², where a is a bolt's distance from the line", given, _GROUP)
    for edge, (id, about) in _TILTS.items():
        pull = float(held.pulls(chain.pull, height, edge).max())
        yield Value(id, f"Greatest pull on a bolt, tilting about {about}", pull, "N", method=method)
    yield from _joint(p, held, clamp, float(held.pulls(chain.pull, height).max()))
    yield Note(
        f"The rails and their fixing are not checked. Each slot nut pulls on a rail's lips with up to "
        f"{held.joint.bolt_force(held.most_preload, float(held.pulls(chain.pull, height).max())) / 1000:.0f} kN, and "
        f"the floor must take {chain.force * height / 1e6:.1f} kN·m from each column."
    )


def _joint(p: RestraintColumn, held: Anchoring, clamp: float, load: float) -> Iterator[Finding]:
    joint = held.joint
    screw = held.screw
    most = held.most_preload
    least = held.least_preload
    thread = screw.bolt.thread
    force = held.joint.bolt_force(held.most_preload, load)
    method = Method("1/cS = Σ l/(E·A)", [("l", screw.free_length, "mm")], f"{VDI}, 5.1.1")
    yield Value("bolts.stiffness", "Stiffness of a bolt", joint.bolt, "N/mm", method=method)
    method = Method("two cones through washer, base and rail", [("l", screw.clamped_length, "mm")], f"{VDI}, 5.1.2")
    yield Value("bolts.clamped_stiffness", "Stiffness of what it clamps", joint.clamped, "N/mm", method=method)
    yield Value("bolts.load_factor", "The bolt's share of the pull, Φ", joint.load_factor)
    yield Value("bolts.force_rise", "Rise in the bolt's force", joint.load_factor * load, "N")
    yield Value("bolts.preload_max", "Most preload that the torque gives", most, "N")
    given: list[Given] = [("αA", p.bolts.scatter, ""), ("fZ", 1000 * SETTLING, "µm"), ("Fs", held.skid_force, "N")]
    method = Method("FV = FM,max/αA − fZ/(1/cS + 1/cP) − Fs", given, VDI, "Fs is what the skids' springs take")
    yield Value("bolts.preload_min", "Least preload in service", least, "N", method=method)
    yield Value("bolts.force_max", "Greatest force in a bolt", force, "N")
    yield Value("bolts.torque", "Tightening torque", held.torque / 1000, "N·m")
    yield joint_diagram("Joint diagram of the hardest-pulled bolt, at its least preload", joint, least, load, clamp)

    left = max(least - (1 - joint.load_factor) * load, 0)
    given = [("FV", least, "N"), ("Φ", joint.load_factor, ""), ("FA", load, "N"), ("FK", clamp, "N")]
    method = Method("FV − (1 − Φ)·FA ≥ FK", given, f"{VDI}, R12", "FK holds requirement.slip_safety, which is our own")
    yield Check.at_least("bolts.slip", "Clamp left against sliding", value=left, limit=clamp, unit="N", method=method)
    allowed = assembly_preload(screw.bolt, p.bolts.thread_friction)
    friction = ("µG", p.bolts.thread_friction, "")
    method = Method("FM,max ≤ FM,zul, at 90 % of the proof strength", [friction], f"{VDI}, R7")
    yield Check.at_most(
        "bolts.tightening", "Preload of the floor bolts", value=most, limit=allowed, unit="N", method=method
    )
    given = [
        ("FS", force, "N"),
        ("As", thread.stress_area, "mm²"),
        friction,
        ("Rp0.2", screw.bolt.proof_strength, "MPa"),
    ]
    remark = "τ is from the thread's share of the torque alone. The least factor is our own"
    method = Method("Rp0.2/√((FS/As)² + 3·(0.5·τ)²) ≥ requirement.bolt_safety", given, f"{VDI}, R8", remark)
    safety = held.safety(force, most)
    title = "Safety factor of the floor bolts"
    yield Value("bolts.safety", title, safety)
    yield Check.at_least(
        "bolts.safety", title, value=safety, limit=p.requirement.bolt_safety, unit="", method=method
    ).covering("floor-*-bolt")
    area = math.pi / 4 * (thread.washer_diameter**2 - thread.clearance_hole**2)
    strength = held.base.material.yield_strength(held.base.height)
    remark = "Re is our own limit, and lower than the guideline's limiting pressure"
    method = Method("p = FS/A ≤ Re", [("FS", force, "N"), ("A", area, "mm²")], f"{VDI}, R10", remark)
    yield Check.at_most(
        "bolts.washer_pressure",
        "Pressure under a washer",
        value=force / area,
        limit=strength,
        unit="MPa",
        method=method,
    )
