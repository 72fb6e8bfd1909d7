"""The sheet of a tube: its lengths and angles, its bends and holes, and its section."""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import pairwise

import numpy as np

from underframe.export.drawing.annotations.dimensions import Span, add_angle, add_spans
from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.parts.templates import END_NAMES, long_point, template_contents
from underframe.export.drawing.parts.tube_holes import Holes, clock
from underframe.export.drawing.parts.tube_sections import section_view, top_line
from underframe.export.drawing.projection import bodies_of, draw_paths, extent, view_of
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.axes import cylinders_of, draw_axes
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Break, Side, Sight, View, breaks_for, gaps_between
from underframe.model.geometry.placement import Array, Point, Y, as_point, square_to, unit
from underframe.model.parts.tube import Cope, End, Mitre, Tube

_LEAST_DEPTH = 15.0  # on the paper
_LEAST_BENT_DEPTH = 5.0  # on the paper
_BESIDE: tuple[Side, ...] = ("above", "below")
_ROUND_THE_RIM = 12  # places on an open section's end that its leader may point at
_LONGEST_ENLARGED = 150.0
_SAME = 1e-6
_ARC_POINTS = 17
_ALONG = 32  # places on the top line that its leader may point at


def tube_contents(tube: Tube) -> list[Content]:
    bodies = bodies_of(tube)
    main = _main_sight(tube)
    sights = {"main": main, "above": main.seen_from("above"), "below": main.seen_from("below")}
    sights["behind"] = Sight(as_point(np.negative(main.right)), main.up)
    holes = Holes.of(tube, list(sights.values()))
    tilts = [*(elbow.axis for elbow in tube.elbows), *(_cut_axis(end) for end in tube.ends if end.cut and end.angle)]
    needed = ["main"] if all(main.looks_along(axis) for axis in tilts) else ["main", "above"]
    scenes = {name: Scene(bodies, each) for name, each in sights.items() if name in needed or each in holes.in_views}
    depth = min(tube.section.height, tube.section.width)
    width, height = extent(bodies, main)
    notes = [f"Cut length {number(tube.cut_length, 1)}, from tip to tip" + (" before bending." if tube.elbows else ".")]
    if tube.elbows:
        notes.append(
            "Sizes are on the centre line, which is taken to keep its length. Add what your bender needs to grip."
        )
    if tube.elbows and tube.section.is_open:
        notes.append("The centre line runs through the middle of the section's height and width.")
    if tube.holes:
        notes.append("Drill after bending, to ISO 2768-m." if tube.elbows else "Drill to ISO 2768-m.")
    if any(hole.thread for hole in tube.holes):
        notes.append("A tapped hole's Ø is its tap drill's.")
    if _is_clocked(holes):
        notes.append("Mark the top line first. Directions are clockwise from it, looking from end A towards end B.")
        notes += ["0° points from the heel to the top line."] if tube.section.shape == "L" else []
    most = 2.0 if width <= _LONGEST_ENLARGED else 1.0  # an enlargement is never broken
    content = Content(
        partial(_figures, holes, scenes),
        (width if tube.elbows else min(width, 4 * height), height),
        scales_for((depth, _LEAST_BENT_DEPTH if tube.elbows else _LEAST_DEPTH), most=most),
        [*bend_table(tube), *_end_table(tube), *holes.panels()],
        [*notes, "Remove burrs inside and out."],
    )
    return [content, *template_contents(tube)]


def _is_clocked(holes: Holes) -> bool:
    """Whether the sheet gives directions round the tube."""
    return bool(holes.tube.elbows or any(holes.tube.cuts) or holes.tabulated or holes.others)


def _cut_axis(end: End) -> Point:
    """The direction along which the cut's angle shows at its true size."""
    assert end.cut is not None
    slope = end.cut.normal if isinstance(end.cut, Mitre) else end.cut.axis
    return as_point(unit(np.cross(end.frame.direction((0, 0, 1)), slope)))


def _main_sight(tube: Tube) -> Sight:
    """With the first straight running right, and the first bend or slanted cut in the paper's plane."""
    frame = tube.straights[0].frame
    right = frame.direction((0, 0, 1))
    up = frame.direction(Y)
    axes = [*(elbow.axis for elbow in tube.elbows), *(_cut_axis(end) for end in tube.ends if end.cut and end.angle)]
    in_plane = square_to(right, np.cross(axes[0], right)) if axes else np.array(up)
    return Sight(right, as_point(in_plane if in_plane @ up > -_SAME else -in_plane))


def _tip(tube: Tube, end: End) -> Point:
    """The point on the centre line that is level with the cut's tip."""
    return end.frame.point((0, 0, tube.overhang(end)))


def _clock(tube: Tube, index: int, direction: Array | Point) -> float:
    """Degrees clockwise from the top line, looking from end A towards end B, at the straight with this index."""
    x, y, _ = tube.straights[index].frame.inverse().direction(direction)
    return clock(x, y)


