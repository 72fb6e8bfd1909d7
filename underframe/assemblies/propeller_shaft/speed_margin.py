"""The shaft's highest speed, against what its joints and its critical speeds allow."""

from collections.abc import Iterator

import numpy as np

from underframe.assemblies.propeller_shaft.parameters import Driveline, Engine, Joints, PropellerShaft, Vehicle
from underframe.assemblies.propeller_shaft.stepped_shaft import RAD_S_PER_RPM, SteppedShaft
from underframe.model.findings.records import Chart, Check, Curve, Finding, Note, Value, figure
from underframe.model.findings.working import Quantity, at_least, at_most, in_metres, worked
from underframe.model.idle_keys import idle
from underframe.vehicle.resistances import KMH

_SECOND_MODE = 4  # times the first, for a pinned beam
_CHART_LENGTHS = np.linspace(0.7, 1.6, 19)  # of the shaft's own


def findings(p: PropellerShaft, shaft: SteppedShaft) -> Iterator[Finding]:
    highest_speed = _highest_speed(p.engine, p.driveline, p.vehicle)
    yield highest_speed
    speed = Quantity("nmax", highest_speed.value, "rpm")
    yield _joint_speed(p.joints, speed)

    lower, higher = sorted((shaft.critical_speed(), shaft.handbook_critical_speed))
    if p.speed.regime == "subcritical":
        yield _below("first", speed, critical=lower, share=p.speed.below)
        yield from idle(p, "speed.above", when='unless speed.regime is "supercritical"')
    else:
        second = min(_SECOND_MODE * lower, shaft.critical_speed(mode=2))
        yield _below("second", speed, critical=second, share=p.speed.below)
        yield _above_the_first(speed, critical=higher, multiple=p.speed.above)
        yield Note(
            f"The shaft must pass quickly through {figure(lower)} to {figure(higher)} rpm, and never dwell there."
        )
    yield _chart(shaft.reduced_length, speed.value, critical=lower, share=p.speed.below)
    yield Note("The joints' bearings are taken as rigid. Wear and a soft mounting lower the critical speed further.")


def _highest_speed(engine: Engine, driveline: Driveline, vehicle: Vehicle) -> Value:
    radius = in_metres("rd", vehicle.tyre_radius)
    wheel_speed = vehicle.top_speed / KMH / radius.value / RAD_S_PER_RPM
    driven = engine.speed / driveline.top_gear
    coasting = wheel_speed * driveline.final_drive
    return worked(
        "shaft.speed",
        "Highest speed of the shaft",
        Quantity("nmax", max(driven, coasting), "rpm"),
        formula="nmax = the greater of ne/itop and V·i0/(0.377·rd)",
        given=[
            Quantity("ne", engine.speed, "rpm"),
            Quantity("itop", driveline.top_gear),
            Quantity("V", vehicle.top_speed, "km/h"),
            Quantity("i0", driveline.final_drive),
            radius,
        ],
    )


def _joint_speed(joints: Joints, speed: Quantity) -> Check:
    angle = Quantity("β", max(joints.front_angle, joints.rear_angle), "deg")
    return at_most(
        "joint.speed",
        "Speed times a joint's angle",
        Quantity("nmax·β", speed.value * angle.value, "rpm·deg"),
        limit=joints.speed_times_angle,
        formula="nmax·β",
        given=[speed, angle],
        remark="Equal angles cancel at the axle, but the shaft between them still shakes. The shipped limit is our own",
    )


def _below(which: str, speed: Quantity, *, critical: float, share: float) -> Check:
    return at_most(
        "shaft.speed",
        f"Speed below the {which} critical speed",
        speed,
        limit=share * critical,
        formula=f"nmax ≤ {share:g}·nk",
        given=[Quantity("nk", critical, "rpm")],
        remark="nk is the lower of the beam's and the handbook's",
    )


def _above_the_first(speed: Quantity, *, critical: float, multiple: float) -> Check:
    return at_least(
        "shaft.supercritical",
        "Speed above the first critical speed",
        speed,
        limit=multiple * critical,
        formula=f"nmax ≥ {multiple:g}·nk",
        given=[Quantity("nk", critical, "rpm")],
        remark="nk is the higher of the two",
    )


def _chart(length: float, speed: float, *, critical: float, share: float) -> Chart:
    lengths = (_CHART_LENGTHS * length).tolist()
    critical_speeds = critical / _CHART_LENGTHS**2
    curves = [
        Curve("critical", lengths, critical_speeds.tolist()),
        Curve(f"{share:g} of it", lengths, (share * critical_speeds).tolist(), style="dashed"),
        Curve("this shaft", [length], [speed], style="points"),
    ]
    return Chart("Speed and length", x_label="reduced length, mm", y_label="rpm", curves=curves)
