"""Whatever the parameters, the answer is sound parts or a refusal that names a key. UNDERFRAME_SEEDS runs more."""

import os
import random

import pytest

from tests.variants import UNSOLVED, seeded_settings
from underframe.kinematics.fit import overlaps
from underframe.kinematics.solver import solve
from underframe.model.errors import InputError
from underframe.model.findings import Check
from underframe.run.loading import load, naming
from underframe.solids.solid import pieces_of

SEEDS = int(os.environ.get("UNDERFRAME_SEEDS", "8"))
SHIPPED = load("anti-roll-bar").parameters
KEYS = {
    f"{name}.{key}": (getattr(table, key), field.json_schema_extra)
    for name, table in SHIPPED
    if not isinstance(table, dict)
    for key, field in type(table).model_fields.items()
    if field.json_schema_extra
}
SHAPING = [key for key in KEYS if not key.startswith(("shop.", "requirement."))] + [
    "shop.slot_play",
    "shop.bend_radius",
]


def wide_settings(rng):
    settings = seeded_settings(rng.random()) if rng.random() < 0.5 else {}
    for key in rng.sample(SHAPING, rng.randint(1, 7)):
        shipped, about = KEYS[key]
        if "options" in about:
            settings[key] = rng.choice(about["options"])
        elif shipped and rng.random() < 0.7:
            settings[key] = round(shipped * 2 ** rng.uniform(-1, 1), rng.choice([0, 0, 1, 3]))
        else:
            settings[key] = rng.choice([about["low"], about["high"], round(rng.uniform(about["low"], about["high"]))])
    return {**settings, "coupons.enabled": rng.random() < 0.3}


def described(settings, moving):
    """The assembly, or None for a proper refusal."""
    try:
        job = load("anti-roll-bar", settings)
        with naming(job.origin):
            assembly = job.design.assemble(job.parameters)
            findings = (
                list(job.design.evaluate(job.parameters, assembly, solve(assembly.linkage), UNSOLVED)) if moving else []
            )
    except InputError as error:
        assert any(key in str(error) for key in settings), f"{error}\n{settings}"
        return None
    assert all(finding.status != "not_run" or finding.left_out for finding in findings if isinstance(finding, Check)), (
        settings
    )
    return assembly


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_refusal_names_a_key_that_was_set(seed):
    rng = random.Random(seed)
    outcomes = {described(wide_settings(rng), moving=False) is None for _ in range(40)}
    assert outcomes == {True, False}


@pytest.mark.parametrize("seed", range(SEEDS))
def test_what_is_not_refused_is_valid_and_fits_together(seed):
    rng, assembly = random.Random(-seed - 1), None
    while assembly is None:
        assembly = described(settings := wide_settings(rng), moving=True)
    for part in assembly.quantities():
        assert all(piece.solid.isValid() and piece.volume > 0 for piece in pieces_of(part)), (part.name, settings)
    # A crowded vehicle is a failed check. The design's own parts must never overlap.
    vehicle = {placed.name for placed in assembly.placed if placed.context}
    assert [o for o in overlaps(assembly) if not {o.first, o.second} & vehicle] == [], settings
