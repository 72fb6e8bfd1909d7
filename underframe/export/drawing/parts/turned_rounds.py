"""The sizes of a turned part's arcs: blends, fillets and balls; and the slope of its flat faces."""

import math

from underframe.export.drawing.annotations.leaders import Aim, add_leader, add_size, facing
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.parts.turned_sizes import Surface
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.views.view import View

SHARES = (0.5, 0.38, 0.62, 0.25, 0.75)  # places along a step, the best first
_ROUND_A_FILLET = tuple(map(math.radians, (45, 30, 60, 15, 75)))


def add_rounds(view: View, surface: Surface) -> None:
    step = surface.step
    places = [(side, surface.at(share, side)) for share in SHARES for side in (1, -1)]
    if radius := step.radius:
        small = surface.start if step.diameter < step.end_diameter else surface.end
        height = min(step.diameter, step.end_diameter) / 2 + radius
        aims = [Aim(view.paper(at), [(complex(small, side * height) - at) / radius]) for side, at in places]
        add_size(view, "radius", -radius, "R<>", aims)
    if step.ball:
        centre = surface.start + step.ball_centre
        radius = step.ball_diameter / 2
        aims = [Aim(view.paper(at), [(at - centre) / radius]) for _, at in places]
        add_size(view, "diameter", step.ball_diameter, f"SØ<> {step.fit}".strip(), aims)
    if step.thickness and step.to is not None:
        slope = math.degrees(math.atan2(abs(step.to - step.diameter) / 2, step.length))
        aims = [facing(view.paper(at), side * 1j) for side, at in places]
        add_leader(view, aims, callout("2 flat faces", f"({number(slope)}° to the axis)"))


def add_fillets(view: View, surface: Surface) -> None:
    """Before other leaders, since a fillet's can leave in few directions."""
    step = surface.step
    corners = ((surface.start, step.diameter, 1), (surface.end, step.end_diameter, -1))
    for radius, (x, diameter, axial) in zip(step.fillets, corners, strict=True):
        if radius:
            _fillet(view, complex(x, diameter / 2), complex(axial, -1 if surface.inside else 1), radius)


def _fillet(view: View, corner: complex, open_side: complex, radius: float) -> None:
    centre = corner + radius * open_side
    spokes = [complex(open_side.real * math.cos(angle), open_side.imag * math.sin(angle)) for angle in _ROUND_A_FILLET]
    upper = [(centre - radius * spoke, spoke) for spoke in spokes]
    both = [*upper, *((point.conjugate(), spoke.conjugate()) for point, spoke in upper)]
    add_size(view, "radius", -radius, "R<>", [Aim(view.paper(point), [spoke]) for point, spoke in both])
