"""The upright with its shimmed clevis, what closes its gearbox, and all that turns or steers with it."""

import math
from dataclasses import replace

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.fitting.joints import Cheeks, Holes, holes_in
from underframe.assemblies.race_axle.parts.clevis import clevis_part
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.assemblies.wishbone_corner.parts import oil, wheel
from underframe.assemblies.wishbone_corner.parts.upright_sizes import CARRIER_SCREW, PLUG, UprightSizes
from underframe.assemblies.wishbone_corner.shaping import BESIDE_DISC, Shaped
from underframe.provisional import Component, Feature, ShapeError, fittings

_BEHIND_CALIPER = 4.0  # to the wheel's centre
_HUB_WALL = 5.0
_CARRIER_SCREW_LENGTH = 12.0
_PLUG_LENGTHS = {True: 16.0, False: 8.0}  # through the seal's carrier, and without it
_SNUG = 0.5  # share of the full preload, for a small screw in aluminium


def fit_wheel_end(a: uf.Assembling, p: WishboneCorner, shaped: Shaped) -> tuple[Component, Cheeks]:
    """Returns the upright, and the cheeks of its three joints."""
    sizes = shaped.part.sizes
    upright = a.add("upright", shaped.part, at=shaped.axes, body="upright")
    bearing = wheel.wheel_bearing(p.bearings.bore, sizes.bores.bearing, sizes.bores.bearing_width)
    inner = sizes.bores.inner_seat - sizes.bores.bearing_width / 2
    for name, level in (("inner", inner), ("outer", inner + sizes.bores.spacing)):
        fittings.fitting(a, f"{name}-wheel-bearing", bearing, own="start", on=_level(upright, level))
    a.note("Warm the upright to 100 °C to fit the ring gear and the bearings. Preload the bearings back to back.")
    _close_the_gearbox(a, p, upright, sizes)

    vehicle = _give_the_wheel(a, p, upright, sizes)
    outer_bolts = [f"{fork.pivot.name}-bolt" for fork in shaped.forks.values()]
    fittings.fitted_before(a, outer_bolts, [vehicle["rim"], vehicle["tyre"]])
    cheeks = _fit_clevis(a, p, shaped, upright, later=vehicle["brake-disc"])
    for name, lug in (("lower", sizes.lower), ("tie", sizes.tie)):
        pivot = shaped.forks[name].pivot
        cheeks[pivot.point] = Holes(pivot, (upright[f"{name}-near"], upright[f"{name}-far"]), lug.thread_depth)
    return upright, cheeks


def pad_of(upright: Component, shaped: Shaped) -> Component:
    """As much of it as the clevis stands on."""
    sizes = shaped.part.sizes
    x, y, _ = sizes.upper
    face = shaped.part.faces["screw-face"].outline
    assert face is not None
    holes = (uf.Hole(each, 0, sizes.fork.screw.clearance_hole) for each in shaped.clevis.screws)
    pad = uf.Plate(name="pad", material=sizes.material, outline=face, thickness=sizes.pad, holes=tuple(holes))
    return replace(upright, part=pad, placement=upright.placement @ uf.Placement.at((x, y, sizes.pad_level)))


def _level(upright: Component, z: float, place: tuple[float, float] = (0, 0)) -> Feature:
    """A plane that looks outboard."""
    return Feature(upright.name, "", uf.Frame(upright.placement @ uf.Placement.at((*place, z))))


def _fit_clevis(a: uf.Assembling, p: WishboneCorner, shaped: Shaped, upright: Component, *, later: Component) -> Cheeks:
    sizes = shaped.part.sizes
    clevis = shaped.clevis
    fitted = a.add(clevis.name, clevis_part(clevis, sizes.material), at=clevis.axes, body=upright.body)
    shim = uf.Plate(
        name="camber-shim",
        material=sizes.material,
        outline=uf.rectangle(sizes.fork.width, sizes.fork.height),
        thickness=p.upright.shim,
    )
    levels = (
        clevis.axes @ uf.Placement.at((0, 0, -number * shim.thickness)) for number in range(1, p.upright.shims + 1)
    )
    shims = [a.add(f"{shim.name}-{number}", shim, at=at, body=upright.body) for number, at in enumerate(levels, 1)]
    with p.blaming("upright.screw", "upright.pad", "upright.shims", "upright.shim"):
        a.bolt(
            clevis.name,
            fitted.holes("screw"),
            through=[upright, *shims],
            into=fitted,
            thread=clevis.screw.name,
            grade=p.joints.grade,
            head="socket",
            may_slip=True,
            before=later,
        )
    a.note(f"Camber is as designed on {sizes.shims:g} mm of shims. Thicker ones make it more positive.")
    return holes_in(fitted, *clevis.pivots)


