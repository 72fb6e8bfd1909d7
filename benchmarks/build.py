"""The whole build and --help, beside a bare `import cadquery`. Each is a process, and they take turns."""

import sys
import tempfile
from statistics import median

from benchmarks.processes import timed

RUNS = 3


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        build = ["-m", "underframe", "build", "anti-roll-bar", "-o", f"{folder}/out"]
        commands = {
            "import cadquery": (["-c", "import cadquery"], "none"),
            "--help": (["-m", "underframe", "--help"], "0.2 times"),
            "build --quick": ([*build, "--quick"], "10 times, 1.5 GB"),
            "build": (build, "30 times, 4 GB"),
        }
        timed([sys.executable, "-c", "import cadquery"])  # warms the disk's cache
        rounds = [[timed([sys.executable, *command]) for command, _ in commands.values()] for _ in range(RUNS)]
    for index, (name, (_, target)) in enumerate(commands.items()):
        seconds, ratio = median(r[index][0] for r in rounds), median(r[index][0] / r[0][0] for r in rounds)
        memory = max(r[index][1] for r in rounds)
        print(f"{name}: {seconds:.2f} s, {ratio:.2f} times the import, {memory:.2f} GB (target: {target})")


if __name__ == "__main__":
    main()
