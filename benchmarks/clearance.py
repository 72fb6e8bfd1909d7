"""How `underframe clearance` grows with the number of bodies. No two are alike, so nothing is reused."""

import random
import tempfile
import time
from pathlib import Path

import cadquery as cq

from underframe.run.clearance import survey


def seconds(count: int, folder: str) -> float:
    rng = random.Random(1)
    bodies = [
        cq.Solid.makeCylinder(
            rng.uniform(6, 9.9), rng.uniform(10, 19), (20 * (n % 10), 20 * (n // 10 % 10), 20 * (n // 100))
        )
        for n in range(count)
    ]
    path = Path(folder, f"{count}.step")
    cq.Compound.makeCompound(bodies).exportStep(str(path))
    start = time.perf_counter()
    survey([path], minimum=2)
    return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        _, small, large = (seconds(count, folder) for count in (20, 200, 2000))
    print(f"200 bodies {small:.2f} s, 2000 bodies {large:.2f} s: {large / small:.1f} times (target: at most about 15)")


if __name__ == "__main__":
    main()
