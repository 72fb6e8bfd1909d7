"""The tension in each link, and the force in each joint, over every case and position."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.findings.records import Finding, Heading, Listing, Value
from underframe.model.motion.sweep import Sweep
from underframe.suspension.corner import Corner
from underframe.vehicle.wheel_loads import WheelLoad


def findings(corner: Corner, cases: Sequence[WheelLoad], sweep: Sweep) -> Iterator[Finding]:
    yield Heading(
        "Link forces",
        f"By equilibrium of rigid bodies, in each case at all {len(sweep.positions)} positions. Tension is positive. A "
        "wishbone's leg is named by its pivot, and also bends if the wishbone carries the pushrod.",
    )
    rest = corner.sweep(0)
    still = [corner.forces(case, rest) for case in cases]
    moving = [corner.forces(case, sweep) for case in cases]
    links = list(still[0].tension)
    rows: list[list[str | float]] = [[link, *(float(forces.tension[link][0]) for forces in still)] for link in links]
    yield Listing("At rest, N", ("link", *(f"case {n}" for n in range(1, len(cases) + 1))), rows)

    def where(flat: np.intp) -> str:
        case, position = divmod(int(flat), len(sweep.positions))
        return f"case {case + 1}, {sweep.describe(position)}"

    tension = {link: np.concatenate([forces.tension[link] for forces in moving]) for link in links}
    extremes = [(link, t.max(), where(t.argmax()), t.min(), where(t.argmin())) for link, t in tension.items()]
    yield Listing("Over all positions, N", ("link", "greatest", "in", "least", "in"), extremes)
    joints = {
        name: np.concatenate([np.linalg.norm(forces.on[body][name], axis=1) for forces in moving])
        for body, own in moving[0].on.items()
        for name in own
    }
    greatest = [(name, float(force.max()), where(force.argmax())) for name, force in joints.items()]
    yield Listing("Greatest force in each joint, N", ("joint", "force", "in"), greatest)
    numbers = np.arange(1, len(cases) + 1).repeat(len(sweep.positions))
    table = np.column_stack([numbers, np.tile(sweep.positions, (len(cases), 1)), *tension.values()])
    names = ("case", "bump_mm", "rack_mm", *(f"{link}_N" for link in links))
    yield Listing("", names, table.round(2).tolist(), "link-forces.csv")
    yield Heading("")
    for link, force in tension.items():
        yield Value(f"links.{link}.tension", f"Greatest tension in {link}", max(float(force.max()), 0), "N")
        yield Value(f"links.{link}.compression", f"Greatest compression in {link}", max(-float(force.min()), 0), "N")
