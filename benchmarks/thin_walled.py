"""A 2.3 m box section on two welded arms, pushed near its ends until it folds. Half of it is modelled."""

import time

from underframe.model import analysis as a
from underframe.model.contour import rectangle
from underframe.model.faces import Face
from underframe.model.milled import Milled
from underframe.model.placement import ORIGIN, Placement, X, Y
from underframe.model.plate import Hole, Plate
from underframe.model.tube import Tube
from underframe.model.weldment import Member, Weld, Weldment
from underframe.parts.features.seating import upright
from underframe.standards.stock import section
from underframe.strength.fe.runner import run
from validation.cases import STEEL

BOX = section("RHS 100x80x4")
ARM_Y, RAM_Y = 400, 950


def barrier() -> a.Analysis:
    tube = Tube(name="tube", material=STEEL, section=BOX, path=((0, -1150, 0), (0, 1150, 0)))
    holes = (Hole(290, 0, 30, name="pin"),)
    arm = Plate(name="arm", material=STEEL, outline=rectangle(300, 80, x=190), thickness=12, holes=holes)
    members, welds = [Member("tube", tube)], []
    for name, y in (("left", ARM_Y), ("right", -ARM_Y)):
        members.append(Member(name, arm, upright(12, y)))
        welds.append(Weld(name, (name, "tube"), 4, tuple(((40, y + d, -40), (40, y + d, 40)) for d in (-6, 6))))
    body = Weldment(name="barrier", material=STEEL, members=tuple(members), welds=tuple(welds))
    half = Milled(name="half", material=STEEL, outline=rectangle(999, 1200, y=600), height=400)
    return a.Analysis(
        "barrier",
        "Box section",
        (a.Body("barrier", body, within=(half, Placement.at((0, 0, -200)))),),
        (a.Sliding("tube.middle"), a.Fixed("left.pin"), a.Guided("ram", "tube.ram", X)),
        a.Collapse(a.Moved("ram", 60), steps=8, let_go=True),
        45,
        faces={"tube.middle": Face(ORIGIN, Y), "tube.ram": Face((-40, RAM_Y, 0), X, reach=100)},
        tolerance=0.05,
        curves=0.4,
    )


def main() -> None:
    start = time.perf_counter()
    outcome = run(barrier())
    print(outcome.reason or ", ".join(f"{name} {r.value:.4g} ± {r.error:.1%}" for name, r in outcome.readings.items()))
    print(f"{' and '.join(map(str, outcome.unknowns))} unknowns on one core: {time.perf_counter() - start:.0f} s")


if __name__ == "__main__":
    main()
