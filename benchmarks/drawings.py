"""Time to draw a part as PDF and DXF: Underframe against draftwright, on the same three parts.

draftwright is under the AGPL. It is installed in an environment of its own, and only ever run as a command on our
STEP files. The time to start Python and load the CAD library is taken off its runs. Our time includes making the solid.
"""

import shutil
import subprocess
import sys
import time
import venv
from dataclasses import replace
from pathlib import Path

import underframe
from underframe.export.drawing import write_drawings
from underframe.export.step import write_step
from underframe.model.assembly import Assembly
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import Placement
from underframe.model.parts.milled import Drilling, Milled, Pocket
from underframe.model.parts.part import Part
from underframe.model.parts.turned import Step, Turned
from underframe.model.result import Item, Result
from underframe.solids.solid import mass_of, solid_of
from underframe.standards.materials import material

PEER = "draftwright"  # the newest that installs
TARGET = 20
PATIENCE = 120  # seconds for one run of the peer, which is then stopped
FOLDER = Path(__file__).parents[1] / "build"

SHAFT = Turned(
    name="shaft",
    material=material("42CrMo4"),
    outside=(
        Step(30, 25, chamfers=(1, 0), fit="k6", roughness=0.8, datum=True),
        Step(80, 36, chamfers=(1, 1), run_out=0.03),
        Step(25, 30, fit="k6", roughness=0.8, datum=True),
        Step(45, 24, chamfers=(0, 1.5)),
    ),
)
BRACKET = Milled(
    name="bracket",
    material=material("S355"),
    outline=rectangle(140, 80, 70, 40, 6),
    height=30,
    cuts=(
        Drilling((40, 40, 30), (0, 0, -1), 32, fit="H7"),
        Pocket(rectangle(44, 36, radius=6), 20, Placement.at((100, 40, 30))),
        *(Drilling((x, y, 30), (0, 0, -1), 9) for x in (12, 128) for y in (11, 69)),
    ),
)


def alone(result: Result, part: Part) -> Result:
    item = Item(1, part, 1, solid_of(part).Volume(), mass_of(part))
    return replace(result, items=(item,), assembly=Assembly(part.name, (), loose=((part, 1),)))


def our_time(result: Result, part: Part, folder: Path) -> float:
    start = time.perf_counter()
    write_drawings(alone(result, replace(part)), folder)  # a copy, whose solid is not cached
    return time.perf_counter() - start


def installed_peer() -> Path | None:
    """The folder of its commands."""
    environment = FOLDER / "draftwright-env"
    commands = environment / ("Scripts" if sys.platform == "win32" else "bin")
    try:
        if not commands.exists():
            venv.create(environment, with_pip=True)
        subprocess.run(
            [commands / "python", "-m", "pip", "install", "-q", "--upgrade", PEER], check=True, capture_output=True
        )
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"draftwright could not be installed, so there is no comparison: {error}")
        return None
    return commands


def seconds(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, timeout=PATIENCE)
    return time.perf_counter() - start


def peer_time(commands: Path, step: Path) -> tuple[float, bool] | None:
    """Seconds, and whether it finished. If it did not, they are the least that it would take."""
    try:
        # Its CAD library is most of its start-up. The first load also compiles it, so the quicker of two counts.
        start_up = min(seconds(commands / "python", "-c", "import build123d, draftwright") for _ in range(2))
        try:
            return seconds(commands / "draftwright", step, "--format", "pdf,dxf") - start_up, True
        except subprocess.TimeoutExpired:
            return PATIENCE - start_up, False
    except (OSError, subprocess.SubprocessError) as error:
        print(f"draftwright did not draw {step.name}: {error}")
        return None


def main() -> None:
    result, folder = underframe.check("anti-roll-bar", quick=True), FOLDER / "drawings-benchmark"
    shutil.rmtree(folder, ignore_errors=True)
    our_time(result, SHAFT, folder / "ours")  # loads our libraries
    start = time.perf_counter()
    write_drawings(result, folder / "design")
    print(f"Every sheet of the anti-roll bar, given its solids: {time.perf_counter() - start:.1f} s")
    commands, ratios = installed_peer(), []
    parts = (SHAFT, BRACKET, result.assembly["torsion-bar"].part)
    for part in parts:
        ours = our_time(result, part, folder / "ours")
        step = write_step(alone(result, part), folder / part.name)[part.name][0]
        if peer := commands and peer_time(commands, step):
            theirs, finished = peer
            ratios.append(theirs / ours)
            outcome = "," if finished else " when it was stopped unfinished, so over"
            print(
                f"{part.name}: {ours:.2f} s against {theirs:.1f} s{outcome} {ratios[-1]:.0f} times faster", flush=True
            )
        else:
            print(f"{part.name}: {ours:.2f} s", flush=True)
    verdict = "NOT MEASURED" if len(ratios) < len(parts) else "met" if min(ratios) >= TARGET else "MISSED"
    print(f"Drawings (target: at least {TARGET} times faster on each part): {verdict}")


if __name__ == "__main__":
    main()
