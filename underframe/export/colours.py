"""One colour a kind of part, the same in STEP, glTF and the report."""

from underframe.model.parts.part import Part

Colour = tuple[float, float, float]

_BY_FAMILY: dict[str, Colour] = {
    "brass": (0.80, 0.62, 0.22),
    "fastener steel": (0.72, 0.74, 0.77),
    "stainless steel": (0.72, 0.74, 0.77),
    "aluminium": (0.80, 0.82, 0.85),
}
_BY_PROCESS: dict[str, Colour] = {"turned": (0.85, 0.33, 0.13), "bought": (0.16, 0.16, 0.17)}
_FABRICATED: Colour = (0.17, 0.40, 0.66)
VEHICLE: Colour = (0.62, 0.64, 0.66)


def colour_of(part: Part) -> Colour:
    """In sRGB."""
    return _BY_FAMILY.get(part.material.family) or _BY_PROCESS.get(part.process, _FABRICATED)
