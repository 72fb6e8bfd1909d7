"""Whether one model is another in a new place, or its mirror image, whatever their loads and their names."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from itertools import product
from typing import TypeVar

import numpy as np
from scipy.spatial import KDTree

from underframe.model.geometry.placement import Array, Placement
from underframe.strength.connections.elements.shapes import faces_of
from underframe.strength.fe.joints.model import Body, Bolts, Hold, JointModel, Loading, Pin, Ring, Touch, WeldLines

_SAME = 0.01  # mm, between two rows of figures
_ARM = 100.0  # mm, by which a direction or a logarithm counts among them
_OFF_THE_LINE = 1.0  # mm

Item = TypeVar("Item")


@dataclass(frozen=True, eq=False)
class Twin:
    """What stands for a body or a connection in the other model."""

    index: int
    rows: Array  # for each of its own lines or bolts, which of the twin's


@dataclass(frozen=True, eq=False)
class Likeness:
    """Each list has the twins of the copy's own items, in their order."""

    move: Placement  # from the copy to the original. It may mirror
    bodies: list[Twin]
    welds: list[Twin]
    bolts: list[Twin]
    pins: list[Twin]
    touches: list[Twin]

    @property
    def turn(self) -> Array:
        return self.move.matrix[:3, :3]

    @property
    def hand(self) -> float:
        """−1 for a mirror image, in which a moment turns the other way."""
        return float(np.sign(np.linalg.det(self.turn)))


def likeness(copy: JointModel, original: JointModel) -> Likeness | None:
    if _counts(copy) != _counts(original):
        return None
    found = (_after(move, copy, original) for move in _moves(_faces(copy), _faces(original)))
    return next(filter(None, found), None)


def pairing(own: Array, other: Array) -> Array | None:
    """For each row, which of the other's is the same. None unless all pair off."""
    if own.shape != other.shape:
        return None
    distances, rows = KDTree(other).query(own)
    return rows if distances.max() <= _SAME and len(set(rows)) == len(rows) else None


def _counts(model: JointModel) -> list[int]:
    return [len(each) for each in (model.bodies, model.welds, model.bolts, model.pins, model.touches, model.holds)]


def _faces(model: JointModel) -> Array:
    """[face, 4]: its middle, and the root of its area."""
    return np.vstack([_Figures(Placement(), ()).body(body)[:, :4] for body in model.bodies])


def _moves(own: Array, other: Array) -> Iterator[Placement]:
    """Those that bring the middle of all faces, and two faces far from it, onto their like."""
    if own.shape != other.shape or np.abs(np.sort(own[:, 3]) - np.sort(other[:, 3])).max() > _SAME:
        return
    middle = own[:, :3].mean(axis=0)
    other_middle = other[:, :3].mean(axis=0)
    arms = own[:, :3] - middle
    other_arms = other[:, :3] - other_middle
    radii = np.linalg.norm(arms, axis=1)
    far = radii.argmax()
    asides = np.linalg.norm(np.cross(arms, arms[far]), axis=1)
    if asides.max() <= _OFF_THE_LINE * radii[far]:
        return
    aside = asides.argmax()
    marks = np.column_stack([np.linalg.norm(other_arms, axis=1), other[:, 3]])
    likes = (other_arms[np.abs(marks - (radii[each], own[each, 3])).max(axis=1) <= _SAME] for each in (far, aside))
    back = Placement.at(middle, arms[far], arms[aside]).inverse()
    for hand, first, second in product((1, -1), *likes):
        if abs(np.linalg.norm(first - second) - np.linalg.norm(arms[far] - arms[aside])) <= _SAME:
            yield Placement.at(other_middle, first, second) @ Placement(np.diag([1.0, hand, 1.0, 1.0])) @ back


def _after(move: Placement, copy: JointModel, original: JointModel) -> Likeness | None:
    theirs = _Figures(Placement(), range(len(original.bodies)))
    bodies = _twins(copy.bodies, original.bodies, _Figures(move, ()).body, theirs.body)
    if bodies is None:
        return None
    ours = _Figures(move, [each.index for each in bodies])
    props = [[each for each in model.loadings if each.is_propped] for model in (copy, original)]
    found = [
        _twins(copy.welds, original.welds, ours.weld, theirs.weld),
        _twins(copy.bolts, original.bolts, ours.bolts, theirs.bolts),
        _twins(copy.pins, original.pins, ours.pin, theirs.pin),
        _twins(copy.touches, original.touches, ours.touch, theirs.touch),
        _twins(copy.holds, original.holds, ours.hold, theirs.hold),
        _twins(props[0], props[1], ours.prop, theirs.prop),
    ]
    twins = [each for each in found if each is not None]
    return Likeness(move, bodies, *twins[:4]) if len(twins) == len(found) else None


