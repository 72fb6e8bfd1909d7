"""What a pin adds to the linkage: one hinge for each axis between two bodies, and the drive that swings it."""

import math
from dataclasses import replace
from typing import Protocol

import numpy as np

from underframe.joining.bench import Bench
from underframe.joining.pins.lugs import IN_LINE, PARALLEL
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Placement, Point, as_point, unit
from underframe.model.motion.linkage import Drive, Joint, hinge

Swing = tuple[float, float] | Drive
_DEGREES_A_STEP = 4


class Pivot(Protocol):
    """A pin, a shaft's bearings or two balls. `parts` are the one that turns, and then the one that it turns in."""

    @property
    def name(self) -> str: ...
    @property
    def parts(self) -> tuple[str, ...]: ...
    @property
    def centre(self) -> Point: ...
    @property
    def axis(self) -> Point: ...
    @property
    def placement(self) -> Placement: ...


def add_hinge(bench: Bench, pin: Pivot, swing: Swing | None) -> None:
    """The eye's body turns on the cheeks'. A positive turn is right-handed about the vehicle axis nearest the pin's."""
    eye, cheeks = (bench.components[name].body for name in pin.parts[:2])
    twin = next((each for each in bench.joints if isinstance(each, Joint) and {eye, cheeks} == {*each.bodies}), None)
    name = twin.name if twin else pin.name
    if swing and any(drive.coordinate == f"{name}.turn" for drive in bench.drives):
        raise ShapeError(f'it is in line with "{name}", which has its swing already. Give only one.')
    drive = swing and _drive(pin.name, name, swing)
    if drive:
        name = drive.coordinate.removesuffix(".turn")
        bench.drives.append(drive)
    if twin:
        _require_one_axis(twin, pin)
        between = as_point(np.add(twin.point, pin.centre) / 2)
        bench.joints[bench.joints.index(twin)] = replace(twin, name=name, point=between)
    else:
        axis = np.array(pin.axis)
        axis *= np.sign(axis[np.abs(axis).argmax()])
        bench.joints.append(hinge(name, cheeks, eye, point=pin.centre, axis=as_point(axis + 0.0)))


def _drive(name: str, joint: str, swing: Swing) -> Drive:
    if isinstance(swing, Drive):
        if not swing.coordinate.endswith(".turn"):
            raise ShapeError(f'its drive moves "{swing.coordinate}". Name the hinge and its turn, as "{joint}.turn".')
        return swing
    if np.shape(swing) != (2,) or not -math.inf < swing[0] < swing[1] < math.inf:
        raise ShapeError(f"its swing is {swing}. Give the least and the greatest angle in degrees, as (0, 40).")
    low, high = swing
    steps = math.ceil((high - low) / _DEGREES_A_STEP) + 1
    return Drive(name, name, f"{joint}.turn", low=low, high=high, steps=steps)


def _require_one_axis(twin: Joint, pin: Pivot) -> None:
    is_parallel = abs(unit(twin.axis) @ pin.axis) > PARALLEL
    offset = math.hypot(*pin.placement.local(twin.point)[:2])
    if twin.free != ("turn",) or not is_parallel or offset > IN_LINE:
        raise ShapeError(
            f'it is not in line with "{twin.name}", so that {" and ".join(twin.bodies)} could not move. '
            "Put the two in line, or give lock=True if this one is pulled out for the swing."
        )
