"""What is round the column: the chains and the fan, as solids and as a plan."""

import math

from underframe.assemblies.restraint_column.chains import Chain
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts.collar import COLLAR
from underframe.model.assembly import Placed
from underframe.model.errors import require
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Spot, Stroke
from underframe.model.geometry.contour import Contour, Point2, rectangle
from underframe.model.geometry.placement import Placement
from underframe.model.parts.milled import Milled
from underframe.model.parts.turned import Step, Turned

_FAN_DEPTH = 600.0
_FAN_OVER_THE_CHAINS = 150.0
_CAR = (500.0, 1800.0)  # how much of its nose the plan shows
_SHORTEST_CHAIN = 50.0


def _places(p: RestraintColumn, near: Chain, far: Chain) -> tuple[Point2, Point2]:
    """Of the towing eye, and of the far column."""
    return (p.load.eye_overhang - near.setback, -near.across), (far.setback - near.setback, -p.load.rail_spacing)


def _fan(p: RestraintColumn, near: Chain) -> Contour:
    margin = p.chain.fan_margin
    face = p.load.fan_gap + margin - near.setback
    return rectangle(_FAN_DEPTH, p.load.fan_width - 2 * margin, face + _FAN_DEPTH / 2, -p.load.rail_spacing / 2)


def surroundings(p: RestraintColumn, near: Chain, far: Chain, reach: float) -> list[Placed]:
    """`reach` is from a column's axis to the tip of its eye. The chains rise and fall with the collar."""
    require(
        near.length > reach + _SHORTEST_CHAIN,
        f"load.rail_spacing, load.eye_offset: the towing eye is only {near.length:.0f} mm from a column's axis, and "
        f"the collar reaches {reach:.0f} mm. Stand the columns further apart, or change column.size.",
    )
    steel = p.material("column.material")
    z = p.load.height
    (x, y), other = _places(p, near, far)
    fan = Milled(name="fan", material=steel, outline=_fan(p, near), height=z + _FAN_OVER_THE_CHAINS)
    placed = [Placed("fan", fan, context=True)]
    for name, chain, (u, v) in (("near-chain", near, (0.0, 0.0)), ("far-chain", far, other)):
        rod = Turned(name=name, material=steel, outside=(Step(chain.length - reach, p.chain.width),))
        placed.append(Placed(name, rod, Placement.along((x, y, z), (u - x, v - y, 0)), COLLAR, context=True))
    return placed


def plan(p: RestraintColumn, near: Chain, far: Chain, base: Contour) -> Sketch:
    """Seen from above, with the car facing up the page."""

    def spot(x: float, y: float) -> Spot:
        return -y, x

    def filled(contour: Contour) -> list[Spot]:
        return [spot(*point) for point in contour.points(1)]

    eye, other = _places(p, near, far)
    middle = -p.load.rail_spacing / 2
    nose = -near.setback
    fan = _fan(p, near)
    marks: list[Stroke | Arrow | Label | Span] = [
        Stroke(filled(rectangle(*_CAR, nose - _CAR[0] / 2, middle)), "zone"),
        Stroke(filled(fan), "zone"),
        Label(spot(fan.bounds[0] + _FAN_DEPTH / 2, middle), "fan"),
        Stroke([spot(nose, eye[1]), spot(*eye)]),
        Arrow(spot(nose, eye[1]), spot(nose - _CAR[0] * 0.7, eye[1])),
        Label(spot(nose - _CAR[0] * 0.85, eye[1]), f"car, {p.load.traction / 1000:.3g} kN"),
        Stroke([spot(nose, 0), spot(nose, other[1])], "dashed"),
    ]
    for chain, (x, y), side in ((near, (0.0, 0.0), 1), (far, other, -1)):
        words = f"{chain.force / 1000:.1f} kN at {math.degrees(chain.angle):.1f}°"
        marks += [
            Stroke(filled(base.moved(x, y)), "filled"),
            Stroke([spot(*eye), spot(x, y)]),
            Label(spot(x + _CAR[0] / 5, y - side * (base.bounds[3] + _CAR[0] * 0.7)), words),
            Span(spot(nose, y), spot(x, y), f"{chain.setback:.0f}", side * 2 * base.bounds[3]),
        ]
    return Sketch("The room from above", marks)
