"""The left corner, part by part, with the anti-roll bar; and then its mirror image."""

from dataclasses import dataclass, replace

import underframe as uf
from underframe.assemblies.race_axle.fitting import anti_roll, chassis, links, spring, wheel
from underframe.assemblies.race_axle.fitting.joints import Cheeks
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.layout import Layout, layout_of
from underframe.provisional import motions, suspension
from underframe.provisional.motions import FREEDOMS, GROUND

_STEPS = 3  # of each drive, at which the loads are applied. The search for clearance goes between them


@dataclass(frozen=True, eq=False, kw_only=True)
class Axle(motions.Extended):
    """With the layout that it was built from, for the checks."""

    layout: Layout


def assemble(p: Keys) -> Axle:
    at = layout_of(p)
    a = uf.Assembling("race-axle")
    drive(a, at.duty.corner)
    cheeks = fit_wishbones_and_rocker(a, p, at, wheel.fit_wheel_end(a, p, at))
    for rod in at.rods:
        links.fit_rod(a, p, at, rod, cheeks)
    spring.fit_damper(a, p, at, cheeks)
    if at.bar:
        anti_roll.fit_bar(a, p, at, at.bar, cheeks)
    _instruct_the_fitter(a, p, at)
    both = motions.with_right_side(a.done(), once=[anti_roll.BAR])
    return Axle.of(both, layout=at)


def fit_wishbones_and_rocker(a: uf.Assembling, p: Keys, at: Layout, on_the_upright: Cheeks) -> Cheeks:
    """With their tabs. Returns the cheeks of all joints, for the rods and the damper."""
    cheeks = on_the_upright | chassis.fit_tabs(a, p, at)
    cheeks |= spring.fit_rocker(a, p, at, cheeks)
    for wishbone in at.wishbones.values():
        cheeks |= links.fit_wishbone(a, p, at, wishbone, cheeks)
    return cheeks


def drive(a: uf.Assembling, corner: suspension.Corner) -> None:
    """A corner's place depends only on its own bump and the rack, so these two reach all that any roll does."""
    points = corner.points
    wheel_centre = motions.Joint("wheel", (GROUND, "upright"), points.wheel_centre, FREEDOMS)  # it only measures
    rack = uf.slider("rack", GROUND, "rack", points.tie_inner, (0, 1, 0))
    motions.moving(
        a, wheel_centre, rack, drives=(replace(each, steps=min(each.steps, _STEPS)) for each in corner.travel)
    )


def _instruct_the_fitter(a: uf.Assembling, p: Keys, at: Layout) -> None:
    a.note("The left side is drawn and listed. The right is its mirror image, with the parts named NAME-right.")
    a.note("Hold the ball joints' nuts with an open spanner. Two threads must show beyond each.")
    a.note("Set camber by both rod ends of the upper wishbone, and then toe by turning the tie rod.")
    if p.rules.safety_wire:
        a.note("Drill the heads of all screws that have no nut, and lock them in pairs with safety wire.")
