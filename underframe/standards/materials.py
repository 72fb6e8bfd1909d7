"""Materials under their EN, ČSN and number names."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from underframe.standards.tables import NotInStandard, folded, nearest, rows

Strengths = tuple[tuple[float, float], ...]
"""Pairs of (up to this thickness in mm, strength in MPa), thinnest first."""
Form = Literal["round", "flat", "unknown"]
"""Plate, blocks and the walls of tubes are flat."""
Stock = tuple[str, Form, float]
"""What a part is made from: its material's name, its form and its ruling size."""
WeldKind = Literal["steel", "stainless steel", "aluminium", "other"]
"""Which rules a weld follows. "other" is a material of the user's that is like none of these."""

_STEEL_MODULI = (180_000, 230_000)  # MPa
_ALUMINIUM_MODULI = (60_000, 85_000)


class ProofAndTensile(NamedTuple):
    proof: float
    tensile: float


@dataclass(frozen=True)
class Material:
    """Strengths and moduli are in MPa, and thicknesses in mm."""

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
    flat_steps: tuple[float, ...] = ()  # a flat quenches more slowly than a bar of its thickness, so it steps sooner
    form: Form = "unknown"
    bend_radii: Strengths = ()  # the least inside radius in thicknesses, up to each thickness, if its standard has one
    softened: ProofAndTensile | None = None  # the shares that are left beside a weld, of a tabulated aluminium
    weld_metal: float | None = None  # fw of EN 1999-1-1, table 8.8, of a tabulated aluminium
    bar: ProofAndTensile | None = None  # of round bar, where that is weaker than the plate in `yields` and `tensiles`

    @property
    def is_steel(self) -> bool:
        """Whether the rules for steel hold, which is not so for stainless. The user's own is known by its stiffness."""
        return (self.family.endswith("steel") and not self.is_stainless) or self._is_own_with(_STEEL_MODULI)

    @property
    def is_stainless(self) -> bool:
        return self.family == "stainless steel"

    @property
    def is_aluminium(self) -> bool:
        return self.family == "aluminium" or self._is_own_with(_ALUMINIUM_MODULI)

    @property
    def welds_as(self) -> WeldKind | None:
        """None if it cannot be fusion-welded for a structure. A material that the user defined is taken on trust."""
        if self.weld_factor is None and self.weld_metal is None and self.family != "other":
            return None
        if self.is_aluminium:
            return "aluminium"
        if self.is_stainless:
            return "stainless steel"
        return "steel" if self.is_steel else "other"

    @property
    def is_weldable(self) -> bool:
        """By the rules for steel, which are all that the shipped designs' own weld checks know."""
        return self.welds_as == "steel"

    def weld_fault(self, *others: "Material") -> str:
        """Why it cannot be welded to them, to follow a weld's name: "is in 42CrMo4". Empty if it can."""
        joined = (self, *others)
        if unfit := [each.name for each in joined if each.welds_as is None]:
            return f"is in {unfit[0]}"
        if len({each.welds_as for each in joined}) > 1:
            return f"joins {' to '.join(each.name for each in joined)}"
        return ""

    def certified(self) -> "Material":
        """With the running design's values, if it was looked up before they were known: at the top of a file."""
        design = _design()
        certificate = design.certificates.get(folded(self.name)) if design.certificates else None
        if certificate is None or replace(self, form="unknown") not in catalogue():
            return self
        design.asked_for.add(self.name)
        return certificate.in_form(self.form)

    def in_form(self, form: Form) -> "Material":
        return replace(self, form=form) if (self.flat_steps or self.bar) and form != "unknown" else self

    def yield_strength(self, thickness: float) -> float:
        """Minimum yield or proof strength of stock with this thickness or diameter."""
        _design().strengths_read.add((self.name, "yield"))
        return self._at(self.certified().yields, thickness, in_bar=self.bar.proof if self.bar else None)

    def tensile_strength(self, thickness: float) -> float:
        _design().strengths_read.add((self.name, "tensile"))
        return self._at(self.certified().tensiles, thickness, in_bar=self.bar.tensile if self.bar else None)

    def mass(self, volume: float) -> float:
        return volume * self.density * 1e-9

    def _is_own_with(self, moduli: tuple[float, float]) -> bool:
        return self.family == "other" and moduli[0] <= self.elastic_modulus <= moduli[1]

    def _is_flat(self, thickness: float) -> bool:
        """Asked apart from any part, it is flat if the design has a flat of it, and no bar of just this size."""
        if self.form != "unknown":
            return self.form == "flat"
        stock = _design().stock
        has_flat = any(name == self.name and form == "flat" for name, form, _ in stock)
        is_flat = (self.name, "flat", thickness) in stock
        return is_flat or (has_flat and (self.name, "round", thickness) not in stock)

    def _is_bar(self, diameter: float) -> bool:
        """Asked apart from any part, it is if the design has a bar of just this size."""
        if self.form != "unknown":
            return self.form == "round"
        return (self.name, "round", diameter) in _design().stock

    def _at(self, strengths: Strengths, thickness: float, in_bar: float | None) -> float:
        is_tabulated = math.isfinite(strengths[-1][0])  # a certificate holds at any size
        if in_bar and is_tabulated and self._is_bar(thickness):
            strengths = tuple((up_to, in_bar) for up_to, _ in strengths)
        if self.flat_steps and is_tabulated and self._is_flat(thickness):
            strengths = tuple(zip(self.flat_steps, (strength for _, strength in strengths), strict=True))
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


