"""A milled clevis on the chassis, for one joint or for two that lie side by side. Two screws hold it from behind.

Its own z points out of the chassis, from 0 on its base, and its y is along the bolts.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.duty import Duty, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import pivots
from underframe.assemblies.race_axle.parts.pivots import USED, Pivot
from underframe.provisional import Material, Thread, bolts, outlines
from underframe.provisional.motions import Array

GRADE = "10.9"
_NAMES = {"rocker_pivot": "rocker-bracket", "upper_outer": "upper-clevis"}
_SCREWS = ("M6", "M8", "M10", "M12", "M16")
_SPACINGS = (3.5, 5.0)  # diameters
_ENGAGED = 1.5
_LENGTH_STEP = 5  # mm between stock screws
_SHOULDER = 1.25  # diameters from a screw to the clevis's end
_PATCH_EDGE = 1.4  # and to the edge of the chassis's plate
_CLAMPED = 0.27  # share of the full preload that a pull may reach: scatter, embedding and prying take the rest
_HEEL = 0.8  # share of the base's half height, at which it tilts
_FARTHEST_HEEL = 1.75  # diameters, since the chassis's plate gives
_FOOT = 2.6  # noses each way from a bolt, at the most
_SLOT_RADIUS = 2.0
_AIR = 1.0  # mm by which a cut runs out


@dataclass(frozen=True, eq=False, kw_only=True)
class Clevis:
    pivots: tuple[Pivot, ...]
    axes: uf.Placement
    base: float  # its thickness
    screw: Thread
    screw_length: float
    spacing: float

    @property
    def name(self) -> str:
        first = self.pivots[0]
        return _NAMES.get(first.point, f"{first.name}-tab")

    @property
    def screws(self) -> list[float]:
        """x of each."""
        return [-self.spacing / 2, self.spacing / 2] if self.spacing else []

    @property
    def half_width(self) -> float:
        noses = (abs(self.axes.local(each.centre)[0]) + each.nose for each in self.pivots)
        return math.ceil(max(self.spacing / 2 + _SHOULDER * self.screw.diameter, *noses))

    @property
    def feet(self) -> tuple[float, float]:
        """x of the cheeks' two ends on the base."""
        ends = [self.axes.local(each.centre)[0] + way * _FOOT * each.nose for each in self.pivots for way in (-1, 1)]
        return max(round(min(ends)), -self.half_width), min(round(max(ends)), self.half_width)

    @property
    def half_height(self) -> float:
        return self.pivots[0].grip / 2


def clevis_of(p: Keys, duty: Duty, held: Sequence[Pivot], *, out: Array, throat: float, aside: int = 0) -> Clevis:
    """`out` is square to the bolts, and `throat` is from the nearest of them to the bottom of the slot.

    With `aside` at 1 or -1, the base lies that way along x, as far as leaves the joint over one screw.
    """
    if p.tabs.cheek:
        held = pivots.for_stock_bolts([replace(each, cheek=p.tabs.cheek) for each in held])
    first = held[0]
    turned = uf.Placement.at(first.centre, out, np.cross(first.bolt, out))
    places = np.array([turned.local(each.centre) for each in held])
    floor = (np.ptp(places[:, 0]) / 2 + places[:, 0].min(), (first.far - first.near) / 2, places[:, 2].min() - throat)
    if first.holder == "rack" and not p.tabs.on_the_rack:  # a stand-in for the rack's own fork, with no screws
        axes = turned @ uf.Placement.at(np.subtract(floor, (0, 0, first.cheek)))
        return Clevis(pivots=(first,), axes=axes, base=first.cheek, screw=first.ball.thread, screw_length=0, spacing=0)
    forces = [duty.on_cheeks(each.point) for each in held]
    for thread in map(uf.thread, _SCREWS):
        outside = p.tabs.wall + thread.washer_thickness
        length = _LENGTH_STEP * math.ceil((outside + _ENGAGED * thread.diameter) / _LENGTH_STEP)
        base = math.ceil(length - outside)
        for diameters in _SPACINGS:
            spacing = round(max(diameters * thread.diameter, np.ptp(places[:, 0]) + thread.diameter))
            axes = turned @ uf.Placement.at(np.add(floor, (aside * spacing / 2, 0, -base)))
            clevis = Clevis(
                pivots=tuple(held), axes=axes, base=base, screw=thread, screw_length=length, spacing=spacing
            )
            if _is_held(clevis, forces, p.tabs.reserve):
                return clevis
    return clevis


