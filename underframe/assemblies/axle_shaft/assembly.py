"""The left half-shaft of a semi-floating axle, splined into its side gear and its wheel's hub.

The origin is in the axle's middle, and the shaft runs along y.
"""

import math
from dataclasses import replace

import numpy as np

from underframe.assemblies.axle_shaft.half_shaft import half_shaft
from underframe.assemblies.axle_shaft.parameters import AxleShaft, Load, Splines
from underframe.assemblies.axle_shaft.sizing import axle_of, greatest_moment, sized_diameter
from underframe.assemblies.given_steel import as_strong_as
from underframe.joining.assembling import Assembling
from underframe.joining.seats.hubs import spline_seat
from underframe.model.assembly import Assembly
from underframe.model.errors import require
from underframe.model.geometry.placement import Placement, Point, Y, as_point
from underframe.model.parts.part import Measure
from underframe.model.parts.turned import Turned
from underframe.parts.rings import ring
from underframe.standards import splines
from underframe.vehicle.rigid_axle import RigidAxle

_LEAST_SHOULDER = 1.0  # on the diameter, for a hub to sit against
_HUB_OUTSIDE = 1.6  # bores, as it is drawn. No check depends on it
_BEHIND_A_SIZED_DIAMETER = (
    "axle.track",
    "axle.overhang",
    "axle.weight",
    "axle.tyre_radius",
    "shaft.allowed_stress",
    "load.sprung",
    "load.adhesion",
    "load.cornering",
    "load.cg_height",
    "shaft.material",
)
_BEHIND_THE_LENGTHS = (
    "shaft.diameter",
    "axle.overhang",
    "axle.track",
    "shaft.inner_end",
    "shaft.bearing_width",
    "spline.length",
    "spline.diameter",
    "spline.module",
)


def assemble(p: AxleShaft) -> Assembly:
    part = _shaft(p)
    hub = _hub(part)

    a = Assembling("axle-shaft")
    shaft = a.add("half-shaft", part, at=Placement.along((0, p.shaft.inner_end, 0), Y))
    side_gear = a.given("side-gear", hub, own="start", on=shaft["start"].moved(z=-hub.length))
    wheel_hub = a.given("wheel-hub", hub, own="start", on=shaft["end"].moved(z=-hub.length))
    a.note("The axle takes two of these shafts. Bearing, hub and their retainers are not supplied.")
    spline_seat(a, "side-gear", shaft["inner"], side_gear["bore"])
    spline_seat(a, "wheel-hub", shaft["outer"], wheel_hub["bore"])

    # Statics gives the forces on both hubs, so the splines do not depend on how the shaft is held.
    a.hold(shaft)
    bearing = shaft["journal"].middle
    for case, (force, moment) in _wheel_loads(axle_of(p.axle, p.load), p.load).items():
        wheel = wheel_hub["bore"]
        differential = side_gear["bore"]
        about_the_bearing = np.add(moment, np.cross(np.subtract(wheel.middle, bearing), force))
        reaction = np.cross(about_the_bearing, Y) / math.dist(bearing, differential.middle)
        _, torque, _ = moment
        a.load(case, wheel, force=force, moment=moment)
        a.load(case, differential, force=as_point(reaction), moment=(0, -torque, 0))

    overhang = Measure("From the bearing's middle to the wheel's", bearing, wheel_hub["bore"].middle, direction=Y)
    return replace(a.done(), measures=(overhang,))


def _wheel_loads(axle: RigidAxle, load: Load) -> dict[str, tuple[Point, Point]]:
    """The force and the moment at the hub's middle, in each case.

    A spline slides, so the side force goes to the hub's retainer. Only its moment acts here.
    """
    outer_load, inner_load = axle.cornering_loads(load.cornering, load.cg_height)
    side_force_lever = load.cornering * axle.tyre_radius
    return {
        "braking": ((-axle.adhesion * axle.wheel_load, 0, axle.wheel_load), (0, axle.torque, 0)),
        "outside-a-bend": ((0, 0, outer_load), (-outer_load * side_force_lever, 0, 0)),
        "inside-a-bend": ((0, 0, inner_load), (inner_load * side_force_lever, 0, 0)),
    }


def _shaft(p: AxleShaft) -> Turned:
    steel = p.material("shaft.material")
    require(bool(p.spline.diameter) or not p.spline.teeth, "spline.teeth needs spline.diameter too.")
    behind_the_diameter = ("shaft.diameter", *(() if p.shaft.diameter else _BEHIND_A_SIZED_DIAMETER))

    with p.blaming(*behind_the_diameter):
        moment = greatest_moment(axle_of(p.axle, p.load), p.load)
        diameter = p.shaft.diameter or sized_diameter(moment, p.shaft.allowed_stress, steel.in_form("round"))
    with p.blaming("spline.diameter", "spline.module", "spline.teeth", *behind_the_diameter):
        spline = _spline(p.spline, diameter)
    with p.blaming(*dict.fromkeys((*_BEHIND_THE_LENGTHS, *behind_the_diameter))):
        wheel_middle = p.axle.track / 2 - p.shaft.inner_end
        shaft = half_shaft(
            length=wheel_middle + p.spline.length / 2,
            diameter=diameter,
            bearing_middle=wheel_middle - p.axle.overhang,
            bearing_width=p.shaft.bearing_width,
            spline=spline,
            engaged=p.spline.length,
            material=steel,
        )
    with p.blaming(*dict.fromkeys(("shaft.material", *behind_the_diameter))):
        # These refuse a bar that is beyond the material's table.
        shaft.material.yield_strength(shaft.ruling_size)
        shaft.material.tensile_strength(shaft.ruling_size)
    return shaft


def _spline(keys: Splines, shaft_diameter: float) -> splines.Spline:
    if keys.diameter:
        return splines.spline(keys.diameter, keys.module, teeth=keys.teeth, standard=keys.standard)
    return splines.largest_spline(shaft_diameter - _LEAST_SHOULDER, keys.module, keys.standard)


def _hub(shaft: Turned) -> Turned:
    """It stands for the side gear and for the wheel's hub, which are taken to be no softer than the shaft."""
    splined = shaft.splines[0]
    bore = splined.spline.shaft_tip
    return ring("hub", diameter=_HUB_OUTSIDE * bore, bore=bore, length=splined.length, material=as_strong_as(shaft))
