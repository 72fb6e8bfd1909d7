"""Whatever a design's parameters, the answer is sound parts or a refusal that names a key."""

import os
import random
from collections import defaultdict
from functools import cache

import pytest

from underframe.kinematics.clearance.fit import overlaps
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses.outcome import Outcome
from underframe.model.design import Calculation
from underframe.model.errors import InputError
from underframe.model.findings.records import Check
from underframe.model.motion.linkage import Linkage
from underframe.run.diagnosis import explaining
from underframe.run.inputs.loading import load, naming, source_of
from underframe.solids.solid import pieces_of

UNSOLVED = defaultdict(lambda: Outcome("", reason="left out", left_out=True))
_SHAPING_IN_THE_SHOP = ("shop.slot_play", "shop.bend_radius")
_MOST_TRIES = 200


def seeds(in_ci):
    """UNDERFRAME_SEEDS runs more."""
    return range(int(os.environ.get("UNDERFRAME_SEEDS", in_ci)))


@cache
def keys_of(design):
    """Each number and choice, with its shipped value and its declaration."""
    return {
        f"{name}.{key}": (getattr(table, key), about)
        for name, table in load(design).parameters
        if hasattr(type(table), "model_fields")
        for key, field in type(table).model_fields.items()
        if {"options", "low"} & set(about := field.json_schema_extra or {})
    }


def wide_settings(design, rng):
    keys = keys_of(design)
    shaping = [key for key in keys if not key.startswith("shop.") or key in _SHAPING_IN_THE_SHOP]
    settings = {}
    for key in rng.sample(shaping, min(rng.randint(1, 7), len(shaping))):
        shipped, about = keys[key]
        if "options" in about:
            settings[key] = rng.choice(about["options"])
        elif shipped and rng.random() < 0.7:
            settings[key] = round(shipped * 2 ** rng.uniform(-1, 1), rng.choice([0, 0, 1, 3]))
        else:
            settings[key] = rng.choice([about["low"], about["high"], round(rng.uniform(about["low"], about["high"]))])
    return settings


def described(design, settings, evaluated=True):
    """The assembly (True for a calculation), or None for a proper refusal."""
    try:
        job = load(design, settings)
        with naming(job.origin):
            if isinstance(job.design, Calculation):
                assembly, findings = True, list(job.design.evaluate(job.parameters))
            else:
                assembly, findings = job.design.assemble(job.parameters), []
                if evaluated:
                    given = (job.parameters, assembly, solve(assembly.linkage or Linkage((), ())))
                    list(job.design.analyses(*given))
                    findings = list(job.design.evaluate(*given, UNSOLVED))
    except InputError as error:
        assert _names_a_key(error, design, settings), f"{error}\n{settings}"
        return None
    lost = [each.id for each in findings if isinstance(each, Check) and each.status == "not_run" and not each.left_out]
    assert lost == [], settings
    return assembly


def _names_a_key(error, design, settings):
    """Itself, or as it is explained before it reaches a user."""
    if any(key in str(error) for key in settings):
        return True
    with pytest.raises(InputError) as explained, explaining(source_of(design), settings):
        raise error
    return any(key in str(explained.value) for key in settings)


def assert_refusals_name_a_key(design, seed, tries=40, settings_from=wide_settings, evaluated=False):
    rng = random.Random(seed)
    outcomes = {described(design, settings_from(design, rng), evaluated) is None for _ in range(tries)}
    assert outcomes == {True, False}


def assert_valid_and_fitting(design, seed, settings_from=wide_settings):
    """For the first set of parameters that is not refused."""
    rng = random.Random(-seed - 1)
    tries = (settings_from(design, rng) for _ in range(_MOST_TRIES))
    assembly, settings = next((found, each) for each in tries if (found := described(design, each)))
    for part in assembly.quantities():
        assert all(piece.solid.isValid() and piece.volume > 0 for piece in pieces_of(part)), (part.name, settings)
    # A crowded vehicle is a failed check. The design's own parts must never overlap.
    vehicle = {placed.name for placed in assembly.placed if placed.context}
    assert [o for o in overlaps(assembly) if not {o.first, o.second} & vehicle] == [], settings
