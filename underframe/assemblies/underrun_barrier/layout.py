"""Fits the barrier to its vehicle: as high as the regulation lets it hang, with a swing that stays clear.

Only this stage and `assembly` see all the keys. They hand each of the others the few values that it needs.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import underframe as uf
from underframe.assemblies.underrun_barrier import swing
from underframe.assemblies.underrun_barrier.bracket import Bracket, step_for
from underframe.assemblies.underrun_barrier.hinge import PIN_PLAY, Hinge
from underframe.assemblies.underrun_barrier.hinge_sizes import HingeSizes, rounded_up
from underframe.assemblies.underrun_barrier.keys import UnderrunBarrier
from underframe.assemblies.underrun_barrier.mounting import Mounting
from underframe.assemblies.underrun_barrier.shear_blocks import ShearBlock
from underframe.assemblies.underrun_barrier.stance import Stance
from underframe.provisional import Section, ShapeError, r58

_SIDE_PLAY = 4.0  # mm of an arm between its cheeks, at the least
_LEAN = 0.23  # of the arm, backwards
_MOST_REACH = 0.55  # of the drop
_REACH_STEP = 20  # mm
_LEAST_DROP = 150.0  # mm
_LOWEST_CLEARANCE = 200.0  # mm
_LOWERING = 20.0  # mm
_MOST_ROUNDS = 6


@dataclass(frozen=True)
class Layout:
    at: Stance
    bracket: Bracket
    block: ShearBlock

    @property
    def hinge(self) -> Hinge:
        return self.bracket.hinge

    @property
    def rearmost(self) -> float:
        """The x at which the rear shear block ends."""
        return (self.at.pivot + self.bracket.blocks[0]).real - self.block.diameter / 2

    @property
    def front_block(self) -> float:
        """The x of its middle."""
        return (self.at.pivot + self.bracket.blocks[1]).real


def layout_of(p: UnderrunBarrier) -> Layout:
    """If nothing fits, the barrier is laid out as usual, for its refusal or its checks to say why."""
    layout = _highest_that_fits(p) or _as_usual(p)
    with p.blaming("frame.setback", "arms.reach"):
        if (short := p.frame.setback - layout.rearmost) > 0:
            raise ShapeError(f"the rails end {math.ceil(short)} mm short of the rear shear block.")
    nearest = math.ceil(layout.front_block)
    message = f"frame.held_at is within the bracket. Give at least {nearest} mm, or leave it out."
    uf.require(p.frame.held_at is None or p.frame.held_at >= nearest, message)
    return layout


def _highest_that_fits(p: UnderrunBarrier) -> Layout | None:
    """Where none gives the departure angle, the one that comes nearest."""
    best = None
    best_angle = 0.0
    for clearance in _clearances(p):
        try:
            layout = _light_to_lift(p, clearance)
        except uf.InputError:  # the forces on the rail only grow as the barrier hangs lower
            if best is None:
                raise
            break
        if layout is None:
            continue
        angle = swing.departure_angle(layout.at, p.vehicle, layout.hinge.swing)
        if p.arms.swing or angle >= (p.vehicle.departure_angle or 0):
            return layout
        if angle < best_angle + swing.SPARE_ANGLE / 2:
            break
        best = layout
        best_angle = angle
    return best


def _clearances(p: UnderrunBarrier) -> Iterator[float]:
    clearance = p.cross_member.ground_clearance or r58.highest_clearance(p, p.cross_member.setback)
    yield clearance
    while not p.cross_member.ground_clearance and (clearance := clearance - _LOWERING) >= _LOWEST_CLEARANCE:
        yield clearance


def _light_to_lift(p: UnderrunBarrier, clearance: float) -> Layout | None:
    """With its pivot further forward, it gives the departure angle with less swing."""
    usual = _fitted(p, clearance)
    if usual is None or p.arms.reach or p.arms.swing or not p.vehicle.departure_angle:
        return usual
    reaches = range(round(usual.at.reach) + _REACH_STEP, round(_MOST_REACH * usual.at.drop), _REACH_STEP)
    layouts = chain([usual], (_fitted(p, clearance, least_reach=reach) for reach in reaches))
    lifting = _lifting(p)
    return next((each for each in layouts if each and each.hinge.swing <= lifting.most(each.at, each.hinge)), usual)


def _fitted(p: UnderrunBarrier, clearance: float, least_reach: float = 0.0) -> Layout | None:
    """The bracket follows from the swing, and then may stand in its way or pass the rails' end: so it takes rounds."""
    at = _stance(p, clearance, least_reach)
    if at.drop < _LEAST_DROP:
        return None
    room = _room(p, at)
    liftable = swing.MOST
    for _ in range(_MOST_ROUNDS):
        if room < (p.arms.swing or swing.LEAST):
            return None
        angle = _swing(p, at, room=room, liftable=liftable)
        hinge = _hinge_sizes(p, at, angle).workable()
        if hinge is None:
            return None
        layout = _mounted(p, at, hinge)
        if (short := p.frame.setback - layout.rearmost) > 0 and not p.arms.reach:
            at = _stance(p, clearance, least_reach=at.reach + short)
            room = _room(p, at)
            continue
        room = min(room, swing.room_in(at, layout.bracket))
        liftable = min(liftable, _lifting(p).most(at, hinge))
        if angle <= room and angle == _swing(p, at, room=room, liftable=liftable):
            return layout
    return None


