"""Builds every shipped design and every example in full. Each passes, but for those published with a fault.

Format 1's design files must still give every id, key and figure that they gave, but for the listed corrections.
"""

import json
import tempfile
import time
from pathlib import Path

import underframe
from tests.released import format_1
from underframe.assemblies import SHIPPED
from underframe.export.results import results_json
from underframe.run.inputs.loading import load

PUBLISHED_WITH_A_FAULT = {"underrun-barrier-2018", "restraint-column-original", "gear-pair", "driveline"}
EXAMPLES = sorted(Path(__file__).parents[1].glob("examples/*.toml"))


def rows(designs=(*SHIPPED, *EXAMPLES)):
    print("| Design | Checks | Status | Expected | Lost or moved since format 1 | Seconds |\n|---|---|---|---|---|---|")
    for design in designs:
        start = time.perf_counter()
        expected = "fail" if design in PUBLISHED_WITH_A_FAULT else "pass"
        with tempfile.TemporaryDirectory() as folder:
            result = underframe.build(design, Path(folder, "out"))
        broken = broken_promises(design, result) if design in SHIPPED and format_1.design_file(design).exists() else []
        seconds = round(time.perf_counter() - start)
        cells = (Path(design).name, len(result.checks), result.status, expected, "; ".join(broken) or "none", seconds)
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
        yield result.status == expected and not broken


def broken_promises(design, shipped):
    file = format_1.design_file(design)
    result = shipped if load(file).parameters == shipped.parameters else underframe.check(file)
    saved = format_1.results(design)
    now = json.loads(results_json(result))
    lost = (format_1.ids(saved) - format_1.ids(now)) | (format_1.layout(saved) - format_1.layout(now))
    moved = format_1.differences(design, result, whole=True)
    return [
        *(f"{each} is lost" for each in lost),
        *(f"{symbol} of {name} is {got}, not {right}" for (name, symbol), (right, got) in moved.items()),
    ]
