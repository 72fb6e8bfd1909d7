"""The shipped designs, one folder each."""

import tomllib
from copy import deepcopy
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from underframe.model.design import AnyDesign


@dataclass(frozen=True)
class Shipped:
    """Enough to list a design without loading it."""

    summary: str
    package: str
    attribute: str = "DESIGN"

    def load(self) -> AnyDesign:
        return getattr(import_module(f"{__name__}.{self.package}"), self.attribute)


SHIPPED = {
    "anti-roll-bar": Shipped("Splined torsion anti-roll bar for a truck's swing half-axles", "anti_roll_bar"),
    "fixed-barrier": Shipped("Bolt-on rear underrun barrier with a virtual UN R58 test", "fixed_barrier"),
    "axle-bar": Shipped("U-shaped anti-roll bar for a rigid axle, with links and brackets", "axle_bar"),
    "underrun-barrier": Shipped("Folding rear underrun barrier with a virtual UN R58 test", "underrun_barrier"),
    "underrun-barrier-2018": Shipped("The barrier as published in 2018, which fails", "underrun_barrier", "PUBLISHED"),
    "restraint-column": Shipped("Column that holds a car on a chassis dynamometer", "restraint_column"),
    "restraint-column-original": Shipped("The plain column before it, which fails", "restraint_column", "ORIGINAL"),
    "race-axle": Shipped("Double-wishbone axle, with all its hardware from your hardpoints", "race_axle"),
    "wishbone-corner": Shipped("Formula Student front corner, from hardpoints to fatigue life", "wishbone_corner"),
    "wishbone-kinematics": Shipped("Curves of a double wishbone from its hardpoints alone", "wishbone_kinematics"),
    "driveline": Shipped("Engine power, gear ratios and traction", "driveline"),
    "clutch": Shipped("Friction clutch, with its pressure spring", "clutch"),
    "gear-pair": Shipped("Involute spur or helical gears", "gear_pair"),
    "transfer-case": Shipped("Transfer case, with its countershaft", "transfer_case"),
    "propeller-shaft": Shipped("Propeller tube: critical speed and torsion", "propeller_shaft"),
    "axle-shaft": Shipped("Splined half-shaft of a rigid axle", "axle_shaft"),
    "coil-spring": Shipped("Cylindrical or conical suspension spring", "coil_spring"),
    "tow-coupling": Shipped("Coupling ball and detachable spigot", "tow_coupling"),
    "roll-hoop": Shipped("Bent roll hoop under its test loads", "roll_hoop"),
    "tyre-stiffness": Shipped("A tyre's radial rate from catalogue data or a measured curve", "tyre_stiffness"),
}


def values_in_format(design: AnyDesign, format: int) -> dict[str, Any]:
    """As a design file's tables: what that format shipped, where today's values differ."""
    if design.name not in SHIPPED or SHIPPED[design.name].load() is not design:
        return {}
    return deepcopy(_saved_values(design.name, format))


@cache
def _saved_values(name: str, format: int) -> dict[str, Any]:
    path = Path(__file__).with_name(f"format_{format}") / f"{name}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8")) if path.is_file() else {}
