"""results.json and the tables of numbers."""

import csv
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from underframe.export.cells import inert
from underframe.export.fingerprints import part_fingerprints
from underframe.model.connections.connection import Connection
from underframe.model.findings.records import Check, Listing, Value
from underframe.model.keys.parameters import FORMAT
from underframe.model.numbering import letter_of
from underframe.model.parts.plate import Plate
from underframe.model.result import Item, Result


def results_json(result: Result, files: Mapping[str, Sequence[str]] | None = None, fitting: Sequence[str] = ()) -> str:
    """`files` holds each part's files, and `fitting` the fitter's, relative to the output folder."""
    fingerprints = part_fingerprints(result)
    record = {
        "format": FORMAT,
        "design": result.design,
        "status": result.status,
        "fingerprint": result.fingerprint,
        "parameters": result.settings,
        "assumed": list(result.assumed),
        "parts": [
            _part(item, fingerprints[item.part.name], (files or {}).get(item.part.name, ())) for item in result.items
        ],
        "connections": [_connection(each, result.checks) for each in result.assembly.connections],
        "fitting": list(fitting),
        "values": {id: _value(value) for id, value in result.values.items()},
        "checks": [_check(check) for check in result.checks.values()],
        "clearance": [
            {
                "a": approach.first,
                "b": approach.second,
                "distance_mm": _number(approach.distance),
                "position": {
                    drive.name: _number(value)
                    for drive, value in zip(result.sweep.linkage.drives, approach.position, strict=True)
                },
            }
            for approach in result.approaches
        ],
        "analyses": {
            name: {"solver": each.solver, "unknowns": each.unknowns, "imbalance": float(f"{each.imbalance:.1e}")}
            for name, each in result.outcomes.items()
            if each.readings
        },
        "notes": [note.text for note in result.notes],
        "unchecked": asdict(result.unchecked),
        "own_limits": list(result.own_limits),
        "warnings": result.cautions,
    }
    return json.dumps(record, indent=1, allow_nan=False) + "\n"


def write_kinematics(result: Result, path: Path) -> None:
    names = [f"{drive.name}_{drive.unit}" for drive in result.sweep.linkage.drives]
    columns = [*result.sweep.positions.T, *(column.values for column in result.columns)]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(inert, [*names, *(column.name for column in result.columns)]))
        writer.writerows([round(float(value), 4) + 0.0 for value in row] for row in zip(*columns, strict=True))


def write_listing(listing: Listing, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [inert(cell) if isinstance(cell, str) else _number(cell) for cell in row]
            for row in (listing.columns, *listing.rows)
        )


def _number(value: float | None) -> float | None:
    """JSON has no infinity. Nine digits leave out the rounding noise that differs between machines."""
    return float(f"{value:.9g}") if value is not None and math.isfinite(value) else None


def _part(item: Item, fingerprint: str, files: Sequence[str]) -> dict[str, Any]:
    part = item.part
    return {
        "name": part.name,
        "number": item.number,
        "drawing_number": item.drawing_number,
        "revision": letter_of(item.revisions),
        "fingerprint": fingerprint,
        "quantity": item.quantity,
        "material": part.material.name,
        "process": part.process,
        "stock": part.stock,
        "mass_kg": _number(item.mass),
        "volume_mm3": _number(item.volume),
        "thickness_mm": part.thickness if isinstance(part, Plate) else None,
        "member_of": list(item.member_of),
        "files": list(files),
    }


def _connection(connection: Connection, checks: Iterable[str]) -> dict[str, Any]:
    own = [id for id in checks if id.removeprefix("fe.").startswith(connection.check_id(""))]
    return {"name": connection.name, "kind": connection.kind, "parts": list(connection.parts), "checks": own}


def _value(value: Value) -> dict[str, Any]:
    by_elements = {} if value.error is None else {"mesh_error": _number(value.error), "hand": _number(value.hand)}
    working = {"method": str(value.method)} if value.method else {}
    return {"value": _number(value.value), "unit": value.unit, "title": value.title, **by_elements, **working}


def _check(check: Check) -> dict[str, Any]:
    return {
        "id": check.id,
        "title": check.title,
        "value": _number(check.value),
        "limit": _number(check.limit),
        "unit": check.unit,
        "utilisation": _number(check.utilisation),
        "status": check.status,
        "method": str(check.method),
        "own_limit": check.own_limit,
    }
