"""What a set of drawings must hold, read from the marks on its sheets. Each function lists what falls short."""

import re
from collections import defaultdict

import numpy as np
import shapely

from tests.export.drawing.reading import dimensions, prose, words, xy
from underframe.export.drawing.sheet.marks import Arc, Dimension, Stroke
from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.clevis import ClevisBolt
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.connections.seat import Seat
from underframe.model.fabrication import Fabrication, Location
from underframe.model.places.landmarks import corners_of
from underframe.model.workshop.pieces import pieces_of

A3 = (420, 297)
ON_A_LINE = 0.3  # mm of paper
BARE_CROSS = 5.1  # mm: the arms of one that marks a point, and no hole


def too_large(drawings):
    sizes = ((name, sheet.width, sheet.height) for name, drawing in drawings.items() for sheet in drawing.sheets)
    return [name for name, width, height in sizes if width > A3[0] or height > A3[1]]


def loose_ends(sheet):
    """The lengths that do not end on a line, on the centre of an arc, or where two straight lines would meet."""
    marks = [mark for mark in sheet.marks if isinstance(mark, Stroke | Arc)]
    lines = [shapely.LineString(xy(mark.points)) for mark in marks if isinstance(mark, Stroke)]
    pens = [mark.pen for mark in marks if isinstance(mark, Stroke)]
    lines = [line for line, pen in zip(lines, pens, strict=True) if pen != "centre" or line.length > BARE_CROSS]
    arcs = [mark for mark in marks if isinstance(mark, Arc)]
    tree = shapely.STRtree(lines)

    def is_drawn(end):
        if len(tree.query(shapely.Point(end.real, end.imag), "dwithin", ON_A_LINE)):
            return True
        spokes = ((abs(end - arc.centre), arc.radius) for arc in arcs)
        return any(min(spoke, abs(spoke - radius)) < ON_A_LINE for spoke, radius in spokes) or _is_a_corner(end, tree)

    lengths = (mark for mark in sheet.marks if isinstance(mark, Dimension) and mark.kind == "linear")
    return [each.text.text for each in lengths if not all(map(is_drawn, each.defining[:2]))]


def _is_a_corner(end, tree, reach=25.0):
    """As that of a bend is, by ISO 129-1."""
    ways = []
    for line in tree.geometries[tree.query(shapely.Point(end.real, end.imag), "dwithin", reach)]:
        points = shapely.get_coordinates(line) @ (1, 1j)
        for start, step in zip(points, np.diff(points), strict=False):
            is_near = min(abs(end - start), abs(end - start - step)) < reach
            if abs(step) > 2 and is_near and abs(((end - start) / step).imag * abs(step)) < ON_A_LINE / 3:
                ways.append(step / abs(step))
    return any(abs((way / ways[0]).imag) > 0.1 for way in ways)


def unmated_fits(result, drawings):
    """Each bore and seat that a connection uses is in the fits of the drawing that finishes it, beside its mate."""
    assembly = result.assembly
    pieces = pieces_of(assembly)
    found = []
    for connection in assembly.connections:
        pin = connection.as_pin if isinstance(connection, BallJoint | ClevisBolt) else connection
        lugs = [*pin.cheeks, *pin.eye] if isinstance(pin, PinnedJoint) else []
        fits = [(pieces[lug.component].placed, lug.hole, lug.fit) for lug in lugs]
        if isinstance(connection, PinnedJoint):
            fits.append((assembly[connection.hardware[0]], connection.diameter, connection.fit))
        for mating in connection.matings if isinstance(connection, Seat) and not hasattr(connection, "spline") else ():
            fits.append((pieces[mating.bore.component].placed, mating.bore.hole, mating.bore.fit))
            fits.append((pieces[connection.parts[0]].placed, mating.diameter, mating.fit))
        for placed, diameter, fit in fits:
            if fit and not placed.context and placed.part.name in drawings:
                row = rf"Ø{diameter:g} {fit} \S+ / \S+ [\d.]+ [\d.]+ [^\WØ\d]"
                found += (
                    [] if re.search(row, prose(drawings[placed.part.name])) else [(placed.part.name, diameter, fit)]
                )
    return found


def unplaced_members(result, drawings):
    """Each distance by which a member is located is printed, unless a size that must fit stands for it."""
    found = []
    for part in _weldments(result, drawings):
        printed = defaultdict(list)
        for each in dimensions(drawings[part.name]):
            printed[each.kind].append(each)
        lengths = printed["linear"]
        for location in (each for each in part.measures if isinstance(each, Location) and each.value >= 0.05):
            along = [each for each in lengths if abs(np.dot(each.direction, location.direction)) > 0.999]
            is_given = any(abs(each.value - location.value) < 0.06 for each in along)
            if not (
                is_given
                or any(re.search(r"[+±/]|^\(<>\)$", each.form) and _ends_on(each, part, location) for each in along)
            ):
                found.append((part.name, location.member))
        angles = [each.value for each in printed["angular"]]
        found += [(part.name, s.member) for s in part.slants if all(abs(s.value - each) > 0.06 for each in angles)]
        balloons = set(words(drawings[part.name]))
        found += [(part.name, m.name) for m in part.members if str(result.item(m.part).number) not in balloons]
    return found


def _ends_on(dimension, weldment, location):
    member = weldment.member(location.member)
    levels = member.placement.apply(corners_of(member.part)) @ location.direction
    return any(np.abs(levels - np.dot(anchor, location.direction)).min() < 0.06 for anchor in dimension.anchors)


def unmarked_welds(result, drawings):
    """Each has a symbol, a row, its process and its level, and each of its open runs a length."""
    found = []
    for part in _weldments(result, drawings):
        said = words(drawings[part.name])
        text = " ".join(said)
        if not (re.search(r"ISO 4063-1\d\d\), with (wire|rod) ISO", text) and re.search(r"level [BC]", text)):
            found.append((part.name, "process"))
        for index, weld in enumerate(part.welds, 1):
            mentions = [each for each in said if re.fullmatch(rf"W{index}(, \d+ places)?", each)]
            runs = (run for run in weld.runs if run[0] != run[-1])
            lengths = {f"{np.linalg.norm(np.diff(run, axis=0), axis=1).sum():.0f}" for run in runs}
            has_lengths = all(any(re.fullmatch(rf"(\d+×)?{each}( \(.*\))?", word) for word in said) for each in lengths)
            has_section = weld.kind == "plug" or re.search(rf"Across (W\d+, )*W{index}\b", text)
            found += [] if len(mentions) >= 2 and has_lengths and has_section else [(part.name, f"W{index}")]
    return found


def _weldments(result, drawings):
    return [item.part for item in result.items if isinstance(item.part, Fabrication) and item.part.name in drawings]
