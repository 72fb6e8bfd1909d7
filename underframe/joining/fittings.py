"""Small parts that carry none of the loads, such as a knob, a cover or a skid, and what may touch what."""

from collections.abc import Iterable
from itertools import product

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import stating
from underframe.joining.mates import mated
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import require
from underframe.model.geometry.placement import Placement
from underframe.model.parts.part import Part
from underframe.parts.fasteners import socket_screw


def fitting(a: Assembling, name: str, part: Part, *, own: str, on: Feature, kit: str = "") -> Component:
    """Adds a part as `add` does, but one that needs no connection. The verdict names a made one as not checked.

    It is listed, weighed and checked for clearance. Fittings of one `kit` share their balloons on the drawing.
    """
    with stating("fitting", name):
        placement = mated([Component(name, part, Placement())[own]], [on])
    return _added(a, Placed(name, part, placement, _body_under(a, on), kit=kit))


def screw(
    a: Assembling, name: str, *, on: Feature, thread: str, length: float, snug: float, kit: str = "", grade: str = "8.8"
) -> Component:
    """A socket screw of `length` mm that holds a fitting, with its head `on` a face or a hole's mouth.

    It is tightened to the share `snug` of its full preload. Its holes are not made, and it is not checked.
    """
    seat = Placement.along(on.origin, [-each for each in on.normal])
    with stating("screw", name):
        placed = socket_screw(name, thread, length, seat, body=_body_under(a, on), snug=snug, grade=grade)
    return _added(a, Placed(name, placed.part, seat, placed.body, torque=placed.torque, kit=kit))


def touching(a: Assembling, these: Iterable[Component | str], those: Iterable[Component], reason: str) -> None:
    """Each of `these` is meant to touch each of `those`, so that their clearance is not checked.

    What a connection brings is given by its name, such as "fixing-1-bolt".
    """
    names = [each if isinstance(each, str) else each.name for each in these]
    bench_of(a).contacts += [Contact(name, other.name, reason) for name, other in product(names, those)]


def fitted_before(a: Assembling, fasteners: Iterable[str], later: Iterable[Component]) -> None:
    """These placed fasteners go in before the `later` parts do, so those are not in their way. All must clear."""
    bench_of(a).earlier += product(fasteners, [each.name for each in later])


def _added(a: Assembling, placed: Placed) -> Component:
    bench_of(a).hardware.append(placed)
    return Component(placed.name, placed.part, placed.placement, placed.body)


def _body_under(a: Assembling, face: Feature) -> str:
    bench = bench_of(a)
    bodies = {each.name: each.body for each in bench.hardware}
    bodies |= {name: each.body for name, each in bench.components.items()}
    require(face.component in bodies, f"{face.component} is not a part of this assembly.")
    return bodies[face.component]
