"""Parameters → assembly → motion → checks → result."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, cast

from underframe.cache import remembered
from underframe.model.analyses.analysis import Analysis
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.coverage import unchecked
from underframe.model.design import Design
from underframe.model.errors import require_unique
from underframe.model.findings.records import Check, Finding, Heading, Value
from underframe.model.motion.linkage import Linkage
from underframe.model.motion.sweep import Sweep
from underframe.model.numbering import serials
from underframe.model.parts.weldment import Weldment
from underframe.model.result import SOLIDS_LEFT_OUT, Item, Result
from underframe.run.checks.certificates import doubtful_certificates, own_strengths, unused_certificates
from underframe.run.checks.changed_keys import (
    doubtful_units,
    no_effect_caution,
    passed_over_note,
    with_general_limits_marked,
    with_limits_marked,
    without_effect,
)
from underframe.run.checks.judged_analyses import (
    labelled,
    left_out,
    tests_left_out,
    tests_without_a_model,
    unjudged,
    unsolved_checks,
    unsolved_tests,
)
from underframe.run.checks.materials import hardening, signed_stresses, weldability
from underframe.run.checks.tolerances import worst_case_checks
from underframe.run.checks.weld_sizes import weld_sizes
from underframe.run.design_code import DesignCode, require_own_ids
from underframe.run.inputs.loading import Job, naming
from underframe.run.inputs.obstacles import with_obstacles
from underframe.strength.connections.elements.proof import LEFT_OUT, MODELLED, NO_PROOF, ElementProof

if TYPE_CHECKING:
    from underframe.run.checks.geometry import Remarking
    from underframe.strength.connections.forces.whole import Whole

Progress = Callable[[str], None]


def silent(stage: str) -> None:
    """The progress report that says nothing."""


def evaluate(job: Job, progress: Progress = silent, quick: bool = False) -> Result:
    stages = Stages(job, progress)
    return stages.quick() if quick else stages.full()


def assembled(job: Job) -> Assembly | None:
    """Its parts as described, without the kernel. None for a calculation."""
    return DesignCode(job).assemble(job.design) if isinstance(job.design, Design) else None


def estimated(job: Job) -> Result:
    """What a search goes by: the design's `estimate` if it has one, and else its own checks by hand. No verdict."""
    design = job.design
    if not isinstance(design, Design) or design.estimate is None:
        return Stages(job, marks_limits=False).own_findings()
    code = DesignCode(job)
    assembly = code.assemble(design)
    findings = (*code.estimate(design, assembly), *weldability(assembly))
    if assembly.load_cases:  # the general checks by hand need no estimate, and a search must meet them too
        findings += (*code.connections(assembly, _sweep_of(job, assembly)), *weld_sizes(assembly))
    bare = Result.without_solids(
        design.name, design.title, design.source, parameters=job.parameters, findings=findings, inputs=job.inputs
    )
    return replace(bare, assembly=assembly)


def _sweep_of(job: Job, assembly: Assembly) -> Sweep:
    from underframe.kinematics.linkage.solver import solve

    linkage = assembly.linkage or Linkage((), ())
    with naming(job.origin):
        return remembered(lambda: solve(linkage), "sweep", linkage)


