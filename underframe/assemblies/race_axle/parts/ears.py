"""Two ears that are milled in one piece with a wishbone's cup, for a rod whose end lies too low for gussets."""

import math
from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.duty import Duty, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import pivots, tubes
from underframe.assemblies.race_axle.parts.pivots import SPARE, Pivot
from underframe.assemblies.race_axle.parts.wishbone import Wishbone
from underframe.provisional import ShapeError, bearings, machining, outlines
from underframe.provisional.motions import Array

_NOTCH = 1.3  # on the nominal stress, for the slot and the hole beside it
_STEP = 0.5  # mm
_THICKEST = 2.0  # bores
_FAR = 500.0  # mm: right through the cup
_AIR = 0.5
_SUNK = 0.5  # of the neck's half thickness, to which their feet reach into it


@dataclass(frozen=True, eq=False, kw_only=True)
class Ears:
    """Their own axes have the rod end's centre at the origin, z along the bolt, and x away from the wishbone's ball."""

    pivot: Pivot
    axes: uf.Placement
    ball: Array  # of the wishbone
    neck: float  # half of the cup's thickness
    foot: tuple[float, float]  # their ends along x
    room: tuple[outlines.Circle, ...]  # that the rod end and its lock nut sweep

    def stresses(self, duty: Duty) -> Array:
        """At the bolt. Only the ears are counted on, since the room for its head and nut may cut the neck through."""
        pivot = self.pivot
        x, y, z = self.ball
        low = min(y - self.neck, -pivot.nose)
        high = max(y + self.neck, pivot.nose)
        bore = pivot.ball.bore
        depth = high - low - bore
        centroid = (high**2 - low**2) / 2 / depth
        inertia = (high**3 - low**3 - bore**3 / 4) / 3 - depth * centroid**2
        fibre = max(high - centroid, centroid - low)

        turn = self.axes.matrix[:3, :3]
        from_the_ball = duty.on(pivot.holder, f"{pivot.holder}_outer") @ turn
        from_the_rod = duty.on_cheeks(pivot.point) @ turn
        _, sideways, bending = np.abs(np.cross((x, y - centroid, z), from_the_ball)).T
        bending = bending + np.abs(centroid * from_the_rod[:, 0])
        pull = np.maximum(np.abs(from_the_ball[:, 0]), np.abs(from_the_ball[:, 0] + from_the_rod[:, 0]))
        in_each = pull / 2 + sideways / (pivot.gap + pivot.cheek)
        swaying = 6 * np.abs(from_the_ball[:, 2]) / 2 * pivot.spanner / pivot.cheek
        return ((in_each + swaying) / depth + bending / 2 * fibre / inertia) / pivot.cheek

    def milled_with(self, cup: uf.Milled, cup_axes: uf.Placement) -> machining.Sculpted:
        pivot = self.pivot
        inwards = cup_axes.inverse()
        levels = (self.ball[1] - _SUNK * self.neck, self.ball[1] + _SUNK * self.neck)
        corners: list[outlines.Circle] = [(complex(x, y), 0) for x in self.foot for y in levels]
        outline = outlines.hull([(0j, pivot.nose), *corners])
        block = uf.Milled(name="ears", material=cup.material, outline=outline, height=pivot.grip)
        under_the_head = inwards @ self.axes @ uf.Placement.at((0, 0, -pivot.grip / 2))
        in_the_slot = inwards @ self.axes @ uf.Placement.at((0, 0, pivot.far))
        for_tools = (
            uf.Drilling(inwards.point(face), inwards.direction(way * pivot.bolt), 2 * (pivot.spanner + _AIR), _FAR)
            for face, way in ((pivot.head_face, -1), (pivot.nut_face, 1))
        )
        return machining.sculpted(
            cup.name,
            [uf.Member("cup", cup, uf.Placement.at()), uf.Member("ears", block, under_the_head)],
            cuts=(
                uf.Pocket(outlines.hull(self.room), pivot.gap, in_the_slot, "slot"),
                pivot.drilling(cup_axes),
                *for_tools,
            ),
            faces={**cup.faces, **pivot.cheek_holes(cup_axes)},
            notes=(*cup.notes, f"The slot is {pivot.gap:g} +0.1/0 wide. Ream both ears in one pass."),
        )


def ears_on(p: Keys, duty: Duty, wishbone: Wishbone, pivot: Pivot) -> tuple[Wishbone, Ears]:
    """The thinnest that carry the ball's force past the slot; and the wishbone, whose cup grows under them."""
    assert isinstance(pivot.ball, bearings.BallSize)
    headings = duty.headings(pivot.point, duty.strut_top)
    half = pivots.half_gap_over_the_nut(p, pivot.ball, lean=pivots.lean_of(headings, pivot.bolt))
    pivot = replace(pivot, near=max(half, pivot.near), far=max(half, pivot.far))
    strength = p.material("links.material").yield_strength(2 * wishbone.half_height)
    allowed = strength / p.upright.safety / p.links.reserve / _NOTCH
    for cheek in np.arange(pivots.usual_cheek(pivot.ball), _THICKEST * pivot.ball.bore, _STEP):
        ears = _placed(p, wishbone, replace(pivot, cheek=float(cheek)), headings)
        if most(ears.stresses(duty)) <= allowed:
            break
    (stocked,) = pivots.for_stock_bolts([ears.pivot])
    ears = replace(ears, pivot=stocked)
    _require_a_whole_eye(wishbone, ears)
    corners = ears.axes.apply([(x, 0, way * stocked.grip / 2) for x in ears.foot for way in (-1, 1)])
    return replace(wishbone, feet=tuple(complex(x, y) for x, y, _ in wishbone.axes.local(corners))), ears


def _placed(p: Keys, wishbone: Wishbone, pivot: Pivot, headings: Array) -> Ears:
    assert isinstance(pivot.ball, bearings.BallSize)
    axes = uf.Placement.at(pivot.centre, pivot.bolt, np.cross(pivot.bolt, wishbone.normal))
    ball = axes.local(wishbone.axes.origin)
    margin = p.clearance.minimum + SPARE
    lock_nut = pivots.lock_nut_radius(pivot.ball)
    ways = np.angle((headings @ axes.matrix[:3, :2]) @ (1, 1j))
    reach = tubes.to_the_tube(pivot.ball)
    swept = [(reach * complex(np.exp(1j * way)), lock_nut + margin) for way in (ways.min(), ways.max())]
    length = pivot.spanner + pivot.nose
    clear_of_the_fork = ball[0] + math.sqrt(max(wishbone.rise**2 - pivot.near**2, 0))
    return Ears(
        pivot=pivot,
        axes=axes,
        ball=ball,
        neck=wishbone.neck,
        foot=(round(min(max(-length, clear_of_the_fork), 0)), round(length)),
        room=((0j, pivots.swept_radius(pivot) + margin), *swept),
    )


def _require_a_whole_eye(wishbone: Wishbone, ears: Ears) -> None:
    x, y, _ = ears.ball
    _, head = ears.room[0]
    over_the_neck = max(abs(y) - ears.neck, 0)
    beside_the_eye = max(-x - wishbone.eye.radius, 0)
    if math.hypot(over_the_neck, beside_the_eye) < head:
        short = math.sqrt(head**2 - over_the_neck**2) + x + wishbone.eye.radius
        raise ShapeError(
            f"the rod end at pushrod_outer and the bearing at {wishbone.arm}_outer clash at any travel. "
            f"Move pushrod_outer {math.ceil(short)} mm further inboard."
        )
