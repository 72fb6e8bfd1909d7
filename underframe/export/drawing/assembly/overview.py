"""The assembly's first sheets: a picture with balloons, and the parts list."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from underframe.export.drawing.annotations.leaders import add_leader
from underframe.export.drawing.annotations.symbols import balloons
from underframe.export.drawing.assembly.bolt_tables import bolt_groups, bolt_tables
from underframe.export.drawing.assembly.drilling import drilling_contents
from underframe.export.drawing.assembly.exploded import exploded_contents
from underframe.export.drawing.assembly.joints import joint_contents, shared_name, torque_of
from underframe.export.drawing.assembly.mounting import mounting_content, name_lines, surroundings
from underframe.export.drawing.projection import aims_at, bodies_of, draw_paths, extent, pictorial, view_of
from underframe.export.drawing.sheet.frame import LARGE_PAPERS
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.hidden_lines import Body, Scene, seen
from underframe.export.drawing.views.layout import Content, Figure
from underframe.export.drawing.views.view import View
from underframe.export.ordering import grade_of, order_lines
from underframe.model.assembly import Assembly, Placed
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.welded import WeldedJoint
from underframe.model.geometry.placement import Point, as_point
from underframe.model.parts.part import Bought
from underframe.model.result import Result

_LIST_TITLE = "Parts list. A weldment's drawing lists its members"
_TOWARDS = (1.0, 0.8, 0.75)  # from the front left, above
_PICTURE = (260.0, 200.0)  # on the paper, for many parts
_SHARES = (1.0, 0.8, 0.65)  # of that, tried in turn beside the tables
_MOST_LEADERS = 24  # on one sheet; more would cross each other's balloons
_MOST_IN_ONE_PICTURE = 50
_JOINTS_NAMED = 4
_SURROUNDINGS = 0.12  # of the picture's size: how much of the vehicle is shown round it
_CLEARLY = 0.15  # of the assembly's size, by which it must lie to one side of the vehicle's parts
_FEW = 16  # leaders, whose picture may be small


def assembly_contents(result: Result) -> list[Content]:
    assembly = result.assembly
    if not assembly.fitted:
        return []
    bodies = _placed_bodies(assembly)
    picture = _Picture(result, bodies)
    return [
        *_picture_contents(result, picture),
        *exploded_contents(result, bodies, picture.sight, picture.side),
        *joint_contents(result, bodies, [*other_torques(result), *bolt_tables(result)]),
        mounting_content(result, bodies),
        *drilling_contents(assembly, bodies),
    ]


def picture_of(result: Result, size: tuple[float, float]) -> View:
    """With its balloons, which stand outside that width and height of paper."""
    picture = _Picture(result, _placed_bodies(result.assembly))
    return picture.view(size, list(_groups(result).items())[:_MOST_IN_ONE_PICTURE])


def _placed_bodies(assembly: Assembly) -> dict[Placed, list[Body]]:
    shapes = {part: bodies_of(part) for part in dict.fromkeys(placed.part for placed in assembly.placed)}
    return {placed: [body.moved(placed.placement) for body in shapes[placed.part]] for placed in assembly.placed}


class _Picture:
    """The assembly from a corner, in its place on the vehicle."""

    def __init__(self, result: Result, bodies: dict[Placed, list[Body]]) -> None:
        assembly = result.assembly
        given = [placed for placed in assembly.placed if placed.context and placed.name in assembly.components]
        joined = {name for connection in assembly.connections for name in connection.parts}
        shown = [placed for placed in given if placed.name in joined] or given  # tyres and floors only hide it
        self._vehicle = {body: placed.name for placed in shown for body in bodies[placed]}
        self._owners = [placed for placed in assembly.fitted for _ in bodies[placed]]
        fitted = [body for placed in assembly.fitted for body in bodies[placed]]
        towards, self.side = _viewpoint(fitted, [body for placed in given for body in bodies[placed]])
        self.sight = pictorial(towards)
        self._scene = Scene(fitted, self.sight)
        self.is_stated = bool(given) or any(isinstance(each, BoltGroup | WeldedJoint) for each in assembly.connections)

    def view(self, size: tuple[float, float], groups: list[tuple[tuple[int, ...], list[Placed]]]) -> View:
        scene = self._scene
        width, height = extent(scene.bodies, scene.sight)
        view = view_of(scene, min(size[0] / width, size[1] / height))
        if self.is_stated:
            _draw_setting(view, scene, self._vehicle)
        for numbers, group in sorted(groups, key=lambda each: -len(each[0])):
            indices = [index for index, owner in enumerate(self._owners) if owner in group]
            add_leader(view, aims_at(view, scene, indices), balloons(numbers))
        view.caption(f"From {self.side}, not to scale")
        return view


def _picture_contents(result: Result, picture: _Picture) -> Iterator[Content]:
    """Each sheet lists the items that it has balloons for. The first also has the notes."""
    groups = list(_groups(result).items())
    each_sheet = math.ceil(len(groups) / math.ceil(len(groups) / _MOST_LEADERS))
    loose = {result.item(part).number for part, _ in result.assembly.loose}
    for first in range(0, len(groups), each_sheet):
        shown = groups[first : first + each_sheet]
        tables = _parts_list(result, {number for numbers, _ in shown for number in numbers})
        tables += [] if first else _parts_list(result, loose, "Supplied loose, and not in the picture")
        notes = [] if first else result.assembly.notes
        yield Content(
            figures=partial(_figures, picture, shown),
            size=(1, 1),
            scales=_SHARES if len(groups) <= _FEW else _SHARES[:2],
            tables=tables,
            notes=notes,
            papers=LARGE_PAPERS,
            to_scale=False,
        )


def _viewpoint(fitted: list[Body], vehicle: list[Body]) -> tuple[Point, str]:
    """From the front left and above, but for any side on which the vehicle's parts would be in the way."""
    is_opposite = np.full(3, False)
    if vehicle:
        own, other = (np.concatenate([body.vertices for body in bodies]) for bodies in (fitted, vehicle))
        offset = (own.min(axis=0) + own.max(axis=0) - other.min(axis=0) - other.max(axis=0)) / 2
        is_opposite = offset < -_CLEARLY * np.maximum(np.ptp(own, axis=0), np.ptp(other, axis=0))
    is_rear, is_right, is_below = is_opposite
    words = f"the {'rear' if is_rear else 'front'} {'right' if is_right else 'left'}{' and below' if is_below else ''}"
    return as_point(np.where(is_opposite, -1, 1) * _TOWARDS), words


