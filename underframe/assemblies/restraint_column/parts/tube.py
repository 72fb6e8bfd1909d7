"""The column's tube. Its flats face ±x, and its index holes are in the one at +x."""

import math
from collections.abc import Sequence

import underframe as uf
from underframe.provisional import Material, ShapeError
from underframe.provisional.outlines import Contour
from underframe.provisional.sleeves import MilledTube

FLAT = 1.5  # deep
STOP_SCREW = "M8"
_INDEX_HOLE = 10.5
_LEAST_WALL = 3.5  # under a flat
_LEAST_BORE = 32.0
_OVER_THE_STOP = 15.0
_PAST_THE_WALL = 2.0  # by which a drill breaks through
_CUTTER_START = 1.0  # outside the tube, since a cutter that starts on a tangent troubles the kernel
# On each side, between tube and collar.
_ROUND_PLAY = 0.5
_FLAT_PLAY = 0.25


def flatted_tube(
    *, diameter: float, wall: float, flats_from: float, index: Sequence[float], stop: float, material: Material
) -> MilledTube:
    """The last three are heights from its foot: of the flats' ends, of the index holes, and of the collar's stop."""
    thickest = (diameter - _LEAST_BORE) / 2
    if not FLAT + _LEAST_WALL <= wall <= thickest:
        raise ShapeError(f"a Ø{diameter:g} tube needs a wall of {FLAT + _LEAST_WALL:g} to {thickest:g} mm.")
    radius = diameter / 2
    screw = uf.thread(STOP_SCREW)
    stop_screws = stop + screw.socket_diameter / 2
    length = math.ceil(stop_screws + _OVER_THE_STOP)
    flat_length = length - math.floor(flats_from)
    flat = uf.rectangle(2 * math.ceil(_half_chord(radius, radius - FLAT) + 1), flat_length)
    depth = math.ceil(wall) + _PAST_THE_WALL

    holes = [
        uf.Drilling((radius, 0, z), (-1, 0, 0), _INDEX_HOLE, depth, name=f"index-{number}")
        for number, z in enumerate(index, 1)
    ]
    flats = []
    for number, side in enumerate((1, -1), 1):
        mouth = (side * radius, 0, stop_screws)
        holes.append(
            uf.Drilling(mouth, (-side, 0, 0), screw.tap_drill, depth, thread=STOP_SCREW, name=f"stop-{number}")
        )
        face = uf.Placement.at((side * (radius + _CUTTER_START), 0, length - flat_length / 2), (side, 0, 0), (0, 1, 0))
        flats.append(uf.Pocket(flat, FLAT + _CUTTER_START, face))
    return MilledTube(
        name="tube",
        material=material,
        section=uf.section(f"CHS {diameter:g}x{wall:g}"),
        path=((0, 0, 0), (0, 0, length)),
        holes=tuple(holes),
        pockets=tuple(flats),
        faces={
            "foot": uf.Frame.at((0, 0, 0), (0, 0, -1)),
            "tip": uf.Frame.at((0, 0, length)),
            "flat-end": uf.Frame.at((radius, 0, length - flat_length), (1, 0, 0)),
        },
        notes=(
            "Outside and bore stay as supplied. The index holes go through one wall.",
            f"Mill two flats, square to the holes: {flat_length:g} long from end B, and "
            f"{diameter - 2 * FLAT:g} +0/−0.2 across.",
            f"Choose a tube that passes through Ø{diameter + _ROUND_PLAY:g}, or bore the collar to suit it.",
        ),
    )


def keyed_bore(diameter: float) -> Contour:
    """Of a collar for that tube: a circle with two flats."""
    radius = diameter / 2 + _ROUND_PLAY
    flat = diameter / 2 - FLAT + _FLAT_PLAY
    half = _half_chord(radius, flat)
    bulge = math.tan(math.asin(flat / radius) / 2)
    return Contour.of([(flat, -half), (flat, half, bulge), (-flat, half), (-flat, -half, bulge)])


def _half_chord(radius: float, off_centre: float) -> float:
    return math.sqrt(radius**2 - off_centre**2)