def _close_the_gearbox(a: uf.Assembling, p: WishboneCorner, upright: Component, s: UprightSizes) -> None:
    face = s.height + oil.SEAL_WIDTH * s.is_sealed
    washer = oil.sealing_washer()
    for name, place in s.plug_holes.items():
        under = fittings.fitting(a, f"{name}-washer", washer, own="start", on=_level(upright, face, place), kit=name)
        length = _PLUG_LENGTHS[s.is_sealed]
        fittings.screw(a, f"{name}-plug", on=under["end"], thread=PLUG.name, length=length, snug=_SNUG, kit=name)
    a.note("Close the drain, fill the gearbox to the level hole, and close that.")
    if not s.is_sealed:
        return
    carrier = fittings.fitting(a, "seal-carrier", oil.seal_carrier(s), own="underside", on=_level(upright, s.height))
    seal = oil.seal(p.bearings.bore, s.bores.bearing)
    fittings.fitting(a, "wheel-seal", seal, own="start", on=_level(upright, s.height))
    for name in s.carrier_holes:
        fittings.screw(a, name, on=carrier[name], thread=CARRIER_SCREW.name, length=_CARRIER_SCREW_LENGTH, snug=_SNUG)
    fittings.fitting(a, "motor-gasket", oil.motor_gasket(s), own="start", on=_level(upright, -oil.GASKET))
    a.note("Press the seal into its carrier, lip inwards. Centre that on the hub, on anaerobic flange sealant.")


def _give_the_wheel(a: uf.Assembling, p: WishboneCorner, upright: Component, s: UprightSizes) -> dict[str, Component]:
    brake = p.brake
    car = p.car
    disc_level = s.height + brake.disc_offset
    lip = s.wheel_centre - p.rim.width / 2
    web = max(disc_level + brake.caliper_width / 2 + _BEHIND_CALIPER, s.wheel_centre)
    sizes = (*provisional.keys_of(p, "brake"), *provisional.keys_of(p, "upright"), "joints.lower_outer")
    with p.blaming("rim.width", "hardpoints.lower_outer", *sizes):
        if web > lip + p.rim.width - wheel.RIM_WALL:
            raise ShapeError("the caliper stands out of the wheel, which leaves no place for the wheel's centre.")
    rim = wheel.rim(p.rim.inside_diameter, p.rim.width, web=web - lip, hub=p.bearings.bore)
    tyre = wheel.tube("tyre", diameter=2 * car.tyre_radius, bore=rim.diameter, length=p.rim.width)
    hub_bore = max(p.bearings.bore - 2 * _HUB_WALL, 1)
    hub = wheel.tube("hub", diameter=p.bearings.bore, bore=hub_bore, length=web - s.bores.ring_width)
    disc = wheel.tube(
        "brake-disc", diameter=car.disc_diameter, bore=car.disc_inner_diameter, length=brake.disc_thickness
    )
    ring = wheel.tube("ring-gear", diameter=s.bores.ring, bore=p.ring_gear.root_diameter, length=s.bores.ring_width)
    motor = wheel.tube("motor", diameter=p.motor.diameter, bore=0, length=p.motor.length)
    starts = {
        rim: lip,
        tyre: lip,
        hub: s.bores.ring_width,
        disc: disc_level - disc.length / 2,
        ring: 0.0,
        motor: -motor.length - oil.GASKET * s.is_sealed,
    }
    places: dict[uf.Turned | uf.Milled, uf.Placement] = {
        part: uf.Placement.along((0, 0, start), (0, 0, 1)) for part, start in starts.items()
    }
    caliper = wheel.caliper(
        inner=min(math.hypot(*s.caliper_holes[0]) + s.caliper.screw.diameter + 1, car.disc_diameter / 2 - 1),
        disc=car.disc_diameter / 2,
        outer=brake.caliper_radius,
        width=brake.caliper_width,
        slot=brake.disc_thickness + 2 * BESIDE_DISC,
    )
    places[caliper] = uf.Placement.at((0, 0, disc_level - brake.caliper_width / 2), x=(-s.tie_side, 0, 0))
    return {
        part.name: a.given(part.name, part, at=upright.placement @ at, body=upright.body) for part, at in places.items()
    }
