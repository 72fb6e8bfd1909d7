"""CPU time and memory of whole jobs at ten times their size. Each runs in a new process, with the cache off."""

import math
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import psutil

import underframe as uf
from benchmarks.nesting import STRIP, mixed_parts
from benchmarks.reading import TARGET, grid
from underframe.export.laser.nesting import THOROUGH, nest
from underframe.model.geometry.contour import Contour
from underframe.readers.logs.log import read_log

Job = Callable[[], object]
_LEAST_MEMORY = 10e6  # bytes; less is the allocator's noise


def built(parts: list[uf.Plate], folder: Path) -> None:
    placed = tuple(
        uf.Placed(part.name, part, uf.Placement.at((x, y, 0)))
        for part, (x, y) in zip(parts, grid(len(parts), 150), strict=True)
    )
    uf.build(
        uf.Design("plates", "Plates", uf.HardwareParameters, lambda p: uf.Assembly("plates", placed)), folder / "o"
    )


def plate(name: str, outline: Contour, holes: list[tuple[float, float]]) -> uf.Plate:
    drilled = tuple(uf.Hole(x, y, 8) for x, y in holes)
    return uf.Plate(name=name, material=uf.material("S355"), outline=outline, thickness=4, holes=drilled)


def parts(count: int, folder: Path) -> Job:
    made = [plate(f"p{n}", uf.rectangle(80 + n / 10, 50, radius=5), [(-20, 0), (20, 0)]) for n in range(count)]
    return lambda: built(made, folder)


def holes(count: int, folder: Path) -> Job:
    side = 20 * math.ceil(math.sqrt(count))
    return lambda: built([plate("p", uf.rectangle(side + 30, side + 30, side / 2, side / 2), grid(count, 20))], folder)


def log_rows(count: int, folder: Path) -> Job:
    t = np.arange(count) / 200
    columns = [t, 20 + 8 * np.sin(t / 2), 0.4 * np.cos(t / 2), np.sin(t / 3)]
    head = "Time [s],Speed [m/s],ax [g],ay [g]"
    np.savetxt(folder / "log.csv", np.transpose(columns), "%.4f", ",", header=head, comments="")
    return lambda: read_log(folder / "log.csv", {})


def positions(count: int, folder: Path) -> Job:
    return lambda: uf.build("wishbone-kinematics", folder / "o", {"travel.steps": round(math.sqrt(count)) | 1})


def nested(count: int, folder: Path) -> Job:
    blanks = [blank for seed in range(count // 60 + 1) for blank in mixed_parts(seed)][: count // 2]
    return lambda: nest(blanks, STRIP, THOROUGH)


JOBS = {
    "different parts in a build": (parts, 20),
    "holes in a plate": (holes, 100),
    "rows of a log": (log_rows, 100_000),
    "positions, or so, of a corner": (positions, 980),
    "pieces in a nest": (nested, 40),
}


def measure(title: str, count: int) -> None:
    """A small run first loads the libraries, which would hide the growth."""
    job, few = JOBS[title]
    with tempfile.TemporaryDirectory() as folder:
        job(few // 10, Path(folder))()
        run, process = job(count, Path(folder)), psutil.Process()
        sizes, start, done = [process.memory_info().rss], time.process_time(), threading.Event()

        def watch() -> None:
            while not done.wait(0.02):
                sizes.append(process.memory_info().rss)

        threading.Thread(target=watch, daemon=True).start()
        run()
        done.set()
    print(time.process_time() - start, max(max(sizes) - sizes[0], _LEAST_MEMORY))


def measured(title: str, count: int) -> np.ndarray:
    command = [sys.executable, "-c", f"from benchmarks.growth import measure; measure({title!r}, {count})"]
    return np.array(subprocess.check_output(command, env={**os.environ, "UNDERFRAME_CACHE": "off"}).split(), float)


def main(*words: str) -> None:
    for title, (_, few) in JOBS.items():
        if all(word in title for word in words):
            small, large = measured(title, few), measured(title, 10 * few)
            longer, larger = large / small
            print(
                f"{10 * few} {title} ({large[0]:.1f} s, {large[1] / 1e6:.0f} MB more) against {few}: "
                f"{longer:.1f} times the time, {larger:.1f} times the memory (target: at most {TARGET})",
                flush=True,
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
