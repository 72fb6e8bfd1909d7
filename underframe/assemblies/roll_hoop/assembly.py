"""The hoop, across the vehicle, with each foot welded to a mounting. The origin is between the feet."""

import math
from collections.abc import Sequence
from dataclasses import replace

from underframe.assemblies.roll_hoop.parameters import Hoop, RollHoop
from underframe.assemblies.roll_hoop.static_tests import StaticTest, tests_of
from underframe.joining.assembling import Assembling
from underframe.model.assembly import Assembly
from underframe.model.connections.component import Component
from underframe.model.errors import require
from underframe.model.geometry.contour import circle
from underframe.model.geometry.placement import ORIGIN, X, Y, Z, as_point
from underframe.model.parts.part import Measure, of_kind
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Mitre, Tube
from underframe.standards.materials import Material
from underframe.standards.sections import Section
from underframe.standards.stock import section
from underframe.strength.beams.bent_tubes import Rod

_MOST_IN_ONE_BEND = 170.0  # degrees
_UPRIGHT_LEGS = 180  # degrees of bend
_LEAST_MOUNTING = 5.0  # mm thick, as it is drawn. It is rigid
_ROUND_A_FOOT = 10  # throats of it, which leaves room for a fillet in the sharpest corner
_BEHIND_THE_TUBE = ("tube.wall", "tube.diameter", "tube.material")
_BEHIND_THE_SHAPE = ("hoop.bend_radius", "hoop.height", "hoop.bend_angle", "hoop.top_length", "tube.diameter")


def assemble(p: RollHoop) -> Assembly:
    tube = _tube(p)
    tests = tests_of(p.test, Rod(tube))
    pads = {f"{test.name}-pad": as_point(test.point) for test in tests}

    a = Assembling("roll-hoop")
    hoop = a.add("hoop", replace(tube, points=pads))
    a.note("Weld each foot all round to a mounting that is stiff enough to hold it from turning.")
    with p.blaming("feet.throat", "feet.material", "hoop.bend_angle", *_BEHIND_THE_TUBE):
        if tube.material.is_weldable:  # another fails tube.material, and no weld's check would mean anything
            _weld_and_load(a, hoop, p=p, tests=tests)
        assembly = a.done()

    width = Measure("Between the feet's centres", tube.path[0], tube.path[-1], direction=Y)
    height = Measure("From the feet to the crown's centre", ORIGIN, (0, 0, p.hoop.height), direction=Z)
    return replace(assembly, measures=(width, height))


def tube_of(assembly: Assembly) -> Tube:
    return of_kind(assembly.components["hoop"].part, Tube)


def _weld_and_load(a: Assembling, hoop: Component, *, p: RollHoop, tests: Sequence[StaticTest]) -> None:
    throat = p.feet.throat or p.tube.wall
    footprint = p.tube.diameter / math.sin(math.radians(p.hoop.bend_angle / 2))
    plate = Plate(
        name="mounting",
        material=p.material("feet.material"),
        outline=circle(footprint + 2 * _ROUND_A_FOOT * throat),
        thickness=max(p.tube.wall, _LEAST_MOUNTING),
    )
    for side, end in (("left", "start"), ("right", "end")):
        mounting = a.given(f"{side}-mounting", plate, own="front", on=hoop[end])
        a.weld(f"{side}-foot", hoop, mounting, throat=throat)

    a.load("worked-solution", hoop["top-pad"], force=(0, 0, -p.load.top))
    for test in tests:
        a.load(f"{test.name}-test", hoop[f"{test.name}-pad"], force=as_point(test.force * test.direction))


def _tube(p: RollHoop) -> Tube:
    steel = p.material("tube.material")
    require(
        bool(p.hoop.top_length) or p.hoop.bend_angle <= _MOST_IN_ONE_BEND,
        f"hoop.bend_angle is over {_MOST_IN_ONE_BEND:g}°, too much for one bend. Give a hoop.top_length for two.",
    )
    require(
        p.test.side_height < p.hoop.height, "test.side_height must be under hoop.height, or the load misses the hoop."
    )
    with p.blaming(*_BEHIND_THE_TUBE):
        stock = section(f"CHS {p.tube.diameter:g}x{p.tube.wall:g}")
        steel.yield_strength(p.tube.wall)  # refuses a wall that is beyond the material's table
    with p.blaming(*_BEHIND_THE_SHAPE):
        return _bent_tube(p.hoop, stock, steel)


def _bent_tube(hoop: Hoop, stock: Section, steel: Material) -> Tube:
    slope = math.radians(hoop.bend_angle / 2)  # of each leg
    shoulder = hoop.top_length / 2 + hoop.bend_radius * math.tan(slope / 2)
    foot = shoulder + hoop.height / math.tan(slope)
    if hoop.top_length:
        corners = [(0.0, shoulder, hoop.height), (0.0, -shoulder, hoop.height)]
    else:
        corners = [(0.0, 0.0, foot * math.tan(slope))]
    level_cut = None if hoop.bend_angle == _UPRIGHT_LEGS else Mitre(Z)
    return Tube(
        name="hoop",
        material=steel,
        section=stock,
        path=((0.0, foot, 0.0), *corners, (0.0, -foot, 0.0)),
        bend_radius=hoop.bend_radius,
        cuts=(level_cut, level_cut),
        up=X,
        notes=(
            f"On the centre line the feet are {2 * foot:.1f} apart, and the crown is {hoop.height:g} high.",
            "Bend cold on a mandrel, without ripples. Keep the least diameter over 0.9 of the greatest.",
        ),
    )
