"""What the team buys or has, as plain envelopes. They are checked against, and not made. Round ones lie along x."""

import math

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts.wheel_end import MOTOR_FLANGE, SPLINE_RUN_OUT, WheelEnd, spline_length
from underframe.provisional import bearings, machining, outlines

SPRING_FROM_EYE = 38.0
RIM_WALL = 4.0
CALIPER_EAR = 8.0  # thickness
_BESIDE_DISC = 2.5
_SPLINE_CUTTER = 8.0  # radius
_JOINT_LENGTH = 0.7  # diameters


def ring(name: str, *, diameter: float, bore: float, length: float) -> uf.Turned:
    steps = (uf.Step(length, bore),) if bore else ()
    return uf.Turned(name=name, material=uf.material("C45"), outside=(uf.Step(length, diameter),), bore=steps)


def rim_and_tyre(p: Keys) -> tuple[uf.Turned, uf.Turned]:
    bead = p.rim.inside_diameter + 2 * RIM_WALL
    uf.require(
        bead < 2 * p.car.tyre_radius, f"rim.inside_diameter needs a car.tyre_radius of more than {bead / 2:g} mm."
    )
    rim = ring("rim", diameter=bead, bore=p.rim.inside_diameter, length=p.rim.width)
    return rim, ring("tyre", diameter=2 * p.car.tyre_radius, bore=bead, length=p.rim.width)


def caliper_radius(p: Keys) -> float:
    return p.car.disc_diameter / 2 + p.brake.caliper_height


def caliper_levels(p: Keys, at: WheelEnd) -> tuple[float, float]:
    """z of its two sides."""
    half = p.brake.caliper_width / 2
    return min(at.caliper.pads[2] - half, at.caliper.lug_face - CALIPER_EAR), at.caliper.pads[2] + half


def caliper(p: Keys, at: WheelEnd) -> uf.Milled:
    """A sector about z, centred on x, astride the disc. Its ear lies behind the upright's lug."""
    mount = at.caliper
    low, high = caliper_levels(p, at)
    inner = mount.radius - mount.boss
    outer = caliper_radius(p)
    half = mount.half_angle + math.asin(mount.boss / mount.radius)
    bulge = math.tan(half / 2)
    corners = [(outer, -half, bulge), (outer, half, 0), (inner, half, -bulge), (inner, -half, 0)]
    outline = outlines.Contour.of([(*outlines.polar(radius, angle), arc) for radius, angle, arc in corners])

    def turned(start: float, end: float, radius: float) -> machining.Turning:
        section = uf.rectangle(end - start, radius, (start + end) / 2 - low, radius / 2)
        return machining.Turning((0, 0, 0), (0, 0, 1), section)

    face = at.caliper.lug_face
    half_slot = at.disc_thickness / 2 + _BESIDE_DISC
    body = max(mount.radius + mount.boss + 1, p.car.disc_inner_diameter / 2)
    cuts = [turned(face, high + 1, body)]
    cuts.append(
        turned(at.caliper.pads[2] - half_slot, at.caliper.pads[2] + half_slot, p.car.disc_diameter / 2 + _BESIDE_DISC)
    )
    if low < face - CALIPER_EAR:
        cuts.append(turned(low - 1, face - CALIPER_EAR, body))
    seats = {
        f"screw-{number}": uf.Frame.at(
            (*outlines.polar(mount.radius, way * mount.half_angle), face - CALIPER_EAR - low), (0, 0, -1)
        )
        for number, way in enumerate((-1, 1), 1)
    }
    return uf.Milled(
        name="caliper",
        material=uf.material("6082-T6"),
        outline=outline,
        height=high - low,
        cuts=tuple(cuts),
        faces=seats,
    )


def stub(p: Keys, spline: provisional.Spline, *, has_a_joint: bool) -> uf.Turned:
    """The splined end of a half-shaft's outer joint, or of a hub motor's gearbox."""
    length = spline_length(spline)
    steps = [uf.Step(length + SPLINE_RUN_OUT, spline.shaft_tip, name="spline")]
    if has_a_joint:
        steps.insert(0, uf.Step(_JOINT_LENGTH * p.drive.joint_diameter, p.drive.joint_diameter))
    cut = provisional.Splined(spline, "end", length, cutter_radius=_SPLINE_CUTTER)
    return uf.Turned(name="drive-stub", material=uf.material("42CrMo4"), outside=tuple(steps), splines=(cut,))


def motor(p: Keys, at: WheelEnd) -> uf.Turned:
    """Its end is on the upright."""
    body = p.drive.motor_length - MOTOR_FLANGE
    outside = (uf.Step(body, p.drive.motor_diameter), uf.Step(MOTOR_FLANGE, max(2 * at.barrel, p.drive.motor_diameter)))
    recess = min(at.seal[0] + 4 * p.clearance.minimum, p.drive.motor_diameter - 2)
    bore = (uf.Step(body, 0), uf.Step(MOTOR_FLANGE, recess))
    return uf.Turned(name="motor", material=uf.material("C45"), outside=outside, bore=bore)


def damper_half(name: str, p: Keys, end: bearings.BallSize, *, reach: float, length: float) -> uf.Turned:
    """From behind its eye to the damper's middle. `length` is between the eyes."""
    neck = max(SPRING_FROM_EYE - reach, 1)
    diameter = max(p.rocker.spring_diameter, end.head_diameter)
    with p.blaming("hardpoints.damper_chassis"):
        if length < 2 * end.length + 2 * neck:
            raise provisional.ShapeError(f"the damper is {length:.0f} mm long, which leaves no room for its two eyes.")
    outside = (uf.Step(neck, uf.thread(end.shank).across_flats), uf.Step(length / 2 - reach - neck, diameter))
    return uf.Turned(name=name, material=uf.material("42CrMo4"), outside=outside)
