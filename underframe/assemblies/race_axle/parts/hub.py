"""The hub, its nut, and the seals and studs that are bought for it. Each lies along x, which points outboard."""

import math
from functools import partial

import underframe as uf
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import wheel_end
from underframe.assemblies.race_axle.parts.wheel_end import NUT_LENGTH, OUTER_SEAL_ROOM, SEAL_WIDTH, UNDERCUT, WheelEnd
from underframe.provisional import Material, bolts, fittings, machining, outlines

STUD_GRADE = "10.9"
_STUD_PRELOAD = 0.8  # of the full, since its nut is undone so often
_PITCH = 1.5  # of the nut's thread
_RELIEF = 0.5  # on the diameter, between the bearings
_SPIGOT = 6.0  # mm in the wheel
_SPIGOT_WALL = 3.0
_LAND_ROUGHNESS = 0.4  # Ra, µm
_FLANKS = 0.75  # share of the nut's length that shears
_SHEAR = 0.6  # of the yield strength
_THREAD_SAFETY = 2.0
_RUBBER_AND_AIR = 0.25  # a seal's mass, as a share of a steel ring's


def _thread(at: WheelEnd) -> str:
    return f"M{at.bearing.bore:g}x{_PITCH:g}"


def hub(p: Keys, at: WheelEnd) -> machining.Flanged:
    """It starts level with the upright's inboard face."""
    bearing = at.bearing
    stud = wheel_end.stud_of(p)
    inner, outer = at.shoulder
    spigot = at.disc_thickness + _SPIGOT
    outside = (
        uf.Step(NUT_LENGTH, bearing.bore - _PITCH, thread=_thread(at), chamfers=(1, 0)),
        uf.Step(bearing.width, bearing.bore, fit="j6", roughness=0.8, datum=True, name="inner-seat"),
        uf.Step(outer - inner, bearing.bore - _RELIEF),
        uf.Step(bearing.width, bearing.bore, fit="k6", roughness=0.8, datum=True, name="outer-seat"),
        uf.Step(OUTER_SEAL_ROOM + at.gap, at.seal[0], fit="h9", roughness=_LAND_ROUGHNESS, fillets=(0, 2)),
        uf.Step(at.flange, wheel_end.flange_diameter(p), chamfers=(0.5, 0.5), run_out=0.03, name="flange"),
        uf.Step(spigot, p.rim.centre_bore, fit="f8", chamfers=(0, 1)),
    )
    recess = p.rim.centre_bore - 2 * _SPIGOT_WALL
    through = sum(step.length for step in outside) - spigot
    bore = [uf.Step(through, at.hub_bore), uf.Step(spigot, max(recess, at.hub_bore))]
    if at.spline:
        length = wheel_end.spline_length(at.spline)
        bore[:1] = [uf.Step(length, at.spline.shaft_tip, name="spline"), uf.Step(through - length, at.hub_bore)]
    circle = machining.HoleCircle("flange", p.rim.studs, p.rim.pitch_circle, stud.tap_drill, stud.name)
    behind_the_flange = at.end + at.gap - at.start
    studs = {f"stud-{number}": (behind_the_flange, y, z) for number, (y, z) in enumerate(circle.centres, 1)}
    return machining.Flanged(
        name="hub",
        material=p.material("bearings.hub_material"),
        outside=outside,
        bore=tuple(bore),
        circle=circle,
        faces={name: uf.Frame.at(place, (1, 0, 0)) for name, place in {"nut": (0, 0, 0), **studs}.items()},
        points={"wheel": (-at.start, 0, 0)},
        notes=(
            f"Undercut DIN 509 E{UNDERCUT:g}×0.3 in the corner between the Ø{bearing.bore:g} k6 seat and its shoulder.",
            f"The thread {_thread(at)} is modelled at its root: turn that step to Ø{bearing.bore:g} before cutting it.",
            "Mill a groove 4 wide and 1.5 deep along the thread, to stake the nut into.",
            "Plunge-grind the seal's land.",
        ),
    )


def nut(p: Keys, at: WheelEnd) -> uf.Turned:
    """The inner seal runs on it."""
    return uf.Turned(
        name="hub-nut",
        material=p.material("bearings.hub_material"),
        outside=(uf.Step(NUT_LENGTH, at.seal[0], fit="h9", roughness=_LAND_ROUGHNESS, chamfers=(1, 0)),),
        bore=(uf.Step(NUT_LENGTH, at.bearing.bore - _PITCH, thread=_thread(at)),),
        notes=("Drill two Ø3 holes 4 deep in the chamfered face, opposite each other, for a pin spanner.",),
    )


def nut_holds(at: WheelEnd, steel: Material, ruling_size: float) -> float:
    """By shear of the thread at its root, in N."""
    area = math.pi * (at.bearing.bore - _PITCH) * _FLANKS * (NUT_LENGTH - 2 * _PITCH)
    return area * _SHEAR * steel.yield_strength(ruling_size) / _THREAD_SAFETY


def seal(at: WheelEnd) -> uf.Bought:
    inside, outside = at.seal
    section = uf.rectangle(SEAL_WIDTH, (outside - inside) / 2, SEAL_WIDTH / 2, (outside + inside) / 4)
    steel = uf.material("S235")
    return uf.Bought(
        name="wheel-seal",
        material=steel,
        designation=f"Radial shaft seal DIN 3760 AS {inside:g}×{outside:g}×{SEAL_WIDTH:g}, FKM",
        shape=partial(fittings.revolved, section),
        mass=_RUBBER_AND_AIR * steel.mass(math.pi / 4 * (outside**2 - inside**2) * SEAL_WIDTH),
        faces={"start": uf.Frame.at((0, 0, 0), (-1, 0, 0))},
    )


def stud_as_a_bolt(p: Keys) -> bolts.Bolt:
    return bolts.Bolt(wheel_end.stud_of(p), p.rim.pad, STUD_GRADE)


def stud_preload(p: Keys) -> float:
    """The most that its torque gives."""
    return _STUD_PRELOAD * bolts.assembly_preload(stud_as_a_bolt(p))


def stud_torque(p: Keys) -> float:
    return bolts.tightening_torque(stud_as_a_bolt(p), stud_preload(p))


def stud(p: Keys, at: WheelEnd) -> uf.Bought:
    """With its nut, from the flange's inboard face."""
    thread = wheel_end.stud_of(p)
    seat = at.flange + at.disc_thickness + p.rim.pad
    length = seat + thread.nut_height
    root = thread.root_diameter / 2
    across = thread.across_flats / 2
    section = outlines.Contour.of([(0, 0), (length, 0), (length, across), (seat, across), (seat, root), (0, root)])
    return uf.Bought(
        name="wheel-stud",
        material=uf.material("42CrMo4"),
        designation=f"Screw-in wheel stud {thread.designation}×{math.ceil(length):g}-{STUD_GRADE}, with its nut",
        shape=partial(fittings.revolved, section),
        faces={"start": uf.Frame.at((0, 0, 0), (-1, 0, 0))},
    )
