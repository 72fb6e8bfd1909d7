"""Whatever changes a part changes its drawing."""

from dataclasses import replace

import numpy as np
import pytest

from tests.export.drawing.completeness import keys_that_show, said_of
from tests.export.drawing.proofs import loose_ends, too_large, unmarked_welds, unmated_fits, unplaced_members
from tests.export.drawing.reading import drawings_of
from tests.export.drawing.sample_parts import BLOCK, BRACE, CLAMP, HOOP, SHAFT, TWISTED, result_of
from tests.export.drawing.test_connection_sheets import CARRIER, result_for
from underframe.export.drawing.sheet.marks import Dimension, Text
from underframe.model.geometry.placement import Placement
from underframe.model.parts.milled import Drilling, Pocket
from underframe.model.parts.tube import Cope, Mitre
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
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


def shortfalls(result, drawings):
    ends = [(name, loose_ends(sheet)) for name, drawing in drawings.items() for sheet in drawing.sheets]
    found = {proof.__name__: proof(result, drawings) for proof in (unmated_fits, unplaced_members, unmarked_welds)}
    found |= {"loose_ends": [each for each in ends if each[1]], "too_large": too_large(drawings)}
    return {name: faults for name, faults in found.items() if faults}


def test_the_anti_roll_bar_has_each_end_on_a_line_each_fit_its_mate_each_member_its_place_and_each_weld_its_run(drawn):
    assert shortfalls(*drawn("shipped")) == {}


@pytest.mark.slow
@pytest.mark.parametrize(
    "design", ["fixed-barrier", "underrun-barrier", "axle-bar", "restraint-column", "race-axle", CARRIER]
)
def test_so_has_each_other_design(design):
    described = Stages(load(design)).described
    result = replace(described, items=result_for(described.assembly).items)
    assert shortfalls(result, drawings_of(result)) == {}


def without(drawing, is_lost):
    sheets = (replace(sheet, marks=tuple(m for m in sheet.marks if not is_lost(m))) for sheet in drawing.sheets)
    return replace(drawing, sheets=tuple(sheets))


@pytest.mark.parametrize(
    ("proof", "is_lost"),
    [
        ("loose_ends", lambda mark: getattr(mark, "pen", "") == "outline"),
        ("unmated_fits", lambda mark: isinstance(mark, Text) and mark.text.startswith("Hexagon bolt")),
        ("unplaced_members", lambda mark: isinstance(mark, Dimension)),
        ("unmarked_welds", lambda mark: isinstance(mark, Text) and mark.text.startswith("Across")),
    ],
)
def test_each_proof_finds_what_is_rubbed_out(drawn, proof, is_lost):
    result, drawings = drawn("shipped")
    assert proof in shortfalls(result, {"frame-bracket": without(drawings["frame-bracket"], is_lost)})
