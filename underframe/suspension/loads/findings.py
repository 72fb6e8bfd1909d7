"""All that is reported of a corner without its hardware: wheel loads, curves, and the forces in links and pick-ups."""

from collections.abc import Iterator, Sequence

from underframe.model.findings.records import Chart, Curve, Finding, Heading, Listing, Method, Value, figure
from underframe.suspension.corner import Corner, corner_of
from underframe.suspension.curves.findings import curves
from underframe.suspension.keys.whole import Keys
from underframe.suspension.loads import cautions, links, pick_ups, roll_stiffness
from underframe.suspension.loads.anti_roll import BarOnWishbones
from underframe.suspension.loads.car import KMH, MM_IN_A_METRE, car_of, over_the_step, pad_radius
from underframe.suspension.loads.cases import load_cases
from underframe.vehicle.wheel_loads import WheelLoad, downforce, lateral_transfer, wheel_loads

_SOURCE = "Pokladník 2022"
_EVERY = 5  # of the step's instants is plotted
_IN_BRAKING = ("(m·g·(L − Lt + a·h)/L + Fa)/2", "(m·g·(Lt − a·h)/L + Fa)/2")  # in front, and at the rear
_TRANSFER = ("m·g·(L − Lt)/L·a·h/T", "m·g·Lt/L·a·h/T")


def findings(p: Keys, bar: BarOnWishbones | None = None) -> Iterator[Finding]:
    """With an anti-roll `bar`, its share of the roll stiffness and of the pick-ups' forces too."""
    corner = corner_of(p)
    cases = load_cases(p)
    sweep = corner.sweep()
    yield from _wheel_loads(p, corner)
    yield from _cases(p, corner, cases)
    yield from _step(p, corner)
    yield from cautions.findings(p, corner)
    yield from curves(p, corner)
    yield from roll_stiffness.findings(p, corner, bar.wheel_rate if bar else 0.0)
    yield from pick_ups.findings(corner, cases, sweep, bar)
    yield from links.findings(corner, cases, sweep)
    yield Heading("")


def _wheel_loads(p: Keys, corner: Corner) -> Iterator[Finding]:
    keys = p.car
    car = car_of(keys)
    axle = corner.axle
    speed = keys.top_speed / KMH
    yield Heading(
        "Wheel loads",
        f"On the left {corner.position} wheel at its contact point: x along its heading, y to its left, z up. A limit "
        "case may take all the tyre's grip in both directions at once, which is more than a tyre can give.",
    )
    for each, position in enumerate(("front", "rear")[: axle + 1]):
        air = (("ρ", car.air_density, "kg/m³"), ("Cz·S", car.lift_areas[each], "m²"), ("v", speed, "m/s"))
        pressing = float(downforce(car, speed, each))
        method = Method("Fa = ρ·Cz·S·v²/2", air)
        yield Value(f"loads.downforce_{position}", f"{position.title()} downforce", pressing, "N", method=method)
    mass = (("m·g", car.weight, "N"), ("h", car.cg_height, "mm"))
    lengths = (("L", car.wheelbase, "mm"), ("Lt", car.cg_to_front_axle, "mm"))
    load = float(wheel_loads(car, speed, -keys.braking, 0)[2 * axle])
    method = Method(_IN_BRAKING[axle], (*mass, *lengths, ("a", keys.braking, "g")), _SOURCE)
    yield Value("loads.braking_wheel_load", "Wheel load in braking", load, "N", method=method)
    transfer = float(lateral_transfer(car, keys.cornering, axle))
    method = Method(
        _TRANSFER[axle], (*mass, *lengths, ("a", keys.cornering, "g"), ("T", car.tracks[axle], "mm")), _SOURCE
    )
    yield Value("loads.lateral_transfer", "Lateral transfer", transfer, "N", method=method)


def _cases(p: Keys, corner: Corner, cases: Sequence[WheelLoad]) -> Iterator[Finding]:
    rows = [
        (f"{number}. {case.title}", *case.force, case.caliper, (case.torque + case.shaft_torque) / MM_IN_A_METRE)
        for number, case in enumerate(cases, 1)
    ]
    title = f"Limit cases; the caliper's force acts at a radius of {figure(pad_radius(p.car))} mm"
    drive = "half-shaft, N·m" if corner.drive == "shaft" else "motor, N·m"
    yield Listing(title, ("case", "Fx, N", "Fy, N", "Fz, N", "caliper, N", drive), rows, "load-cases.csv")
    yield Heading("")
    for number, case in enumerate(cases, 1):
        for name, words in (("fx", "forward"), ("fy", "leftward"), ("fz", "upward"), ("caliper", "at the caliper")):
            yield Value(f"loads.{case.name}.{name}", f"Case {number}, {words}", float(getattr(case, name)), "N")


def _step(p: Keys, corner: Corner) -> Iterator[Finding]:
    time, response = over_the_step(p, corner)
    yield Heading(
        "Quarter car over the step",
        f"A rigid wheel rolls over a step {p.ride.step_height:g} mm high and {p.ride.step_length:g} mm long at "
        f"{p.car.top_speed:g} km/h. Case 5 adds the force through the spring and damper to the greatest wheel load. "
        "The rest of the tyre's force accelerates the unsprung mass, and does not reach the links.",
    )
    yield Value("loads.step", "Greatest added force through the links", float(response.link_force.max()), "N")
    yield Value("loads.step_tyre", "Greatest added force at the tyre", float(response.tyre_force.max()), "N")
    for title, unit, lines in (
        ("Added forces", "N", {"tyre": response.tyre_force, "spring and damper": response.link_force}),
        ("Rise", "mm", {"wheel": response.wheel, "body": response.body}),
    ):
        shown = [Curve(name, (1000 * time[::_EVERY]).tolist(), y[::_EVERY].tolist()) for name, y in lines.items()]
        yield Chart(title, "time, ms", unit, shown)
