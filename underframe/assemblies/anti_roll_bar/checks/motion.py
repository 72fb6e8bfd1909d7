"""What the motion asks of the bar, the supports and the bushes."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.anti_roll_bar.checks.bar import PER_DEGREE, allowed_shear
from underframe.assemblies.anti_roll_bar.hardware import SIDES
from underframe.assemblies.anti_roll_bar.linkage import TWIST, arm_to_arm_rate
from underframe.assemblies.anti_roll_bar.loads import Loads
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.kinematics.linkage.solver import solve
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Chart, Check, Column, Curve, Finding, Given, Method, Note, Value
from underframe.model.geometry.placement import Array
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.strength.beams import shafts

_SOLVER = "The linkage, solved over both half-axles' whole travel"
_SMALL_ROLL = 0.1  # degrees


def findings(p: AntiRollBar, assembly: Assembly, loads: Loads) -> Iterator[Finding]:
    sweep = loads.sweep
    bar = assembly.part("torsion-bar", Turned)
    eyes = {side: assembly[f"arm-{side}"].point("eye") for side in SIDES}
    inboard = {s: sign * (eyes[s][1] - sweep.path(f"{s}-axle", eyes[s])[:, 1]) for s, sign in SIDES.items()}
    bent = {s: eyes[s][0] * np.sin(sweep.coordinates[f"{s}-spline.tilt_x"]) for s in SIDES}
    twist = np.degrees(sweep.coordinates[TWIST])
    swing = {side: np.degrees(sweep.coordinates[f"{side}-pivot.turn"]) for side in SIDES}
    shift = {side: sweep.coordinates[f"{side}-bush.slide"] for side in SIDES}
    tilt = {side: np.degrees(sweep.misalignment(f"{side}-bush")) for side in SIDES}
    turn = {side: np.degrees(sweep.coordinates[f"{side}-bush.turn"]) for side in SIDES}
    eye = assembly.part("arm-left", Weldment).part("eye", Turned)
    gap = p.bush.inner_length
    play = (gap - eye.length) / 2

    # The grid starts with both half-axles at droop and ends with both at bump.
    yield Value("motion.eye_shift_bump", "Inboard shift of a bracket at the bump stop", inboard["left"][-1], "mm")
    yield Value("motion.eye_shift_droop", "Inboard shift of a bracket at the droop stop", inboard["left"][0], "mm")
    yield Value("motion.twist_max", "Greatest twist", np.abs(twist).max(), "deg")
    for id, title, values, unit in (
        ("motion.support_swing_max", "Greatest swing of a support", swing, "deg"),
        ("motion.bush_shift_max", "Greatest axial shift in a bush", shift, "mm"),
        ("motion.bush_angle_max", "Greatest conical angle in a bush", tilt, "deg"),
        ("motion.arm_deflection_max", "Left for arm and bar to bend sideways, at the eye", bent, "mm"),
    ):
        yield Value(id, title, np.abs(list(values.values())).max(), unit)
    torn = max(np.abs(inboard["left"]).max() - play, 0.0)
    yield Value("motion.arm_deflection_torn", "Left for them if a bush tears and slides through its play", torn, "mm")
    yield from _roll_stiffness(p, sweep)

    rate = arm_to_arm_rate(bar)
    modulus = shafts.torsion_modulus(*bar.diameters_at(bar.length / 2))
    shear = allowed_shear(p, bar)
    given: list[Given] = [("τ", shear, "MPa"), ("Wt", modulus, "mm³"), ("c", rate * PER_DEGREE, "N·m/deg")]
    most = math.degrees(shear * modulus / rate)
    yield _largest(
        "motion.twist",
        "Twist of the bar",
        values={"": twist},
        limit=most,
        unit="deg",
        sweep=sweep,
        formula="φ ≤ τ·Wt/c",
        given=given,
    )
    yield _largest(
        "motion.support_swing",
        "Swing of a support",
        values=swing,
        limit=p.support.max_swing,
        unit="deg",
        sweep=sweep,
        formula="≤ support.max_swing",
    )
    lengths: list[Given] = [("li", gap, "mm"), ("lo", eye.length, "mm")]
    yield _largest(
        "motion.bush_shift",
        "Axial shift in a bush",
        values=shift,
        limit=play,
        unit="mm",
        sweep=sweep,
        formula="s ≤ (li − lo)/2",
        given=lengths,
    )
    yield _largest(
        "motion.bush_angle",
        "Conical angle in a bush",
        values=tilt,
        limit=p.bush.max_tilt,
        unit="deg",
        sweep=sweep,
        formula="≤ bush.max_tilt",
    )
    yield _largest(
        "motion.bush_turn",
        "Torsion in a bush",
        values=turn,
        limit=p.bush.max_turn,
        unit="deg",
        sweep=sweep,
        formula="≤ bush.max_turn",
    )
    yield Note(
        f"The rubber bushes must take {np.max(list(tilt.values())):.1f}° of conical angle. Their rating of "
        f"±{p.bush.max_tilt:g}° and their stiffness of {p.bush.axial_stiffness:g} N/mm are requirements on what you "
        "buy, not a catalogue's figures. A plain cylindrical bush allows far less; the source's tore in the race."
    )

    yield Column("twist_deg", twist.tolist())
    yield Column("torque_Nm", (rate * sweep.coordinates[TWIST] / 1000).tolist())
    columns = {"support_swing_deg": swing, "eye_shift_mm": inboard, "bush_shift_mm": shift, "bush_angle_deg": tilt}
    for name, values in {**columns, "bush_turn_deg": turn, "arm_deflection_mm": bent}.items():
        yield from (Column(f"{side}_{name}", values[side].tolist()) for side in SIDES)

    left, right = sweep.positions.T
    axis = "left half-axle, deg"

    def curve(label: str, values: Array, rows: Array) -> Curve:
        return Curve(label, left[rows].tolist(), values[rows].tolist())

    stops = {"droop": right.min(), "near ride height": right[np.abs(right).argmin()], "bump": right.max()}
    twists = [curve(f"right at {angle:+.0f}° ({name})", twist, right == angle) for name, angle in stops.items()]
    yield Chart("Twist of the bar", axis, "deg", twists)
    shares = {"bracket": inboard["left"], "taken by the bush": shift["left"], "by arm and bar": -bent["left"]}
    curves = [curve(label, values, left == right) for label, values in shares.items()]
    yield Chart("Inboard shift of the left eye, both half-axles together", axis, "mm", curves)


def _largest(
    id: str,
    title: str,
    values: dict[str, Array],
    limit: float,
    unit: str,
    sweep: Sweep,
    formula: str,
    given: list[Given] | None = None,
) -> Check:
    side = max(values, key=lambda side: np.abs(values[side]).max())
    case = int(np.abs(values[side]).argmax())
    remark = f"Worst{f' on the {side},' if side else ''} at {sweep.describe(case)}"
    formula = f"greatest value {formula}" if formula.startswith("≤") else formula
    return Check.at_most(
        id,
        title,
        value=abs(values[side][case]),
        limit=limit,
        unit=unit,
        method=Method(formula, given or (), _SOLVER, remark),
    )


def _roll_stiffness(p: AntiRollBar, sweep: Sweep) -> Iterator[Value]:
    """The half-axles swing about the roll axis, so a roll of the body is the same angle at each, in opposite senses."""
    rolled = solve(sweep.linkage, [(_SMALL_ROLL, -_SMALL_ROLL)])
    moment = (rolled.efforts["left-swing.turn"] - rolled.efforts["right-swing.turn"])[0]
    bar = moment / math.radians(_SMALL_ROLL)
    springs = 2 * p.axle.wheel_rate * p.axle.wheel_centre**2
    yield Value("roll.bar_stiffness", "Roll stiffness from the bar", bar * PER_DEGREE, "N·m/deg")
    yield Value("roll.spring_stiffness", "Roll stiffness from the springs", springs * PER_DEGREE, "N·m/deg")
    yield Value("roll.bar_share", "The bar's share of the axle's roll stiffness", 100 * bar / (bar + springs), "%")
