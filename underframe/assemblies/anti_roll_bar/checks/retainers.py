"""What keeps each arm in its place along the bar: the spacer inboard of it, and the end washer outboard."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.anti_roll_bar.loads import Loads
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Method
from underframe.model.parts.turned import Turned
from underframe.parts.fasteners import BoltPart
from underframe.strength.beams import shafts


def findings(p: AntiRollBar, assembly: Assembly, loads: Loads) -> Iterator[Finding]:
    on_arms = np.max([np.abs(own.on_arm[:, 1]) for own in loads.sides.values()], axis=0)
    on_supports = np.max([np.abs(own.on_support[:, 1]) for own in loads.sides.values()], axis=0)
    forces = np.maximum(on_arms, on_supports)
    case = int(forces.argmax())
    force = forces[case]

    spacer = assembly.part("left-spacer", Turned)
    area = shafts.area(*spacer.diameters_at(spacer.length / 2))
    method = Method("σ = F/A ≤ Re", [("F", force, "N"), ("A", area, "mm²")], "First yield", loads.remark(case))
    limit = spacer.material.yield_strength(spacer.ruling_size)
    yield Check.at_most(
        "spacer.stress", "Stress in a spacer", value=force / area, limit=limit, unit="MPa", method=method
    ).covering(spacer.name)

    washer = assembly.part("left-end-washer", Turned)
    head = assembly.part("left-end-screw", BoltPart).bolt.head_diameter
    lever = (washer.diameter - head) / 2
    stress = 6 * force * lever / (math.pi * head * washer.length**2)
    method = Method(
        "σ = 6·F·e/(π·d·t²) ≤ Re",
        [("F", force, "N"), ("e", lever, "mm"), ("d", head, "mm"), ("t", washer.length, "mm")],
        "First yield, as radial strips from the screw's head to the rim",
        loads.remark(case),
    )
    limit = washer.material.yield_strength(washer.ruling_size)
    title = "Bending of an end washer"
    yield Check.at_most("end_washer.bending", title, value=stress, limit=limit, unit="MPa", method=method).covering(
        washer.name
    )
