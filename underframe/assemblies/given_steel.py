"""The metal of a part that a design joins but does not make, and of which only the strength is known."""

from dataclasses import replace

from underframe.model.parts.part import Part
from underframe.standards.materials import Material, at_any_thickness, tabulated


def as_strong_as(part: Part) -> Material:
    """That part's material, with that part's strength at any size."""
    material = part.material
    return replace(
        material,
        yields=at_any_thickness(material.yield_strength(part.ruling_size)),
        tensiles=at_any_thickness(material.tensile_strength(part.ruling_size)),
    )


def steel_that_yields_at(strength: float) -> Material:
    """In MPa, at any size."""
    return replace(tabulated("C45"), name="steel", yields=at_any_thickness(strength))
