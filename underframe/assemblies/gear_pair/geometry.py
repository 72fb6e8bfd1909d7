"""The pair's sizes."""

from collections.abc import Iterator

from underframe.model.findings.records import Finding, Heading, Listing
from underframe.model.findings.working import Quantity, in_degrees, worked
from underframe.model.parts.gear_profile import form_diameter
from underframe.standards.gears import Pair, Teeth


def findings(pair: Pair, *, is_shift_given: bool) -> Iterator[Finding]:
    yield Heading("Geometry", "By ISO 21771, for the basic rack of ISO 53.")
    module = Quantity("mn", pair.pinion.module, "mm")
    helix = in_degrees("β", abs(pair.pinion.helix))
    pinion_teeth = Quantity("z1", pair.pinion.count)
    wheel_teeth = Quantity("z2", pair.wheel.count)

    ratio = Quantity("i", pair.ratio)
    yield worked("gear.ratio", "Ratio", ratio, formula="i = z2/z1", given=[pinion_teeth, wheel_teeth])

    pinion_diameter = Quantity("d1", pair.pinion.diameter, "mm")
    yield worked(
        "pinion.diameter",
        "Pinion's reference diameter",
        pinion_diameter,
        formula="d1 = z1·mn/cos β",
        given=[pinion_teeth, module, helix],
    )

    wheel_diameter = Quantity("d2", pair.wheel.diameter, "mm")
    yield worked(
        "wheel.diameter",
        "Wheel's reference diameter",
        wheel_diameter,
        formula="d2 = z2·mn/cos β",
        given=[wheel_teeth, module, helix],
    )

    shift_sum = Quantity("Σx", pair.pinion.shift + pair.wheel.shift)
    pinion_shift = Quantity("x1", pair.pinion.shift)
    how = "x1 is given" if is_shift_given else "x1 gives equal specific sliding at both roots"
    yield worked("pinion.shift", "Pinion's profile shift", pinion_shift, formula=how, given=[shift_sum, ratio])
    yield worked(
        "wheel.shift",
        "Wheel's profile shift",
        Quantity("x2", pair.wheel.shift),
        formula="x2 = Σx − x1",
        given=[shift_sum, pinion_shift],
    )

    normal_angle = in_degrees("αn", pair.pinion.pressure_angle)
    transverse_angle = in_degrees("αt", pair.pinion.transverse_angle)
    yield worked(
        "gear.transverse_angle",
        "Transverse angle",
        transverse_angle,
        formula="tan αt = tan αn/cos β",
        given=[normal_angle, helix],
    )

    working_angle = in_degrees("αw", pair.working_angle)
    yield worked(
        "gear.working_angle",
        "Working pressure angle",
        working_angle,
        formula="inv αw = inv αt + 2·tan αn·Σx/(z1 + z2)",
        given=[transverse_angle, normal_angle, shift_sum, pinion_teeth, wheel_teeth],
    )
    yield worked(
        "gear.centre_distance",
        "Centre distance",
        Quantity("aw", pair.centre_distance, "mm"),
        formula="aw = (d1 + d2)/2 · cos αt/cos αw",
        given=[pinion_diameter, wheel_diameter, transverse_angle, working_angle],
    )
    yield _sizes(pair.pinion, pair.wheel)


def _sizes(pinion: Teeth, wheel: Teeth) -> Listing:
    rows = [
        ("Base diameter, db = d·cos αt", pinion.base_diameter, wheel.base_diameter),
        ("Tip diameter, da = d + 2·mn·(1 + x − k)", pinion.tip_diameter, wheel.tip_diameter),
        ("Shortening of the tips k, in modules", pinion.shortening, wheel.shortening),
        ("Shift with the backlash, xE = x − j/(4·mn·tan αn)", pinion.cutting_shift, wheel.cutting_shift),
        ("Root diameter, df = d − 2·mn·(1.25 − xE)", pinion.root_diameter, wheel.root_diameter),
        ("Diameter at which the involute starts", form_diameter(pinion), form_diameter(wheel)),
    ]
    return Listing("Sizes in mm", ("", "Pinion", "Wheel"), rows)
