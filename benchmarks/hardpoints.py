"""`size` brings a corner's bump steer under 0.02° by moving `tie_inner`, beside a bare `import cadquery`.

It takes a real car's front corner if the samples are there, and else the shipped one with its rack put wrong.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import underframe as uf
from benchmarks.processes import timed

SAMPLE = Path(__file__).resolve().parents[2] / "shared" / "samples" / "hardpoints" / "fs-a-front.toml"
OURS = 'design = "wishbone-kinematics"\n[hardpoints]\ntie_inner = [68, 150, 150]\n'
BUMP_STEER = "kinematics.bump_steer_range"
BOX = ("--vary", "hardpoints.tie_inner.y=100:300", "--vary", "hardpoints.tie_inner.z=130:220")
AIMS = (("--minimise", BUMP_STEER), ("--keep", f"{BUMP_STEER}=:0.02"))


def main() -> None:
    text = SAMPLE.read_text(encoding="utf-8") if SAMPLE.is_file() else OURS
    print(SAMPLE.name if SAMPLE.is_file() else "the shipped corner")
    with tempfile.TemporaryDirectory() as scratch:
        given = Path(scratch, "given.toml")
        sized = Path(scratch, "sized.toml")
        given.write_text(text.replace('"wishbone-corner"', '"wishbone-kinematics"'), encoding="utf-8")
        peer = statistics.median(timed([sys.executable, "-c", "import cadquery"])[0] for _ in range(3))
        for aim in AIMS:
            ours, _ = timed([sys.executable, "-m", "underframe", "size", str(given), *BOX, *aim, "-o", str(sized)])
            before, after = (uf.check(each).values[BUMP_STEER].value for each in (given, sized))
            print(f"{aim[0]}: from {before:.4f}° to {after:.4f}° (target: 0.02°)")
            print(f"{ours:.1f} s, import cadquery {peer:.1f} s: {ours / peer:.1f} times (target: 5)")


if __name__ == "__main__":
    main()