def _twins(
    own: Sequence[Item], others: Sequence[Item], of_own: Callable[[Item], Array], of_other: Callable[[Item], Array]
) -> list[Twin] | None:
    left = {index: of_other(each) for index, each in enumerate(others)}
    twins = []
    for figures in map(of_own, own):
        pairings = ((index, pairing(figures, other)) for index, other in left.items())
        twin = next((Twin(index, rows) for index, rows in pairings if rows is not None), None)
        if twin is None:
            return None
        del left[twin.index]
        twins.append(twin)
    return None if left else twins


@dataclass(frozen=True, eq=False)
class _Figures:
    """All that the solver is told of each item, as rows of lengths, in the original's place and with its bodies."""

    move: Placement
    bodies: Sequence[int]

    def body(self, body: Body) -> Array:
        shape = body.shape
        faces = faces_of(shape)
        metal = _sizes([shape.elastic_modulus, shape.poisson, shape.yield_strength, body.is_rigid])
        return _rows(np.column_stack([(self.move @ body.placement).apply(faces[:, :3]), faces[:, 3] ** 0.5]), metal)

    def weld(self, weld: WeldLines) -> Array:
        spans = self._ways(weld.ends[:, 1] - weld.ends[:, 0]) / _ARM
        columns = [
            self.move.apply(weld.ends.mean(axis=1)),
            np.einsum("li,lj->lij", spans, spans).reshape(len(spans), -1),  # the same from either end
            self._ways(weld.faces).reshape(len(spans), -1),
            self._ways(weld.fused) / _ARM,
            weld.thicknesses,
            weld.legs,
            weld.throats,
            _sizes(weld.strengths),
        ]
        return _rows(np.column_stack(columns), [self.bodies[each] for each in weld.bodies])

    def bolts(self, bolts: Bolts) -> Array:
        placement = self.move @ bolts.placement
        rings = [bolts.head, bolts.nut, *(ring for each in bolts.fayings for ring in (each.first, each.second))]
        return _rows(
            placement.apply(np.insert(bolts.places, 2, 0.0, axis=1)),
            _ARM * placement.matrix[:3, 2],
            [self._ring(each) for each in rings],
            _sizes([bolts.stiffness, bolts.preload, bolts.resistance, bolts.stretch]),
            _sizes([(each.cone, each.bedding) for each in bolts.fayings]),
        )

    def _ring(self, ring: Ring) -> tuple[float, ...]:
        return astuple(replace(ring, body=self.bodies[ring.body]))

    def pin(self, pin: Pin) -> Array:
        """A row for each end of each bore."""
        placement = self.move @ pin.placement
        rows = [
            [*placement.point((0, 0, z)), self.bodies[bore.body], bore.diameter, bore.is_eye, _ARM * bore.play, soft]
            for bore, soft in zip(pin.bores, _sizes([each.flexibility for each in pin.bores]), strict=True)
            for z in (bore.start, bore.end)
        ]
        centre = placement.point((0, 0, pin.middle))
        return _rows(np.array(rows), centre, [pin.diameter, self.bodies[pin.body]], self._pose(pin.relative))

    def touch(self, touch: Touch) -> Array:
        outline = np.zeros((1, 0)) if touch.outline is None else self._corners(touch.outline)
        return _rows(outline, [self.bodies[each] for each in touch.bodies], self._pose(touch.relative))

    def hold(self, hold: Hold) -> Array:
        frame = hold.frame
        normal = self._ways(np.array(frame.normal))
        sizes = [self.bodies[hold.body], hold.reach, hold.section]
        if hold.section:  # either side of its plane may be the front
            return _rows(self.move.apply([frame.origin]), np.outer(normal, normal) / _ARM, sizes)
        flat = np.array(frame.outline.polygon().exterior.coords if frame.outline else [(0.0, 0.0)])
        corners = self._corners(frame.placement.apply(np.insert(flat, 2, 0.0, axis=1)))
        return _rows(corners, normal, sizes, [frame.diameter, frame.depth])

    def prop(self, loading: Loading) -> Array:
        return _rows(self.move.apply([loading.points.mean(axis=0)]), [self.bodies[loading.body], loading.reach])

    def _corners(self, outline: Array) -> Array:
        return self.move.apply(outline[:-1] if len(outline) > 1 and np.allclose(outline[0], outline[-1]) else outline)

    def _ways(self, directions: Array) -> Array:
        return _ARM * directions @ self.move.matrix[:3, :3].T

    def _pose(self, relative: Placement) -> Array:
        return (self.move @ relative @ self.move.inverse()).matrix[:3] * (_ARM, _ARM, _ARM, 1)


def _sizes(values: Sequence[object] | Array) -> Array:
    """Of any unit and magnitude, so that a share of them counts as a length does."""
    limits = np.finfo(float)
    return _ARM * np.log(np.clip(np.array(values, dtype=float), limits.tiny, limits.max))


def _rows(own: Array, *shared: object) -> Array:
    """Each row has its own figures, and then those that all have."""
    figures = np.concatenate([np.array(each, dtype=float).ravel() for each in shared])
    return np.column_stack([own, np.tile(figures, (len(own), 1))])
