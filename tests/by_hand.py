"""A design's findings without its solids or finite elements."""

from types import SimpleNamespace

import pytest

from underframe.model.findings.records import Caution, Note
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages


def by_hand(design, settings=None):
    result = Stages(load(design, settings), marks_limits=False).by_hand()
    return SimpleNamespace(
        assembly=result.assembly,
        findings=result.findings,
        values={id: each.value for id, each in result.values.items()},
        checks=result.checks,
        failing={id for id, check in result.checks.items() if check.status == "fail"},
        cautions=result.cautions,
        notes=" ".join(each.text for each in result.findings if isinstance(each, Note | Caution)),
    )


def assert_values(found, expected, rel=0.005):
    assert {id: found.values[id] for id in expected} == pytest.approx(expected, rel=rel)


def assert_warned(found, words):
    assert [text for text in found.cautions if words in text], found.cautions


def of_the_design(ids):
    """Without the general checks of its connections and members."""
    return {id for id in ids if not id.startswith(("connection.", "member.", "assembly."))}
