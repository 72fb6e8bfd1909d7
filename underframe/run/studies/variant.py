"""One variant of a study, as a worker process runs it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from underframe.export.study_rows import Row
from underframe.model.design import Design
from underframe.model.errors import ComputeError, InputError, UnderframeError
from underframe.model.result import Result
from underframe.run.inputs.input_files import file_hash
from underframe.run.inputs.loading import Source, shipped_design
from underframe.run.inputs.python_designs import run_design_file
from underframe.run.pipeline import evaluate

_NAMES_KEPT = 6  # of each kind that was not checked
_LEFT_OUT = "finite elements were left out"


@dataclass(frozen=True)
class Plan:
    """All that the variants share. The design file's tables travel with it; other files must be where it says."""

    design: str
    python_file: str
    origin: str
    folder: str
    tables: Mapping[str, Any]
    format: int
    settings: Mapping[str, Any]
    quick: bool
    package: str  # hashes of Underframe, of the user's Python, and of each input file
    code: str
    inputs: Mapping[str, str]


_source: Source | None = None
_latest: Result | None = None  # kept so that its solids and meshes serve the next variant


def get_ready(plan: Plan) -> Iterator[None]:
    global _source
    for path, content in plan.inputs.items():
        _require_same(path, file_hash(Path(path)) == content)
    if plan.python_file:
        design, python = run_design_file(Path(plan.python_file))
        _require_same(plan.python_file, python.hash == plan.code)
    else:
        design = shipped_design(plan.design)
        python = None
    _source = Source(design, plan.origin, Path(plan.folder), plan.tables, python=python, format=plan.format)
    if isinstance(design, Design):  # before the first variant's time starts to run
        import_module("underframe.run.checks.geometry")
    yield None


def _require_same(path: str, same: bool) -> None:
    if not same:
        raise ComputeError(f"{path}: a worker finds it different from what it was when the study began.")


def run_variant(plan: Plan, values: Mapping[str, Any]) -> Iterator[Row]:
    global _latest
    assert _source
    inputs: Mapping[str, str] = {}
    try:
        job = _source.job({**plan.settings, **values})
        inputs = job.inputs
        _latest = evaluate(job, quick=plan.quick)
        row = _row(_latest)
    except UnderframeError as error:
        row = Row("refused" if isinstance(error, InputError) else "error", str(error).removeprefix(f"{plan.origin}: "))
    except Exception as error:  # one variant's fault, whatever it is, must not end the study
        row = Row("error", f"{type(error).__name__}: {error}")
    for path, content in inputs.items():
        _require_same(path, plan.inputs.get(path, content) == content)
    yield row


def _row(result: Result) -> Row:
    run = [check for check in result.worst_first if not check.left_out]
    failed, unknown = ([check for check in run if check.status == status] for status in ("fail", "not_run"))
    if failed:
        status = "fail"
        reason = ", ".join(check.id for check in failed)
    elif unknown:
        status = "not_run"
        reason = "; ".join(f"{check.id}: {check.method}" for check in unknown)
    else:
        status = "pass"
        reason = _LEFT_OUT if len(run) < len(result.checks) else ""
    return Row(
        status=status,
        reason=reason,
        values={id: float(value.value) for id, value in result.values.items() if not math.isnan(value.value)},
        utilisations={check.id: check.utilisation for check in run if check.utilisation is not None},
        labels={
            id: f"{value.title}, {value.unit}" if value.unit else value.title for id, value in result.values.items()
        },
        provisos=[f"{label}: {text}" for label, text in result.provisos(_NAMES_KEPT)],
    )
