"""Where a weld, a bolt group or a load lies on a tube's wall, and how it pushes across that wall."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.welded import WeldedJoint
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.members.centre_line import CentreLine
from underframe.strength.members.member import Member
from underframe.strength.members.midline import Wall, walls_of

_BEARS = 0.05  # share of the greatest push, below which a point is not part of the footprint
_SQUARE = 0.9  # share of the way to its rectangle's corner that a footprint with corners reaches
IN_LINE = 0.99  # cosine
_ONE_SIDE = 0.3  # of a round tube's radius: how far from its axis the middle of a footprint on one side lies


@dataclass(frozen=True, eq=False)
class Patch:
    """The points that push on one wall. A round tube's wall is its diameter, seen from the side of the patch."""

    name: str  # of the connection
    wall: Wall
    places: Array  # [point, 2]: across the wall from its start, and along the tube
    pulls: Array  # [state, point, 3]: outwards, and that force's moments about the place's two axes
    bolts: Array  # [point]: which are bolts
    margin: float = 0.0  # mm that a bolt's head or a weld's bead holds flat; of a spread load, half its rows' pitch
    kind: Literal["weld", "bolts", "stop", "saddle", "spread", "ram"] = "weld"

    @property
    def is_loose(self) -> bool:
        """It only lies on the wall."""
        return self.kind not in ("weld", "bolts")

    def reaching(self, places: Array) -> "Patch":
        """With more points, which carry nothing."""
        return replace(
            self,
            places=np.concatenate([self.places, places]),
            pulls=np.pad(self.pulls, ((0, 0), (0, len(places)), (0, 0))),
            bolts=np.pad(self.bolts, (0, len(places))),
        )

    @property
    def is_bolted(self) -> bool:
        return bool(self.bolts.any())

    def with_another(self, other: "Patch") -> "Patch":
        return Patch(
            name=f"{self.name} with {other.name}",
            wall=self.wall,
            places=np.concatenate([self.places, other.places]),
            pulls=np.concatenate([self.pulls, other.pulls], axis=1),
            bolts=np.concatenate([self.bolts, other.bolts]),
            margin=min(self.margin, other.margin),
            kind=self.kind,
        )


@dataclass(frozen=True, eq=False)
class Footprint:
    """A rectangle that moves as one, in the axes of `Patch.places`."""

    patch: Patch
    name: str
    low: Array
    high: Array
    loads: Array  # [state, 3]: N, Mop and Mip about its middle
    states: Array  # those in which it has this size
    is_round: bool = False
    is_ridge: bool = False  # it has no width, and stands for a spread load in the wall's bending alone

    @property
    def width(self) -> float:
        return float(self.high[0] - self.low[0])

    @property
    def length(self) -> float:
        return float(self.high[1] - self.low[1])


def patches(member: Member, tube: Tube, line: CentreLine, loose: Iterable[Patch]) -> list[Patch]:
    """Those that lie close together on one wall come once more as one, since they share its yield lines."""
    found = [patch for name in member.connections for patch in _patches_of(member, tube, line, name)]
    found += loose
    joined = []
    for index, first in enumerate(found):
        group = first
        for second in found[index + 1 :]:
            if _are_neighbours(group, second):
                group = group.with_another(second)
        joined += [group] if group is not first else []
    return found + joined


def _are_neighbours(first: Patch, second: Patch) -> bool:
    a = first.places[:, 1]
    b = second.places[:, 1]
    gap = max(a.min() - b.max(), b.min() - a.max())
    kinds = {first.kind, second.kind}
    are_alike = "ram" not in kinds and (len(kinds) == 1 or kinds.isdisjoint(("saddle", "spread")))
    return are_alike and first.wall == second.wall and bool(gap < first.wall.width / 2)


def _patches_of(member: Member, tube: Tube, line: CentreLine, name: str) -> Iterator[Patch]:
    joint = member.connections[name]
    own = member.pushed_by(name)
    if isinstance(joint, WeldedJoint) and any(seam.edge_of != member.component.name for seam in joint.seams):
        margin = joint.throat
    elif isinstance(joint, BoltGroup):
        margin = joint.bolt.thread.bearing_diameter / 2
    else:
        return
    if not own.any():
        return
    _, points, _ = _in_the_section(member, line, own)
    for wall, on_it in _walls_under(tube, points[:, :2]):
        patch = patch_on(member, tube, line, wall=wall, own=own, name=name, on_it=on_it)
        yield replace(patch, margin=margin, kind="bolts" if patch.is_bolted else "weld")


def _in_the_section(member: Member, line: CentreLine, own: Array) -> tuple[Array, Array, Array]:
    """How far along the points' middle is, the points in the axes of the section there, and those axes."""
    middle = line.along(member.points[own].mean(axis=0, keepdims=True))
    (origin,), (axes,) = line.frames(middle)
    return middle, (member.points[own] - origin) @ axes.T, axes


def patch_on(
    member: Member,
    tube: Tube,
    line: CentreLine,
    *,
    wall: Wall,
    own: Array,
    name: str,
    on_it: Array | slice = slice(None),
) -> Patch:
    """Of the member's points that are `own`, or of those among them that are `on_it`."""
    middle, points, axes = _in_the_section(member, line, own)
    forces = (member.forces[:, own] @ axes.T)[:, on_it]
    moments = (member.moments[:, own] - np.cross(member.points[own], member.forces[:, own])) @ axes.T
    across = np.append(wall.across, 0)
    outwards = np.append(-wall.normal, 0)
    offsets = points[on_it] - np.append(wall.start, 0)
    heights = offsets @ outwards
    if tube.section.is_round:  # the sideways forces act at different heights, and so twist it too
        heights -= heights.mean()
    couples = moments[:, on_it] + np.cross(heights[:, None] * outwards, forces)
    pulls = np.stack([forces @ outwards, -couples[..., 2], couples @ across], axis=-1)
    places = np.column_stack([offsets @ across, offsets[:, 2] + middle])
    return Patch(name, wall, places, pulls, member.bolt_points[own][on_it])