def bend_table(
    tube: Tube, title: str = "Bends, from the tip of end A", *, end: str = "End B", is_clocked: bool = True
) -> list[Panel]:
    rows = []
    done = 0.0
    before = 0.0
    for index, (straight, elbow) in enumerate(zip(tube.straights, tube.elbows, strict=False)):
        length = straight.length + (0 if index else tube.overhang(tube.ends[0]))
        towards = _clock(tube, index, np.subtract(elbow.centre, straight.frame.origin))
        turn = f"{number((towards - before + 180) % 360 - 180, 1)}°" if index else "–"
        arc = math.radians(elbow.angle) * tube.bend_radius
        directions = (f"{number(towards, 1)}°", turn) if is_clocked else ("", "")
        sizes = (f"{number(elbow.angle, 1)}°", number(tube.bend_radius), *directions)
        rows.append((f"B{index + 1}", number(length, 1), number(done + length, 1), *sizes))
        done = done + length + arc
        before = towards
    if rows:
        last = tube.straights[-1].length + tube.overhang(tube.ends[1])
        rows.append((end, number(last, 1), number(done + last, 1), "", "", "", ""))
    header = ("Bend", "Straight before", "Starts at", "Angle", "Radius", "Towards", "From the last")
    return table(title, header, rows)


def _end_table(tube: Tube) -> list[Panel]:
    rows = []
    for name, index, end in zip(END_NAMES, (0, -1), tube.ends, strict=True):
        if end.cut is None or not end.angle:
            rows.append((name, "square", ""))
            continue
        outwards = end.frame.direction((0, 0, 1))
        if isinstance(end.cut, Cope):
            ahead = np.multiply(end.cut.axis, 1 if np.dot(end.cut.axis, outwards) > -_SAME else -1)
            ways = (number(_clock(tube, index, way), 1) for way in (ahead, -ahead))
            cut = f"cope for Ø{number(end.cut.diameter)}, {number(end.angle, 1)}° between the axes. "
            longer = "" if math.isclose(end.angle, 90) else ", the long side,"
            cut += f"Its axis runs from {next(ways)}°{longer} to {next(ways)}°"
            aside = np.multiply(_cut_axis(end), np.dot(end.cut.offset, _cut_axis(end)))
            if (offset := float(np.linalg.norm(aside))) > _SAME:
                cut += f", {number(offset)} off centre towards {number(_clock(tube, index, aside), 1)}°"
        else:
            long_side = np.multiply(end.cut.normal, -np.dot(end.cut.normal, outwards))
            cut = (
                f"mitre, {number(end.angle, 1)}° from square, long side at {number(_clock(tube, index, long_side), 1)}°"
            )
        rows.append((name, cut, number(float(np.ptp(end.reach(tube.rim_at(end)))), 1)))
    return table("Ends", ("End", "Cut", "Depth"), rows)


def _figures(holes: Holes, scenes: Mapping[str, Scene], scale: float, room: float) -> list[Figure]:
    tube = holes.tube
    named = {name: _view(holes, scene, scale, room) for name, scene in scenes.items()}
    views = list(named.values())
    spans = list(_lengths(tube))
    for view in views:
        add_spans(view, [*(span for span in spans if view.sight.shows(span.direction)), *holes.spans(view)])
        spans = [span for span in spans if not view.sight.shows(span.direction)]
    for each in (each for each in tube.ends if each.cut and each.angle):
        for view in [view for view in views if view.sight.looks_along(_cut_axis(each))][:1]:
            _cut_angle(view, tube, each)
    for view in views:
        holes.call_out(view)
    holes.name_the_rest(views[0])
    _name_places(views[0], tube, with_top_line=_is_clocked(holes))
    beside: dict[Side, View] = {side: named[side] for side in _BESIDE if side in named}
    figures = [Figure(views[0], beside)]
    if behind := named.get("behind"):
        _name_places(behind, tube, with_top_line=False)
        behind.caption("From behind")
        figures.append(Figure(behind))
    return [*figures, Figure(section_view(tube, with_top_line=_is_clocked(holes)))]


def _view(holes: Holes, scene: Scene, scale: float, room: float) -> View:
    tube = holes.tube
    breaks: tuple[Break, ...] = ()
    if not tube.elbows:
        ends = (end.frame.point((0, 0, end.reach(tube.rim_at(end)).min())) for end in tube.ends)
        start, end = sorted(scene.sight.flat(point).real for point in ends)
        plain = gaps_between([(-math.inf, start), *holes.stretches(scene.sight), (end, math.inf)])
        breaks = breaks_for(plain, extent(scene.bodies, scene.sight)[0], scale, room)
    view = view_of(scene, scale, breaks)
    if not tube.elbows:
        draw_paths(view, scene.hidden, "hidden")
    if tube.elbows or not tube.section.is_handed:
        draw_centre_line(view, tube)
    holes.draw_axes(view)
    return view