class Stages:
    """One job's results, from the cheapest to the whole. Each holds all that those before it do, and reuses it.

    To mark the checks that a user's own limit governs costs a second evaluation, which a search can do without.
    So can it without `remark`, which names the keys behind a collision.
    """

    def __init__(
        self, job: Job, progress: Progress = silent, marks_limits: bool = True, remark: "Remarking | None" = None
    ) -> None:
        self._job = job
        self._progress = progress
        self._marks_limits = marks_limits
        self._remark = remark
        self._p = cast(Any, job.parameters)
        self.analyses: list[Analysis] = []
        self._code = DesignCode(job)
        design = job.design
        bare = Result.without_solids(
            design.name, design.title, design.source, parameters=self._p, findings=(), inputs=job.inputs
        )
        self.described = replace(bare, assumed=job.assumed)
        # All that can refuse the design file itself comes before the CAD kernel is loaded.
        if isinstance(design, Design):
            self._describe(design)

    def _describe(self, design: Design[Any]) -> None:
        assembly = self._code.assemble(design)
        sweep = _sweep_of(self._job, assembly)
        with naming(self._job.origin):
            self.analyses = self._code.analyses(design, assembly, sweep)
            assembly = with_obstacles(assembly, self._p.obstacles, design)
            tests = tests_left_out(assembly)
            require_unique("analyses and proof tests", [*{each.name for each in self.analyses}, *tests])
        outcomes = {each.name: left_out(each) for each in self.analyses} | tests
        self.described = replace(self.described, assembly=assembly, sweep=sweep, outcomes=outcomes)

    @property
    def has_solids(self) -> bool:
        return isinstance(self._job.design, Design)

    @property
    def has_analyses(self) -> bool:
        return bool(self.described.outcomes) or self._needs_proof

    def by_hand(self) -> Result:
        """The design's own checks alone."""
        return self._with_idle_keys(self._by_hand)

    def own_findings(self) -> Result:
        """The same, without all that is said beside a verdict."""
        findings = self._code.evaluate(self.described, self._p, self.described.outcomes)
        assembly = self.described.assembly
        welds = (*weldability(assembly), *weld_sizes(assembly))
        findings = (*findings, *self._connected, *welds)
        elements = LEFT_OUT.findings if self.described.assembly.connections else ()
        released = self._code.released(self.described, self._p, (*findings, *elements))
        return replace(self.described, findings=(*findings, *released))

    def without_solids(self) -> Result:
        """By hand, for a verdict: it says what is left out."""
        result = self.by_hand()
        reason = "the solids were left out, as asked"
        left = Check.not_run(SOLIDS_LEFT_OUT, "Clearance, fit and the shop's rules", reason, left_out=True)
        return replace(result, findings=(*result.findings, left)) if self.has_solids else result

    def weighed(self) -> Result:
        """With the solids, the mass and the shop's rules, but not clearance or fit."""
        return self._whole(self._solid, self._by_hand) if self.has_solids else self.by_hand()

    def quick(self) -> Result:
        """All but finite elements."""
        return self._whole(self._measured, self._by_hand) if self.has_solids else self.by_hand()

    def full(
        self, spare: Callable[[Result], None] | None = None, meanwhile: Callable[[], None] = lambda: None
    ) -> Result:
        """If a core is idle while finite elements run, `spare` is given the geometry. `meanwhile` may raise."""
        if not self.has_analyses:
            return self.quick()
        from underframe.strength.connections.elements.proving import Proving
        from underframe.strength.fe.runner import analysing, working

        solver = self._p.analysis.solver
        with naming(self._job.origin), working() as workers:
            wait = partial(workers.wait, meanwhile, self._progress)
            with self._code.making_solids():
                solving = {each.name: analysing(each, solver, workers) for each in self.analyses}
            with self._code.running():
                proving = Proving(self._forces, solver, workers) if self._forces and self._needs_proof else None
            measured = self._measured
            self._progress("finite elements")
            if spare and workers.leaves_a_core:
                spare(replace(measured, unchecked=self._by_hand.unchecked))
            wait()
            outcomes = {each.name: labelled(solving[each.name].result(), each) for each in self.analyses}
            with self._code.running():
                proof = proving.finished(self._connected, wait) if proving else NO_PROOF
        outcomes |= tests_without_a_model(self.described.assembly) | dict(proof.tests)
        require_unique("analyses", [*outcomes, *proof.outcomes])
        return self._whole(measured, self.judged(outcomes, proof))

    @cached_property
    def _forces(self) -> "Whole | None":
        return self._code.forces(self.described.assembly, self.described.sweep)

    @property
    def _needs_proof(self) -> bool:
        """Whether it has connections that elements can prove."""
        connections = self.described.assembly.connections
        return bool(self._forces and self._forces.is_held) and any(isinstance(each, MODELLED) for each in connections)

    @cached_property
    def _connected(self) -> tuple[Finding, ...]:
        return self._code.connections(self.described.assembly, self.described.sweep, self._forces)

    @cached_property
    def _by_hand(self) -> Result:
        return self.judged(self.described.outcomes, LEFT_OUT if self._needs_proof else NO_PROOF)

    def judged(self, outcomes: Mapping[str, Outcome], proof: ElementProof = NO_PROOF) -> Result:
        """The design's own findings, with what must be said beside their verdict."""
        evaluate = partial(self._code.evaluate, self.described)
        assembly = self.described.assembly
        changed = self._job.changes
        findings = evaluate(self._p, outcomes)
        checks = [each for each in (*findings, *self._connected) if isinstance(each, Check)]
        unread = list(unjudged(self.analyses, outcomes, findings, partial(evaluate, self._p)))
        if self._marks_limits:
            findings = with_limits_marked(findings, self._p, changed, lambda p: evaluate(p, outcomes))
        general = (
            *unsolved_checks(unread, outcomes),
            *unsolved_tests(assembly, outcomes, (*findings, *proof.findings)),
            *weldability(assembly),
            *weld_sizes(assembly),
            *worst_case_checks(assembly),
            *hardening(assembly),
            *doubtful_units(changed, self._job.with_units),
            *passed_over_note(self._job.passed_over),
            *doubtful_certificates(self._p),
            *signed_stresses(checks),
        )
        findings = (*findings, Heading(""), *self._connected, *proof.findings, *general)
        released = self._code.released(self.described, self._p, findings)
        checks += [each for each in released if isinstance(each, Check)]
        return replace(
            self.described,
            findings=(*findings, *released),
            outcomes={**outcomes, **proof.outcomes},
            code=self._job.code,
            unchecked=unchecked(assembly, checks, unread),
            own_limits=(*(str(each) for each in changed if each.is_criterion), *own_strengths(self._p)),
        )

    def _with_idle_keys(self, result: Result) -> Result:
        """Last of all, when as much of the design's code has run as is going to."""
        unused = without_effect(self._p, self._code.reads, result.assembly, self.has_analyses)
        idle = [change.key for change in self._job.changes if change.key in unused]
        idle += unused_certificates(self._p, self._code.materials)
        is_quick = any(outcome.left_out for outcome in result.outcomes.values())
        findings = (*result.findings, *no_effect_caution(idle, result.cautions, is_quick))
        return replace(result, findings=findings, unused=unused)

    @cached_property
    def _solid(self) -> Result:
        self._progress("solids")
        with self._code.making_solids():
            return replace(self.described, items=_items(self.described))

    @cached_property
    def _measured(self) -> Result:
        solid = self._solid
        from underframe.run.checks.geometry import clearance_of, fit_checks, no_remark

        self._progress("clearance")
        assembly = solid.assembly
        sweep = solid.sweep
        least = self._p.clearance.minimum
        remark = self._remark or no_remark
        with naming(self._job.origin):
            approaches, clearance = clearance_of(assembly, sweep, least, remark)
            general = (*clearance, *fit_checks(assembly, remark))
        return replace(solid, approaches=approaches, findings=general)

    def _whole(self, geometry: Result, own: Result) -> Result:
        from underframe.export.laser.shop_rules import shop_checks
        from underframe.run.costing import cost_findings

        masses = {item.part: item.mass for item in geometry.items}
        mass = Value(
            "mass", "Mass as fitted", sum(masses[placed.part] for placed in geometry.assembly.both_sides), "kg"
        )
        with naming(self._job.origin):
            general = (*geometry.findings, *shop_checks(geometry.items, self._p.shop))
            cost = cost_findings(own, {part.name: each for part, each in masses.items()})
            findings = (mass, *cost, *own.findings, *with_general_limits_marked(general, self._job.changes))
            require_own_ids(findings)
        whole = replace(own, items=geometry.items, approaches=geometry.approaches, findings=findings)
        return self._with_idle_keys(whole)


def _items(described: Result) -> tuple[Item, ...]:
    from underframe.solids.solid import mass_of, volume_of

    quantities = described.assembly.quantities()
    digits = serials((part.name for part in quantities), issued={})
    weldments = [part for part in quantities if isinstance(part, Weldment)]
    return tuple(
        Item(
            number=number,
            part=part,
            quantity=quantities[part],
            volume=volume_of(part),
            mass=mass_of(part),
            member_of=tuple(w.name for w in weldments if any(member.part is part for member in w.members)),
            drawing_number=described.numbered(digits[part.name]),
        )
        for number, part in enumerate(sorted(quantities, key=lambda part: part.process == "bought"), 1)
    )
