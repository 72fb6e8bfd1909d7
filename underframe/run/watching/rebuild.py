"""One rebuild, as the worker process runs it: the hand checks, then the geometry, then finite elements."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from underframe.export.notebook import checks_html
from underframe.model.errors import UnderframeError
from underframe.model.result import Result
from underframe.run.diagnosis import explaining, naming_movers
from underframe.run.inputs.loading import source_of
from underframe.run.inputs.python_designs import latest_code
from underframe.run.output.folder import replacing
from underframe.run.outputs import OUTPUTS, write_outputs
from underframe.run.pipeline import Stages
from underframe.run.worker import superseded

_WORST_SHOWN = 4


@dataclass(frozen=True)
class Order:
    design: str
    code: str | None
    settings: Mapping[str, Any]
    folder: Path
    every_file: bool
    quick: bool


@dataclass(frozen=True)
class Update:
    build: int
    stage: str  # started, hand, quick, full, files or error
    status: str = ""
    message: str = ""
    busy: str = ""  # what is under way now
    checks: str = ""  # HTML: the worst, until there is a report
    report: bytes = b""
    files: tuple[Path, ...] = ()  # to watch


class _Superseded(BaseException):
    """Not an Exception, which a design's own code might catch."""


_last_good: Result | None = None  # kept so that its solids and meshes serve the next build


def rebuild(build: int, order: Order) -> Iterator[Update]:
    if superseded():
        return
    yield Update(build, "started", busy="checking")
    inputs: list[Path] = []

    def files() -> tuple[Path, ...]:
        code = latest_code()
        return (*inputs, *(code.files if code else ()))

    try:
        for update in _updates(build, order, inputs):
            yield replace(update, files=files())
            _go_on()
    except _Superseded:
        return
    except Exception as error:  # whatever an edit brings about, the next may mend it
        message = str(error) if isinstance(error, UnderframeError) else f"{type(error).__name__}: {error}"
        neighbours = tuple(code.folder.glob("*.py")) if (code := latest_code()) else ()
        yield Update(build, "error", "error", message, files=(*files(), *neighbours))


def _go_on(stage: str = "") -> None:
    if superseded():
        raise _Superseded


def _updates(build: int, order: Order, inputs: list[Path]) -> Iterator[Update]:
    source = source_of(order.design, order.code)
    with explaining(source, order.settings):
        job = source.job(order.settings, inputs)
        yield from _staged(build, order, Stages(job, _go_on, remark=naming_movers(source, order.settings)))


def _staged(build: int, order: Order, stages: Stages) -> Iterator[Update]:
    global _last_good
    if stages.has_solids:
        hand = stages.by_hand()
        worst = hand.worst(_WORST_SHOWN)[:_WORST_SHOWN]  # the verdict names all that fail
        status = "fail" if hand.status == "fail" else "not_run"
        yield Update(
            build=build,
            stage="hand",
            status=status,
            message=_verdict(hand, "hand checks"),
            busy="solids and clearance",
            checks=checks_html(worst),
        )
    _last_good = result = stages.quick()
    solving = stages.has_analyses and not order.quick
    writing = "files" if order.every_file and result.items else ""
    yield _published(build, "quick", result, order, "finite elements" if solving else writing)
    if solving:
        yield _published(build, "full", result := stages.full(meanwhile=_go_on), order, writing)
    if writing:
        yield _published(build, "files", result, order, "")


def _published(build: int, stage: str, result: Result, order: Order, busy: str) -> Update:
    """The folder is replaced each time, so that no cutting file of an earlier save stays beside a newer report."""
    with replacing(order.folder, tell_of_stale=False) as staging:
        write_outputs(result, staging, OUTPUTS if stage == "files" else ("report",), _go_on)
        report = (staging / "report.html").read_bytes()
    return Update(build, stage, result.status, _verdict(result, "checks"), busy, report=report)


def _verdict(result: Result, kind: str) -> str:
    run = [check for check in result.worst_first if not check.left_out]
    for status, words in (("fail", "FAIL"), ("not_run", "NOT RUN")):
        if ids := [check.id for check in run if check.status == status]:
            return f"{words}: {', '.join(ids)}"
    more = "; finite elements have not run" if len(run) < len(result.checks) else ""
    more += "; not all is checked" if result.unchecked else ""
    return f"{len(run)} {kind} pass{more}" if run else f"No {kind}"
