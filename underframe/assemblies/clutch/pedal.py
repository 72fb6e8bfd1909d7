"""The force on the pedal, and its travel."""

from collections.abc import Iterator

from underframe.assemblies.clutch.parameters import Pedal
from underframe.assemblies.clutch.sizing import Duty
from underframe.assemblies.clutch.sketches import pedal_sketch
from underframe.model.findings.records import Finding, Heading, Note, figure
from underframe.model.findings.working import Quantity, at_most, worked
from underframe.model.parts.coiled import Coiled
from underframe.vehicle import clutch

_USUAL_TRAVEL = 200  # mm, the most that a driver's leg manages with ease
_MOST_TRAVEL = 300  # mm, that it manages at all


def findings(pedal: Pedal, duty: Duty, spring: Coiled) -> Iterator[Finding]:
    yield Heading("Pedal")
    yield pedal_sketch(pedal)
    ratio = _ratio(pedal)
    yield worked(
        "pedal.ratio",
        "Ratio from pad to bearing",
        ratio,
        formula="i_P = (a + b)/a·c/d·(d2/d1)²",
        given=[
            Quantity("a", pedal.rod_arm, "mm"),
            Quantity("b", pedal.foot_arm, "mm"),
            Quantity("c", pedal.fork_long_arm, "mm"),
            Quantity("d", pedal.fork_short_arm, "mm"),
            Quantity("d1", pedal.master_bore, "mm"),
            Quantity("d2", pedal.slave_bore, "mm"),
        ],
    )

    _, released_as_made = spring.forces
    released_force = Quantity("F8", max(duty.released_force, released_as_made), "N")
    force = Quantity("F", released_force.value / ratio.value, "N")
    yield worked(
        "pedal.force",
        "Pedal force",
        force,
        formula="F = F8/i_P",
        given=[released_force, ratio],
        remark="With the greater of F8 as wanted and as made",
    )
    yield at_most("pedal.force", "Pedal force", force, limit=pedal.most_force, formula="F ≤ F_allowed")

    yield from _travel(duty, ratio, pedal.most_travel)
    yield Note("Friction in the levers, the cylinders and the pedal is left out.")


def _ratio(pedal: Pedal) -> Quantity:
    ratio = clutch.pedal_ratio(
        foot=pedal.foot_arm,
        rod=pedal.rod_arm,
        fork_long=pedal.fork_long_arm,
        fork_short=pedal.fork_short_arm,
        master=pedal.master_bore,
        slave=pedal.slave_bore,
    )
    return Quantity("i_P", ratio)


def _travel(duty: Duty, ratio: Quantity, most_travel: float | None) -> Iterator[Finding]:
    release_travel = Quantity("x1", duty.stroke * ratio.value, "mm")
    yield worked(
        "pedal.release_travel",
        "Travel that releases",
        release_travel,
        formula="x1 = Δs·i_P",
        given=[Quantity("Δs", duty.stroke, "mm"), ratio],
    )

    free_travel = Quantity("x2", duty.play * ratio.value, "mm")
    yield worked(
        "pedal.free_travel",
        "Travel that takes up the play",
        free_travel,
        formula="x2 = δ·i_P",
        given=[Quantity("δ", duty.play, "mm"), ratio],
    )

    travel = Quantity("x", release_travel.value + free_travel.value, "mm")
    yield worked("pedal.travel", "Pedal travel", travel, formula="x = x1 + x2", given=[release_travel, free_travel])
    yield at_most(
        "pedal.travel",
        "Pedal travel",
        travel,
        limit=most_travel or _MOST_TRAVEL,
        formula="x ≤ x_allowed",
        remark="" if most_travel else "Our own limit, as the book has none",
    )
    if travel.value > _USUAL_TRAVEL and not most_travel:
        yield Note(
            f"The pedal travels {figure(travel.value)} mm, which is long. Give your own limit as pedal.most_travel."
        )
