"""The figures of a double-wishbone corner, in degrees and mm, for the left wheel and against the body's axes."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from underframe.kinematics.linkage.coordinates import cross
from underframe.kinematics.suspension.wheel import Wheel, wheel_of
from underframe.kinematics.suspension.wishbones import paths
from underframe.model.geometry.placement import Array, Z, unit
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.motion.sweep import Sweep

_LEAST_STEER = 0.05  # degrees, below which Ackermann's share is nothing over nothing
_FARTHEST_CENTRE = 3.0  # tracks from the car's middle: the two sides' lines are as good as parallel


@dataclass(frozen=True, eq=False)
class Figures:
    """A value a position. Rates are exact derivatives with bump, the rack being held."""

    wheel: Wheel
    camber: Array
    toe: Array
    caster: Array
    kingpin: Array
    scrub_radius: Array
    trail: Array
    scrub_rate: Array  # the contact point's outward movement for each mm that it rises
    dive_slope: Array  # the braked contact point's forward movement, likewise
    centre_slope: Array  # the wheel centre's, likewise
    camber_gain: Array  # degrees for each mm that the wheel centre rises
    damper_travel: Array | None  # compression
    motion_ratio: Array | None  # the wheel centre's travel over the damper's

    @property
    def roll_centre(self) -> Array:
        """Above the ground, with both sides alike: where the normal to the contact point's path meets y = 0."""
        return self.wheel.contact[:, 1] * self.scrub_rate


@dataclass(frozen=True, eq=False)
class Roll:
    """An axle whose wheels rise and fall by equal amounts, measured against the ground under them."""

    angle: Array  # positive with the right side down, as in a left-hand bend
    cambers: tuple[Array, Array]  # left and right
    toes: tuple[Array, Array]
    centre_height: Array
    centre_offset: Array  # to the left of the middle of the track


def figures_of(points: Hardpoints, radius: float, sweep: Sweep) -> Figures:
    at = paths(points, sweep)
    wheel = wheel_of(points, radius, sweep)
    kingpin = at["upper_outer"] - at["lower_outer"]
    pierced = at["lower_outer"] + kingpin * ((wheel.contact - at["lower_outer"])[:, 2:] / kingpin[:, 2:])
    spins, spin = _spins(points, at)

    def velocity(point: Array) -> Array:
        return cross(spins["lower"], at["lower_outer"] - at["lower_front"]) + cross(spin, point - at["lower_outer"])

    # The tyre rolls, so the contact point's path leaves out the upright's turn about the wheel's axis.
    lean = cross(spin, wheel.axis)
    down = (wheel.contact - wheel.centre) / radius
    sinking = (lean * wheel.axis[:, 2:] + wheel.axis * lean[:, 2:]) / -down[:, 2:]
    sinking -= down * _dot(down, sinking)
    rolling = velocity(wheel.centre) + radius * sinking
    braked = velocity(wheel.contact)
    centre = velocity(wheel.centre)

    travel = ratio = None
    if points.has_damper:
        if points.pushrod_on == "upright":
            foot = velocity(at["pushrod_outer"])
        else:
            foot = cross(spins[points.pushrod_on], at["pushrod_outer"] - at[f"{points.pushrod_on}_front"])
        travel, rate = _damper(points, at, foot)
        with np.errstate(divide="ignore"):
            ratio = centre[:, 2] / rate
    return Figures(
        wheel,
        camber=-np.degrees(np.arcsin(wheel.axis[:, 2])),
        toe=np.degrees(np.arctan2(wheel.axis[:, 0], wheel.axis[:, 1])),
        caster=np.degrees(np.arctan2(-kingpin[:, 0], kingpin[:, 2])),
        kingpin=np.degrees(np.arctan2(-kingpin[:, 1], kingpin[:, 2])),
        scrub_radius=_dot(wheel.contact - pierced, wheel.left)[:, 0],
        trail=_dot(pierced - wheel.contact, wheel.heading)[:, 0],
        scrub_rate=rolling[:, 1] / rolling[:, 2],
        dive_slope=braked[:, 0] / braked[:, 2],
        centre_slope=centre[:, 0] / centre[:, 2],
        camber_gain=np.degrees(lean[:, 2] / down[:, 2] / centre[:, 2]),
        damper_travel=travel,
        motion_ratio=ratio,
    )


