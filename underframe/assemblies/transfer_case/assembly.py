"""The countershaft with its keys and spacers. Bearing A's middle is at x = 0."""

from underframe.assemblies.transfer_case.countershaft import countershaft, parallel_key
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import ShapeError, require
from underframe.model.geometry.placement import ORIGIN, Placement, X
from underframe.model.parts.part import Measure
from underframe.parts.rings import ring
from underframe.standards.keys import key_for
from underframe.standards.materials import material

KEY_STEEL = "C45"
_SIZES = ("bearing_to_gear_2", "between_gears", "gear_3_to_bearing", "bearing_width", "diameter")
_LEAST_SPACER = 3.0


def places(p: TransferCase) -> tuple[float, float, float]:
    """Of gear 2, gear 3 and bearing B."""
    s = p.countershaft
    second = s.bearing_to_gear_2 + s.between_gears
    return s.bearing_to_gear_2, second, second + s.gear_3_to_bearing


def assemble(p: TransferCase) -> Assembly:
    s = p.countershaft
    steel = p.material("countershaft.material")
    inside = p.vehicle.cg_to_front_axle <= p.vehicle.wheelbase
    require(
        inside,
        "vehicle.cg_to_front_axle is more than vehicle.wheelbase: the centre of gravity is behind the rear axle.",
    )
    lengths = (s.bearing_to_gear_2, s.between_gears, s.gear_3_to_bearing)
    spacers = [length - (s.seat_length + s.bearing_width) / 2 for length in lengths[::2]]
    with p.blaming("countershaft.seat_length", *(f"countershaft.{key}" for key in _SIZES)):
        if min(*spacers, s.between_gears - s.seat_length) < _LEAST_SPACER:
            raise ShapeError(f"a hub comes within {_LEAST_SPACER:g} mm of a bearing or of the other hub.")
        shaft = countershaft(s.diameter, lengths, s.seat_length, s.bearing_width, steel)
    with p.blaming("countershaft.material", "countershaft.diameter"):
        steel.yield_strength(shaft.diameter)
        steel.tensile_strength(shaft.diameter)
    start = -s.bearing_width / 2
    span = places(p)[2]
    key = key_for(s.diameter)
    placed = [Placed("countershaft", shaft, Placement.at((start, 0, 0)))]
    bought = parallel_key(shaft.keyways[0], key.height, material(KEY_STEEL))
    for gear, keyway in zip((2, 3), shaft.keyways, strict=True):
        placed.append(
            Placed(f"key-{gear}", bought, Placement.at((start + keyway.start, 0, s.diameter / 2 - keyway.depth)))
        )
    for end, length, x in zip("ab", spacers, (-start, span + start - spacers[1]), strict=True):
        spacer = ring(
            f"spacer-{end}",
            shaft.diameter,
            bore=shaft.step("journal_a").diameter,
            length=length,
            material=steel,
            fit="E9",
        )
        placed.append(Placed(spacer.name, spacer, Placement.at((x, 0, 0))))
    return Assembly(
        "transfer-case",
        tuple(placed),
        measures=(Measure("Between the bearings' middles", ORIGIN, (span, 0, 0), X),),
        notes=(
            f"Gears and bearings are not supplied. On each side fit the key, a hub {s.seat_length:g} long "
            f"with a 1×45° chamfer in its bore, the spacer, and a bearing {s.bearing_width:g} wide.",
        ),
    )
