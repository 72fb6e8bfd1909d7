"""A coil spring in section under its force diagram, with the data that it is coiled and tested by (ISO 2162)."""

import math

import numpy as np
import shapely

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.leaders import add_leader, add_size, facing, round_circle
from underframe.export.drawing.annotations.symbols import roughness
from underframe.export.drawing.sheet.lettering import NORMAL, SMALL, number
from underframe.export.drawing.sheet.marks import Stroke, text
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Sight, View
from underframe.model.geometry.placement import Point, X, Z
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs.helical import Characteristic

_SIGHT = Sight(Z, X)
_LEAST_WIRE = 2.5  # on the paper
_LEAST_LENGTH = 60.0  # on the paper
_DIAGRAM_HEIGHT = 45.0
_UNDER_DIAGRAM = 8.0
_LABEL_PITCH = 1.7 * NORMAL
_GROUND_ROUGHNESS = 6.3
_SQUARENESS = 0.05  # of the free length: EN 15800, grade 2
_PARALLELISM = 0.03  # of the outside diameter, likewise
_SAMPLES = 24  # of half a turn
_HATCH_PITCH = 1.2


def spring_contents(part: Coiled) -> list[Content]:
    scales = scales_for((part.wire, _LEAST_WIRE), (part.free_length, _LEAST_LENGTH), most=10)
    notes = [
        f"Both ends closed, and ground flat over {number(360 * part.ground_turns, 0)}°. Deburr inside and out.",
        f"Ground faces square to the axis within {number(_SQUARENESS * part.free_length, 1)} over the free length, "
        f"and parallel within {number(_PARALLELISM * (part.diameter + part.wire), 1)}.",
        "Preset before testing. F1 at L1 and F8 at L8 govern: adjust free length and active coils to meet them.",
    ]
    size = (part.free_length, part.diameter + part.wire)
    return [Content(lambda scale, room: [Figure(_view(part, scale))], size, scales, _tables(part), notes)]


def _states(part: Coiled) -> list[tuple[str, str, float, float]]:
    """The index, name, force and length of each."""
    spring = Characteristic.of(part)
    forces = (("1", "Fitted", part.forces[0]), ("8", "Full load", part.forces[1]), ("9", "Solid", spring.solid_force))
    return [(*state, part.free_length - spring.deflection(state[2])) for state in forces if state[2]]


def _tables(part: Coiled) -> list[Panel]:
    spring = Characteristic.of(part)
    diameters = number(part.diameter) + (f" to {number(part.small_diameter)}" if part.is_conical else "")
    rows = [
        ("Wire diameter", "d", number(part.wire)),
        ("Mean diameter", "D", diameters),
        ("Active coils", "n", number(part.active)),
        ("Total coils", "nt", number(part.coils)),
        ("Closed coils at each end", "", number(part.closed) + (", cylindrical" if part.is_conical else "")),
        ("Direction of coiling", "", f"{part.hand}-hand"),
        ("Pitch of the active coils", "t", number(part.pitch)),
        ("Thickness of the wire's tips", "", number(part.tip * part.wire, 1)),
        ("Developed length", "", str(math.ceil(part.wire_length))),
        ("Shear modulus, MPa", "G", number(spring.modulus, 0)),
        ("Rate until coils touch, N/mm" if part.is_conical else "Rate, N/mm", "c", number(spring.rate())),
    ]
    loads = [
        (f"{index}: {name}", number(force, 0), number(length, 1), number(spring.shear_stress(force), 0))
        for index, name, force, length in _states(part)
    ]
    return [*table("Spring data", (), rows), *table("Loads", ("State", "F, N", "L", "τ, MPa"), loads)]


