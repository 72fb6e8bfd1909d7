"""A design's findings without its solids or finite elements."""

from types import SimpleNamespace

import pytest

from tests.any_parameters import UNSOLVED
from tests.export.drawing.completeness import assembled
from underframe.model.findings.records import Caution, Check, Note, Value


def by_hand(design, settings=None):
    job, assembly = assembled(design, settings or {})
    found = list(job.design.evaluate(job.parameters, assembly, None, UNSOLVED))
    checks = {each.id: each for each in found if isinstance(each, Check)}
    return SimpleNamespace(
        assembly=assembly,
        findings=found,
        values={each.id: each.value for each in found if isinstance(each, Value)},
        checks=checks,
        failing={id for id, check in checks.items() if check.status == "fail"},
        notes=" ".join(each.text for each in found if isinstance(each, Note | Caution)),
    )


def assert_values(found, expected, rel=0.005):
    assert {id: found.values[id] for id in expected} == pytest.approx(expected, rel=rel)