def _draw_setting(view: View, scene: Scene, vehicle: dict[Body, str]) -> None:
    """The rounded corners of stock, and as much of the vehicle as is near."""
    draw_paths(view, scene.tangents, "thin")
    flat = seen(np.concatenate([body.vertices for body in scene.bodies]), scene.sight)[:, :2]
    margin = _SURROUNDINGS * np.ptp(flat, axis=0).max()
    window = shapely.box(*flat.min(axis=0) - margin, *flat.max(axis=0) + margin)
    telling = {
        name: [path for path in paths if np.abs(np.diff(path)).sum() > margin / 2]  # a stub would only puzzle
        for name, paths in surroundings(vehicle, scene, window).items()
    }
    for paths in telling.values():
        draw_paths(view, paths, "thin")
    for name, paths in telling.items():
        name_lines(view, paths, name)


def _figures(
    picture: _Picture, groups: list[tuple[tuple[int, ...], list[Placed]]], share: float, room: float
) -> list[Figure]:
    return [Figure(picture.view((share * _PICTURE[0], share * _PICTURE[1]), groups))]


def _groups(result: Result) -> dict[tuple[int, ...], list[Placed]]:
    """Joints of the same pieces share one row of balloons, which points at any of their bolts."""
    kits = defaultdict(list)
    groups: dict[tuple[int, ...], list[Placed]] = defaultdict(list)
    for placed in result.assembly.fitted:
        kits[placed.kit or placed].append(placed)
    for kit in kits.values():
        groups[tuple(dict.fromkeys(result.item(placed.part).number for placed in kit))] += kit
    return groups


def _parts_list(result: Result, numbers: set[int], title: str = _LIST_TITLE) -> list[Panel]:
    counts = Counter(placed.part for placed in result.assembly.fitted) + Counter(dict(result.assembly.loose))
    lines = order_lines(result.assembly)
    rows = [
        (
            str(item.number),
            str(counts[item.part]),
            lines.get(item.part, item.part.name),
            "bought" if isinstance(item.part, Bought) else item.drawing_number,
            grade_of(item.part),
            f"{item.mass:.3f}",
        )
        for item in result.items
        if item.number in numbers
    ]
    return table(title, ("Item", "Qty", "Part", "Drawing", "Material", "kg each"), rows)


def other_torques(result: Result) -> list[Panel]:
    """Of the bolts that are in no `BoltGroup`."""
    stated = {name for group in bolt_groups(result.assembly) for name in group.bolt_names}
    groups = defaultdict(list)
    for placed in (each for each in result.assembly.fitted if each.torque is not None and each.name not in stated):
        groups[result.item(placed.part).number, torque_of(placed)].append(placed)
    rows = [(str(item), str(len(each)), _joints(each), torque) for (item, torque), each in sorted(groups.items())]
    return table("Tightening torques, for a lubricated coating", ("Item", "Qty", "Joint", "N·m"), rows)


def _joints(bolts: list[Placed]) -> str:
    kits = list(dict.fromkeys(placed.kit or placed.name for placed in bolts))
    return ", ".join(kits) if len(kits) <= _JOINTS_NAMED and len(kits) == len(bolts) else shared_name(bolts)
