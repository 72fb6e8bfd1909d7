"""Every shipped key has a role that was chosen for it, and `size` is offered only values that the key takes."""

import pytest

from underframe.assemblies import SHIPPED
from underframe.model.design import Obstacle
from underframe.model.keys.listing import declared_keys
from underframe.model.keys.parameters import MaterialValues
from underframe.model.keys.roles import Declared
from underframe.readers.design_file import parameters_from

designs = pytest.mark.parametrize("name", SHIPPED)


def keys_of(name):
    return declared_keys(SHIPPED[name].load().parameters)


def has_a_role_of_its_own(key):
    declared = [each for each in key.field.metadata if isinstance(each, Declared)]
    return key.table.__role__ is not None or any(each.role or each.tries for each in declared)


@designs
def test_no_key_falls_to_the_default_role(name):
    keys = (*keys_of(name), *declared_keys(Obstacle), *declared_keys(MaterialValues))
    assert [key.name for key in keys if not has_a_role_of_its_own(key)] == []


@designs
def test_only_choices_have_values_to_try_and_each_is_read(name):
    kind = SHIPPED[name].load().parameters
    assert [key.name for key in keys_of(name) if key.tries and key.role != "choice"] == []
    for key in (key for key in keys_of(name) if isinstance(key.tries, tuple)):
        assert tuple(key.value_in(parameters_from(kind, {}, {key.name: each})) for each in key.tries) == key.tries


@pytest.mark.parametrize(
    ("name", "key", "role"),
    [
        ("wishbone-corner", "hardpoints.tie_inner", "fact"),
        ("wishbone-corner", "joints.rating_m8", "fact"),
        ("wishbone-corner", "joints.safety", "requirement"),
        ("wishbone-corner", "joints.lower_outer", "choice"),
        ("propeller-shaft", "tube.length", "fact"),
        ("propeller-shaft", "tube.wall", "choice"),
        ("coil-spring", "load.full", "requirement"),
        ("anti-roll-bar", "shop.max_thickness", "fact"),
    ],
)
def test_roles_are_an_engineers(name, key, role):
    assert {each.name: each.role for each in keys_of(name)}[key] == role
