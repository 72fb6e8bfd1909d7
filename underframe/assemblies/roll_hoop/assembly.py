"""The hoop, across the vehicle, from its left foot to its right. The origin is between the feet."""

import math

from underframe.assemblies.roll_hoop.parameters import Hoop, RollHoop
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN, X, Y, Z
from underframe.model.parts.part import Measure
from underframe.model.parts.tube import Mitre, Tube
from underframe.standards.materials import Material
from underframe.standards.sections import Section
from underframe.standards.stock import section

_MOST_IN_ONE_BEND = 170.0  # degrees
_UPRIGHT_LEGS = 180  # degrees of bend


def assemble(p: RollHoop) -> Assembly:
    steel = p.material("tube.material")
    require(
        bool(p.hoop.top_length) or p.hoop.bend_angle <= _MOST_IN_ONE_BEND,
        f"hoop.bend_angle is over {_MOST_IN_ONE_BEND:g}°, too much for one bend. Give a hoop.top_length for two.",
    )
    require(
        p.test.side_height < p.hoop.height, "test.side_height must be under hoop.height, or the load misses the hoop."
    )
    with p.blaming("tube.wall", "tube.diameter", "tube.material"):
        stock = section(f"CHS {p.tube.diameter:g}x{p.tube.wall:g}")
        steel.yield_strength(p.tube.wall)  # refuses a wall that is beyond the material's table
    with p.blaming("hoop.bend_radius", "hoop.height", "hoop.bend_angle", "hoop.top_length", "tube.diameter"):
        hoop = _bent_tube(p.hoop, stock, steel)
    return Assembly(
        "roll-hoop",
        (Placed("hoop", hoop),),
        measures=(
            Measure("Between the feet's centres", hoop.path[0], hoop.path[-1], direction=Y),
            Measure("From the feet to the crown's centre", ORIGIN, (0, 0, p.hoop.height), direction=Z),
        ),
        notes=("Weld each foot all round to a mounting that is stiff enough to hold it from turning.",),
    )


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
