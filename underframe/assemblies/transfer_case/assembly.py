"""The countershaft with its spacers, keyed to the hubs of its two gears. Bearing A's middle is at x = 0."""

from dataclasses import replace

from underframe.assemblies.given_steel import as_strong_as
from underframe.assemblies.transfer_case.countershaft import countershaft
from underframe.assemblies.transfer_case.gear_train import ON_THE_COUNTERSHAFT, GearTrain, gear_train_of
from underframe.assemblies.transfer_case.parameters import Countershaft, TransferCase
from underframe.joining.assembling import Assembling
from underframe.joining.seats.hubs import key_seat
from underframe.model.assembly import Assembly
from underframe.model.connections.component import Feature
from underframe.model.errors import ShapeError, require
from underframe.model.geometry.contour import circle
from underframe.model.geometry.placement import ORIGIN, Placement, X
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.part import Measure
from underframe.model.parts.turned import Turned
from underframe.parts.rings import ring
from underframe.standards.gears import Teeth
from underframe.standards.keys import keyway_corner
from underframe.standards.materials import Material

_LEAST_SPACER = 3.0  # mm
_HUB_INSET = 2.0  # mm at each end of a hub that are left to its chamfer, and do not bear
_STOUT_HUB = 1.8  # bores across. No more of a gear is drawn, as no check of its key sees further
_THINNEST_HUB = 2.0  # mm over the keyway. A gear with less is drawn with this, and fails the check of its rim
_BEHIND_THE_SHAFT = (
    "countershaft.seat_length",
    "countershaft.bearing_to_gear_2",
    "countershaft.between_gears",
    "countershaft.gear_3_to_bearing",
    "countershaft.bearing_width",
    "countershaft.diameter",
)


def assemble(p: TransferCase) -> Assembly:
    keys = p.countershaft
    steel = p.material("countershaft.material")
    train = gear_train_of(p)
    require(
        p.vehicle.cg_to_front_axle <= p.vehicle.wheelbase,
        "vehicle.cg_to_front_axle is more than vehicle.wheelbase: the centre of gravity is behind the rear axle.",
    )
    with p.blaming(*_BEHIND_THE_SHAFT):
        _require_room(keys)
        part = countershaft(keys, steel)
    with p.blaming("countershaft.material", "countershaft.diameter"):
        # These refuse a bar that is beyond the material's table.
        steel.yield_strength(part.diameter)
        steel.tensile_strength(part.diameter)

    a = Assembling("transfer-case")
    shaft = a.add("countershaft", part, at=Placement.at((-keys.bearing_width / 2, 0, 0)))
    spacer_a = _spacer("spacer-a", part, length=_gap(keys, keys.bearing_to_gear_2), steel=steel)
    spacer_b = _spacer("spacer-b", part, length=_gap(keys, keys.gear_3_to_bearing), steel=steel)
    spacers = [
        a.add("spacer-a", spacer_a, own="start", on=shaft["journal_a"].moved(z=-spacer_a.length)),
        a.add("spacer-b", spacer_b, own="start", on=shaft["seat_3"]),
    ]
    # The bearings hold these. Statics gives the force on each key, however they do it.
    a.hold(shaft, *spacers)
    a.note(
        f"Gears and bearings are not supplied. On each side fit the key, a hub {keys.seat_length:g} long "
        f"with a 1×45° chamfer in its bore, the spacer, and a bearing {keys.bearing_width:g} wide."
    )

    for gear in ON_THE_COUNTERSHAFT:
        name = f"gear-{gear}"
        seat = shaft[f"seat_{gear}"]
        hub = a.given(name, _hub(part, train.teeth[gear]), own="bore", on=seat.moved(z=_HUB_INSET - keys.seat_length))
        with p.blaming(*_BEHIND_THE_SHAFT):
            key_seat(a, name, seat, hub["bore"])
        _load(a, hub["bore"], train=train, gear=gear)

    span = Measure("Between the bearings' middles", ORIGIN, (train.span, 0, 0), direction=X)
    return replace(a.done(), measures=(span,))


def _load(a: Assembling, hub: Feature, *, train: GearTrain, gear: int) -> None:
    """The gear's thrust goes to a spacer, so only its couple acts on the seat."""
    radial = train.load(gear, "radial")
    tangential = train.load(gear, "tangential")
    torque = train.countershaft_torque if gear == 2 else -train.countershaft_torque
    a.load("low-range", hub, force=(0, radial.force, tangential.force), moment=(torque, 0, radial.couple))


def _gap(keys: Countershaft, between_middles: float) -> float:
    """From a hub to its bearing."""
    return between_middles - (keys.seat_length + keys.bearing_width) / 2


def _require_room(keys: Countershaft) -> None:
    gaps = (
        _gap(keys, keys.bearing_to_gear_2),
        keys.between_gears - keys.seat_length,
        _gap(keys, keys.gear_3_to_bearing),
    )
    if min(gaps) < _LEAST_SPACER:
        raise ShapeError(f"a hub comes within {_LEAST_SPACER:g} mm of a bearing or of the other hub.")


def _spacer(name: str, shaft: Turned, *, length: float, steel: Material) -> Turned:
    bore = shaft.step("journal_a").diameter
    return ring(name, diameter=shaft.diameter, bore=bore, length=length, material=steel, fit="E9")


def _hub(shaft: Turned, teeth: Teeth) -> Milled:
    """A gear within its roots. It is taken to be no softer than the shaft."""
    seat = shaft.step("seat_2")
    length = seat.length - 2 * _HUB_INSET
    thinnest = 2 * (keyway_corner(seat.diameter) + _THINNEST_HUB)
    outside = max(min(teeth.root_diameter, _STOUT_HUB * seat.diameter), thinnest)
    return Milled(
        name="hub",
        material=as_strong_as(shaft),
        outline=circle(outside),
        height=length,
        cuts=(Drilling((0, 0, length), (0, 0, -1), seat.diameter, name="bore"),),
    )
