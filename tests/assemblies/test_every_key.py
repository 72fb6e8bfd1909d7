"""Each key of each design is changed in turn. It must change something, be refused, or be said to have no effect."""

import hashlib
from dataclasses import fields, is_dataclass
from functools import cache, partial

import numpy as np
import pytest

from underframe.assemblies import SHIPPED
from underframe.export.laser.shop_rules import shop_checks
from underframe.model.errors import InputError
from underframe.model.findings.records import Caution
from underframe.model.keys.parameters import Table, scale_of
from underframe.model.keys.project import Project
from underframe.model.keys.rates import Rates
from underframe.model.parts.plate import Plate
from underframe.model.result import Item
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

QUICK = ("clutch", "propeller-shaft", "axle-shaft", "coil-spring", "tow-coupling", "tyre-stiffness")
SOLVED_AS = {"underrun-barrier-2018": "underrun-barrier"}  # the same keys and code, but a solve of many minutes
OTHER_MATERIALS = ("S235", "S690", "42CrMo4", "6082-T6", "51CrV4", "16MnCr5")
# The pipeline or the writers of files use these. Their own tests show how; here they need only have work to do.
USED_WHEN = {
    "clearance.minimum": lambda result: result.assembly.moving_pairs(),
    "analysis.solver": lambda result: result.outcomes,
    "shop.projection": lambda result: result.assembly.placed,
    "shop.finish": lambda result: result.assembly.placed,
    "shop.bend_lines": lambda result: any(plate.bends for plate in plates(result)),
    "shop.bend_line_style": lambda result: any(plate.bends for plate in plates(result)),
    "shop.dxf_version": lambda result: plates(result),
    "shop.marking": lambda result: plates(result),
    **{f"project.{key}": lambda result: True for key in Project.model_fields},
    **{f"shop.{key}": lambda result: True for key in Rates.model_fields},
    "topology.enabled": lambda result: True,  # it takes many minutes; `python -m validation topology` runs it
}


def plates(result):
    return [part for part in result.assembly.quantities() if isinstance(part, Plate)]


def keys_of(table, path=()):
    for name, field in type(table).model_fields.items():
        value = getattr(table, name)
        if isinstance(value, Table):
            yield from keys_of(value, (*path, name))
        elif not isinstance(value, dict):
            yield ".".join((*path, field.alias or name)), value, field


def other_values(key, value, field):
    """The nearest first, since a far one is often refused, and a near one may round to the same stock size."""
    extra = field.json_schema_extra or {}
    scale = scale_of(field)
    if "options" in extra:
        return [each for each in extra["options"] if each != value]
    if isinstance(value, bool):
        return [not value]
    if key.endswith("material"):
        return [each for each in OTHER_MATERIALS if each != value]
    if isinstance(value, str):
        return ["3.5 7.5", "other"]
    if "low" in extra:
        middle = (scale.low + scale.high) / 2
        near = [value * factor for factor in (1.1, 0.9, 1.5, 0.5)] if value else [1, 10, 100]
        tried = [type(value or 0.0)(each) for each in (*near, middle, scale.low, scale.high)]
        return [each for each in tried if scale.holds(each) and each != value]
    if value:
        return [[each * factor + shift for each in value] for factor, shift in ((1.02, 0), (1, 1), (0.5, 0))]
    return [[10, 20, 30], [1000, 2000, 3000]]


def digest(thing):
    """Of all that a record holds, the arguments of its shapes' functions included."""
    seen = {}

    def text(each):
        if id(each) not in seen:
            seen[id(each)] = (each, hashlib.md5(repr(content(each)).encode()).hexdigest())
        return seen[id(each)][1]

    def content(each):
        if is_dataclass(each):
            return [text(getattr(each, field.name)) for field in fields(each)]
        if isinstance(each, list | tuple):
            return [text(item) for item in each]
        if isinstance(each, dict):
            return [text(item) for item in each.items()]
        if isinstance(each, partial):
            return [text(each.func), text(each.args), text(each.keywords)]
        if isinstance(each, np.ndarray):
            return each.round(9).tobytes()
        if callable(each):
            return [each.__qualname__, *(text(cell.cell_contents) for cell in getattr(each, "__closure__", None) or ())]
        return None if isinstance(each, Table) else each

    return text(thing)


class Variant:
    def __init__(self, design, settings):
        self.job = load(design, settings)
        self.stages = Stages(self.job, marks_limits=False)

    def effects(self):
        """From the cheapest to find."""
        yield digest((self.stages.described.assembly, self.stages.analyses))
        yield digest([each for each in self.stages.by_hand().findings if not isinstance(each, Caution)])
        items = [Item(0, plate, 1, 0, 0) for plate in plates(self.stages.described)]
        yield digest(shop_checks(items, self.stages.described.shop))

    def with_elements(self, outcomes):
        return digest([each for each in self.stages.judged(outcomes).findings if not isinstance(each, Caution)])


def silent_keys(design):
    shipped = Variant(design, {})
    usual = list(shipped.effects())
    solved = cache(lambda: Stages(load(SOLVED_AS.get(design, design))).full().outcomes)
    usual_with_elements = cache(lambda: shipped.with_elements(solved()))

    def speaks(key, value):
        variant = Variant(design, {key: value})
        if any(now != before for now, before in zip(variant.effects(), usual, strict=True)):
            return True
        return any(key in caution and "no effect" in caution for caution in variant.stages.by_hand().cautions)

    def speaks_with_elements(key, value):
        return Variant(design, {key: value}).with_elements(solved()) != usual_with_elements()

    for key, value, field in keys_of(shipped.job.parameters):
        if key in USED_WHEN and USED_WHEN[key](shipped.stages.described):
            continue
        accepted = []
        for other in other_values(key, value, field):
            try:
                if speaks(key, other):
                    break
                accepted.append(other)
            except InputError:
                continue
        else:
            if value == "auto" and len(accepted) == 1:  # the one that it picks by itself; the others are refused
                continue
            can_solve = shipped.stages.has_analyses
            if accepted and not (can_solve and any(speaks_with_elements(key, other) for other in accepted)):
                yield key


@pytest.mark.usefixtures("shared_cache")
@pytest.mark.parametrize(
    "design", [each if each in QUICK else pytest.param(each, marks=pytest.mark.slow) for each in SHIPPED]
)
def test_no_key_is_ignored_in_silence(design):
    assert list(silent_keys(design)) == []