def _is_held(clevis: Clevis, forces: Sequence[Array], reserve: float) -> bool:
    turn = clevis.axes.matrix[:3, :3]
    force = reserve * np.sum(forces, axis=0) @ turn
    arms = (clevis.axes.local(each.centre) for each in clevis.pivots)
    moment = reserve * np.sum([np.cross(arm, each @ turn) for arm, each in zip(arms, forces, strict=True)], axis=0)
    heel = min(_HEEL * clevis.half_height, _FARTHEST_HEEL * clevis.screw.diameter)
    pull = np.maximum(force[:, 2], 0) / 2 + np.abs(moment[:, 1]) / clevis.spacing + np.abs(moment[:, 0]) / (2 * heel)
    shear = np.hypot(force[:, 0], force[:, 1]) / 2 + np.abs(moment[:, 2]) / clevis.spacing
    screw = bolts.Bolt(clevis.screw, clevis.screw_length, GRADE, "socket")
    used = shear / bolts.shear_resistance(screw).value + pull / bolts.tension_resistance(screw).value
    return most(pull) <= _CLAMPED * bolts.assembly_preload(screw) and most(used) <= USED


def cheeks_for(held: Sequence[Pivot], duty: Duty, *, throat: float, strength: float) -> list[Pivot]:
    """In one slot, and thick enough to carry the force along the bolts as two cantilevers."""
    thrust = sum(most(duty.on_cheeks(each.point) @ held[0].bolt) for each in held)
    width = sum(2 * each.nose for each in held)
    needed = math.ceil(2 * math.sqrt(6 * thrust / 2 * throat / (width * strength))) / 2
    return pivots.for_stock_bolts(pivots.in_one_slot([replace(each, cheek=max(each.cheek, needed)) for each in held]))


def clevis_part(clevis: Clevis, material: Material) -> uf.Milled:
    half = clevis.half_width
    first = clevis.pivots[0]
    places = [clevis.axes.local(each.centre).round(6) for each in clevis.pivots]
    noses = [(complex(x, z), each.nose) for (x, _, z), each in zip(places, clevis.pivots, strict=True)]
    height = math.ceil(max(centre.imag + nose for centre, nose in noses) + _AIR / 2)
    slot = uf.rectangle(2 * (half + 2 * _SLOT_RADIUS + _AIR), round(first.gap, 4), radius=2 * _SLOT_RADIUS)
    from_the_side = uf.Placement.at((0, -clevis.half_height, 0), (0, -1, 0), (1, 0, 0))
    faces = {name: hole for each in clevis.pivots for name, hole in each.cheek_holes(clevis.axes).items()}
    screws = (
        uf.Drilling(
            (x, 0, 0),
            (0, 0, 1),
            clevis.screw.tap_drill,
            clevis.base,
            thread=clevis.screw.name,
            name=f"screw-{number}",
        )
        for number, x in enumerate(clevis.screws, 1)
    )
    return uf.Milled(
        name=clevis.name,
        material=material,
        outline=uf.rectangle(2 * half, first.grip),
        height=height,
        cuts=(
            uf.Pocket(slot, height - clevis.base, uf.Placement.at((0, 0, height)), "slot", _SLOT_RADIUS),
            uf.Pocket(
                _round_the_noses(clevis, noses, height),
                first.grip,
                from_the_side,
                "nose",
            ),
            *(each.drilling(clevis.axes) for each in clevis.pivots),
            *screws,
        ),
        faces=faces,
        notes=("Ream both cheeks in one pass.",),
    )


def _round_the_noses(clevis: Clevis, noses: Sequence[outlines.Circle], top: float) -> outlines.Contour:
    """All of the block that lies over its shoulder, but for a taper from its feet up to each nose."""
    edge = clevis.half_width + _AIR
    shoulder = clevis.base + _SLOT_RADIUS + _AIR
    left, right = (math.copysign(edge, x) if abs(x) >= clevis.half_width else x for x in clevis.feet)
    below = complex((left + right) / 2, shoulder - 2 * (top + edge))  # so that no nose bulges under the shoulder
    corners = [(each, 0.0) for each in (complex(left, shoulder), complex(right, shoulder), below)]
    kept = list(outlines.hull([*corners, *noses]).vertices)
    start = min(range(len(kept)), key=lambda index: math.dist(kept[index][:2], (right, shoulder)))
    *over, _ = kept[start:] + kept[:start]
    beyond = edge + _AIR
    return outlines.Contour.of(
        [*over, (-beyond, shoulder), (-beyond, top + _AIR), (beyond, top + _AIR), (beyond, shoulder)]
    )


def seat_part(clevis: Clevis, wall: float) -> uf.Plate:
    """As much of the chassis as the clevis stands on."""
    width = max(2 * clevis.half_width, clevis.spacing + 2 * _PATCH_EDGE * clevis.screw.diameter)
    height = max(2 * clevis.half_height, 2 * _PATCH_EDGE * clevis.screw.diameter)
    return uf.Plate(
        name=f"{clevis.name}-seat", material=uf.material("S355"), outline=uf.rectangle(width, height), thickness=wall
    )
