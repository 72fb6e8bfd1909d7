"""Which analyses a design's checks read, and which parts' strength a reading speaks for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from underframe.model.analyses.analysis import Analysis, PeakStress, Static
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.errors import UnderframeError
from underframe.model.findings.records import Check, Finding
from underframe.model.parts.weldment import Weldment

Evaluate = Callable[[Mapping[str, Outcome]], Sequence[Finding]]
_QUICK = "finite elements were left out, as asked"
_NO_MODEL = "it was not solved, since its load is not held by welded or bolted parts"


def left_out(analysis: Analysis) -> Outcome:
    return labelled(Outcome(analysis.title, reason=_QUICK, left_out=True), analysis)


def tests_left_out(assembly: Assembly) -> dict[str, Outcome]:
    """Of each load case that is a proof test, and of the gauges, by name."""
    titles = {case.name: case.test.title for case in assembly.load_cases if case.test}
    if assembly.gauging:
        titles[assembly.gauging.name] = assembly.gauging.title
    return {name: Outcome(title, reason=_QUICK, left_out=True, name=name) for name, title in titles.items()}


def tests_without_a_model(assembly: Assembly) -> dict[str, Outcome]:
    """What stands for each unless the elements solve it."""
    return {name: replace(each, reason=_NO_MODEL, left_out=False) for name, each in tests_left_out(assembly).items()}


def labelled(outcome: Outcome, analysis: Analysis) -> Outcome:
    probes = analysis.study.probes if isinstance(analysis.study, Static) else {}
    peaks = {name: probe for name, probe in probes.items() if isinstance(probe, PeakStress) and probe.box is None}
    covers = {name: tuple(_parts_searched(analysis, probe)) for name, probe in peaks.items()}
    return replace(outcome, name=analysis.name, covers=covers)


def _parts_searched(analysis: Analysis, probe: PeakStress) -> Iterator[str]:
    """Those that are modelled whole."""
    for body in (body for body in analysis.bodies if body.within is None):
        members = body.part.members if isinstance(body.part, Weldment) else (body,)
        yield from (each.part.name for each in members if not probe.bodies or each.name in probe.bodies)


def unjudged(
    analyses: Sequence[Analysis], outcomes: Mapping[str, Outcome], findings: Sequence[Finding], evaluate: Evaluate
) -> Iterator[str]:
    """A check that does not name its analysis may still read one. Then it changes when that one is withheld."""
    checks = _checks(findings)
    named = {check.analysis for check in checks}
    awaited = any(check.status == "not_run" and not check.analysis for check in checks)
    for analysis in (each for each in analyses if each.name not in named):
        if not outcomes[analysis.name].readings:
            if not awaited:
                yield analysis.name
            continue
        try:
            without = _checks(evaluate({**outcomes, analysis.name: left_out(analysis)}))
        except UnderframeError:  # the design cannot do without its readings
            continue
        if without == checks:
            yield analysis.name


def unsolved_checks(names: Sequence[str], outcomes: Mapping[str, Outcome]) -> Iterator[Check]:
    """An analysis that was not solved holds the verdict back, even where no check waits for it."""
    for outcome in (outcomes[name] for name in names if not outcomes[name].readings):
        reason = f"{outcome.title}: {outcome.reason}"
        yield Check.not_run(f"analysis.{outcome.name}", outcome.title, reason, outcome.left_out)


def unsolved_tests(assembly: Assembly, outcomes: Mapping[str, Outcome], findings: Sequence[Finding]) -> Iterator[Check]:
    """Likewise, for the proof tests that no check speaks of."""
    named = {check.analysis for check in _checks(findings)}
    return unsolved_checks([name for name in tests_left_out(assembly) if name not in named], outcomes)


def _checks(findings: Sequence[Finding]) -> list[Check]:
    return [each for each in findings if isinstance(each, Check)]
