"""The pin on its wedge by finite elements, beside the cantilever."""

import math
from collections.abc import Iterator
from dataclasses import replace

from underframe.assemblies.tow_coupling.loaded_pin import LoadedPin, ball_centre, loaded_pin
from underframe.assemblies.tow_coupling.neck import neck_fillet
from underframe.assemblies.tow_coupling.parameters import TowCoupling
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding, Heading, Method
from underframe.model.findings.working import Quantity
from underframe.model.geometry.placement import X, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Step, Turned
from underframe.model.places.faces import Face
from underframe.strength.fe.agreement import agreeing
from underframe.strength.fe.findings import judged
from underframe.strength.machine_elements.wedges import normal_force

ANALYSIS = "pin"
_AGREEMENT = 0.05
_STATICS = 0.01  # the same, for a force that equilibrium settles


def analyses(p: TowCoupling, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    pin = loaded_pin(p, assembly)
    part = pin.part

    narrow_end, _ = part.span("wedge")
    half_across = part.step("wedge").diameter / 2
    into_left = (math.sin(pin.wedge_angle), -math.cos(pin.wedge_angle), 0)
    into_right = (math.sin(pin.wedge_angle), math.cos(pin.wedge_angle), 0)
    faces = {
        "pin.left": Face((narrow_end, half_across, 0), into_left),
        "pin.right": Face((narrow_end, -half_across, 0), into_right),
        "pin.flat": Face((narrow_end, 0, pin.wedge_width / 2), Z),
    }
    supports = (
        fe.Sliding(("pin.left", "pin.right")),
        fe.Guided("spigot", "pin.spigot", Z),
        fe.Guided("flat", "pin.flat", Z),
    )
    loads = [
        fe.Force("pin.end", (-pin.axial_force, 0, pin.level_force), (ball_centre(part), 0, 0)),
        fe.Force("pin.start", (-pin.preload, 0, 0)),
    ]

    foot, head = part.span("neck")
    neck_diameter = part.step("neck").diameter
    compressed_half = ((foot, -part.diameter, 0), (head, part.diameter, part.diameter))
    probes: dict[str, fe.Probe] = {
        "neck": fe.StressAt((_plain_neck(part), 0, neck_diameter / 2), X),
        "peak": fe.PeakStress(box=compressed_half),
        "face": fe.Reaction("pin.left", into_left),
    }
    yield fe.Analysis(
        name=ANALYSIS,
        title="Ball pin, seated on its wedge",
        bodies=(fe.Body("pin", _with_a_plain_spigot(part)),),
        supports=supports,
        study=fe.Static([loads], probes),
        size=neck_diameter / 3,
        faces=faces,
        tolerance=0.03,
        curves=0.7,
    )


def findings(pin: LoadedPin, outcome: Outcome) -> Iterator[Finding]:
    yield Heading("By finite elements", "The wedge slides on a rigid socket, under the preload and D together.")
    yield from agreeing(
        "fe.neck.stress",
        "Stress half-way up the plain neck",
        outcome,
        name="neck",
        unit="MPa",
        hand=pin.nominal_stress(_plain_neck(pin.part), pin.part.step("neck").diameter),
        within=_AGREEMENT,
        why="The plain length is about one diameter, so both fillets still disturb it.",
        scale=-1,
    )
    yield from agreeing(
        "fe.spigot.normal_force",
        "Force on a face of the wedge",
        outcome,
        name="face",
        unit="N",
        hand=normal_force(pin.preload + pin.axial_force, pin.wedge_angle),
        within=_STATICS,
        why="It follows from equilibrium alone: N = (Fp + D·sin γ)/(2·sin α).",
    )
    fillet = neck_fillet(pin)
    yield from judged(
        "fe.neck.peak_stress",
        "Peak stress in the neck",
        outcome,
        name="peak",
        unit="MPa",
        limit=pin.allowed_stress,
        method=Method("σ·(1 + e) ≤ Re/k", [Quantity("Re", pin.yield_strength, "MPa"), Quantity("k", pin.safety)]),
        hand=fillet.kt * fillet.stress,
        covers=(pin.part.name,),
    )


def _plain_neck(part: Turned) -> float:
    """Half-way between its fillets."""
    foot, head = part.span("neck")
    lower_fillet, upper_fillet = part.step("neck").fillets
    return (foot + lower_fillet + head - upper_fillet) / 2


def _with_a_plain_spigot(part: Turned) -> Turned:
    """Without its groove and fillets, which would take most of the mesh and are not read."""
    _, root = part.span("spigot")
    spigot = Step(root, part.step("spigot").diameter, name="spigot")
    wedge = part.outside.index(part.step("wedge"))
    return replace(part, outside=(spigot, *part.outside[wedge:]))
