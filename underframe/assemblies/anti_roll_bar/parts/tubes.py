"""The turned tubes that hold a bush, and the size of the fillets round them."""

import math

import underframe as uf
from underframe.provisional import Material

LEG = math.sqrt(2)  # of a fillet, in throats
LEAST_THROAT = 3.0  # mm

_ONE_PASS = 5.0  # mm of throat


def usual_throat(thickness: float, most: float = _ONE_PASS) -> float:
    """Half of the plate's thickness."""
    return max(LEAST_THROAT, min(math.floor(thickness / 2), most))


def middle_of(length: float) -> dict[str, uf.Frame]:
    """Of a turned part. Mated on another's place, the part ends the way that that place looks."""
    return {"middle": uf.Frame.at((length / 2, 0, 0), normal=(-1, 0, 0), up=(0, -1, 0))}


def bush_tube(name: str, material: Material, *, bore: float, wall: float, length: float) -> uf.Turned:
    return uf.Turned(
        name=name,
        material=material,
        outside=(uf.Step(length, bore + 2 * wall, chamfers=(0.5, 0.5), name="outside"),),
        bore=(uf.Step(length, bore, chamfers=(1, 1), fit="H7", roughness=1.6, name="bore"),),
        faces=middle_of(length),
    )
