"""The plates and welds of the frame and axle brackets."""

from collections.abc import Iterator

import numpy as np

from underframe.assemblies.anti_roll_bar.checks.members import plate_check, weld_check
from underframe.assemblies.anti_roll_bar.hardware import SIDES
from underframe.assemblies.anti_roll_bar.loads import Loads, governing
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Method, Note
from underframe.model.geometry.placement import Array
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.parts.features.seating import cheek_spacing
from underframe.strength.beams.plates import sections


def findings(p: AntiRollBar, assembly: Assembly, loads: Loads) -> Iterator[Finding]:
    for checks in (_frame_bracket, _axle_bracket):
        yield from governing(check for side in SIDES for check in checks(assembly, side, loads))
    yield Note(
        "The vehicle's rails and axle tubes are not checked, but for the bearing of the bolts and the strength of the "
        "welds on them. They must carry support.reaction_max and the brackets' loads."
    )


def on_frame_cheek(assembly: Assembly, side: str, loads: Loads) -> Array:
    """[case, 3] on the harder-loaded cheek: half the load, the couple from the side force, and all the side force."""
    x, y, z = np.abs(loads.sides[side].on_frame_bracket).T
    lever = assembly[f"{side}-support"].part.points["pivot"][2]
    return np.column_stack(
        [x / 2, y, z / 2 + y * lever / cheek_spacing(assembly.part(f"{side}-frame-bracket", Weldment))]
    )


def _frame_bracket(assembly: Assembly, side: str, loads: Loads) -> Iterator[Check]:
    bracket = assembly.part(f"{side}-frame-bracket", Weldment)
    force = on_frame_cheek(assembly, side, loads)
    cross = bracket.part("cross", Plate)
    under = bracket.member("cross").placement.origin[2]
    # The inner cheek is held at the cross plate; the outer one, to be safe, not until its lowest bolt.
    for name, held_at in (("inner", under - 0.1), ("outer", bracket.points["side_middle"][2])):
        cheek = bracket.part(name, Plate)
        title = f"Stress in the {side} frame bracket's {name} cheek"
        cuts = sections(cheek, 0, held_at, axis=1)
        yield plate_check(
            "frame_bracket.cheek", title, plate=cheek, cuts=cuts, load_at=0, force=force[:, ::-1], loads=loads
        )
    cheek_y = -cheek_spacing(bracket) / 2
    title = f"Weld of the {side} frame bracket's inner cheek"
    yield weld_check(
        "weld.frame_bracket",
        title,
        weldment=bracket,
        welds=[bracket.weld("inner")],
        force=force,
        point=(0, cheek_y, 0),
        loads=loads,
    )

    bolt_y = cross.hole("under_front").y
    modulus = sections(cross, bolt_y, bolt_y, axis=1, count=1).flat_modulus[0]
    stress = (force[:, 2] * (bolt_y - cheek_y) + force[:, 1] * (under + cross.thickness / 2)) / modulus
    case = int(stress.argmax())
    levers = [("e", bolt_y - cheek_y, "mm"), ("h", under + cross.thickness / 2, "mm")]
    method = Method(
        "σ = (F·e + Fs·h)/W ≤ Re",
        [("F", force[case, 2], "N"), ("Fs", force[case, 1], "N"), *levers, ("W", modulus, "mm³")],
        "First yield, EN 1993-1-1:2005, 6.2.1",
        loads.remark(case, "A cantilever from its bolts to the inner cheek. "),
    )
    title = f"Bending of the {side} frame bracket's cross plate"
    limit = cross.material.yield_strength(cross.thickness)
    yield Check.at_most(
        "frame_bracket.cross_plate", title, value=stress[case], limit=limit, unit="MPa", method=method
    ).covering(cross.name)


def _axle_bracket(assembly: Assembly, side: str, loads: Loads) -> Iterator[Check]:
    """The clamped bush ties the cheeks together, so each takes half. The tie plate's help is left out."""
    bracket = assembly.part(f"axle-bracket-{side}", Weldment)
    force = loads.sides[side].on_axle_bracket / 2
    cheek = bracket.part("outer", Plate)
    saddle = bracket.weld("axle_outer")
    cuts = sections(cheek, 0, min(x for x, _, _ in saddle.runs[0]) - 0.1)
    yield plate_check(
        "axle_bracket.cheek",
        f"Stress in the {side} axle bracket",
        plate=cheek,
        cuts=cuts,
        load_at=0,
        force=force,
        loads=loads,
    )
    title = f"Weld of the {side} axle bracket to its axle"
    middle = (0, cheek_spacing(bracket) / 2, 0)
    axle = assembly.part(f"{side}-half-axle", Turned)
    check = weld_check(
        "weld.axle_bracket", title, weldment=bracket, welds=[saddle], force=force, point=middle, loads=loads, axle=axle
    )
    yield check.covering(f"{bracket.name}/axle_inner")  # its mirror image
