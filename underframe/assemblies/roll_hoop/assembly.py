"""The hoop, across the vehicle, from its left foot to its right. The origin is between the feet."""

import math

from underframe.assemblies.roll_hoop.parameters import RollHoop
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN, X, Y, Z
from underframe.model.parts.part import Measure
from underframe.model.parts.tube import Mitre, Tube
from underframe.standards.stock import section

_MOST_IN_ONE_BEND = 170.0  # degrees


def assemble(p: RollHoop) -> Assembly:
    h = p.hoop
    t = p.tube
    steel = p.material("tube.material")
    require(
        bool(h.top_length) or h.bend_angle <= _MOST_IN_ONE_BEND,
        f"hoop.bend_angle is over {_MOST_IN_ONE_BEND:g}°, too much for one bend. Give a hoop.top_length for two.",
    )
    require(p.test.side_height < h.height, "test.side_height must be under hoop.height, or the load misses the hoop.")
    slope = math.radians(h.bend_angle / 2)
    shoulder = h.top_length / 2 + h.bend_radius * math.tan(slope / 2)
    foot = shoulder + h.height / math.tan(slope)
    corners = (
        [(0.0, side * shoulder, h.height) for side in (1, -1)] if h.top_length else [(0.0, 0.0, foot * math.tan(slope))]
    )
    cut = None if h.bend_angle == 180 else Mitre(Z)
    with p.blaming("tube.wall", "tube.diameter", "tube.material"):
        stock = section(f"CHS {t.diameter:g}x{t.wall:g}")
        steel.yield_strength(t.wall)
    with p.blaming("hoop.bend_radius", "hoop.height", "hoop.bend_angle", "hoop.top_length", "tube.diameter"):
        hoop = Tube(
            name="hoop",
            material=steel,
            section=stock,
            path=((0.0, foot, 0.0), *corners, (0.0, -foot, 0.0)),
            bend_radius=h.bend_radius,
            cuts=(cut, cut),
            up=X,
            notes=(
                f"On the centre line the feet are {2 * foot:.1f} apart, and the crown is {h.height:g} high.",
                "Bend cold on a mandrel, without ripples. Keep the least diameter over 0.9 of the greatest.",
            ),
        )
    return Assembly(
        "roll-hoop",
        (Placed("hoop", hoop),),
        measures=(
            Measure("Between the feet's centres", hoop.path[0], hoop.path[-1], Y),
            Measure("From the feet to the crown's centre", ORIGIN, (0, 0, h.height), Z),
        ),
        notes=("Weld each foot all round to a mounting that is stiff enough to hold it from turning.",),
    )