def _view(part: Coiled, scale: float) -> View:
    view = View(scale, _SIGHT)
    whole = _section(view, part)
    view.axis(0, part.free_length)
    spans = [
        Span(
            starts=[_seat(part, 0)],
            ends=[_seat(part, part.free_length)],
            direction=Z,
            form="L0 = <>",
            side=-1j,
            decimals=1,
        )
    ]
    spans += _diagram(view, part)
    for mean, height, side in ((part.diameter, 0, -1), (part.small_diameter, part.free_length, 1)):
        # A cylindrical spring is gauged outside at one end, and shows its bore for reference at the other.
        inside = side > 0
        radius = (mean + (-part.wire if inside else part.wire)) / 2
        form = "(Ø<>)" if inside and not part.is_conical else "Ø<>"
        spans.append(Span([(-radius, 0, height)], [(radius, 0, height)], X, form, side))
    add_spans(view, spans)
    middle = sorted(whole, key=lambda at: (at.imag > 0, abs(at.real - part.free_length / 3)))[:3]
    aims = [aim for at in middle for aim in round_circle(view, at, part.wire / 2)]
    add_size(view, "diameter", part.wire, "Ø<>", aims)
    for height, outwards in ((0, -1), (part.free_length, 1)):
        places = (complex(height, share * part.small_diameter) for share in (-0.3, -0.15, 0.15, 0.3))
        add_leader(view, [facing(view.paper(at), outwards) for at in places], roughness(_GROUND_ROUGHNESS))
    return view


def _seat(part: Coiled, height: float) -> Point:
    return (-(part.small_diameter if height else part.diameter) / 2, 0, height)


def _section(view: View, part: Coiled) -> list[complex]:
    """The cut wires, and the half turns behind them. Returns the centres of the wires that are not ground."""
    radius = part.wire / 2
    reach = part.diameter
    between = shapely.box(0, -reach, part.free_length, reach)
    whole = []
    drawn = []
    for x, _, z in part.centre(np.arange(0, part.coils + 1e-9, 0.5)):
        wire = shapely.Point(z, x).buffer(radius, quad_segs=12)
        drawn.append(wire & between)
        if between.contains(wire):
            whole.append(complex(z, x))
            view.circle(whole[-1], radius)
        else:
            _outline(view, drawn[-1].boundary)
        view.hatch(drawn[-1], pitch=_HATCH_PITCH)
    starts = np.arange(0.5 if part.hand == "right" else 0, part.coils - 1e-9, 1.0)
    for start in starts[::-1]:  # of a cone, the smaller coils are in front
        line = part.centre(np.linspace(start, min(start + 0.5, part.coils), _SAMPLES))[:, [2, 0]]
        behind = shapely.LineString(line).buffer(radius, quad_segs=12) & between
        _outline(view, behind.boundary - shapely.union_all(drawn).buffer(radius / 100))
        drawn.append(behind)
    for height, mean in ((0, part.diameter), (part.free_length, part.small_diameter)):
        view.path([complex(height, -mean / 2), complex(height, mean / 2)], "thin")
    view.occupy(shapely.union_all(drawn))
    return whole


def _outline(view: View, lines: shapely.Geometry) -> None:
    for line in shapely.get_parts(shapely.line_merge(lines)):
        if line.length:
            view.path([complex(*xy) for xy in line.coords])


def _diagram(view: View, part: Coiled) -> list[Span]:
    """Force upwards, over the length to which it presses the spring. Returns those lengths' dimensions."""
    spring = Characteristic.of(part)
    states = _states(part)
    base = (part.diameter + part.wire) / 2 + _UNDER_DIAGRAM / view.scale
    rise = _DIAGRAM_HEIGHT / view.scale / max(force for _, _, force, _ in states)
    view.path([complex(part.free_length - s, base + rise * force) for s, force in spring.curve()])
    view.path([complex(0, base), complex(part.free_length, base)], "thin")
    spans = []
    level = -math.inf
    for index, _, force, length in sorted(states, key=lambda state: state[2]):
        top = complex(length, base + rise * force)
        view.path([complex(length, base), top], "thin")
        spans.append(
            Span(
                starts=[(base, 0, 0)],
                ends=[(top.imag, 0, length)],
                direction=Z,
                form=f"L{index} = <>",
                side=1j,
                decimals=1,
            )
        )
        level = max(view.paper(top).imag, level + _LABEL_PITCH)
        end = view.paper(complex(part.free_length)).real + SMALL
        elbow = (view.paper(top), complex(end - SMALL, view.paper(top).imag), complex(end, level))
        label = text(f"F{index} = {number(force, 0)} N", complex(end + 1, level - NORMAL / 2), NORMAL)
        view.annotate(Stroke(elbow), label)
    return spans
