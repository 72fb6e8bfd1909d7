"""`size --quick` of a barrier, from a lorry's facts alone and with no cache, beside a bare `import cadquery`."""

import json
import os
import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks.processes import timed
from validation.lorries import lorry

SEEDS = (0, 1, 2)


def main() -> None:
    environment = {**os.environ, "UNDERFRAME_CACHE": "off"}
    for seed in SEEDS:
        facts = lorry(seed)
        settings = [f"--set={key}={json.dumps(value)}" for key, value in facts.items()]
        peer = statistics.median(timed([sys.executable, "-c", "import cadquery"])[0] for _ in range(3))
        with tempfile.TemporaryDirectory() as scratch:
            command = ["size", "underrun-barrier", "--quick", "-o", str(Path(scratch, "sized.toml")), *settings]
            ours, _ = timed([sys.executable, "-m", "underframe", *command], env=environment)
        tonnes = facts["vehicle.gross_mass"] / 1000
        print(f"{tonnes:.1f} t: {ours:.1f} s, import cadquery {peer:.1f} s: {ours / peer:.1f} times (target: 20)")


if __name__ == "__main__":
    main()
