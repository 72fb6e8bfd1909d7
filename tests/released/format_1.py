"""A design file and its results.json for every design, as format 1 wrote them. These files are never changed."""

import json
import re
from pathlib import Path

FOLDER = Path(__file__).with_name("format-1")
_BY_ELEMENTS = ("fe.", "bar.endurance_", "bar.life_")  # the bar's fatigue takes their notch factors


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


def figures(record):
    """Each value, limit and quoted input that needs no finite elements, by its id and its name."""
    rows = [
        *((id, "value", row) for id, row in record["values"].items()),
        *((c["id"], "check", c) for c in record["checks"]),
    ]
    found = {}
    for id, kind, row in (
        each for each in rows if each[2]["value"] is not None and not each[0].startswith(_BY_ELEMENTS)
    ):
        found |= {(id, kind, name): row[name] for name in ("value", "limit") if row.get(name) is not None}
        for name, number in re.findall(r"(?:with|,) (\S+) = (-?\d+(?:\s\d{3})*\.?\d*)\b", row.get("method", "")):
            found[id, kind, name] = float("".join(number.split()))
    return found
