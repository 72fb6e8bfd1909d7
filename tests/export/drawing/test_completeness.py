"""Whatever changes a part changes its drawing."""

from dataclasses import replace

import numpy as np
import pytest

from tests.export.drawing.completeness import keys_that_show, said_of
from tests.export.drawing.sample_parts import BLOCK, BRACE, CLAMP, HOOP, SHAFT, TWISTED, result_of
from underframe.model.geometry.placement import Placement
from underframe.model.parts.milled import Drilling, Pocket
from underframe.model.parts.tube import Cope, Mitre
from underframe.standards.stock import section


@pytest.mark.slow
def test_each_parameter_that_changes_a_part_changes_its_drawing():
    assert len(keys_that_show("anti-roll-bar", in_ci=6, settings={"coupons.enabled": True})) >= 6


def with_item(items, index, **changes):
    return (*items[:index], replace(items[index], **changes), *items[index + 1 :])


def shaft_changes(part):
    for index, step in enumerate(part.outside):
        for changes in ({"length": step.length + 1}, {"chamfers": (0.7, 0.3)} if step.to is None else {"to": 25}):
            yield replace(part, outside=with_item(part.outside, index, **changes))
        if not step.thread:
            yield replace(part, outside=with_item(part.outside, index, diameter=step.diameter + 0.2))


def cut_changes(part):
    yield replace(part, outline=part.outline.moved(0.3, 0))
    for index, cut in enumerate(part.cuts):
        if isinstance(cut, Pocket):
            changes = [{"depth": cut.depth + 1}, {"face": Placement.at((0, 1, 0)) @ cut.face}]
        else:
            across = [axis for axis in np.eye(3) if abs(axis @ cut.direction) < 0.9]
            changes = [{"start": tuple(cut.start + 0.5 * across[0])}]
            changes += [{"diameter": cut.diameter + 0.1}, {"depth": 9}] if isinstance(cut, Drilling) else [{"width": 3}]
        if cut is part.cuts[0] or getattr(cut, "diameter", 0) != getattr(part.cuts[index - 1], "diameter", 1):
            yield from (replace(part, cuts=with_item(part.cuts, index, **each)) for each in changes)


CHANGES = {
    SHAFT: shaft_changes,
    BLOCK: lambda part: [replace(part, height=44), *cut_changes(part)],
    CLAMP: cut_changes,
    BRACE: lambda part: [
        replace(part, section=section("CHS 42.4x3")),
        replace(part, cuts=(Mitre((0.866025403784, 0.5, 0)), part.cuts[1])),
        replace(part, cuts=(part.cuts[0], Cope((1, 0, -1), 60.3))),
    ],
    TWISTED: lambda part: [replace(part, cuts=(part.cuts[0], replace(part.cuts[1], offset=(0, 0, -6))))],
    HOOP: lambda part: [replace(part, bend_radius=91), replace(part, path=(*part.path[:3], (450, -280, 260)))],
}


@pytest.mark.parametrize(
    "part", [pytest.param(p, marks=[pytest.mark.slow] * (p is BLOCK)) for p in CHANGES], ids=lambda part: part.name
)
def test_each_change_to_a_sample_part_changes_its_drawing(part):
    result = result_of([part])
    before = sorted(said_of(part, [part], result).split())
    for index, other in enumerate(CHANGES[part](part)):
        assert sorted(said_of(other, [other], result).split()) != before, index
