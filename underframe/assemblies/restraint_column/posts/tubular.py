"""A tube that goes down into a hole in the base: plain in a ring, ribbed outside, or crossed inside."""

import math
from dataclasses import replace

import numpy as np

import underframe as uf
from underframe.assemblies.restraint_column.keys import Sizes
from underframe.assemblies.restraint_column.parts import index_pin
from underframe.assemblies.restraint_column.parts.base import Foot
from underframe.assemblies.restraint_column.parts.collar import HANDLE, Collar
from underframe.assemblies.restraint_column.parts.tube import FLAT, STOP_SCREW, flatted_tube, keyed_bore
from underframe.assemblies.restraint_column.posts.post import (
    WELDMENT,
    Heights,
    Post,
    Slenderness,
    leg,
    light_throat,
    on_edge,
)
from underframe.assemblies.restraint_column.posts.sections import CrossSection
from underframe.provisional import Component, Feature, Material, ShapeError, gauging, sleeves
from underframe.provisional.fittings import screw
from underframe.provisional.outlines import Contour

_FIT = 0.25  # on each side, between parts to be welded
_OFF_THE_FLOOR = 3.0  # of the tube's end, or of the weld under it
_LEAST_SOCKET = 5.0
_MOST_END_THROAT = 6.0
_STOP_LENGTH = 10.0
_STOP_SNUG = 0.4  # of the full preload
_DIAGONALS = (45, 135, 225, 315)  # degrees
_CLASS_3 = 90.0  # diameter over wall (EN 1993-1-1, table 5.2)

# Of the first mesh.
_AT_THE_STOP = 1.0
_AT_AN_INDEX_HOLE = 3.5
_ROUND_A_HOLE = range(0, 360, 45)  # degrees
_SPOTS_APART = 2.5  # elements
_AT_A_FLATS_END = 12.0
_UNDER_THE_COLLAR = 2.0  # walls
_ROUND_THE_TUBE = range(0, 360, 24)  # degrees

_RIB_TIP = 15.0
_LEAST_RIB = 45.0
_ROUND_THE_WELD = 3.0  # by which a rib's snipe clears it

_TORCH_REACH = 80.0  # into the tube
_BLADE_RIM = 16.0  # round a window
_WINDOW_PITCH = 140.0
_SEAM_WIDTH = 4.0  # of the patch that marks a seam

_FROM_BELOW = "The weld between the tube's end and the wall of its hole is made from below. It must not stand proud."
_FLATS = "The flats face the ends of the base."


