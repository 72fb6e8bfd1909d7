"""Parallel keys with round ends. Each lies along x from x = 0, on the plane z = 0."""

from functools import partial
from typing import TYPE_CHECKING

from underframe.model.parts.part import Bought
from underframe.model.parts.turned import Keyway
from underframe.standards.keys import Key, floor_radius
from underframe.standards.materials import material

if TYPE_CHECKING:
    from cadquery import Shape


def parallel_key(key: Key, length: float) -> Bought:
    """`length` is over its ends, in mm."""
    sizes = f"{key.width:g}×{key.height:g}×{length:g}"
    return Bought(
        name=f"key-{sizes.replace('×', 'x')}",
        material=material("C45").in_form("flat"),
        designation=f"Parallel key DIN 6885 A {sizes}, C45",
        shape=partial(_key_shape, key, length),
    )


def _key_shape(key: Key, length: float) -> "Shape":
    from underframe.solids.primitives import prism, unwrapped

    solid = prism(Keyway(0, length, key.width, key.shaft_depth).outline(), key.height)
    return unwrapped(solid.chamfer(floor_radius(key.width), None, solid.faces("<Z").Edges()))
