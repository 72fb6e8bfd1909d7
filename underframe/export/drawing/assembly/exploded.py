"""The assembly pulled apart along its joints, and the order in which it goes together."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from underframe.export.drawing.annotations.leaders import add_leader
from underframe.export.drawing.annotations.symbols import balloons
from underframe.export.drawing.assembly.axes import JointAxis, axis_of
from underframe.export.drawing.assembly.bolt_tables import in_newton_metres
from underframe.export.drawing.projection import aims_at, draw_paths, extent, view_of
from underframe.export.drawing.sheet.frame import LARGE_PAPERS
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.hidden_lines import Body, Scene, chained, seen
from underframe.export.drawing.views.layout import Content, Figure
from underframe.export.drawing.views.view import Sight
from underframe.model.assembly import Placed
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.seat import BearingSeat, PressFit
from underframe.model.connections.welded import WeldedJoint
from underframe.model.geometry.placement import Array, Placement, X
from underframe.model.result import Result
from underframe.model.workshop.mating import tolerancing_of
from underframe.model.workshop.order import Step, steps_of
from underframe.model.workshop.pieces import Piece

_PICTURE = (300.0, 205.0)  # on the paper
_SHARES = (1.0, 0.8, 0.65)  # of that, tried in turn beside the table
_APART = 0.11  # of the assembly's size, between two pieces
_BETWEEN = 0.012  # and between the parts on one bolt
_MOST_LEADERS = 26
_CLEARLY = 0.2  # the length of a sum of directions, under which they cancel

Bodies = Mapping[Placed, list[Body]]


@dataclass
class _Explosion:
    bodies: Bodies
    size: float
    shifts: dict[Placed, Array] = field(default_factory=dict)
    trails: list[Array] = field(default_factory=list)  # [2, 3] each

    def points(self, placed: Placed) -> Array:
        return np.concatenate([body.vertices for body in self.bodies[placed]])

    def middle(self, placed: Placed) -> Array:
        points = self.points(placed)
        return (points.min(axis=0) + points.max(axis=0)) / 2

    def shift(self, placed: Placed) -> Array:
        return self.shifts.get(placed, np.zeros(3))

    def pull_off(self, piece: Piece, steps: Sequence[Step]) -> None:
        """`steps` are all that join it to what was there before it."""
        placed = piece.placed
        parent = steps[0].onto[0].placed
        axes = [axis for step in steps if (axis := axis_of(step.connection))]
        middle = self.middle(placed)
        ways = [self._way_off(axis, piece, step) for step in steps if (axis := axis_of(step.connection))]
        way = np.mean(ways, axis=0) if ways else np.zeros(3)
        if np.linalg.norm(way) < _CLEARLY:  # it is held from both sides, and so comes out between them
            way = middle - (np.mean([axis.centre for axis in axes], axis=0) if axes else self.middle(parent))
            way -= np.multiply(axes[0].direction, way @ axes[0].direction) if axes else 0
        way = (
            way / np.linalg.norm(way)
            if np.linalg.norm(way) > 1 - _CLEARLY
            else way
            if ways and way.any()
            else -np.eye(3)[2]
        )
        self.shifts[placed] = self.shift(parent) + way * _APART * self.size
        self.trails += [np.add(axis.centre, [self.shift(parent), self.shift(placed)]) for axis in axes]

    def _way_off(self, axis: JointAxis, piece: Piece, step: Step) -> Array:
        along = np.array(axis.direction)
        connection = step.connection
        if isinstance(connection, BoltGroup):
            order = [layer.component for layer in connection.layers]
            own, other = (min(order.index(n) for n in each.members if n in order) for each in (piece, step.onto[0]))
            return along * np.sign(own - other)
        away = self.middle(piece.placed) - axis.centre
        if not axis.goes_across:
            return along * (np.sign((self.middle(piece.placed) - self.middle(step.onto[0].placed)) @ along) or 1)
        away -= along * (away @ along)
        return away / max(float(np.linalg.norm(away)), 1.0)

    def string_out(self, parts: Sequence[Placed], axis: JointAxis, base: Array) -> None:
        """Each leaves by the nearer end of the joint, and keeps its order. A bolt or a pin goes out farthest."""
        along = np.array(axis.direction)
        spans = {each: (self.points(each) - axis.centre) @ along for each in parts}
        is_long = {each: np.ptp(span) > axis.length for each, span in spans.items()}
        sides = {each: -1 if is_long[each] or span.mean() < _CLEARLY else 1 for each, span in spans.items()}
        reach = []
        for side in (-1, 1):
            level = axis.length / 2 + _BETWEEN * self.size
            own = (each for each in parts if sides[each] == side)
            for each in sorted(own, key=lambda each: (is_long[each], abs(spans[each].mean()))):
                level += _BETWEEN * self.size
                self.shifts[each] = base + along * side * (level - (side * spans[each]).min())
                level += np.ptp(spans[each])
            reach.append(axis.centre + base + along * side * level)
        self.trails.append(np.array(reach))


def exploded_contents(result: Result, bodies: Bodies, sight: Sight, side: str) -> Iterator[Content]:
    """None for a design that states no connection between its pieces."""
    steps = steps_of(result.assembly)
    if not steps:
        return
    explosion = _exploded(result, bodies, steps)
    notes = [
        "One bolt of each group is drawn. Where a note beside the parts list gives another order, follow the note."
    ]
    if any(isinstance(step.connection, BearingSeat | PressFit) for step in steps):
        notes.append("Press bearings and hubs in on the bench first, and never through a bearing's balls or rollers.")
    for each in (each for each in tolerancing_of(result.assembly).hole_sets if each.is_matched):
        notes.append(
            f"The holes of {each.connections[0].name} have no play. Ream them together, with the parts clamped."
        )
    owners = [placed for placed in explosion.shifts for _ in bodies[placed]]
    moved = [body.moved(Placement.at(by)) for placed, by in explosion.shifts.items() for body in bodies[placed]]
    yield Content(
        figures=partial(_figures, result, Scene(moved, sight), owners, explosion.trails, side),
        size=(1, 1),
        scales=_SHARES[:2] if len(steps) > _MOST_LEADERS / 2 else _SHARES,
        tables=_order_table(result, steps),
        notes=notes,
        papers=LARGE_PAPERS,
        to_scale=False,
    )


def _exploded(result: Result, bodies: Bodies, steps: Sequence[Step]) -> _Explosion:
    fitted = result.assembly.fitted
    every = np.concatenate([body.vertices for placed in fitted for body in bodies[placed]])
    explosion = _Explosion(bodies, float(np.ptp(every, axis=0).max()))
    earlier: set[Piece] = set()
    for step in steps:
        earlier |= set(step.onto)
        for piece in step.added:
            own = (each for each in steps if piece in (*each.added, *each.onto) and each is not step)
            holding = (each for each in own if {*each.added, *each.onto} - {piece} <= earlier)
            others = [
                Step(e.connection, (piece,), tuple(p for p in (*e.onto, *e.added) if p is not piece), ())
                for e in holding
            ]
            explosion.pull_off(piece, [step, *others])
            earlier.add(piece)
    pieces = [piece.placed for piece in earlier if not piece.placed.context]
    pieces = [placed for placed in fitted if placed in pieces]
    explosion.shifts = {placed: explosion.shift(placed) for placed in pieces}

    for step in steps:
        if step.hardware and (axis := axis_of(step.connection)):
            is_group = isinstance(step.connection, BoltGroup)
            shown = [each for each in step.hardware if not is_group or each.kit == step.hardware[0].kit]
            holder = step.connection.parts[0 if is_group else -1]
            explosion.string_out(shown, axis, explosion.shift(tolerancing_of(result.assembly).pieces[holder].placed))
    known = {*pieces, *(each for step in steps for each in step.hardware)}
    kits = defaultdict(list)
    for placed in (each for each in fitted if each not in known):
        kits[placed.kit or placed].append(placed)
    for kit in kits.values():
        _pull_out(explosion, kit, pieces)
    return explosion


def _pull_out(explosion: _Explosion, kit: Sequence[Placed], pieces: Sequence[Placed]) -> None:
    """Fittings that no connection names come straight out of the nearest piece, along their own axis."""
    middle = explosion.middle(kit[0])
    nearest = min(pieces, key=lambda each: np.linalg.norm(explosion.points(each) - middle, axis=1).min())
    along = np.array(kit[0].placement.direction(X))
    along *= np.sign((middle - explosion.middle(nearest)) @ along) or 1
    shift = explosion.shift(nearest) + along * _BETWEEN * explosion.size
    for placed in sorted(kit, key=lambda each: explosion.middle(each) @ along):
        shift = shift + along * (np.ptp(explosion.points(placed) @ along) + _BETWEEN * explosion.size)
        explosion.shifts[placed] = shift
    explosion.trails.append(middle + np.array([explosion.shift(nearest), shift]))


def _figures(
    result: Result,
    scene: Scene,
    owners: Sequence[Placed],
    trails: Sequence[Array],
    side: str,
    share: float,
    room: float,
) -> list[Figure]:
    width, height = extent(scene.bodies, scene.sight)
    view = view_of(scene, share * min(_PICTURE[0] / width, _PICTURE[1] / height))
    draw_paths(view, scene.tangents, "thin")
    if trails:
        draw_paths(view, chained(scene.unhidden(seen(np.array(trails), scene.sight))[0]), "centre")
    by_item = defaultdict(list)
    for index, placed in enumerate(owners):
        by_item[result.item(placed.part)].append(index)
    items = list(by_item)
    if len(items) > _MOST_LEADERS:  # the sections through the joints have the rest
        items = [item for item in items if owners[by_item[item][0]].name in result.assembly.components]
    for item in items:
        add_leader(view, aims_at(view, scene, by_item[item]), balloons([item.number]))
    view.caption(f"Exploded, from {side}, not to scale")
    return [Figure(view)]


def _order_table(result: Result, steps: Sequence[Step]) -> list[Panel]:
    """Steps that differ only in their side share a row."""
    alike: dict[object, list[Step]] = defaultdict(list)
    for step in steps:
        pieces = frozenset(_without_side(piece.title) for piece in (*step.added, *step.onto))
        alike[type(step.connection), pieces, tuple(each.part for each in step.hardware)].append(step)

    def named(pieces: Sequence[Piece]) -> str:
        words = (each.title if each.placed.context else str(result.item(each.placed.part).number) for each in pieces)
        return ", ".join(dict.fromkeys(words))

    rows = []
    for number, group in enumerate(alike.values(), 1):
        first = group[0]
        added = [p for step in group for p in step.added or [each for each in step.onto if not each.placed.context][:1]]
        onto = [piece for step in group for piece in step.onto if piece not in added]
        counts = Counter(result.item(each.part).number for step in group for each in step.hardware)
        hardware = ", ".join(f"{count}× {item}" for item, count in counts.items())
        torques = dict.fromkeys(in_newton_metres(each.torque) for each in first.hardware if each.torque)
        action = "Weld" if isinstance(first.connection, WeldedJoint) else "Fit" if first.added else "Join"
        joints = ", ".join(step.connection.name for step in group)
        rows.append((str(number), joints, f"{action} {named(added)} to {named(onto)}", hardware, ", ".join(torques)))
    return table("Order of assembly, by item numbers", ("Step", "Joint", "Work", "With", "N·m"), rows)


def _without_side(name: str) -> str:
    return "-".join(word for word in name.split("-") if word not in ("left", "right"))
