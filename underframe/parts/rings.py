"""Small turned parts: tubes and spacers."""

from underframe.model.parts.turned import Step, Turned
from underframe.standards.materials import Material

_EDGE = (0.5, 0.5)


def ring(
    name: str, diameter: float, bore: float, length: float, material: Material, fit: str = "", note: str = ""
) -> Turned:
    """A plain tube. With a `fit`, its bore is a seat and gets a lead-in."""
    seat = Step(length, bore, chamfers=(1, 1), fit=fit, roughness=1.6, name="bore")
    return Turned(
        name=name,
        material=material,
        outside=(Step(length, diameter, chamfers=_EDGE, name="outside"),),
        bore=(seat if fit else Step(length, bore, chamfers=_EDGE, name="bore"),),
        notes=(note,) if note else (),
    )