def _dot(first: Array, second: Array) -> Array:
    return np.einsum("ni,ni->n", first, second)[:, None]


def _spins(points: Hardpoints, at: Mapping[str, Array]) -> tuple[dict[str, Array], Array]:
    """The angular velocities of the wishbones and of the upright, while the lower wishbone turns at unit speed."""
    hinges = {arm: unit(points[f"{arm}_front"] - points[f"{arm}_rear"]) for arm in ("lower", "upper")}
    lower, upper = (cross(hinge, at[f"{arm}_outer"] - at[f"{arm}_front"]) for arm, hinge in hinges.items())
    kingpin = at["upper_outer"] - at["lower_outer"]
    tie = at["tie_outer"] - at["tie_inner"]
    following = _dot(lower, kingpin) / _dot(upper, kingpin)  # the kingpin keeps its length
    tilt = cross(kingpin, upper * following - lower) / _dot(kingpin, kingpin)
    arm = at["tie_outer"] - at["lower_outer"]
    steer = -_dot(lower + cross(tilt, arm), tie) / _dot(cross(kingpin, arm), tie)  # and so does the tie rod
    return {"lower": hinges["lower"], "upper": hinges["upper"] * following}, tilt + steer * kingpin


def _damper(points: Hardpoints, at: Mapping[str, Array], velocity: Array) -> tuple[Array, Array]:
    """Its compression, and the rate of that, given the `velocity` of the pushrod's outer end."""
    eye = "damper_rocker" if points.has_rocker else "pushrod_outer"
    if points.has_rocker:
        rod = at["pushrod_inner"] - at["pushrod_outer"]
        inner, outer = (cross(points.rocker_direction, at[end] - at["rocker_pivot"]) for end in ("pushrod_inner", eye))
        velocity = outer * _dot(velocity, rod) / _dot(inner, rod)
    damper = at["damper_chassis"] - at[eye]
    length = np.sqrt(_dot(damper, damper))[:, 0]
    return np.linalg.norm(points["damper_chassis"] - points[eye]) - length, _dot(velocity, damper)[:, 0] / length


def anti_pitch(slope: Array, share: float, wheelbase: float, cg_height: float) -> Array:
    """Per cent of the transferred load that the links carry in place of the spring.

    `slope` is the path, in bump, of the point where the axle's `share` of the force acts: away from the car's middle.
    """
    return 100 * slope * share * wheelbase / cg_height


def ackermann(left: Array, right: Array, kingpin_track: float, wheelbase: float) -> Array:
    """Per cent of the difference between the wheels' steer angles that would roll both about one centre."""
    inner = np.where(left + right > 0, left, -right)
    outer = np.where(left + right > 0, right, -left)
    tangent = np.tan(np.radians(inner))
    ideal = np.degrees(np.arctan2(tangent, 1 + tangent * kingpin_track / wheelbase))
    return 100 * (inner - outer) / np.where(inner > _LEAST_STEER, inner - ideal, np.nan)


def roll_of(left: Figures, right: Figures) -> Roll:
    """`right` holds the right wheel as its mirror image: the left wheel at the opposite bump."""
    mirror = np.array([1, -1, 1])
    contacts = left.wheel.contact, right.wheel.contact * mirror
    _, track, rise = (contacts[0] - contacts[1]).T
    angle = np.arctan2(-rise, track)
    up = np.outer(np.cos(angle), Z) + np.outer(np.sin(angle), (0, 1, 0))
    cambers = [-np.degrees(np.arcsin(_dot(axis, up)[:, 0])) for axis in (left.wheel.axis, right.wheel.axis * mirror)]
    # The two normals meet `inboard` of the left contact point.
    with np.errstate(divide="ignore", invalid="ignore"):
        inboard = (track * right.scrub_rate - rise) / (left.scrub_rate + right.scrub_rate)
    inboard[~(np.abs(inboard - track / 2) < _FARTHEST_CENTRE * track)] = np.nan
    y = track / 2 - inboard
    z = rise / 2 + inboard * left.scrub_rate
    height = y * np.sin(angle) + z * np.cos(angle)
    offset = y * np.cos(angle) - z * np.sin(angle)
    return Roll(np.degrees(angle), (cambers[0], cambers[1]), (left.toe, right.toe), height, offset)
