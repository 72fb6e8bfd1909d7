"""Parameters → assembly → motion → checks → result."""

from collections.abc import Callable

from underframe.model.assembly import Assembly
from underframe.model.findings import Finding, Value
from underframe.model.linkage import Linkage
from underframe.model.result import Item, Result
from underframe.model.weldment import Weldment
from underframe.run.loading import Job, naming
from underframe.run.obstacles import with_obstacles

Progress = Callable[[str], None]


def silent(stage: str) -> None:
    """The progress report that says nothing."""


def evaluate(job: Job, progress: Progress = silent) -> Result:
    design, p = job.design, job.parameters
    # All that can refuse the design file itself comes before the CAD kernel is loaded.
    with naming(job.origin):
        assembly = design.assemble(p)
        from underframe.kinematics.solver import solve

        progress("motion")
        sweep = solve(assembly.linkage or Linkage((), ()))
        findings: list[Finding] = list(design.evaluate(p, assembly, sweep))
        assembly = with_obstacles(assembly, p.obstacles)

    progress("solids")
    from underframe.export.laser.shop_rules import shop_checks
    from underframe.kinematics.clearance import closest_approaches
    from underframe.run.general_checks import clearance_findings, fit_checks

    items = _items(assembly)
    masses = {item.part: item.mass for item in items}
    findings.insert(0, Value("mass", "Mass as fitted", sum(masses[placed.part] for placed in assembly.fitted), "kg"))
    progress("clearance")
    with naming(job.origin):
        approaches = closest_approaches(assembly, sweep, p.clearance.minimum)
    findings += clearance_findings(assembly, sweep, approaches, p.clearance.minimum)
    progress("fit")
    findings += [*fit_checks(assembly), *shop_checks(items, p.shop)]
    return Result(
        design.name, design.title, design.source, p, assembly, items, sweep, approaches, tuple(findings), job.inputs
    )


def _items(assembly: Assembly) -> tuple[Item, ...]:
    from underframe.solids.solid import mass_of, volume_of

    quantities = assembly.quantities()
    weldments = [part for part in quantities if isinstance(part, Weldment)]
    return tuple(
        Item(
            number,
            part,
            quantities[part],
            volume_of(part),
            mass_of(part),
            tuple(w.name for w in weldments if any(member.part is part for member in w.members)),
        )
        for number, part in enumerate(sorted(quantities, key=lambda part: part.process == "bought"), 1)
    )
