"""The sheet of a gear: an axial section, an end view, the form of its teeth, and the data that they are cut by."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.leaders import Aim, add_leader, facing
from underframe.export.drawing.annotations.symbols import callout, datum, run_out
from underframe.export.drawing.parts.turned import FILLETED_NOTE
from underframe.export.drawing.parts.turned_sections import keyway_table
from underframe.export.drawing.sheet.lettering import number, ratio
from underframe.export.drawing.sheet.marks import Dimension
from underframe.export.drawing.sheet.panels import Panel, fits_table, table
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Sight, View
from underframe.model.geometry.placement import X, Y, Z
from underframe.model.parts.gear import BORE_FIT, KEYWAY_FIT, Gear
from underframe.model.parts.gear_profile import arc, form_diameter, tooth, turned_by
from underframe.standards.gears import ADDENDUM, DEDENDUM, THICKNESS_TOLERANCE, Teeth
from underframe.standards.keys import DEPTH_TOLERANCE

_TIP_FIT = "h9"
_RUN_OUT = 0.02  # of the tips and one face, by which the blank is set up for cutting
_CASE_DEPTH = (0.15, 0.25)  # modules, to 550 HV
_LEAST_DIAMETER = 70.0  # on the paper
_LEAST_TOOTH = 16.0  # on the paper
_ANVIL = 1.5  # mm of face width that a micrometer needs beyond the slant of its span


def gear_contents(part: Gear) -> list[Content]:
    tip = part.teeth.tip_diameter
    tables = [*_data_table(part), *fits_table([(part.bore, BORE_FIT), (round(tip, 2), _TIP_FIT)])]
    tables += keyway_table([(part.key.width, KEYWAY_FIT)] if part.key else [])
    notes = ["Sizes hold after any hardening. Flanks and bore Ra 0.8. Leave the root fillets as cut."]
    if part.material.treatment.startswith("Case"):
        least, most = (number(share * part.teeth.module) for share in _CASE_DEPTH)
        notes.insert(0, f"Depth of the case on the finished flanks {least} to {most}, to 550 HV.")
    notes += ["Half-way along, the keyway lies under the middle of a tooth."] if part.key else []
    size = (tip + part.width, tip)
    return [Content(partial(_figures, part), size, scales_for((tip, _LEAST_DIAMETER)), tables, [*notes, FILLETED_NOTE])]


def _data_table(part: Gear) -> list[Panel]:
    t = part.teeth
    thinnest = replace(t, thinning=t.thinning + THICKNESS_TOLERANCE)
    hand = "" if not t.helix else ", right hand" if t.helix > 0 else ", left hand"
    ball = t.measuring_ball
    spanned = t.spanned
    rows = [
        ("Teeth", "z", str(t.count)),
        ("Normal module", "mn", number(t.module, 4)),
        ("Normal pressure angle", "αn", f"{number(math.degrees(t.pressure_angle), 4)}°"),
        ("Helix angle", "β", f"{number(math.degrees(abs(t.helix)), 4)}°{hand}"),
        *([("Lead", "pz", number(math.tau / abs(t.twist), 3))] if t.helix else []),
        ("Basic rack, in modules", "ha, hf, ρf", f"{ADDENDUM:g}, {DEDENDUM:g}, {t.rack_radius:g}"),
        ("Profile shift, in modules", "x", number(t.shift, 4)),
        ("Reference diameter", "d", number(t.diameter, 3)),
        ("Base diameter", "db", number(t.base_diameter, 3)),
        ("Root diameter, most", "df", number(t.root_diameter, 3)),
        ("Involute starts at, most", "dFf", number(form_diameter(t), 3)),
        ("Thickness allowances", "Esn", f"{number(-t.thinning, 3)} / {number(-thinnest.thinning, 3)}"),
        (f"Span over {spanned} teeth", "Wk", f"{thinnest.span(spanned):.3f} to {t.span(spanned):.3f}")
        if _can_be_spanned(part)
        else ("Span", "Wk", "cannot be gauged"),
        (f"Size over Ø{ball:g} balls", "MdK", f"{thinnest.over_balls(ball):.3f} to {t.over_balls(ball):.3f}"),
        ("Flank tolerance class, to A", "", f"{part.accuracy}, ISO 1328-1"),
    ]
    if part.mate:
        name, count, distance = part.mate
        rows += [("Meshes with", "", f"{name}, {count} teeth"), ("Centre distance", "a", f"{distance:.3f} +0.04/0")]
    return table("Helical teeth" if t.helix else "Spur teeth", (), rows)


def _can_be_spanned(part: Gear) -> bool:
    t = part.teeth
    span = t.span(t.spanned)
    touches = math.hypot(t.base_diameter, span * math.cos(t.base_helix))
    return form_diameter(t) < touches < t.tip_diameter and span * math.sin(t.base_helix) + _ANVIL < part.width


def _figures(part: Gear, scale: float, room: float) -> list[Figure]:
    return [Figure(_section(part, scale), {"left": _end_view(part, scale)}), Figure(_tooth_form(part.teeth))]


def _section(part: Gear, scale: float) -> View:
    """ISO 2203: cut through a space on both sides, with the teeth not hatched."""
    view = View(scale)
    t = part.teeth
    b = part.width
    c = part.chamfer
    tip = t.tip_diameter / 2
    root = t.root_diameter / 2
    bore = part.bore / 2
    floor = part.keyway_floor
    view.path([-1j * tip, b - 1j * tip, b + 1j * tip, 1j * tip, -1j * tip])
    plain = [complex(0, bore + c), complex(c, bore), complex(b - c, bore), complex(b, bore + c)]
    for side, wall in ((1, [1j * floor, b + 1j * floor] if part.key else plain), (-1, plain)):
        metal = [complex(point.real, side * point.imag) for point in (*wall, b + 1j * root, 1j * root)]
        view.path(metal[:-2])
        view.path(metal[-2:])
        view.hatch(shapely.Polygon([(point.real, point.imag) for point in metal]))
        view.axis(side * 0.5j * t.diameter, b + side * 0.5j * t.diameter)
    mouth = math.sqrt(bore**2 - (part.key.width / 2) ** 2) if part.key else bore
    for x in (c, b - c):
        view.path([complex(x, -bore), complex(x, mouth)])
    if part.key:
        opening = math.sqrt((bore + c) ** 2 - (part.key.width / 2) ** 2)
        view.path([complex(0, opening), complex(c, mouth), complex(b - c, mouth), complex(b, opening)])
    view.axis(0, b)
    view.occupy(shapely.box(0, -tip, b, tip))
    across = Span([(0, -tip, 0)], [(0, tip, 0)], Y, f"Ø<> {_TIP_FIT}", -1)
    add_spans(view, [Span([(0, -tip, 0)], [(b, -tip, 0)], X, side=-1j), across])
    add_leader(view, [Aim(view.paper(complex(b / 2, tip)), [1j])], run_out(_RUN_OUT, "A"))
    add_leader(view, [Aim(view.paper(complex(b, (floor + root) / 2)), [1])], run_out(_RUN_OUT, "A"))
    chamfer = facing(view.paper(complex(b - c / 2, -bore - c / 2)), 1 + 1j)
    add_leader(view, [chamfer], callout(f"{number(c)}×45°", "at both ends"))
    return view


def _end_view(part: Gear, scale: float) -> View:
    view = View(scale, Sight().seen_from("left"))
    t = part.teeth
    bore = part.bore / 2
    view.circle(0, t.tip_diameter / 2)
    view.circle(0, t.diameter / 2, "centre")
    view.contour(part.hole().moved(angle=90))
    slot = math.asin(part.key.width / 2 / (bore + part.chamfer)) if part.key else 0.0
    view.path(list(1j * arc(bore + part.chamfer, slot, math.tau - slot, 90)))
    view.cross(0, t.tip_diameter / 2)
    view.occupy(shapely.Point(0, 0).buffer(t.tip_diameter / 2))
    spans = [Span([(0, 0, -bore)], [(0, 0, bore)], Z, f"Ø<> {BORE_FIT}", -1j)]
    if part.key:
        floor = part.keyway_floor
        half = part.key.width / 2
        spans.append(Span([(0, floor, -half)], [(0, floor, half)], Z, f"<> {KEYWAY_FIT}", 1j))
        spans.append(Span([(0, -bore, 0)], [(0, floor, half)], Y, f"<> +{DEPTH_TOLERANCE:g}/0", 1))
    add_spans(view, spans)
    # In line with the bore's dimension, the datum is its axis.
    size = next(mark for mark in view.marks if isinstance(mark, Dimension) and mark.form == spans[0].form)
    view.annotate(*datum("A", min(size.marks[0].points, key=lambda point: point.real), -1))
    return view


def _tooth_form(teeth: Teeth) -> View:
    view = View(scales_for((teeth.depth, _LEAST_TOOTH), most=10.0)[-1])
    one = tooth(teeth)
    outline = 1j * np.concatenate([*turned_by(one, teeth, -1), *one, *turned_by(one, teeth, 1)[:-1]])
    view.path(list(outline))
    reach = 1.5 * math.tau / teeth.count
    view.path(list(1j * arc(teeth.diameter / 2, -reach, reach)), "centre")
    view.caption(f"Transverse section of the teeth ({ratio(view.scale)})")
    return view
