"""The teeth's forces on the countershaft, and its bearings' reactions."""

from collections.abc import Iterator

from underframe.assemblies.transfer_case.assembly import places
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.assemblies.transfer_case.ratios import countershaft_torque, teeth
from underframe.model.findings.records import Caution, Finding, Heading, figure
from underframe.model.findings.shaft_sketch import silhouette, support
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.model.findings.working import worked
from underframe.model.parts.turned import Turned
from underframe.strength.beams.shaft_bending import Load, plain_beam
from underframe.strength.machine_elements.gears import tooth_forces

GEARS = (2, 3)


def planes(p: TransferCase) -> dict[str, list[Load]]:
    """In the plane of the axes and square to it, at each gear."""
    first, second, _ = places(p)
    torque = countershaft_torque(p)
    two, three = (tooth_forces(teeth(p, gear), torque) for gear in GEARS)
    side = -1 if p.gears.layout == "offset" else 1
    # On one side of the shaft, the driven gear and the driving gear are pushed opposite ways.
    against = -1 if p.gears.layout == "coaxial" else 1
    radial = [
        Load(first, two.radial, -two.axial * teeth(p, 2).diameter / 2),
        Load(second, side * three.radial, side * three.axial * teeth(p, 3).diameter / 2),
    ]
    tangential = [Load(first, against * two.tangential), Load(second, three.tangential)]
    return {"radial": radial, "tangential": tangential}


def findings(p: TransferCase, shaft: Turned) -> Iterator[Finding]:
    torque = countershaft_torque(p)
    g = p.gears
    first, second, span = places(p)
    beta = ("β", g.helix_angle, "deg")
    alpha = ("αn", g.pressure_angle, "deg")
    forces = {gear: tooth_forces(teeth(p, gear), torque) for gear in GEARS}
    yield Heading("Forces on the teeth")
    for gear, own in forces.items():
        id = f"gear_{gear}"
        size = teeth(p, gear).diameter
        ft = ("Ft", own.tangential, "N")
        given = (("z", teeth(p, gear).count, ""), ("mn", g.module, "mm"), beta)
        yield worked(
            f"{id}.diameter", f"Gear {gear}, reference diameter", size, "mm", formula="d = z·mn/cos β", given=given
        )
        turning = (("T", torque / 1000, "N·m"), ("d", size, "mm"))
        title = f"Gear {gear}, %s force"
        yield worked(
            f"{id}.tangential_force", title % "tangential", own.tangential, "N", formula="Ft = 2·T/d", given=turning
        )
        yield worked(f"{id}.axial_force", title % "axial", own.axial, "N", formula="Fa = Ft·tan β", given=[ft, beta])
        yield worked(
            f"{id}.radial_force",
            title % "radial",
            own.radial,
            "N",
            formula="Fr = Ft·tan αn/cos β",
            given=[ft, alpha, beta],
        )
    if g.layout == "added":
        yield Caution(
            "The two gears' forces are added in both planes, which no real layout does. "
            'Set gears.layout to "coaxial" or "offset" for the true stresses, which can be higher.'
        )

    yield Heading("Reactions", "The radial plane holds the shafts' axes. The tangential plane is square to it.")
    yield from (_sketch(p, shaft, plane, loads) for plane, loads in planes(p).items())
    sizes = (("a", first, "mm"), ("a + b", second, "mm"), ("l", span, "mm"))
    for plane, loads in planes(p).items():
        near, far = plain_beam(p.countershaft.diameter, span, shaft.material).reactions(loads)
        pushes = [(f"F{gear}", load.force, "N") for gear, load in zip(GEARS, loads, strict=True)]
        couples = [(f"C{gear}", load.couple / 1000, "N·m") for gear, load in zip(GEARS, loads, strict=True)]
        formula = (
            "RB = (F2·a + F3·(a + b) + C2 + C3)/l, C = ±Fa·d/2" if plane == "radial" else "RB = (F2·a + F3·(a + b))/l"
        )
        inputs = (*pushes, *(couples if plane == "radial" else ()), *sizes)
        yield worked(f"reaction.b_{plane}", f"Bearing B, {plane} plane", far, "N", formula=formula, given=inputs)
        title = f"Bearing A, {plane} plane"
        yield worked(
            f"reaction.a_{plane}", title, near, "N", formula="RA = F2 + F3 − RB", given=[*pushes, ("RB", far, "N")]
        )
    thrusts = [(f"Fa{gear}", own.axial, "N") for gear, own in forces.items()]
    thrust = abs(forces[3].axial - forces[2].axial)
    yield worked("reaction.axial", "On the locating bearing", thrust, "N", formula="|Fa3 − Fa2|", given=thrusts)


def _sketch(p: TransferCase, shaft: Turned, plane: str, loads: list[Load]) -> Sketch:
    """A positive force points down."""
    stops = (0.0, *places(p))
    radius = shaft.diameter / 2
    marks: list[Stroke | Arrow | Label | Span] = [silhouette(shaft, -p.countershaft.bearing_width / 2)]
    for name, x in (("A", 0.0), ("B", stops[-1])):
        marks += [support(x, -shaft.outside[0].diameter / 2, radius / 2), Label((x, 0), name)]
    for gear, load in zip(GEARS, loads, strict=True):
        ends = ((load.x, 3 * radius), (load.x, radius))[:: 1 if load.force > 0 else -1]
        marks += [Arrow(ends[0], ends[1]), Label((load.x, 3.5 * radius), f"F{gear} = {figure(load.force)} N")]
        if load.couple:
            marks.append(Label((load.x, 0), f"C{gear} {'↻' if load.couple > 0 else '↺'}"))
    for name, start, end in zip("abc", stops, stops[1:], strict=False):
        marks.append(Span((start, -1.5 * radius), (end, -1.5 * radius), f"{name} = {figure(end - start)}", -radius))
    return Sketch(f"The {plane} plane", marks)
