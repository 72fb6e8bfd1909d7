"""What a user must be told about their [materials.NAME] tables."""

from collections.abc import Iterator

from underframe.model.findings.records import Caution, figure
from underframe.model.keys.parameters import MaterialValues, Parameters
from underframe.standards.materials import DesignMaterials, Material, tabulated

_MOST_STRENGTH = 1.5  # times the tabulated minimum; real heats lie 5 to 35 % above it
_MOST_OFF = 0.1  # of a modulus or density, which hardly differ between heats


def _tables(parameters: Parameters) -> Iterator[tuple[str, MaterialValues, Material]]:
    materials = parameters.own_materials().values()
    for (name, values), material in zip(parameters.materials.items(), materials, strict=True):
        yield f"materials.{name}", values, material


def _strengths(values: MaterialValues) -> dict[str, float]:
    return {key: value for key, value in (("yield", values.yield_), ("tensile", values.tensile)) if value}


def own_strengths(parameters: Parameters) -> Iterator[str]:
    for table, values, _ in _tables(parameters):
        yield from (f"{table}.{key} = {figure(value)} MPa" for key, value in _strengths(values).items())


def unused_certificates(parameters: Parameters, used: DesignMaterials) -> Iterator[str]:
    """A table whose material the design does not use, or else its strengths, if no limit was taken from either."""
    shipped = type(parameters)().materials  # the design's own tables are no slip of the user's
    for table, values, material in _tables(parameters):
        if values == shipped.get(material.name):
            continue
        keys = _strengths(values)
        if material.name not in used.asked_for:
            yield f"[{table}]"
        elif not any((material.name, key) in used.strengths_read for key in keys):
            yield from (f"{table}.{key}" for key in keys)


def doubtful_certificates(parameters: Parameters) -> Iterator[Caution]:
    for table, values, material in _tables(parameters):
        if material.family == "other":
            continue
        usual = tabulated(material.name)
        for key, least in (("yield", usual.yields[0][1]), ("tensile", usual.tensiles[0][1])):
            if _strengths(values).get(key, 0) > _MOST_STRENGTH * least:
                yield Caution(f"{table}.{key} is far above the {figure(least)} MPa of {usual.name}. Is it that grade?")
        for key in ("elastic_modulus", "shear_modulus", "density"):
            if abs(getattr(material, key) / getattr(usual, key) - 1) > _MOST_OFF:
                yield Caution(f"{table}.{key} is far from the {figure(getattr(usual, key))} of {usual.name}.")
