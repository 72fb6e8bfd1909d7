"""The parts that a workshop makes: the caps, the links and the brackets."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import underframe as uf
from underframe.assemblies.axle_bar import duty
from underframe.assemblies.axle_bar.sizes import RESERVE, Sizes, first, rounded_up
from underframe.provisional import axles

THROAT = 4.0  # mm, of the welds round a bracket's sleeve
_CLAMP_THREADS = ("M8", "M10", "M12", "M14", "M16", "M20", "M24")
_BOLT_PULL = 130.0  # MPa on a clamp bolt's stress area, from the bush
_LONGEST_GRIP = 7.8  # diameters, of a stock bolt
_CUT_EDGE = 125  # MPa: fatigue classes
_WELD_TOE = 80
_BEYOND_A_HOLE = 1.6  # bolt diameters from its centre to a link's edge
_GAP = 8.0  # mm between a link and what it swings past
_BEHIND_AN_EYE = 7.0  # mm to a link's web, on top of the clearance that is asked for
_SLEEVE_WALLS = range(5, 20)  # mm
_BESIDE_A_WELD = 8.0  # mm from a plate's face to the sleeve's end, and from the sleeve to the plate's edge
_ROUND_THE_SLEEVE = 1.4  # thicknesses of plate
_THINNEST_HANGER = 6.0  # mm
_UNDER_THE_HOLES = 15.0  # mm to the rail's underside, at the least
_WIDER_THAN_THE_NECK = 1.8  # about, where a joggle bends the plate most
_FLARE = 25.0  # mm in which a bracket widens from its neck
_SIDE_FORCE = 0.12  # of a link's force, about


def cap(sizes: Sizes) -> tuple[axles.Cap, axles.Thread]:
    p = sizes.p
    rubber = sizes.clamp_rubber
    steel = p.material("clamps.material")
    with p.blaming("clamps.thread"):
        threads = [uf.thread(each) for each in ([p.clamps.thread] if p.clamps.thread else _CLAMP_THREADS)]
    allowed = RESERVE * duty.allowed_in_plate(p, _CUT_EDGE, steel.yield_strength(rubber.length))

    def crown(thread: axles.Thread) -> float:
        spacing = axles.bolt_spacing(rubber, thread)
        at_one_mm = axles.crown_stress(
            force=sizes.clamp_force, spacing=spacing, bush=rubber.diameter, width=rubber.length, crown=1
        )
        return p.clamps.crown or rounded_up(math.sqrt(at_one_mm.value / allowed))

    def serves(thread: axles.Thread) -> bool:
        is_stocked = rubber.diameter + crown(thread) + p.axle.seat_thickness <= _LONGEST_GRIP * thread.diameter
        return is_stocked and sizes.clamp_force / 2 <= _BOLT_PULL * thread.stress_area

    thread = first(threads, serves)
    return axles.bar_cap("cap", steel, rubber, thread=thread, crown=crown(thread)), thread


def link(sizes: Sizes, length: float, reach: float) -> uf.Plate:
    """A channel along x, with its holes at x = 0 and `length`. Its web clears eyes that have a radius of `reach`."""
    p = sizes.p
    thickness = sizes.link_thickness
    bolt = sizes.link_thread.diameter
    end = link_end(sizes)
    depth = link_depth(sizes, reach)
    side = sizes.sleeve / 2 + thickness
    holes = (uf.Hole(end, depth, bolt), uf.Hole(end + length, depth, bolt))
    legs = (uf.Leg(depth + end, holes=holes),)
    flanges = [uf.Flange((-end, y), (length + end, y), legs, corner_radius=bolt) for y in (-side, side)]
    base = [(-end, -side), (length + end, -side), (length + end, side), (-end, side)]
    with p.blaming("links.thickness", "links.thread", "shop.bend_radius"):
        channel = uf.flanged_plate(
            "link", material=p.material("links.material"), thickness=thickness, base=base, flanges=flanges, shop=p.shop
        )
    inside = f"Hold {sizes.sleeve:g} +1/0 between the cheeks at the holes, for the bushes' sleeves."
    return replace(channel, notes=(inside, "Bend with a bar through each pair of holes, and then ream them in line."))


def link_end(sizes: Sizes) -> float:
    return rounded_up(max(_BEYOND_A_HOLE * sizes.link_thread.diameter, 2 * sizes.link_thickness))


def link_depth(sizes: Sizes, reach: float) -> float:
    """From the outside of its web to its holes."""
    return rounded_up(reach + _BEHIND_AN_EYE + sizes.p.clearance.minimum + sizes.link_thickness)


@dataclass(frozen=True)
class Bracket:
    """Its plate's origin is level with the rail's underside, over the bush. Its back lies on the web."""

    sizes: Sizes

    @cached_property
    def sleeve(self) -> uf.Turned:
        rubber = self.sizes.link_rubber
        bore = axles.eye_for(rubber)
        steel = self.sizes.p.material("brackets.material")

        def serves(wall: int) -> bool:
            stress = axles.eye_stress(force=self.sizes.force, hole=bore, wall=wall, thickness=rubber.length)
            return stress.value <= RESERVE * steel.yield_strength(bore + 2 * wall)

        outside = bore + 2 * first(_SLEEVE_WALLS, serves)
        return uf.Turned(
            name="sleeve",
            material=steel,
            outside=(uf.Step(rubber.length, outside),),
            bore=(uf.Step(rubber.length, bore, fit=axles.EYE_FIT, name="bore"),),
        )

    @cached_property
    def thickness(self) -> float:
        p = self.sizes.p
        proof = p.material("brackets.material").yield_strength(0)

        def serves(thickness: float) -> bool:
            offset = abs(self._offset(thickness))
            off_centre = thickness + (offset / _WIDER_THAN_THE_NECK if self._needs_joggle(thickness) else offset)
            moment = self.sizes.force * (off_centre + _SIDE_FORCE * self.sizes.link_rubber.diameter)
            stress = 6 * moment / (2 * self._neck(thickness) * thickness**2)
            return stress <= duty.allowed_in_plate(p, _WELD_TOE, proof)

        cuttable = [
            each for each in p.shop.stocked if _THINNEST_HANGER <= each <= p.shop.max_thickness
        ] or p.shop.stocked
        return p.brackets.thickness or first(cuttable, serves)

    @property
    def neck(self) -> float:
        """Half of the plate's width round the sleeve."""
        return self._neck(self.thickness)

    @cached_property
    def joggle(self) -> axles.Joggle:
        p = self.sizes.p
        step = self._offset(self.thickness) if self._needs_joggle(self.thickness) else 0.0
        return axles.joggle(step, p.material("brackets.material"), self.thickness, p.shop)

    @property
    def hang(self) -> float:
        """From the rail's underside down to the bush."""
        return self._above_the_joggle + self.joggle.height + self._under_the_joggle

    def plate(self, half_width: float, top: float) -> uf.Plate:
        p = self.sizes.p
        neck = self.neck
        wide = max(half_width, neck + _GAP)
        under = -self._above_the_joggle - self.joggle.flat_length
        shoulder = under - _GAP
        eye = under - self._under_the_joggle
        half = [(neck, eye - neck, neck), (neck, shoulder - _FLARE, _GAP), (wide, shoulder, _GAP), (wide, top, _GAP)]
        return uf.Plate(
            name="hanger",
            material=p.material("brackets.material"),
            thickness=self.thickness,
            outline=uf.rounded([*half, *((-x, y, radius) for x, y, radius in reversed(half))]),
            holes=(uf.Hole(0, eye, self.sleeve.diameter + p.shop.slot_play),),
            bends=self.joggle.bends(top=-self._above_the_joggle, width=2 * wide),
            k_factor=p.shop.k_factor or None,
            anchor=(0, top / 2),
        )

    @property
    def _above_the_joggle(self) -> float:
        """Below the rail, so that the lowest holes are not pulled out of shape."""
        flat = self.sizes.p.shop.min_bend_distance * self.thickness
        return max(flat - _UNDER_THE_HOLES, 0) if self.joggle.angle else 0.0

    @property
    def _under_the_joggle(self) -> float:
        over_the_link = link_end(self.sizes) + 2 * _GAP + _FLARE
        from_a_bend = self.sleeve.diameter / 2 + self.sizes.p.shop.min_bend_distance * self.thickness + 1
        return rounded_up(max(over_the_link, from_a_bend if self.joggle.angle else 0))

    def _needs_joggle(self, thickness: float) -> bool:
        """The sleeve takes up a small offset by standing off centre."""
        return abs(self._offset(thickness)) > (self.sleeve.length - thickness) / 2 - _BESIDE_A_WELD

    def _neck(self, thickness: float) -> float:
        return rounded_up(self.sleeve.diameter / 2 + max(_ROUND_THE_SLEEVE * thickness, 2 * _BESIDE_A_WELD))

    def _offset(self, thickness: float) -> float:
        """From the plate's middle on the rail, outwards to the eye."""
        return self.sizes.span / 2 - self.sizes.vehicle.bracket_face - thickness / 2