def _as_usual(p: UnderrunBarrier) -> Layout:
    at = _stance(p, next(_clearances(p)))
    with p.blaming("arms.drop", "cross_member.ground_clearance", "frame.height"):
        if at.drop < _LEAST_DROP:
            raise ShapeError(f"the pivot would be only {at.drop:g} mm above the cross-member, too low to fold it.")
    sizes = _hinge_sizes(p, at, _swing(p, at, room=swing.MOST, liftable=swing.MOST))
    with p.blaming("lock.diameter", "lock.radius", "stop.offset", "stop.lever", "arms.depth"):
        hinge = sizes.workable() or sizes.usual()
    return _mounted(p, at, hinge)


def _stance(p: UnderrunBarrier, clearance: float, least_reach: float = 0.0) -> Stance:
    """The pivot is as high as its bracket can stand on the rail."""
    member = p.cross_member
    section = _section(p)
    least_gap = p.arms.thickness + _SIDE_PLAY
    gap = min((each for each in p.shop.stocked if each >= least_gap), default=least_gap)
    arm_y = p.frame.width / 2 + p.bracket.thickness + gap / 2
    half_length = p.vehicle.width / 2 - member.narrower - member.cap_thickness

    eye_radius = p.arms.eye_radius or math.ceil(p.arms.eye * (p.pin.diameter + PIN_PLAY))
    top = min(p.frame.height + p.frame.depth, p.vehicle.floor_height)
    highest_pivot = top - eye_radius - 2 * step_for(p.bracket.weld_throat)
    middle = clearance + section.height / 2
    drop = p.arms.drop or math.floor(highest_pivot - middle)
    reach = p.arms.reach or rounded_up(max(_LEAN * drop + section.width / 2, least_reach))
    demands = r58.demands(p, setback=member.setback, clearance=clearance, support_y=arm_y, half_length=half_length)
    return Stance(
        section=section,
        half_length=half_length,
        pivot=complex(member.setback + reach, middle + drop),
        centre=complex(section.width / 2 - reach, -drop),
        arm_thickness=p.arms.thickness,
        arm_y=arm_y,
        gap=gap,
        eye_radius=eye_radius,
        force=demands.on_a_support(arm_y),
    )


def _section(p: UnderrunBarrier) -> Section:
    with p.blaming("cross_member.section"):
        section = uf.section(p.cross_member.section)
    uf.require(section.is_hollow, f"cross_member.section is {section.name}, which is not hollow. Use an RHS or an SHS.")
    uf.require(not section.is_round, "cross_member.section is round. Use an RHS or an SHS.")
    return section


def _room(p: UnderrunBarrier, at: Stance) -> int:
    return swing.room_on_the_vehicle(at, p.frame, floor_height=p.vehicle.floor_height, gap=p.clearance.minimum)


def _swing(p: UnderrunBarrier, at: Stance, *, room: int, liftable: int) -> float:
    return p.arms.swing or swing.chosen(at, p.vehicle, bare=p.own_departure_angle, room=room, liftable=liftable)


def _lifting(p: UnderrunBarrier) -> swing.Lifting:
    return swing.Lifting(
        steel=p.material("cross_member.material"),
        cap_thickness=p.cross_member.cap_thickness,
        friction_radius=p.pin.friction * p.pin.diameter / 2,
        limit=p.limits.handling_force,
    )


def _hinge_sizes(p: UnderrunBarrier, at: Stance, angle: float) -> HingeSizes:
    steels = (p.material("arms.material"), p.material("bracket.material"))
    return HingeSizes(
        at=at,
        swing=angle,
        pin=p.pin.diameter,
        lock=p.lock,
        stop=p.stop,
        depth=p.arms.depth,
        strength=min(steel.yield_strength(at.arm_thickness) for steel in steels),
        least_metal=p.shop.min_edge * at.arm_thickness,
        gusset_height=p.gussets.fitted_height,
        above_the_rail=at.pivot.imag - p.frame.height,
    )


def _mounted(p: UnderrunBarrier, at: Stance, hinge: Hinge) -> Layout:
    mounting = Mounting(
        at=at,
        hinge=hinge,
        rail=r58.rail(p, "left"),
        underside=p.frame.height - at.pivot.imag,
        plates=p.bracket,
        blocks=p.shear_blocks,
        steel=p.welded_steel("bracket"),
        block_steel=p.welded_steel("shear_blocks"),
    )
    with p.blaming("bolts.thread", "frame.depth", "arms.drop"):
        spine = mounting.spine(p.bolts.thread, least_metal=p.shop.min_edge * at.gap)
    with p.blaming("bracket.thickness", "shear_blocks.weld_length", "shear_blocks.throat", "frame.depth"):
        block = mounting.block(spine)
    return Layout(at, mounting.bracket(spine, block), block)
