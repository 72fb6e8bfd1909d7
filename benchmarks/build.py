"""The whole build and --help, beside a bare `import cadquery`. Each is a process, and they take turns."""

import os
import subprocess
import sys
import tempfile
import time
from statistics import median

RUNS = 3


def run(*arguments: str) -> tuple[float, float]:
    """Seconds, and peak memory in GB."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(arguments)} failed")
    return time.perf_counter() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        commands = (
            ("-c", "import cadquery"),
            ("-m", "underframe", "--help"),
            ("-m", "underframe", "build", "anti-roll-bar", "--quick", "-o", f"{folder}/out"),
        )
        rounds = [[run(*command) for command in commands] for _ in range(RUNS + 1)][1:]
    print(f"import cadquery: {median(each[0][0] for each in rounds):.2f} s")
    for index, name, target in ((1, "--help", 0.2), (2, "build", 10)):
        seconds, ratio = median(r[index][0] for r in rounds), median(r[index][0] / r[0][0] for r in rounds)
        print(f"{name}: {seconds:.2f} s, {ratio:.2f} times the import (target: at most {target})")
    print(f"build: {max(each[2][1] for each in rounds):.2f} GB at its peak (target: under 1.5)")


if __name__ == "__main__":
    main()
