"""The folding barrier, as far as a test needs it."""

from functools import cache

from tests.released import format_1
from underframe.model.findings.records import Check
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages


@cache
def by_hand(design="underrun-barrier"):
    return Stages(load(design), marks_limits=False).by_hand()


def of_format_1():
    return by_hand(format_1.design_file("underrun-barrier"))


def evaluated(settings):
    """The design's own findings, without the general checks."""
    job = load("underrun-barrier", settings)
    result = Stages(job).described
    return list(job.design.evaluate(job.parameters, result.assembly, result.sweep, result.outcomes))


def failing(findings):
    return {each.id for each in findings if isinstance(each, Check) and each.status == "fail"}
