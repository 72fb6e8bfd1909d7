"""The arms: bending both ways, collapse, tipping, welds and life."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from underframe.assemblies.anti_roll_bar.checks.members import plate_check, plate_stress, weld_check
from underframe.assemblies.anti_roll_bar.hardware import SIDES
from underframe.assemblies.anti_roll_bar.linkage import blade_sections, limit_loads
from underframe.assemblies.anti_roll_bar.loads import OUR_FACTOR, PAPEZ, Loads, governing
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Caution, Check, Finding, Method, Value
from underframe.model.parts.plate import Plate
from underframe.model.parts.weldment import Weldment
from underframe.strength.beams.plates import tipping_load
from underframe.strength.fatigue import endurance as fatigue

COLLAPSE_SAFETY = 1.5
_TIPPING_SAFETY = 2.0
_CARBON_STEELS = ("structural steel", "carbon steel")
_WELD_TOE = 3.0  # peak over nominal stress: about what the source's 1739 MPa implies for sideways bending

# ČSN 69 0010's safety factors for carbon steel.
_ON_STRESS = 2.0
_ON_CYCLES = 10.0


def findings(p: AntiRollBar, assembly: Assembly, loads: Loads) -> Iterator[Finding]:
    arms = {side: assembly.part(f"arm-{side}", Weldment) for side in SIDES}
    vertical, sideways = np.min([limit_loads(arm) for arm in arms.values()], axis=0)
    side_force = max(np.abs(own.on_arm[:, 1]).max() for own in loads.sides.values())
    yield Value("arm.limit_load_vertical", "Vertical load that makes a plastic hinge", vertical, "N")
    yield Value("arm.limit_load_sideways", "Side load that makes a plastic hinge", sideways, "N")
    yield Value("arm.side_force", "Greatest side force on an eye", side_force, "N")
    throat = arms["left"].weld("sleeve").throat
    if p.arms.weld_throat and throat != p.arms.weld_throat:
        yield Caution(
            f"arms.weld_throat is {p.arms.weld_throat:g} mm, but the sleeve's weld is drawn and checked at "
            f"{throat:g} mm, the nearest that suits arms.thickness, arms.depth and spline.length."
        )
    yield from governing(check for side, arm in arms.items() for check in _checks(p, side, arm, loads))


def _checks(p: AntiRollBar, side: str, arm: Weldment, loads: Loads) -> Iterator[Check]:
    blade = arm.part("blade", Plate)
    cuts = blade_sections(arm)
    eye = arm.points["eye"]
    force = loads.sides[side].on_arm
    steel = blade.material
    length = eye[0]
    t = blade.thickness
    yield plate_check(
        "arm.bending", f"Bending of the {side} arm", plate=blade, cuts=cuts, load_at=length, force=force, loads=loads
    )
    # The thin rim cannot take the load round to the back of the sleeve, so only the weld's front half is counted.
    round_sleeve = arm.weld("sleeve")
    front = tuple(tuple(sorted((p for p in set(run) if p[0] >= 0), key=lambda p: p[2])) for run in round_sleeve.runs)
    for weld, about in ((replace(round_sleeve, runs=front), "sleeve, front half"), (arm.weld("eye"), "eye")):
        yield weld_check(
            f"weld.arm_{weld.name}",
            f"Weld of the {side} arm's {about}",
            weldment=arm,
            welds=[weld],
            force=force,
            point=eye,
            loads=loads,
        )

    case = int(np.abs(force[:, 2]).argmax())
    load = abs(force[case, 2])
    remark = loads.remark(case)
    limit = limit_loads(arm)[0]
    inputs = [("Flim", limit, "N"), ("Re", steel.yield_strength(t), "MPa"), ("t", t, "mm")]
    formula = f"F ≤ Flim/{COLLAPSE_SAFETY:g}, Flim = least of Re·t·h²/(4·l) along the blade"
    method = Method(formula, inputs, f"Plastic hinge of a rectangular section. {OUR_FACTOR}", remark)
    title = f"Collapse of the {side} arm"
    yield Check.at_most(
        "arm.collapse", title, value=load, limit=limit / COLLAPSE_SAFETY, unit="N", method=method
    ).covering(blade.name)

    depth = float(np.median(cuts.width))
    critical = tipping_load(depth, t, length, steel.elastic_modulus, steel.shear_modulus)
    inputs = [("Fcr", critical, "N"), ("h", depth, "mm"), ("t", t, "mm"), ("l", length, "mm")]
    formula = f"F ≤ Fcr/{_TIPPING_SAFETY:g}, Fcr = 4.013·√(E·Iz·G·It)/l²"
    method = Method(
        formula, inputs, f"Prandtl's cantilever, with the blade's depth at mid-length. {OUR_FACTOR}", remark
    )
    title = f"Sideways buckling of the {side} arm"
    yield Check.at_most(
        "arm.buckling", title, value=load, limit=critical / _TIPPING_SAFETY, unit="N", method=method
    ).covering(blade.name)

    nominal = plate_stress(cuts, length, force)[:, 0]
    case = int(nominal.argmax())
    temperature = p.requirement.temperature
    b = fatigue.threshold(steel.tensile_strength(t), steel.yield_strength(t))
    amplitude = _WELD_TOE * nominal[case]
    a = fatigue.CARBON_STEEL if steel.family in _CARBON_STEELS else fatigue.ALLOY_STEEL
    life = fatigue.low_cycle_life(amplitude, a, b, temperature=temperature, on_stress=_ON_STRESS, on_cycles=_ON_CYCLES)
    method = Method(
        "N = [A/(σa − B/nσ) · (2300 − t)/2300]² / nN, σa = K·σ",
        [
            ("σ", nominal[case], "MPa"),
            ("K", _WELD_TOE, ""),
            ("A", a, "MPa"),
            ("B", b, "MPa"),
            ("nσ", _ON_STRESS, ""),
            ("nN", _ON_CYCLES, ""),
            ("t", temperature, "°C"),
        ],
        f"ČSN 69 0010 as in {PAPEZ}, 3.6",
        loads.remark(case, "K is our own notch factor for the weld's toe; the stress is taken as fully reversed. "),
    )
    title = f"Life in full twists at the {side} arm's weld toe"
    yield Check.at_least(
        "arm.life", title, value=life, limit=p.requirement.cycles, unit="cycles", method=method
    ).covering(blade.name)
