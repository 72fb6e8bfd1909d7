"""The steel of a part that a design joins but does not make, and of which only the strength is known."""

from dataclasses import replace

from underframe.standards.materials import Material, at_any_thickness, tabulated


def steel_that_yields_at(strength: float) -> Material:
    """In MPa, at any size."""
    return replace(tabulated("C45"), name="steel", yields=at_any_thickness(strength))