def _pair(cell: str) -> ProofAndTensile | None:
    return ProofAndTensile(*map(float, cell.split())) if cell else None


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
            flat_steps=tuple(float(step) for step in row["flat_steps"].split()),
            bend_radii=_strengths(row["bend_radii"]) if row["bend_radii"] else (),
            softened=_pair(row["softened"]),
            weld_metal=float(row["weld_metal"]) if row["weld_metal"] else None,
            bar=_pair(row["bar"]),
        )
        for row in rows("materials")
    )


@dataclass
class DesignMaterials:
    """What `material` knows of the design whose code is running."""

    certificates: Mapping[str, Material] = field(default_factory=dict)  # its file's own values, by folded name
    stock: frozenset[Stock] = frozenset()
    asked_for: set[str] = field(default_factory=set)  # the names of the materials that it has looked up
    strengths_read: set[tuple[str, str]] = field(default_factory=set)  # each a name, and "yield" or "tensile"


_running: ContextVar[DesignMaterials | None] = ContextVar("materials", default=None)


@contextmanager
def in_design(materials: DesignMaterials) -> Iterator[None]:
    token = _running.set(materials)
    try:
        yield
    finally:
        _running.reset(token)


def _design() -> DesignMaterials:
    return _running.get() or DesignMaterials()


def material(name: str) -> Material:
    """The material that goes by `name`, in any letter case, with or without "ČSN".

    Within a design's functions, it has the values of the design file's [materials.NAME] table.
    """
    return material_among(_design().certificates, name)


def material_among(certificates: Mapping[str, Material], name: str) -> Material:
    found = certificates.get(folded(name)) or tabulated(name)
    _design().asked_for.add(found.name)
    return certificates.get(folded(found.name), found)


@lru_cache(maxsize=256)
def tabulated(name: str) -> Material:
    known = {alias: each for each in catalogue() for alias in (each.name, *each.aliases)}
    for alias, each in known.items():
        if folded(name).replace("csn", "") == folded(alias).replace("csn", ""):
            return each
    guess = nearest(name, known)
    remedy = f'Did you mean "{guess}"?' if guess else f"Known: {', '.join(each.name for each in catalogue())}."
    own = "For another grade, name the nearest and give its own yield and tensile in a [materials.NAME] table."
    raise NotInStandard(f'"{name}" is not a known material. {remedy} {own}')


def grade_to_order(material: Material, is_hollow: bool) -> str:
    """With its sub-grade and its standard, where the name alone leaves a stockist the choice."""
    row = next((row for row in rows("grades") if row["name"] == material.name), None)
    return row["hollow" if is_hollow else "flat"] if row else material.name
