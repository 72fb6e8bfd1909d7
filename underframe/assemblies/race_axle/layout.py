"""All the sizes and places, worked out once: from the upright inwards, and last what can go where room is left."""

from dataclasses import dataclass

from underframe.assemblies.race_axle import envelopes
from underframe.assemblies.race_axle.duty import ARMS, Duty, duty_of
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import bar, forks, pivots, rod_mounts, tubes, wishbone
from underframe.assemblies.race_axle.parts.arms import Arm, arm_of
from underframe.assemblies.race_axle.parts.bar import AntiRollBar
from underframe.assemblies.race_axle.parts.clevis import Clevis
from underframe.assemblies.race_axle.parts.forks import Fork
from underframe.assemblies.race_axle.parts.pivots import Pivot
from underframe.assemblies.race_axle.parts.rocker import Rocker, rocker_of
from underframe.assemblies.race_axle.parts.rod_mounts import RodMount
from underframe.assemblies.race_axle.parts.tubes import Rod
from underframe.assemblies.race_axle.parts.wheel_end import WheelEnd
from underframe.assemblies.race_axle.parts.wheel_end_sizes import wheel_end_of
from underframe.assemblies.race_axle.parts.wishbone import Wishbone
from underframe.assemblies.race_axle.placing import placed_bar, placed_tabs, with_roomy_bolts
from underframe.assemblies.race_axle.room import Bar, Room
from underframe.provisional import bearings


@dataclass(frozen=True, eq=False, kw_only=True)
class Layout:
    duty: Duty
    forks: tuple[Fork, ...]
    wheel_end: WheelEnd | None  # None on the team's own upright
    arms: tuple[Arm, ...]
    wishbones: dict[str, Wishbone]
    rod_mount: RodMount | None  # None where the upright has the rod
    rods: tuple[Rod, ...]
    damper_end: bearings.BallSize
    rocker: Rocker | None
    tabs: tuple[Clevis, ...]
    bar: AntiRollBar | None
    room: Room
    envelopes: tuple[Bar, ...]

    @property
    def pivots(self) -> list[Pivot]:
        """Every joint, and the rocker's pivot."""
        found = [fork.pivot for fork in self.forks] + [each for tab in self.tabs for each in tab.pivots]
        found += [self.rod_mount.pivot] if self.rod_mount else []
        found += self.rocker.eyes if self.rocker else []
        return found + ([self.bar.foot, self.bar.top] if self.bar else [])


def _rods_and_damper(p: Keys, duty: Duty) -> tuple[tuple[Rod, ...], bearings.BallSize]:
    tie_rod = tubes.rod_of(p, duty, "tie_rod")
    pull = duty.tension("damper")
    if not duty.points.has_rocker:
        return (tie_rod,), pivots.rod_end_for(p, "joints.damper", pull)
    alone = pivots.rod_end_for(p, "joints.damper", pull, beside=0)
    pushrod = tubes.rod_of(p, duty, "pushrod", beside=alone.bore)
    return (tie_rod, pushrod), pivots.rod_end_for(p, "joints.damper", pull, beside=pushrod.end.bore)


def layout_of(p: Keys) -> Layout:
    duty = duty_of(p)
    rods, damper_end = _rods_and_damper(p, duty)
    eyes = {arm: wishbone.eye_of(p, duty, arm) for arm in ARMS}
    own_forks = {arm: forks.wishbone_fork(p, duty, arm, eyes[arm]) for arm in ARMS}
    own_forks["tie"] = forks.rod_fork(p, duty, "tie_outer", "tie_inner", rods[0].end)
    return layout_round(p, duty, own_forks, eyes=eyes, rods=rods, damper_end=damper_end)


def layout_round(
    p: Keys,
    duty: Duty,
    own_forks: dict[str, Fork],
    *,
    eyes: dict[str, wishbone.Eye],
    rods: tuple[Rod, ...],
    damper_end: bearings.BallSize,
    bolts_are_fixed: bool = False,
) -> Layout:
    """Round the upright's forks "lower", "upper" and "tie". `wishbone-corner` comes in here, with its own."""
    points = duty.points
    strut_end = rods[-1].end if points.has_rocker else damper_end
    bar_forces = {"lower": bar.link_force(p, duty), "upper": 0.0}
    wishbones = {
        arm: wishbone.wishbone_of(p, duty, arm, eye=eyes[arm], fork=own_forks[arm].pivot, bar_force=bar_forces[arm])
        for arm in ARMS
    }
    mount = None
    if points.pushrod_on == "upright":
        plain = forks.rod_fork(p, duty, "pushrod_outer", duty.strut_top, strut_end)
        own_forks["pushrod"] = forks.astride(p, duty, plain, [own_forks[arm].pivot for arm in ARMS])
        wishbones = {arm: wishbone.clear_of(p, each, own_forks["pushrod"].pivot) for arm, each in wishbones.items()}
    else:
        carrier = points.pushrod_on
        girth = rods[-1].section.width if points.has_rocker else p.rocker.spring_diameter
        wishbones[carrier], mount = rod_mounts.mounted(p, duty, wishbones[carrier], strut_end, girth=girth)
    for each in wishbones.values():
        wishbone.require_weldable(p, each)
    rocker = rocker_of(p, duty, pushrod=strut_end, damper=damper_end) if points.has_rocker else None

    room = Room(points, duty.sweep, p.rim.inside_diameter / 2, p.car.tyre_radius, p.rim.width / 2)
    taken = [
        *(each for arm in wishbones.values() for each in envelopes.of_wishbone(duty, arm)),
        *(envelopes.of_rod_mount(mount, wishbones) if mount else ()),
        *(envelopes.of_rod(duty, rod) for rod in rods),
        *(envelopes.of_rocker(rocker) if rocker else ()),
        *envelopes.of_the_vehicle(p, duty),
    ]
    all_forks = tuple(own_forks.values())
    all_forks = all_forks if bolts_are_fixed else with_roomy_bolts(p, room, taken, all_forks)
    near = [mount.pivot] if mount else []
    at = None if p.own_upright.used else wheel_end_of(p, duty, all_forks, near)
    arms = (
        tuple(arm_of(p, duty, fork, barrel=at.barrel, faces=(at.arms_from, at.end)) for fork in all_forks) if at else ()
    )
    taken += [each for fork in all_forks for each in (*envelopes.of_pivot(fork.pivot), *envelopes.of_noses(fork))]
    taken += map(envelopes.of_arm, arms)
    tabs = placed_tabs(p, duty, room, taken, wishbones=wishbones, tie=rods[0].end, damper=damper_end, rocker=rocker)
    taken += [each for tab in tabs for each in envelopes.of_clevis(p, tab)]
    anti_roll = placed_bar(p, duty, room, taken, wishbones["lower"]) if p.anti_roll.fitted else None
    taken += envelopes.of_bar(anti_roll) if anti_roll else ()
    return Layout(
        duty=duty,
        forks=all_forks,
        wheel_end=at,
        arms=arms,
        wishbones=wishbones,
        rod_mount=mount,
        rods=rods,
        damper_end=damper_end,
        rocker=rocker,
        tabs=tuple(tabs),
        bar=anti_roll,
        room=room,
        envelopes=tuple(taken),
    )
