"""Runs a design's own functions, and keeps a record of the keys and materials that they look at."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from underframe.model.analyses.analysis import Analysis
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Calculation, Design, Rebuilt
from underframe.model.errors import require, require_unique
from underframe.model.findings.judged import Judged
from underframe.model.findings.records import Check, Finding, Heading, Value
from underframe.model.keys.assumptions import assuming
from underframe.model.keys.reads import Reads, recording
from underframe.model.motion.sweep import Sweep
from underframe.model.result import Result
from underframe.run.file_names import require_file_names
from underframe.run.inputs.loading import Job, naming
from underframe.run.inputs.own_rows import OwnRows
from underframe.standards.catalogue import with_own_rows
from underframe.standards.materials import DesignMaterials, in_design

if TYPE_CHECKING:
    from underframe.strength.connections.forces.whole import Whole


class DesignCode:
    def __init__(self, job: Job) -> None:
        self._job = job
        self.reads: Reads = set()
        self.materials = DesignMaterials(job.parameters.own_materials())
        with naming(job.origin):
            self._own_rows = OwnRows(job.parameters)

    @contextmanager
    def making_solids(self) -> Iterator[None]:
        """A part's shape may be one of the design's functions."""
        with naming(self._job.origin), with_own_rows(self._own_rows), recording(self.reads):
            yield

    @contextmanager
    def running(self) -> Iterator[None]:
        with (
            naming(self._job.origin),
            in_design(self.materials),
            with_own_rows(self._own_rows),
            assuming(self._job.assumed),
            recording(self.reads),
        ):
            yield

    def assemble(self, design: Design[Any]) -> Assembly:
        with self.running():
            assembly = design.assemble(self._job.parameters)
            require(isinstance(assembly, Assembly), f"assemble returned a {type(assembly).__name__}, not an Assembly.")
            require(bool(assembly.placed or assembly.loose), "assemble returned an assembly with no parts.")
            parts = assembly.quantities()
            require_file_names("part", (part.name for part in parts))
        self.materials.stock = frozenset((part.material.name, part.form, part.ruling_size) for part in parts)
        return assembly

    def analyses(self, design: Design[Any], assembly: Assembly, sweep: Sweep) -> list[Analysis]:
        with self.running():
            analyses = list(design.analyses(self._job.parameters, assembly, sweep))
            require_file_names("analysis", (each.name for each in analyses))
        return analyses

    def forces(self, assembly: Assembly, sweep: Sweep) -> "Whole | None":
        """None without load cases. A load may be one of the design's functions."""
        if not assembly.load_cases:
            return None
        from underframe.strength.connections.forces.whole import whole_of

        with self.running():
            return whole_of(assembly, sweep)

    def connections(self, assembly: Assembly, sweep: Sweep, whole: "Whole | None" = None) -> tuple[Finding, ...]:
        """They read the design's materials."""
        if not (assembly.connections or assembly.load_cases):
            return ()
        from underframe.strength.connections.verdict import connection_findings

        with self.running():
            return (*connection_findings(assembly, sweep, whole), Heading(""))

    def evaluate(self, described: Result, parameters: Any, outcomes: Mapping[str, Outcome]) -> tuple[Finding, ...]:
        design = self._job.design
        with self.running():
            if isinstance(design, Calculation):
                given = design.evaluate(parameters)
            else:
                given = design.evaluate(parameters, described.assembly, described.sweep, outcomes)
            return _sound_findings("evaluate", given)

    def released(self, described: Result, parameters: Any, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        design = self._job.design
        if not isinstance(design, Rebuilt):
            return ()
        with self.running():
            given = design.released(parameters, described.assembly, described.sweep, Judged(findings))
            return _sound_findings("released", given)

    def estimate(self, design: Design[Any], assembly: Assembly) -> tuple[Finding, ...]:
        with self.running():
            return _sound_findings(
                "estimate", design.estimate(self._job.parameters, assembly) if design.estimate else ()
            )


def _sound_findings(function: str, given: Iterable[Finding]) -> tuple[Finding, ...]:
    require(given is not None and not isinstance(given, Finding), f"{function} must yield its values and checks.")
    findings = tuple(given)
    for each in findings:
        require(isinstance(each, Finding), f"{function} gave a {type(each).__name__}, not a Value or a Check.")
    require_own_ids(findings)
    return findings


def require_own_ids(findings: tuple[Finding, ...]) -> None:
    """Or a check that passes could hide one that fails."""
    require_unique("checks", (each.id for each in findings if isinstance(each, Check)))
    require_unique("values", (each.id for each in findings if isinstance(each, Value)))
