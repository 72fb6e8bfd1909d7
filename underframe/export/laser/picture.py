"""A picture of somebody's drawing that shows what was taken as a part, what was repaired and what was left."""

from collections.abc import Iterable
from html import escape
from pathlib import Path
from textwrap import wrap

import shapely

from underframe.export.laser.document import plain_text
from underframe.model.geometry.contour import Edge, Point2
from underframe.readers.cad.dxf import DxfParts

_WIDTH = 1400  # px, as are the sizes below
_TALLEST = 900
_MARGIN = 30
_LINE = 20
_RING = 9
_KEY_WIDTH = 220
_LETTERS = 170  # in a line of notes
_FARTHEST = 3  # times the parts' size, beyond which stray curves are off the picture
_KEY = {"cut": "taken, and cut", "mark": "marked", "repair": "repaired", "left": "left out"}
_STYLE = """
path, circle { fill: none; stroke-width: 1.5; stroke-linejoin: round }
text { font: 14px sans-serif }
.cut { fill: #bcd7f2; fill-rule: evenodd; stroke: #0b3d75; stroke-width: 2 }
.mark { stroke: #008a3c }
.repair { stroke: #f08c00; stroke-width: 2.5 }
.left { stroke: #d62728; stroke-width: 1 }
"""


def write_picture(parts: DxfParts, title: str, path: Path) -> None:
    left, bottom, right, top = _window(parts)
    zoom = min((_WIDTH - 2 * _MARGIN) / (right - left), _TALLEST / (top - bottom))
    foot = (top - bottom) * zoom + 2 * _MARGIN

    def place(point: Point2) -> Point2:
        return (round(_MARGIN + (point[0] - left) * zoom, 2), round(_MARGIN + (top - point[1]) * zoom, 2))

    def moves(edges: Iterable[Edge]) -> str:
        steps = []
        pen = None
        for edge in edges:
            steps += [] if edge.start == pen else ["M{} {}".format(*place(edge.start))]
            radius = f"{edge.radius * zoom:.3f}"
            way = f"A{radius} {radius} 0 {abs(edge.bulge) > 1:d} {edge.bulge < 0:d} " if edge.bulge else "L"
            steps.append(way + "{} {}".format(*place(edge.end)))
            pen = edge.end
        return "".join(steps)

    cut = moves(edge for blank in parts.blanks for each in (blank.outline, *blank.inner) for edge in each.edges())
    shapes = [
        f'<path class="cut" d="{cut}"/>',
        f'<path class="left" d="{moves(parts.drawn)}"/>',
        f'<path class="cut" style="fill: none" d="{cut}"/>',  # again, over the drawing's own lines
        f'<path class="mark" d="{moves(mark for blank in parts.blanks for mark in blank.marks)}"/>',
        *('<circle class="repair" cx="{}" cy="{}" r="{}"/>'.format(*place(each), _RING) for each in parts.repairs),
    ]
    rows = []
    for index, (kind, words) in enumerate(_KEY.items()):
        x = _MARGIN + index * _KEY_WIDTH
        rows.append(f'<circle class="{kind}" cx="{x + _RING}" cy="{foot + _LINE:.0f}" r="{_RING}"/>')
        rows.append(f'<text x="{x + 3 * _RING}" y="{foot + _LINE + _RING / 2:.0f}">{words}</text>')
    lines = [line for note in (title, *parts.notes) for line in wrap(plain_text(note), _LETTERS)]
    for number, line in enumerate(lines, 3):
        rows.append(f'<text x="{_MARGIN}" y="{foot + number * _LINE:.0f}">{escape(line)}</text>')
    path.write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {foot + (len(lines) + 3) * _LINE:.0f}">\n'
        f'<style>{_STYLE}</style>\n<rect width="100%" height="100%" fill="white"/>\n'
        f'<svg width="{_WIDTH}" height="{foot:.0f}">{"".join(shapes)}</svg>\n{"".join(rows)}\n</svg>\n',
        encoding="utf-8",
    )


def _window(parts: DxfParts) -> tuple[float, float, float, float]:
    taken = shapely.MultiPolygon([blank.outline.polygon() for blank in parts.blanks]).envelope
    near = taken.buffer(_FARTHEST * taken.length / 2, join_style="mitre")
    drawn = shapely.multipoints([edge.at(share) for edge in parts.drawn for share in (0, 0.5, 1)])
    return shapely.GeometryCollection([taken, shapely.clip_by_rect(drawn, *near.bounds)]).bounds