def draw_centre_line(view: View, tube: Tube) -> None:
    draw_axes(view, [each for each in cylinders_of(tube) if not each.hollow])
    for straight, elbow in zip(tube.straights, tube.elbows, strict=False):
        spoke = np.subtract(straight.frame.point((0, 0, straight.length)), elbow.centre)
        angles = np.linspace(0, math.radians(elbow.angle), _ARC_POINTS)
        arc = elbow.centre + np.outer(np.cos(angles), spoke) + np.outer(np.sin(angles), np.cross(elbow.axis, spoke))
        view.path([view.sight.flat(point) for point in arc], "centre")
    for straight in (each for each in tube.straights if not view.sight.shows(each.frame.direction((0, 0, 1)))):
        view.path([view.sight.flat(straight.frame.point((0, 0, z))) for z in (0, straight.length)], "centre")
    for corner in tube.path[1:-1]:
        view.cross(view.sight.flat(corner))


def _lengths(tube: Tube) -> Iterator[Span]:
    if tube.elbows:
        points = [_tip(tube, tube.ends[0]), *tube.path[1:-1], _tip(tube, tube.ends[1])]
        yield from (Span([a], [b], as_point(unit(np.subtract(b, a))), decimals=1) for a, b in pairwise(points))
        return
    direction = tube.ends[1].frame.direction((0, 0, 1))
    tips = [[end.frame.point(long_point(tube, end))] for end in tube.ends]
    yield Span(tips[0], tips[1], direction, side=-1j, decimals=1)
    if any(isinstance(end.cut, Cope) for end in tube.ends):
        # A notcher is set to the axis of the other tube.
        first, last = (
            _crossing(end) if isinstance(end.cut, Cope) else tip[0] for end, tip in zip(tube.ends, tips, strict=True)
        )
        yield Span([first], [last], direction, side=-1j, decimals=1)


def _crossing(end: End) -> Point:
    """Where the other tube's axis passes the centre line."""
    assert isinstance(end.cut, Cope)
    offset = end.local(end.cut.offset)
    axis = end.local(end.cut.axis)
    return end.frame.point((0, 0, offset[2] - axis[2] * (offset[:2] @ axis[:2]) / (axis[:2] @ axis[:2])))


def _cut_angle(view: View, tube: Tube, end: End) -> None:
    outwards = view.sight.flat(end.frame.direction((0, 0, 1)))
    if isinstance(end.cut, Cope):
        vertex = view.sight.flat(_crossing(end))
        axis = view.sight.flat(unit(end.cut.axis))
        reach = max(tube.section.height, end.cut.diameter) / 2
        view.axis(vertex - axis * reach, vertex + axis * reach)
        view.axis(vertex, view.sight.flat(_tip(tube, end)) - outwards * reach)
        if not math.isclose(end.angle, 90):
            add_angle(view, vertex, (outwards, axis if (axis / outwards).real > 0 else -axis), (0, reach))
    elif isinstance(end.cut, Mitre):
        tip = view.sight.flat(end.frame.point(long_point(tube, end)))
        face = view.sight.flat(end.frame.origin) - tip
        add_angle(view, tip, (face, outwards * 1j * (face / outwards).imag), (2 * abs(face), 0))


def _name_places(view: View, tube: Tube, with_top_line: bool) -> None:
    sides = ((0, 1), (0, -1), (1, 0), (-1, 0))
    for name, end in zip(END_NAMES, tube.ends, strict=True):
        rim = np.array(sides) * (tube.section.width / 2, tube.section.height / 2)
        if tube.section.is_open:  # the middles of its sides may be in the air
            rim = tube.rim_at(end)[:: len(tube.rim) // _ROUND_THE_RIM]
        points = [view.at(end.frame.point((*point, reach))) for point, reach in zip(rim, end.reach(rim), strict=True)]
        add_leader(view, map(Aim, points), callout(f"End {name}"))
    if with_top_line:
        first = tube.straights[0]
        top = np.array([top_line(tube.section)])
        along = np.linspace(-tube.ends[0].reach(top * (-1, 1))[0], first.length, _ALONG)[1 : -_ALONG // 4]
        points = [view.sight.flat(first.frame.point((*top[0], z))) for z in along]
        behind = np.dot(first.frame.direction(Y), view.sight.towards) < -_SAME
        aims = [Aim(view.paper(point)) for point in points if view.keeps(point)] or [Aim(view.paper(points[0]))]
        add_leader(view, aims, callout("top line", *(["on the far side"] if behind else [])))
    name_bends(view, tube)


def name_bends(view: View, tube: Tube) -> None:
    for index, (corner, elbow) in enumerate(zip(tube.path[1:], tube.elbows, strict=False), 1):
        middle = elbow.centre + unit(np.subtract(corner, elbow.centre)) * tube.bend_radius
        add_leader(
            view, [Aim(view.at(middle))], callout(f"B{index}: {number(elbow.angle, 1)}°, R{number(tube.bend_radius)}")
        )
