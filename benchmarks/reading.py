"""How the time to read DXF and STEP files grows when they hold ten times as much."""

import math
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import cadquery as cq
import ezdxf

from underframe.readers.cad.dxf import read_dxf
from underframe.readers.cad.step import read_step

TARGET = 15
PITCH = 150  # mm between parts
REPEATS = 2


def grid(count: int, pitch: float = PITCH) -> list[tuple[float, float]]:
    side = math.ceil(math.sqrt(count))
    return [(pitch * (index % side), pitch * (index // side)) for index in range(count)]


def write_dxf(path: Path, count: int) -> None:
    """Loose lines and arcs, with a gap and a doubled line in every part."""
    document = ezdxf.new(units=4)
    space = document.modelspace()
    for x, y in grid(count):
        for start, end in (((x, y), (x + 80, y)), ((x + 80, y + 60), (x, y + 60)), ((x, y + 60), (x, y + 0.01))):
            space.add_line(start, end)
        space.add_line((x + 10, y), (x + 50, y))
        space.add_arc((x + 80, y + 30), 30, -90, 90)
        space.add_circle((x + 80, y + 30), 10)
        space.add_ellipse((x + 30, y + 30), (15, 0), 0.5)
    document.saveas(path)


def write_step(path: Path, count: int, repeated: bool) -> None:
    assembly = cq.Assembly(name="all")
    solid = cq.Workplane().box(100, 60, 8).faces(">Z").hole(20).val()
    for index, (x, y) in enumerate(grid(count)):
        assembly.add(solid if repeated else solid.copy(), name=f"part-{index}", loc=cq.Location(x, y, 0))
    assembly.export(str(path))


def seconds(read: Callable[[Path], int], path: Path, count: int) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        if (found := read(path)) != count:
            raise SystemExit(f"{path.name}: read {found} of {count}")
        times.append(time.process_time() - start)
    return min(times)


def compare(title: str, name: str, write: Callable[[Path, int], None], read: Callable[[Path], int], few: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path, times = Path(folder, name), []
        for count in (few, 10 * few):
            write(path, count)
            times.append(seconds(read, path, count))
    ratio = times[1] / times[0]
    print(
        f"{title}: {few} in {times[0]:.2f} s, {10 * few} in {times[1]:.2f} s: {ratio:.1f} times "
        f"(target: at most {TARGET}): {'met' if ratio <= TARGET else 'MISSED'}"
    )


def main() -> None:
    compare("DXF parts", "a.dxf", write_dxf, lambda path: len(read_dxf(path).blanks), 100)
    compare("STEP bodies", "a.step", lambda path, n: write_step(path, n, False), lambda p: len(read_step(p)), 100)
    compare("STEP repeats", "a.step", lambda path, n: write_step(path, n, True), lambda p: len(read_step(p)), 200)


if __name__ == "__main__":
    main()
