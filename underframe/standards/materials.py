"""Materials under their EN, ČSN and number names."""

import math
from dataclasses import dataclass
from functools import cache

from underframe.standards.tables import NotInStandard, folded, nearest, rows

Strengths = tuple[tuple[float, float], ...]
"""Pairs of (up to this thickness in mm, strength in MPa), thinnest first."""


@dataclass(frozen=True)
class Material:
    name: str
    family: str
    yields: Strengths
    tensiles: Strengths
    elastic_modulus: float
    shear_modulus: float
    density: float  # kg/m³
    weld_factor: float | None = None  # βw of EN 1993-1-8; None where the fillet weld rules do not apply
    treatment: str = ""
    aliases: tuple[str, ...] = ()

    def yield_strength(self, thickness: float) -> float:
        """Minimum yield or proof strength of stock with this thickness or diameter."""
        return self._at(self.yields, thickness)

    def tensile_strength(self, thickness: float) -> float:
        return self._at(self.tensiles, thickness)

    def mass(self, volume: float) -> float:
        return volume * self.density * 1e-9

    def _at(self, strengths: Strengths, thickness: float) -> float:
        for up_to, strength in strengths:
            if thickness <= up_to:
                return strength
        raise NotInStandard(
            f"{self.name} has no tabulated strength above {strengths[-1][0]:g} mm, and {thickness:g} mm is needed. "
            f"Give yield and tensile under [materials.{self.name}]."
        )


def at_any_thickness(strength: float) -> Strengths:
    return ((math.inf, strength),)


def _strengths(cell: str) -> Strengths:
    if ":" not in cell:
        return at_any_thickness(float(cell))
    return tuple((float(up_to), float(value)) for up_to, value in (step.split(":") for step in cell.split()))


@cache
def catalogue() -> tuple[Material, ...]:
    return tuple(
        Material(
            name=row["name"],
            family=row["family"],
            yields=_strengths(row["yield"]),
            tensiles=_strengths(row["tensile"]),
            elastic_modulus=float(row["elastic_modulus"]),
            shear_modulus=float(row["shear_modulus"]),
            density=float(row["density"]),
            weld_factor=float(row["weld_factor"]) if row["weld_factor"] else None,
            treatment=row["treatment"],
            aliases=tuple(row["aliases"].split("|")),
        )
        for row in rows("materials")
    )


def material(name: str) -> Material:
    """The material that goes by `name`, in any letter case, with or without "ČSN"."""
    known = {alias: each for each in catalogue() for alias in (each.name, *each.aliases)}
    for alias, each in known.items():
        if folded(name).replace("csn", "") == folded(alias).replace("csn", ""):
            return each
    guess = nearest(name, known)
    remedy = f'Did you mean "{guess}"?' if guess else f"Known: {', '.join(each.name for each in catalogue())}."
    raise NotInStandard(f'"{name}" is not a known material. {remedy}')
