"""A pin that drops into one of a row of holes, and so holds a sliding part."""

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import stating
from underframe.model.assembly import Contact
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.sleeve import IndexPin
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Point, X, as_point, square_to
from underframe.model.parts.turned import Turned

_PITCH = 0.05  # mm between the places along the pin that are tried
_BEYOND_THE_HOLE = 0.3  # mm
_IN_LINE = 0.05  # mm


def index_pin(a: Assembling, name: str, pin: Component, *, guide: Component, hole: Feature, holds: Point) -> None:
    """A turned `pin`, added as a `fitting`, whose first step goes through its `guide` into another part's `hole`.

    It carries force only in the direction that it `holds`, in single shear.
    """
    bench = bench_of(a)
    with stating("index pin", name):
        if not isinstance(pin.part, Turned) or not hole.frame.diameter:
            raise ShapeError("it needs a Turned pin, and a hole.")
        tip = pin.part.outside[0]
        if np.linalg.norm(pin.placement.local(hole.origin)[1:]) > _IN_LINE or hole.frame.diameter < tip.diameter:
            raise ShapeError(f"{pin.name} is not in line with {hole}, or is too thick for it.")
        across = square_to(pin.placement.direction(X), holds)
        stations = np.arange(_PITCH / 2, tip.length, _PITCH)
        beside = pin.placement.apply(np.outer(stations, X)) + across * (hole.frame.diameter / 2 + _BEYOND_THE_HOLE)
        engaged = stations[bench.component(hole).metal.contains(beside)]
        guided = stations[bench.component(guide).metal.contains(beside)]
        if not len(engaged) or not len(guided):
            raise ShapeError(f"the first step of {pin.name} must lie in both {guide.name} and {hole.component}.")
    joint = IndexPin(
        name=name,
        parts=(guide.name, hole.component),
        covers=(pin.part.name,),
        pin=pin.part,
        diameter=tip.diameter,
        point=pin.placement.point((engaged.mean(), 0, 0)),
        holds_along=as_point(across),
        engaged=len(engaged) * _PITCH,
        guided=len(guided) * _PITCH,
        lever=float(guided.min() - _PITCH / 2 - engaged.mean()),
    )
    bench.connect(joint)
    bench.contacts.append(Contact(pin.name, hole.component, "it is pulled out for the motion"))
