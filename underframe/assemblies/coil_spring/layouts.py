"""The four layouts of an axle, and the spring's forces in each."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from underframe.assemblies.coil_spring.parameters import Axle, Load
from underframe.model.errors import require
from underframe.model.findings.sketch import Arrow, Label, Mark, Sketch, Span, Spot, Stroke
from underframe.model.findings.sketch_shapes import block, zigzag
from underframe.model.findings.working import Quantity
from underframe.vehicle.spring_layouts import spring_force, spring_rate, swing_axle_lever, wishbone_lever

LEVER_KEYS = ("axle.layout", "axle.track", "axle.swing_arm", "axle.wheel_arm", "axle.spring_arm", "axle.tilt")
WEIGHT_KEYS = ("axle.wheel_load", "axle.full_wheel_load", "axle.wheel_weight", "axle.axle_weight")


@dataclass(frozen=True, kw_only=True)
class Layout:
    title: str
    lever: float  # wheel travel over spring travel
    formula: str  # of the lever
    given: Sequence[Quantity]
    unsprung: float  # N, on one wheel


def layout_of(axle: Axle, name: str) -> Layout:
    if name == "rigid":
        return Layout(
            title="Rigid axle",
            lever=1,
            formula="i = 1",
            given=[],
            unsprung=axle.wheel_weight + axle.axle_weight / 2,
        )
    if name == "swing":
        return Layout(
            title="Swing axle",
            lever=swing_axle_lever(axle.track, axle.swing_arm),
            formula="i = B/(2·b)",
            given=[Quantity("B", axle.track, "mm"), Quantity("b", axle.swing_arm, "mm")],
            unsprung=axle.wheel_weight,
        )
    arms = [Quantity("L", axle.wheel_arm, "mm"), Quantity("b", axle.spring_arm, "mm")]
    if name == "wishbone":
        return Layout(
            title="Wishbone",
            lever=wishbone_lever(axle.wheel_arm, axle.spring_arm),
            formula="i = L/b",
            given=arms,
            unsprung=axle.wheel_weight,
        )
    return Layout(
        title="Wishbone, inclined spring",
        lever=wishbone_lever(axle.wheel_arm, axle.spring_arm, axle.tilt),
        formula="i = L/(b·cos α)",
        given=[*arms, Quantity("α", axle.tilt, "deg")],
        unsprung=axle.wheel_weight,
    )


def forces_of(load: Load, axle: Axle) -> tuple[float, float]:
    """On the spring, in N: fitted, and at full load."""
    if axle.layout == "none":
        require(load.full > load.fitted, f"load.full must be more than load.fitted, which is {load.fitted:g} N.")
        return load.fitted, load.full

    layout = layout_of(axle, axle.layout)
    require(
        axle.full_wheel_load > axle.wheel_load,
        f"axle.full_wheel_load must be more than axle.wheel_load, which is {axle.wheel_load:g} N.",
    )
    require(
        axle.wheel_load > layout.unsprung,
        f"axle.wheel_load must be more than the {layout.unsprung:g} N that axle.wheel_weight and, on a rigid axle, "
        "half of axle.axle_weight put on the road unsprung.",
    )
    fitted = spring_force(axle.wheel_load, layout.unsprung, layout.lever)
    full = spring_force(axle.full_wheel_load, layout.unsprung, layout.lever)
    return fitted, full


def wanted_rate(axle: Axle) -> float:
    """Of the spring, in N/mm."""
    return spring_rate(axle.wheel_rate, layout_of(axle, axle.layout).lever)


def layout_sketch(axle: Axle, name: str) -> Sketch:
    """The pivot, or the vehicle's middle, is at the origin."""
    is_wishbone = name in ("wishbone", "inclined")
    wheel_x = axle.wheel_arm if is_wishbone else axle.track / 2
    seat_x = axle.spring_arm if is_wishbone else axle.swing_arm
    tilt = math.radians(axle.tilt if name == "inclined" else 0)
    grid = max(wheel_x, seat_x) / 12

    def up_the_spring(distance: float) -> Spot:
        return seat_x - distance * math.sin(tilt), distance * math.cos(tilt)

    marks: list[Mark] = [
        block(left=wheel_x - 0.7 * grid, bottom=-3 * grid, right=wheel_x + 0.7 * grid, top=3 * grid),
        Stroke([(0, 0), (wheel_x, 0)]),
        zigzag((seat_x, 0), up_the_spring(4 * grid), radius=0.6 * grid),
        Arrow(up_the_spring(5.5 * grid), up_the_spring(4 * grid), "F"),
        Arrow((wheel_x, -5.4 * grid), (wheel_x, -3 * grid), "Z"),
    ]
    if name == "rigid":
        marks.append(Stroke([(0, -2 * grid), (0, 4 * grid)], "dashed"))
        marks.append(Arrow((seat_x / 2, 1.6 * grid), (seat_x / 2, 0), "G_n/2"))
    else:
        marks.append(Stroke([(0, 0), (-grid / 2, grid), (grid / 2, grid)], "filled"))
        marks.append(Span((0, 0), (seat_x, 0), "b", offset=-1.4 * grid))
        marks.append(Span((0, 0), (wheel_x, 0), "L" if is_wishbone else "B/2", offset=-3.8 * grid))
    if name == "inclined":
        marks.append(Stroke([(seat_x, 0), (seat_x, 5 * grid)], "dashed"))
        marks.append(Label((seat_x - 0.45 * grid, 4.8 * grid), "α"))
    return Sketch(layout_of(axle, name).title, marks)
