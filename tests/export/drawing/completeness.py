"""Whatever changes a part changes its drawing."""

import os
import random
from dataclasses import fields, is_dataclass, replace

import numpy as np

from tests.any_parameters import keys_of
from tests.export.drawing.reading import prose
from underframe.export.drawing.drawings import drawing_of, subjects
from underframe.model.errors import InputError
from underframe.model.parts.plate import Plate
from underframe.model.parts.weldment import Weldment
from underframe.model.result import Item, Result
from underframe.run.inputs.loading import load, naming

NOT_SHAPE = ("name", "notes", "material", "points", "welds", "measures")


def shape_of(value):
    """What decides the solid. A weldment's members have drawings of their own, so only their places count."""
    if isinstance(value, Weldment):
        return shape_of(([member.placement for member in value.members], value.cuts))
    if is_dataclass(value):
        return [shape_of(getattr(value, each.name)) for each in fields(value) if each.name not in NOT_SHAPE]
    if isinstance(value, dict):
        return shape_of(list(value.items()))
    if isinstance(value, tuple | list | np.ndarray):
        return [shape_of(each) for each in value]
    return round(value, 6) if isinstance(value, float) else value


def assembled(design, settings):
    job = load(design, settings)
    with naming(job.origin):
        return job, job.design.assemble(job.parameters)


def changed_parameters(design, settings, keys):
    """For each key, the design with that key alone changed to something that can be made."""
    for key in keys:
        value, about = keys_of(design)[key]
        if (value := settings.get(key, value)) is None:
            continue
        if "options" in about:
            others = [each for each in about["options"] if each != value][::-1]
        else:
            others = [value + step for step in (1, -1, -2, 0.4, 12, 23, 120)]
        for other in others:
            try:
                yield key, assembled(design, {**settings, key: other})[1]
                break
            except InputError:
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


def said_of(part, parts, result):
    """Without a mass, which would betray any change."""
    members = [member.part for member in getattr(part, "members", ())]
    items = [Item(n, each, 1, 0.0, 0.0, (part.name,) * (each in members)) for n, each in enumerate(parts, 1)]
    result = replace(result, items=tuple(sorted(items, key=lambda item: item.part is not part)))
    return prose(drawing_of(next(subject for subject in subjects(result) if subject.item)))


def keys_that_show(design, in_ci=None, settings=None):
    """Asserts it of each key that changes a part, and returns those. CI stops after `in_ci` of them."""
    job, assembly = assembled(design, settings or {})
    result = Result(design, "", "", job.parameters, assembly, (), None, (), ())
    parts = list(assembly.quantities())
    before = {part.name: part for part in parts if part.process != "bought"}
    keys = list(keys_of(design))
    random.Random(0).shuffle(keys)
    said, tried, seen = {}, set(), set()
    for key, changed in changed_parameters(design, settings or {}, keys):
        if len(tried) == in_ci and "UNDERFRAME_SEEDS" not in os.environ:
            break
        others = list(changed.quantities())
        for part in (part for part in others if part.name in before and shape_of(part) != shape_of(before[part.name])):
            tried.add(key)
            # Many keys change a part in the very same way, and a right-hand part is drawn as its left-hand twin is.
            change = {(part.name, repr(shape_of(part))), (key, part.name.replace("right", "left"))}
            if change & seen:
                continue
            seen |= change
            old = before[part.name]
            said[old] = said.get(old) or said_of(old, parts, result)
            if only_outline_differs(part, old):
                assert f"Cut from {part.name}_" in said[old], (key, part.name)
            else:
                assert said_of(*with_known_members(part, others, before), result) != said[old], (key, part.name)
    assert tried
    return tried
