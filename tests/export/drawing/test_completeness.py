"""Whatever changes a part changes its drawing."""

from dataclasses import fields, is_dataclass, replace

import numpy as np
import pytest

from tests.export.drawing.reading import prose
from tests.export.drawing.sample_parts import BLOCK, BRACE, CLAMP, HOOP, SHAFT, TWISTED, result_of
from underframe.assemblies.anti_roll_bar import AntiRollBar
from underframe.assemblies.anti_roll_bar.assembly import assemble
from underframe.export.drawing.drawings import part_drawings
from underframe.model.errors import InputError
from underframe.model.milled import Drilling, Pocket
from underframe.model.placement import Placement
from underframe.model.plate import Plate
from underframe.model.result import Item
from underframe.model.tube import Cope, Mitre
from underframe.model.weldment import Weldment
from underframe.standards.stock import section

NOT_SHAPE = ("name", "notes", "material", "points", "welds", "measures")


def shape_of(value):
    """What decides the solid. A weldment's members have drawings of their own, so only their places count."""
    if isinstance(value, Weldment):
        return shape_of(([member.placement for member in value.members], value.cuts))
    if is_dataclass(value):
        return [shape_of(getattr(value, each.name)) for each in fields(value) if each.name not in NOT_SHAPE]
    if isinstance(value, tuple | list | np.ndarray):
        return [shape_of(each) for each in value]
    return round(value, 6) if isinstance(value, float) else value


def changed_parameters():
    """For each key, the shipped design with that key alone changed to something that can be made."""
    shipped = AntiRollBar(coupons={"enabled": True}).model_dump(by_alias=True, exclude_none=True)
    schema = AntiRollBar.model_json_schema()
    for table, keys in shipped.items():
        for key, value in keys.items():
            if isinstance(value, str):
                described = schema["$defs"][schema["properties"][table]["$ref"].rpartition("/")[2]]["properties"][key]
                others = [each for each in described.get("options", ()) if each != value][::-1]
            else:
                others = [] if isinstance(value, bool) else [value + step for step in (1, -1, -2, 0.4, 12, 23, 120)]
            for other in others:
                try:
                    yield f"{table}.{key}", assemble(AntiRollBar(**{**shipped, table: {**keys, key: other}}))
                    break
                except (InputError, ValueError):
                    continue


def only_outline_differs(part, old):
    dimensioned = ("thickness", "holes", "cutouts", "bends")
    return isinstance(part, Plate) and all(getattr(part, name) == getattr(old, name) for name in dimensioned)


def with_known_members(part, others, before):
    """Members that have not changed are swapped for those whose solids are made already."""
    same = {each: before[each.name] for each in others if shape_of(each) == shape_of(before.get(each.name))}
    if not isinstance(part, Weldment):
        return part, others
    quicker = replace(part, members=tuple(replace(each, part=same.get(each.part, each.part)) for each in part.members))
    return quicker, [quicker if each is part else same.get(each, each) for each in others]


def said_of(part, parts, shipped):
    """Without a mass, which would betray any change."""
    items = [Item(number, each, 1, 0.0, 0.0) for number, each in enumerate(parts, 1)]
    result = replace(shipped, items=tuple(sorted(items, key=lambda item: item.part is not part)))
    return prose(next(part_drawings(result))[1])


def test_each_parameter_that_changes_a_part_changes_its_drawing(shipped):
    parts = list(assemble(AntiRollBar(coupons={"enabled": True})).quantities())
    before = {part.name: part for part in parts if part.process != "bought"}
    said, tried, seen = {}, set(), set()
    for key, assembly in changed_parameters():
        others = list(assembly.quantities())
        for part in (part for part in others if part.name in before and shape_of(part) != shape_of(before[part.name])):
            tried.add(key)
            # Many keys change a part in the very same way, and a right-hand part is drawn as its left-hand twin is.
            change = {(part.name, repr(shape_of(part))), (key, part.name.replace("right", "left"))}
            if change & seen:
                continue
            seen |= change
            old = before[part.name]
            said[old] = said.get(old) or said_of(old, parts, shipped)
            if only_outline_differs(part, old):
                assert f"Cut from {part.name}_" in said[old], (key, part.name)
            else:
                assert said_of(*with_known_members(part, others, before), shipped) != said[old], (key, part.name)
    assert {"bar.bore", "bar.transition_radius", "spline.length", "arms.depth", "shop.slot_play", "bush.bolt"} <= tried
    assert len(tried) >= 30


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


@pytest.mark.parametrize("part", CHANGES, ids=lambda part: part.name)
def test_each_change_to_a_sample_part_changes_its_drawing(part):
    result = result_of([part])
    before = sorted(said_of(part, [part], result).split())
    for index, other in enumerate(CHANGES[part](part)):
        assert sorted(said_of(other, [other], result).split()) != before, index
