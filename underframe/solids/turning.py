"""The solid of a turned part, with true involute splines."""

import math

import cadquery as cq

from underframe.model.contour import Contour
from underframe.model.placement import Placement, X, Y
from underframe.model.spline_profile import hub_profile, shaft_space
from underframe.model.turned import Splined, Turned
from underframe.solids.primitives import face, moved, prism, revolved, unwrapped

_OVERRUN = 1.0  # tools start this far outside the metal


def turned_solid(part: Turned) -> cq.Shape:
    solid: cq.Shape = revolved(part.section())
    tools = []
    for splined in part.splines:
        # Each tool's z runs into the part from the splined end, and its x is the part's y.
        end = Placement.at(z=X, x=Y) if splined.end == "start" else Placement.at((part.length, 0, 0), (-1, 0, 0), Y)
        tools += [moved(tool, end) for tool in (_broach if splined.internal else _cutter_paths)(splined)]
    return unwrapped(solid.cut(*tools)) if tools else solid


def _broach(splined: Splined) -> list[cq.Shape]:
    # It runs on a little into the counterbore that clears it, so that no face of it lies on the shoulder.
    tool = prism(hub_profile(splined.spline), splined.length + _OVERRUN + 0.01)
    return [moved(tool, Placement.at((0, 0, -_OVERRUN)))]


def _cutter_paths(splined: Splined) -> list[cq.Shape]:
    """What a form cutter sweeps in each space: straight at full depth, then its own arc as the run-out."""
    spline = splined.spline
    pitch = 360 / spline.teeth
    space: Contour = shaft_space(spline).moved(angle=-pitch / 2)
    straight = moved(prism(space, splined.length + _OVERRUN), Placement.at((0, 0, -_OVERRUN)))
    arbor = spline.shaft_root / 2 + splined.cutter_radius
    # Far enough for the cutter's tip to be clear of the metal.
    swing = math.degrees(math.asin(min((splined.run_out + _OVERRUN / 2) / splined.cutter_radius, 1.0)))
    run_out = cq.Solid.revolve(face(space), swing, (arbor, 0, 0), (arbor, 1, 0)).translate((0, 0, splined.length))
    path = unwrapped(straight.fuse(run_out, glue=True))
    return [path.rotate((0, 0, 0), (0, 0, 1), pitch * (index + 0.5)) for index in range(spline.teeth)]
