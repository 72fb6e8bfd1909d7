"""How unevenly the two Hooke's joints turn the shaft and the axle."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.propeller_shaft.parameters import Joints
from underframe.kinematics.linkage.cardan import residual_angle, speed_ratio
from underframe.model.findings.records import Chart, Curve, Finding, Heading
from underframe.model.findings.working import Quantity, at_most, in_degrees, worked

_CHART_POINTS = 73  # every 5°


def findings(joints: Joints) -> Iterator[Finding]:
    front = math.radians(joints.front_angle)
    rear = math.radians(joints.rear_angle)
    yield Heading("Kinematics", "Both joints lie in one plane, and the shaft's two yokes are parallel.")
    yield _chart(front, rear)

    front_angle = Quantity("β1", joints.front_angle, "deg")
    yield worked(
        "joint.unevenness",
        "Unevenness of the shaft itself",
        Quantity("U", 100 * math.sin(front) * math.tan(front), "%"),
        formula="U = (ωmax − ωmin)/ω = sin β1·tan β1",
        given=[front_angle],
    )
    yield at_most(
        "joint.residual_angle",
        "Residual angle of the two joints",
        in_degrees("βr", residual_angle(front, rear)),
        limit=joints.residual_angle,
        formula="cos βr = the lesser cosine over the greater",
        given=[front_angle, Quantity("β2", joints.rear_angle, "deg")],
    )


def _chart(front: float, rear: float) -> Chart:
    turn = np.linspace(0, 360, _CHART_POINTS)
    ratios = {
        "shaft": speed_ratio(np.radians(turn), front),
        "axle": speed_ratio(np.radians(turn), front, rear),
    }
    curves = [Curve(name, turn.tolist(), (100 * (ratio - 1)).tolist()) for name, ratio in ratios.items()]
    return Chart("Speed over the gearbox's", x_label="turn of the gearbox's flange, °", y_label="%", curves=curves)
