"""What the motion asks of the bar, the supports and the bushes, and the roll stiffness that it gives."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import underframe as uf
from underframe import formulas
from underframe.assemblies.anti_roll_bar import springs
from underframe.assemblies.anti_roll_bar.checks.bar import allowed_shear
from underframe.assemblies.anti_roll_bar.checks.loaded import PER_DEGREE, Array, Loaded
from underframe.assemblies.anti_roll_bar.keys import SIDES, Axle
from underframe.provisional import Column, Finding, axles, torsion_bars

_SOLVER = "The linkage, solved over both half-axles' whole travel"


@dataclass(frozen=True, kw_only=True)
class _Travel:
    """Of one side, in each position. The names are those of its columns in kinematics.csv."""

    support_swing_deg: Array
    eye_shift_mm: Array  # of the bracket, inboard
    bush_shift_mm: Array
    bush_angle_deg: Array
    bush_turn_deg: Array
    arm_deflection_mm: Array


def findings(loaded: Loaded, axle: Axle, *, safety: float, max_swing: float, bush_play: float) -> Iterator[Finding]:
    sweep = loaded.sweep
    travels = {side: _travel(loaded, side) for side in SIDES}
    twist = np.degrees(sweep.coordinates[springs.TWIST])
    yield from _values(travels, twist, bush_play)
    yield from _roll_stiffness(sweep, axle)
    yield _twist_check(loaded, twist, safety)
    for by_side in (
        [_swing_check(sweep, side, travels[side], max_swing) for side in SIDES],
        [_tilt_check(loaded, side) for side in SIDES],
    ):
        yield max(by_side, key=lambda check: check.severity)

    yield Column("twist_deg", twist.tolist())
    yield Column("torque_Nm", (springs.arm_to_arm(loaded.bar).rate * np.radians(twist) / 1000).tolist())
    for name in vars(travels["left"]):
        yield from (Column(f"{side}_{name}", getattr(travels[side], name).tolist()) for side in SIDES)
    yield from _charts(sweep, twist, travels["left"])


def _travel(loaded: Loaded, side: str) -> _Travel:
    sweep = loaded.sweep
    eye = loaded.assembly.components[f"arm-{side}"]["eye"].origin
    return _Travel(
        support_swing_deg=np.degrees(sweep.coordinates[f"{side}-pivot.turn"]),
        eye_shift_mm=SIDES[side] * (eye[1] - sweep.path(f"{side}-axle", eye)[:, 1]),
        bush_shift_mm=sweep.coordinates[f"{side}-bush.slide"],
        bush_angle_deg=np.degrees(sweep.misalignment(f"{side}-bush")),
        bush_turn_deg=np.degrees(sweep.coordinates[f"{side}-bush.turn"]),
        arm_deflection_mm=loaded.blades[side].tip * np.sin(sweep.coordinates[f"{side}-spline.tilt_x"]),
    )


def _values(travels: dict[str, _Travel], twist: Array, bush_play: float) -> Iterator[uf.Value]:
    # The grid starts with both half-axles at droop, and ends with both at bump.
    shift = travels["left"].eye_shift_mm
    yield uf.Value("motion.eye_shift_bump", "Inboard shift of a bracket at the bump stop", shift[-1], "mm")
    yield uf.Value("motion.eye_shift_droop", "Inboard shift of a bracket at the droop stop", shift[0], "mm")
    yield uf.Value("motion.twist_max", "Greatest twist", np.abs(twist).max(), "deg")
    for id, title, column, unit in (
        ("motion.support_swing_max", "Greatest swing of a support", "support_swing_deg", "deg"),
        ("motion.bush_shift_max", "Greatest axial shift in a bush", "bush_shift_mm", "mm"),
        ("motion.bush_angle_max", "Greatest conical angle in a bush", "bush_angle_deg", "deg"),
        ("motion.arm_deflection_max", "Left for arm and bar to bend sideways, at the eye", "arm_deflection_mm", "mm"),
    ):
        yield uf.Value(id, title, np.abs([getattr(each, column) for each in travels.values()]).max(), unit)
    torn = max(np.abs(shift).max() - bush_play, 0.0)
    yield uf.Value(
        "motion.arm_deflection_torn", "Left for them if a bush tears and slides through its play", torn, "mm"
    )


def _roll_stiffness(sweep: uf.Sweep, axle: Axle) -> Iterator[uf.Value]:
    bar = axles.swing_roll_stiffness(sweep.linkage)
    road_springs = 2 * axle.wheel_rate * axle.wheel_centre**2
    yield uf.Value("roll.bar_stiffness", "Roll stiffness from the bar", bar * PER_DEGREE, "N·m/deg")
    yield uf.Value("roll.spring_stiffness", "Roll stiffness from the springs", road_springs * PER_DEGREE, "N·m/deg")
    yield uf.Value(
        "roll.bar_share", "The bar's share of the axle's roll stiffness", 100 * bar / (bar + road_springs), "%"
    )


def _twist_check(loaded: Loaded, twist: Array, safety: float) -> uf.Check:
    bar = loaded.bar
    rate = springs.arm_to_arm(bar).rate
    modulus = formulas.torsion_modulus(*bar.diameters_at(bar.length / 2))
    shear = allowed_shear(bar, safety)
    case = int(np.abs(twist).argmax())
    inputs = [("τ", shear, "MPa"), ("Wt", modulus, "mm³"), ("c", rate * PER_DEGREE, "N·m/deg")]
    method = uf.Method("φ ≤ τ·Wt/c", inputs, source=_SOLVER, remark=loaded.worst_at(case))
    limit = math.degrees(shear * modulus / rate)
    return uf.Check.at_most("motion.twist", "Twist of the bar", abs(twist[case]), limit, unit="deg", method=method)


def _swing_check(sweep: uf.Sweep, side: str, travel: _Travel, limit: float) -> uf.Check:
    swings = np.abs(travel.support_swing_deg)
    remark = f"Worst on the {side}, at {sweep.describe(int(swings.argmax()))}"
    method = uf.Method("greatest value ≤ support.max_swing", source=_SOLVER, remark=remark)
    return uf.Check.at_most(
        "motion.support_swing", "Swing of a support", swings.max(), limit, unit="deg", method=method
    )


def _tilt_check(loaded: Loaded, side: str) -> uf.Check:
    """The linkage lets the bar tilt freely in its bearings. This proves that it can."""
    bush = loaded.assembly.part(f"{side}-bearing-bush", torsion_bars.FlangedBush)
    journal_fit = loaded.bar.step("journal_start").fit
    moments = np.array([way * loaded.bending(way * loaded.bearing_y)[loaded.swept] for way in SIDES.values()])
    slopes = np.tensordot(springs.arm_to_arm(loaded.bar).end_slopes, moments, axes=1)
    slope = np.degrees(np.linalg.norm(slopes[list(SIDES).index(side)], axis=1))
    skew = np.degrees(loaded.sweep.misalignment(f"{side}-bearing"))
    case = int(np.argmax(skew + slope))
    sizes = [("s", bush.play_on(journal_fit), "mm"), ("b", bush.land.length, "mm")]
    method = uf.Method(
        "α + θ ≤ atan(s/b)",
        [("α", skew[case], "deg"), ("θ", slope[case], "deg"), *sizes],
        source="Least play of the ISO 286 fit over the bearing's land",
        remark=f"α is the bar's skew and θ its bending slope. {loaded.worst_at(case)}",
    )
    title = f"Tilt of the bar in the {side} bearing"
    limit = math.degrees(bush.most_tilt(journal_fit))
    return uf.Check.at_most("support.tilt", title, skew[case] + slope[case], limit, unit="deg", method=method)


def _charts(sweep: uf.Sweep, twist: Array, travel: _Travel) -> Iterator[uf.Chart]:
    """`travel` is the left side's."""
    left, right = sweep.positions.T
    x_label = "left half-axle, deg"

    def curve(label: str, values: Array, rows: NDArray[np.bool_]) -> uf.Curve:
        return uf.Curve(label, left[rows].tolist(), values[rows].tolist())

    stops = {"droop": right.min(), "near ride height": right[np.abs(right).argmin()], "bump": right.max()}
    twists = [curve(f"right at {angle:+.0f}° ({name})", twist, right == angle) for name, angle in stops.items()]
    yield uf.Chart("Twist of the bar", x_label=x_label, y_label="deg", curves=twists)
    shares = [
        curve("bracket", travel.eye_shift_mm, left == right),
        curve("taken by the bush", travel.bush_shift_mm, left == right),
        curve("by arm and bar", -travel.arm_deflection_mm, left == right),
    ]
    yield uf.Chart(
        "Inboard shift of the left eye, both half-axles together", x_label=x_label, y_label="mm", curves=shares
    )
