"""A design file and its results.json for every design, as format 1 wrote them, and the corrections since.

`python -m tests.released.format_1 DESIGN [--full]` prints the figures that differ, as a correction would list them.
"""

import json
import math
import sys
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

FOLDER = Path(__file__).with_name("format-1")
_INPUTS = Path(__file__).with_name("format-1-inputs.json")  # the numbers put into each formula by hand
_CORRECTIONS = Path(__file__).with_name("corrections")
_NOT_BY_HAND = ("fe.", "fatigue.", "compliance.", "mass", "clearance.minimum", "assembly.", "shop.")
_FED_BY_ELEMENTS = ("bar.endurance_", "bar.life_")  # the bar's fatigue takes their notch factors
_TOLERANCE = 0.002
_MESH_TOLERANCE = 0.02  # or the figure's own mesh error, if that is more: another machine meshes otherwise


@dataclass(frozen=True)
class Correction:
    design: str
    reason: str
    test: str  # of the right value, as FILE::NAME
    figures: dict  # the right ones, by "check ID" or "value ID", and then by "value", "limit" or an input's symbol


def design_file(design):
    return FOLDER / f"{design}.toml"


def results(design):
    return json.loads((FOLDER / f"{design}.json").read_bytes())


def ids(record):
    """Of the values and the checks in a results.json, each with its unit."""
    checks = {("check", check["id"], check["unit"]) for check in record["checks"] if check["status"] != "not_run"}
    return checks | {("value", id, value["unit"]) for id, value in record["values"].items()}


def layout(record):
    """Every key of a results.json that is the format's own."""
    tables = {"values": record["values"].values(), "analyses": record["analyses"].values()}
    tables |= {name: record[name] for name in ("parts", "checks", "clearance")}
    return {*record} | {f"{name}.{key}" for name, rows in tables.items() for row in rows for key in row}


def is_by_hand(id):
    return not id.startswith(_NOT_BY_HAND)


@cache
def corrections():
    files = (tomllib.loads(path.read_text(encoding="utf-8")) for path in sorted(_CORRECTIONS.glob("*.toml")))
    return [Correction(**each) for file in files for each in file["correction"]]


def saved_figures(design):
    record = results(design)
    figures = {f"value {id}": {"value": row["value"]} for id, row in record["values"].items()}
    for row in record["checks"]:
        if row["status"] != "not_run":
            figures[f"check {row['id']}"] = {"value": row["value"], "limit": row["limit"]}
    for name, inputs in json.loads(_INPUTS.read_bytes())[design].items():
        figures[name] = inputs | figures[name]
    # JSON has no infinity.
    return {
        name: {symbol: math.inf if number is None else number for symbol, number in numbers.items()}
        for name, numbers in figures.items()
    }


def expected_figures(design):
    """A corrected figure keeps only the numbers that its correction lists, and its value and limit."""
    figures = saved_figures(design)
    corrected = {}
    for correction in corrections():
        for name, numbers in correction.figures.items() if correction.design == design else ():
            listed = corrected.setdefault(name, {})
            assert all(listed.get(symbol, number) == number for symbol, number in numbers.items()), f"{name} twice"
            listed |= numbers
    for name, numbers in corrected.items():
        figures[name] = {symbol: figures[name][symbol] for symbol in ("value", "limit") if symbol in figures[name]}
        figures[name] |= numbers
    return figures


def figures_of(result):
    figures = {}
    for kind, findings in (("value", result.values), ("check", result.checks)):
        for id, finding in findings.items():
            inputs = {symbol: number for symbol, number, _ in finding.method.inputs} if finding.method else {}
            figures[f"{kind} {id}"] = inputs | {"value": finding.value, "limit": getattr(finding, "limit", None)}
    return figures


def differences(design, result, whole):
    """Each figure that has moved or is gone, with what it should be and what it is. `whole`: of a full build."""
    now = figures_of(result)
    found = {}
    for name, numbers in expected_figures(design).items():
        id = name.split()[1]
        by_elements = id.startswith(("fe.", "fatigue.", "compliance.", *_FED_BY_ELEMENTS))
        if not whole and (by_elements or not is_by_hand(id)):
            continue
        tolerance = max(_MESH_TOLERANCE, _mesh_error(design, id)) if by_elements else _TOLERANCE
        for symbol, expected in numbers.items():
            got = now.get(name, {}).get(symbol)
            if got is None or not math.isclose(got, expected, rel_tol=tolerance, abs_tol=1e-6):
                found[name, symbol] = (expected, got)
    return found


def _mesh_error(design, id):
    return results(design)["values"].get(id, {}).get("mesh_error") or 0.0


def _print_differences(design, whole):
    stages = Stages(load(design_file(design)))
    result = stages.full() if whole else stages.by_hand()
    changes = {}
    for (name, symbol), change in differences(design, result, whole).items():
        changes.setdefault(name, {})[symbol] = change
    for name, numbers in changes.items():
        right = (f'"{symbol}" = {got:.5g}' for symbol, (_, got) in numbers.items() if got is not None)
        before = (f"{symbol} {expected:.5g}" for symbol, (expected, _) in numbers.items())
        print(f'"{name}" = {{ {", ".join(right)} }}  # format 1: {", ".join(before)}')
    unmet = [f"{c.id} ({c.status})" for c in result.checks.values() if c.status != "pass" and not c.left_out]
    print(f"# {len(changes)} figures differ. Checks not met: {', '.join(unmet) or 'none'}")


if __name__ == "__main__":
    _print_differences(sys.argv[1], whole="--full" in sys.argv)
