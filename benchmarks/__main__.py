"""Runs every benchmark, each in a process of its own."""

import subprocess
import sys

BENCHMARKS = ("build", "sweep", "clearance", "reading", "nesting", "drawings", "thin_walled", "elements")

codes = []
for name in BENCHMARKS:
    print(f"\n{name}", flush=True)
    codes.append(subprocess.call([sys.executable, "-m", f"benchmarks.{name}"]))
sys.exit(max(codes))
