"""Parameters → assembly → motion → checks → result."""

from collections.abc import Callable

from underframe.model.assembly import Assembly
from underframe.model.design import Clearance
from underframe.model.findings import Finding, Value
from underframe.model.linkage import Linkage
from underframe.model.result import Item, Result
from underframe.model.weldment import Weldment
from underframe.run.loading import Job, naming

Progress = Callable[[str], None]


def silent(stage: str) -> None:
    """The progress report that says nothing."""


def evaluate(job: Job, progress: Progress = silent) -> Result:
    design, p = job.design, job.parameters
    # All that can refuse the input comes before the CAD kernel is loaded.
    with naming(job.origin):
        assembly = design.assemble(p)
        from underframe.kinematics.solver import solve

        progress("motion")
        sweep = solve(assembly.linkage or Linkage((), ()))
        findings: list[Finding] = list(design.evaluate(p, assembly, sweep))

    progress("solids")
    from underframe.kinematics.clearance import closest_approaches
    from underframe.run.general_checks import clearance_findings, fit_checks

    items = _items(assembly)
    masses = {item.part: item.mass for item in items}
    findings.insert(0, Value("mass", "Mass as fitted", sum(masses[placed.part] for placed in assembly.fitted), "kg"))
    progress("clearance")
    required = getattr(p, "clearance", Clearance()).minimum
    with naming(job.origin):
        approaches = closest_approaches(assembly, sweep, required)
    findings += clearance_findings(assembly, sweep, approaches, required)
    progress("fit")
    findings += fit_checks(assembly)
    return Result(design.name, design.title, design.source, p, assembly, items, sweep, approaches, tuple(findings))


def _items(assembly: Assembly) -> tuple[Item, ...]:
    from underframe.solids.solid import mass_of, solid_of

    quantities = assembly.quantities()
    weldments = [part for part in quantities if isinstance(part, Weldment)]
    return tuple(
        Item(
            number,
            part,
            quantities[part],
            solid_of(part).Volume(),
            mass_of(part),
            tuple(w.name for w in weldments if any(member.part is part for member in w.members)),
        )
        for number, part in enumerate(sorted(quantities, key=lambda part: part.process == "bought"), 1)
    )
