"""What is round the column: the chains and the fan, as solids and as a plan."""

import math
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.restraint_column import keys
from underframe.assemblies.restraint_column.chains import Chain
from underframe.provisional import Component
from underframe.provisional.fittings import touching
from underframe.provisional.outlines import Contour, Point2
from underframe.provisional.sketches import Arrow, Label, Sketch, Span, Stroke

# mm
_FAN_DEPTH = 600.0
_FAN_OVER_THE_CHAINS = 150.0
_NOSE_LENGTH = 500.0  # of the car, as far as the plan shows it
_NOSE_WIDTH = 1800.0
_SHORTEST_CHAIN = 50.0


@dataclass(frozen=True)
class Room:
    """Places are in plan, from the near column's axis."""

    load: keys.Load
    chain: keys.Chain
    near: Chain
    far: Chain

    @property
    def towing_eye(self) -> Point2:
        return self.load.eye_overhang - self.near.setback, -self.near.across

    @property
    def far_column(self) -> Point2:
        return self.far.setback - self.near.setback, -self.load.rail_spacing

    @property
    def fan(self) -> Contour:
        margin = self.chain.fan_margin
        face = self.load.fan_gap + margin - self.near.setback
        width = self.load.fan_width - 2 * margin
        return uf.rectangle(_FAN_DEPTH, width, x=face + _FAN_DEPTH / 2, y=-self.load.rail_spacing / 2)


def give(a: uf.Assembling, room: Room, eye: Component) -> None:
    """The chains rise and fall with the collar."""
    reach = eye.part.points["tip"][0]
    uf.require(
        room.near.length > reach + _SHORTEST_CHAIN,
        f"load.rail_spacing, load.eye_offset: the towing eye is only {room.near.length:.0f} mm from a column's axis, "
        f"and the collar reaches {reach:.0f} mm. Stand the columns further apart, or change column.size.",
    )
    steel = eye.part.material
    height = room.load.height
    a.given("fan", uf.Milled(name="fan", material=steel, outline=room.fan, height=height + _FAN_OVER_THE_CHAINS))

    def give_chain(name: str, chain: Chain, column: Point2) -> Component:
        x, y = room.towing_eye
        rod = uf.Turned(name=name, material=steel, outside=(uf.Step(chain.length - reach, room.chain.width),))
        return a.given(
            name, rod, at=uf.Placement.along((x, y, height), (column[0] - x, column[1] - y, 0)), body="collar"
        )

    touching(a, [eye], [give_chain("near-chain", room.near, (0, 0))], "hooked in")
    give_chain("far-chain", room.far, room.far_column)


def plan(room: Room, base: Contour) -> Sketch:
    """Seen from above, with the car facing up the page."""

    def spot(x: float, y: float) -> Point2:
        return -y, x

    def filled(contour: Contour) -> list[Point2]:
        return [spot(*point) for point in contour.points(1)]

    eye = room.towing_eye
    middle = -room.load.rail_spacing / 2
    nose = -room.near.setback
    marks: list[Stroke | Arrow | Label | Span] = [
        Stroke(filled(uf.rectangle(_NOSE_LENGTH, _NOSE_WIDTH, nose - _NOSE_LENGTH / 2, middle)), "zone"),
        Stroke(filled(room.fan), "zone"),
        Label(spot(room.fan.bounds[0] + _FAN_DEPTH / 2, middle), "fan"),
        Stroke([spot(nose, eye[1]), spot(*eye)]),
        Arrow(spot(nose, eye[1]), spot(nose - _NOSE_LENGTH * 0.7, eye[1])),
        Label(spot(nose - _NOSE_LENGTH * 0.85, eye[1]), f"car, {room.load.traction / 1000:.3g} kN"),
        Stroke([spot(nose, 0), spot(nose, room.far_column[1])], "dashed"),
    ]
    half_width = base.bounds[3]
    for chain, (x, y), side in ((room.near, (0.0, 0.0), 1), (room.far, room.far_column, -1)):
        words = f"{chain.force / 1000:.1f} kN at {math.degrees(chain.angle):.1f}°"
        marks += [
            Stroke(filled(base.moved(x, y)), "filled"),
            Stroke([spot(*eye), spot(x, y)]),
            Label(spot(x + _NOSE_LENGTH / 5, y - side * (half_width + _NOSE_LENGTH * 0.7)), words),
            Span(spot(nose, y), spot(x, y), f"{chain.setback:.0f}", side * 2 * half_width),
        ]
    return Sketch("The room from above", marks)