def _walls_under(tube: Tube, points: Array) -> list[tuple[Wall, Array]]:
    """None if the points wrap round the section, since they then load its walls in their own planes."""
    section = tube.section
    if section.shape == "CHS":
        return round_walls(section.width, section.wall, points)
    walls = walls_of(section)
    reach = max(section.corner_radius, section.root_radius) + section.thickness
    families = []
    for axis in (0, 1):
        parallel = [wall for wall in walls if abs(wall.across[axis]) > IN_LINE]
        if parallel:
            distances = np.array([np.abs((points - wall.start) @ wall.normal) for wall in parallel]).min(axis=0)
            families += [(distances.mean(), parallel)] if distances.max() <= reach else []
    if not families:
        return []
    parallel = min(families, key=lambda family: family[0])[1]
    nearest = np.argmin([wall.distance_to(points) for wall in parallel], axis=0)
    return [(wall, nearest == index) for index, wall in enumerate(parallel) if (nearest == index).any()]


def round_walls(diameter: float, thickness: float, points: Array) -> list[tuple[Wall, Array]]:
    middle = points.mean(axis=0)
    if np.linalg.norm(middle) < _ONE_SIDE * diameter / 2:
        return []
    x, y = (middle / np.linalg.norm(middle) * diameter / 2).round(1).tolist()
    return [(Wall("wall", (y, -x), (-y, x), thickness), np.ones(len(points), dtype=bool))]


def footprints(patch: Patch) -> Iterator[Footprint]:
    """A weld's is its outline. A bolt group's takes in what bears, which differs between states; each bolt has one."""
    every_state = np.arange(len(patch.pulls))
    every_point = np.ones(len(patch.places), dtype=bool)
    if not patch.is_bolted:
        yield footprint(patch, every_point, every_state)
        return
    sizes = np.abs(patch.pulls[..., 0])
    bears = (sizes > _BEARS * np.max(sizes * ~patch.bolts, axis=1, keepdims=True)) | patch.bolts
    alike: dict[bytes, list[int]] = {}
    for state, row in enumerate(bears):
        alike.setdefault(np.round(_corners(patch, row)).tobytes(), []).append(state)
    for states in alike.values():
        yield footprint(patch, bears[states[0]], np.array(states))
    if patch.wall.is_outstand:
        yield from _on_a_flange(patch)
        return
    for bolt in np.flatnonzero(patch.bolts):
        loads = patch.pulls[:, bolt] * (1, 0, 0)
        place = patch.places[bolt]
        yield Footprint(
            patch=patch,
            name=f"one bolt of {patch.name}",
            low=place - patch.margin,
            high=place + patch.margin,
            loads=loads,
            states=every_state,
        )


def _on_a_flange(patch: Patch) -> Iterator[Footprint]:
    """Each bolt with what bears nearest to it, since prying relieves the flange's root and bends it at the bolt."""
    every_state = np.arange(len(patch.pulls))
    bolts = np.flatnonzero(patch.bolts)
    nearest = bolts[np.linalg.norm(patch.places[:, None] - patch.places[bolts], axis=2).argmin(axis=1)]
    groups = [(f"one bolt of {patch.name}", nearest == bolt) for bolt in bolts]
    for name, own in [*groups, (patch.name, np.ones(len(nearest), dtype=bool))]:
        low, high = _corners(patch, own & patch.bolts)
        across = patch.places[own, 0]
        pulls = patch.pulls[:, own]
        # Half of a bolt's force acts on each side of it (EN 1993-1-8, table 6.2, method 2).
        halves = np.outer((-1, 1), patch.bolts[own]) * patch.margin / 2
        for hinge in (0.0, *np.unique(across[patch.bolts[own]].round(1))):
            arms = np.maximum(across + halves - hinge, 0).mean(axis=0)
            moments = pulls[..., 0] @ arms + pulls[..., 1] @ (across >= hinge)
            yield Footprint(
                patch=patch, name=name, low=low, high=high, loads=np.outer(moments, (0, 1, 0)), states=every_state
            )


def footprint(patch: Patch, chosen: Array, states: Sequence[int] | Array) -> Footprint:
    low, high = _corners(patch, chosen)
    arms = patch.places - (low + high) / 2
    loads = patch.pulls.sum(axis=1)
    loads[:, 1:] += patch.pulls[..., 0] @ arms
    if patch.kind == "saddle":  # its length is not known
        loads[:, 2] = 0
    half = (high - low) / 2
    is_round = half.min() > patch.margin and not (np.abs(arms) > _SQUARE * half - patch.margin / 2).all(axis=1).any()
    can_be_round = patch.kind in ("weld", "stop") and not patch.is_bolted
    return Footprint(
        patch=patch,
        name=patch.name,
        low=low,
        high=high,
        loads=loads,
        states=np.asarray(states),
        is_round=bool(is_round) and can_be_round,
    )


def _corners(patch: Patch, chosen: Array) -> Array:
    margins = (patch.margin * patch.bolts)[chosen, None] + np.array(
        [0, patch.margin * (patch.kind in ("spread", "ram"))]
    )
    return np.array([(patch.places[chosen] - margins).min(axis=0), (patch.places[chosen] + margins).max(axis=0)])