class _Tubular(Post):
    """A weld on the outside alone would bend the wall to four times its nominal stress, so the end is welded too."""

    def __init__(self, sizes: Sizes, at: Heights, material: Material, *, is_welded_in: bool = True) -> None:
        super().__init__(sizes, at, material)
        self.end_throat = min(math.floor((sizes.wall - 2 * _FIT) / math.sqrt(2)), _MOST_END_THROAT)
        self.start = math.ceil(_OFF_THE_FLOOR + leg(self.end_throat) * is_welded_in)  # of the tube, above the floor
        self.tube = flatted_tube(
            diameter=sizes.size,
            wall=sizes.wall,
            flats_from=at.lowest - self.start,
            index=[height - self.start for height in at.index],
            stop=at.stop - self.start,
            material=material,
        )
        if at.base < self.start + _LEAST_SOCKET:
            raise ShapeError(f"the base is too thin to hold the tube. Use {self.start + _LEAST_SOCKET:g} mm or more.")
        self.socket = sizes.size + 2 * _FIT
        self.sections = {"tube": CrossSection(uf.circle(sizes.size), uf.circle(sizes.size - 2 * sizes.wall))}
        self.guide = keyed_bore(sizes.size)
        self.held_at = at.base
        self.top = self.start + self.tube.cut_length
        self.slenderness = Slenderness("d/t", sizes.size / (sizes.wall - FLAT), most=_CLASS_3, power=2)

    def _add_tube(self, a: uf.Assembling, base: Component) -> Component:
        return a.add("tube", self.tube, own="foot", on=base["front"].moved(z=self.start - self.at.base))

    def _weld_in(self, a: uf.Assembling, base: Component) -> Component:
        tube = self._add_tube(a, base)
        a.weld("tube", tube, base, throat=self.sizes.throat, along=base["front"], all_round=True, weldment=WELDMENT)
        a.weld("tube-end", tube, base, throat=self.end_throat, along=tube["foot"], all_round=True)
        return tube

    def handle(self, collar: Collar) -> uf.Milled:
        return index_pin.handle(collar)

    def hold_collar(
        self, a: uf.Assembling, handle: Component, *, shafts: list[Component], steel: Material
    ) -> list[Component]:
        """Two screws' heads keep it from coming off the top."""
        (tube,) = shafts
        pin, *others = index_pin.fit(a, handle, steel)
        sleeves.index_pin(a, "index", pin, guide=handle, hole=tube["index-1"], holds=(0, 0, 1))
        for number, hole in enumerate(tube.holes("stop"), 1):
            seat = hole.moved(z=-FLAT)
            screw(a, f"stop-screw-{number}", on=seat, thread=STOP_SCREW, length=_STOP_LENGTH, snug=_STOP_SNUG)
        return [pin, *others]

    def hole_gauges(self, shafts: list[Component], like: gauging.StressGauge) -> dict[str, gauging.StressGauge]:
        """The collar presses the tube oval, which strains the rims beside it. Bending strains the lowest hole's."""
        (tube,) = shafts
        index = tube.holes("index")
        finer = [(tube["flat-end"].moved(z=z), _AT_A_FLATS_END) for z in (0, -self.sizes.size)]
        under_the_stop = tube["tip"].moved(z=self.at.index[0] - self.top + HANDLE)
        ring = (under_the_stop.moved(turn=angle).moved(x=self.sizes.size / 2) for angle in _ROUND_THE_TUBE)
        finer += [(place, _UNDER_THE_COLLAR * self.sizes.wall) for place in ring]
        finer += self._all_over(tube["stop-1"], _AT_THE_STOP)
        for hole in (index[0], index[len(index) // 2], index[-1]):
            finer += self._all_over(hole, _AT_AN_INDEX_HOLE)
        holes = (*index, *tube.holes("stop"))
        return {"holes": replace(like, parts=("tube",), clear=0.0, holes=holes, finer=tuple(finer))}

    def _all_over(self, hole: Feature, size: float) -> list[tuple[Feature, float]]:
        """Fine elements at a rim alone, beside a hole's coarse facets, scatter by a fifth."""
        depths = np.linspace(self.sizes.wall, FLAT, math.ceil(self.sizes.wall / size / _SPOTS_APART) + 1)
        ways = [hole.moved(turn=angle) for angle in _ROUND_A_HOLE]
        return [(way.moved(x=hole.frame.diameter / 2, z=-depth), size) for way in ways for depth in depths]


class Plain(_Tubular):
    """The tube is welded to a ring alone."""

    def __init__(
        self, sizes: Sizes, at: Heights, material: Material, *, ring_diameter: float, ring_height: float
    ) -> None:
        super().__init__(sizes, at, material, is_welded_in=False)
        weld = leg(sizes.throat)
        if ring_diameter < self.socket + 2 * (weld + 1):
            raise ShapeError(f"a ring of Ø{ring_diameter:g} leaves no room for the weld round a Ø{sizes.size:g} tube.")
        at.require_free(at.base + ring_height + weld, of="the ring")
        if ring_height < weld + 2:
            raise ShapeError("the ring is too low for its weld.")
        outside = (uf.Step(ring_height, ring_diameter),)
        self.ring = uf.Turned(
            name="ring", material=material, outside=outside, bore=(uf.Step(ring_height, self.socket),)
        )
        self.held_at = at.base + ring_height
        self.foot = Foot((uf.circle(ring_diameter),), weld_leg=weld, opening=self.socket, is_lightened=False)
        self.notes = ("The tube is not welded to the base.", _FLATS)

    def stand(self, a: uf.Assembling, base: Component) -> list[Component]:
        tube = self._add_tube(a, base)
        ring = a.add("ring", self.ring, own="start", on=base["front"])
        a.weld("tube", tube, ring, throat=self.sizes.throat, along=ring["end"], all_round=True, weldment=WELDMENT)
        a.weld("ring", ring, base, throat=self.sizes.throat, all_round=True)
        return [tube]


class Ribbed(_Tubular):
    """Four ribs on the diagonals, which end under the collar's lowest place and within `reach` along x and y."""

    def __init__(self, sizes: Sizes, at: Heights, material: Material, *, reach: float) -> None:
        super().__init__(sizes, at, material)
        self.rib_throat = light_throat(sizes.plate)
        radius = sizes.size / 2
        snipe = math.ceil(leg(sizes.throat)) + _ROUND_THE_WELD
        length = math.floor((reach - _RIB_TIP - leg(self.rib_throat)) * math.sqrt(2) - radius)
        height = math.floor(at.lowest - at.base - _RIB_TIP)
        if min(length, height) < max(_LEAST_RIB, 2 * snipe):
            raise ShapeError(
                f"there is only {length:g} × {height:g} mm of room for a rib, on the base and under the collar."
            )
        self.rib = uf.Plate(
            name="rib",
            material=material,
            outline=uf.rounded(
                [(snipe, 0), (length, 0), (length, _RIB_TIP), (_RIB_TIP, height), (0, height), (0, snipe)]
            ),
            thickness=sizes.plate,
            faces={"heel": on_edge(0, 0, sizes.plate)},
        )
        prints = [uf.rectangle(length, sizes.plate, x=radius + length / 2).moved(angle=angle) for angle in _DIAGONALS]
        weld = leg(max(sizes.throat, self.rib_throat))
        self.foot = Foot((uf.circle(sizes.size), *prints), weld_leg=weld, opening=self.socket)
        self.notes = (_FROM_BELOW, "Weld the tube in first. The ribs stand at 45° to the flats.", _FLATS)

    def stand(self, a: uf.Assembling, base: Component) -> list[Component]:
        tube = self._weld_in(a, base)
        for number, angle in enumerate(_DIAGONALS, 1):
            place = base["front"].moved(turn=angle).moved(x=self.sizes.size / 2)
            rib = a.add(f"rib-{number}", self.rib, own="heel", on=place)
            a.weld(f"rib-{number}-tube", rib, tube, throat=self.rib_throat)
            a.weld(f"rib-{number}-base", rib, base, throat=self.rib_throat)
        return [tube]


class Crossed(_Tubular):
    """Two blades that slot into each other, welded into the tube as far from each end as a torch reaches."""

    def __init__(self, sizes: Sizes, at: Heights, material: Material, *, slot_play: float) -> None:
        super().__init__(sizes, at, material)
        at.require_free(at.base + leg(sizes.throat), of="the weld")
        inside = sizes.size / 2 - sizes.wall
        self.height = self.tube.cut_length
        if inside < 2 * sizes.plate + _BLADE_RIM or self.height < 2 * _TORCH_REACH + _BLADE_RIM:
            raise ShapeError("the tube is too small for a cross.")
        to_the_wall = math.sqrt(inside**2 - sizes.plate**2 / 4)
        self.half_width = math.floor(20 * (to_the_wall - _FIT)) / 20
        self.blade = self._blade(slot_play)
        self.foot = Foot((uf.circle(sizes.size),), weld_leg=leg(sizes.throat), opening=self.socket)
        self.notes = (
            "First slot the blades together, and slide them into the tube at 45° to the flats.",
            f"Weld each edge of a blade on one side, for {_TORCH_REACH:g} mm from each end of the tube.",
            _FROM_BELOW,
            _FLATS,
        )

    def stand(self, a: uf.Assembling, base: Component) -> list[Component]:
        tube = self._weld_in(a, base)
        x = self.half_width - _SEAM_WIDTH / 2
        y = (self.height - _TORCH_REACH) / 2
        for number, own in enumerate(("closed-end", "slotted-end"), 1):
            place = base["front"].moved(z=self.start - self.at.base, turn=_DIAGONALS[number - 1])
            blade = a.add(f"blade-{number}", self.blade, own=own, on=place)
            ends = [blade["back"].moved(u, v).patch(_SEAM_WIDTH, _TORCH_REACH) for u in (x, -x) for v in (y, -y)]
            a.weld(f"blade-{number}", blade, tube, throat=light_throat(self.sizes.plate), along=ends)
        return [tube]

    def _blade(self, play: float) -> uf.Plate:
        thickness = self.sizes.plate
        half = self.half_width
        top = self.height
        gap = (thickness + play) / 2
        bottom = (top - play) / 2
        slot = [(gap, top), (gap, bottom), (-gap, bottom), (-gap, top)]
        return uf.Plate(
            name="blade",
            notes=("Dress its long edges until it slides into the tube as delivered.",),
            material=self.material,
            outline=uf.rounded([(-half, 0), (half, 0), (half, top), *slot, (-half, top)]),
            thickness=thickness,
            cutouts=self._windows(beside=gap),
            faces={"closed-end": on_edge(0, 0, thickness), "slotted-end": on_edge(0, top, thickness, looks=1)},
        )

    def _windows(self, beside: float) -> tuple[Contour, ...]:
        """A row on each side of the slot, between the welds."""
        room = self.height - 2 * _TORCH_REACH - _BLADE_RIM
        width = math.floor(self.half_width - beside - 2 * _BLADE_RIM)
        count = math.floor(room / _WINDOW_PITCH)
        if width <= _BLADE_RIM or not count:
            return ()
        pitch = math.floor(room / count)
        x = round((self.half_width + beside) / 2)
        middles = [self.height / 2 + pitch * (row - (count - 1) / 2) for row in range(count)]
        window = uf.rectangle(width, pitch - _BLADE_RIM, radius=min(_BLADE_RIM, width // 3))
        return tuple(window.moved(side * x, y) for y in middles for side in (1, -1))
