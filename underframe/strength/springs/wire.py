"""The wire of a coil spring: its strength at its diameter, and whether it is spring steel at all."""

import math
from dataclasses import replace

from underframe.model.keys.parameters import Parameters
from underframe.model.parts.coiled import Coiled
from underframe.standards.materials import Material
from underframe.standards.tables import rows

SPRING_STEELS = ("54SiCr6", "51CrV4")  # those of the catalogue that EN 10089 lists
LEAST_TENSILE = 1000.0  # MPa. Our own limit, just under the weakest drawn spring wire
_TABULATED_WIRE = "54SiCr6"


def wire_of(p: Parameters, key: str) -> Material:
    """The material that `key` names, as wire. A strength from the user's certificate holds at any diameter."""
    steel = p.material(key)
    if steel.name != _TABULATED_WIRE:
        return steel
    certificates = zip(p.own_materials().values(), p.materials.values(), strict=True)
    given = next((values for own, values in certificates if own.name == steel.name), None)
    if given and given.tensile:
        return steel
    bar_tensile = steel.tensiles[0][1]
    tensiles = tuple((float(row["up_to"]), min(float(row["tensile"]), bar_tensile)) for row in rows("spring_wire"))
    if given and given.yield_:
        return replace(steel, tensiles=tensiles)
    yield_share = steel.yields[0][1] / bar_tensile
    return replace(steel, tensiles=tensiles, yields=tuple((size, yield_share * tensile) for size, tensile in tensiles))


def shear_yield(material: Material, wire: float) -> float:
    """By von Mises."""
    return material.yield_strength(wire) / math.sqrt(3)


def unfit_for_springs(part: Coiled) -> str:
    """Why its material is no spring steel, if it is none."""
    steel = part.material
    is_users_steel = steel.family == "other" and steel.is_steel
    if steel.name not in SPRING_STEELS and not is_users_steel:
        return f"{steel.name} is no spring steel. Use 54SiCr6, or give your wire under [materials.NAME]"
    if (tensile := steel.tensile_strength(part.ruling_size)) < LEAST_TENSILE:
        return f"{steel.name} has only {tensile:g} MPa at Ø{part.wire:g}. Use 54SiCr6, or a harder temper"
    return ""
