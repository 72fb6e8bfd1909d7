"""Wheel loads, the quarter car, the suspension's curves and the forces in its links."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.assemblies.wishbone_corner import cautions
from underframe.assemblies.wishbone_corner.load_cases import KMH, car_of, limit_cases, over_the_step, pad_radius
from underframe.assemblies.wishbone_corner.load_keys import LoadedParameters
from underframe.assemblies.wishbone_kinematics import damper
from underframe.assemblies.wishbone_kinematics.curves import Study, curves
from underframe.assemblies.wishbone_kinematics.figures import Vehicle
from underframe.assemblies.wishbone_kinematics.points import drives_of, given_points
from underframe.kinematics.linkage.solver import solve
from underframe.kinematics.suspension.figures import figures_of
from underframe.kinematics.suspension.link_forces import link_forces
from underframe.kinematics.suspension.wheel import wheel_of
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Listing, Method, Value, figure
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.motion.sweep import Sweep
from underframe.vehicle.wheel_loads import LoadCase, downforce, lateral_transfer, wheel_loads

_SOURCE = "Pokladník 2022"
_EVERY = 5  # of the step's instants is plotted


def findings(p: LoadedParameters, sweep: Sweep) -> Iterator[Finding]:
    cases = limit_cases(p)
    car = p.car
    vehicle = Vehicle(car.tyre_radius, car.wheelbase, car.cg_height, car.front_braking)
    study = Study(given_points(p), drives_of(p.travel), vehicle)
    yield from _wheel_loads(p, cases)
    yield from _step(p)
    yield from cautions.findings(p, study.at(0, 0))
    yield from curves(study)
    yield from damper.findings(study)
    yield from study.columns(figures_of(study.given.points, car.tyre_radius, sweep))
    yield from _links(study.given.points, car.tyre_radius, sweep, cases)
    yield Heading("")


def _wheel_loads(p: LoadedParameters, cases: Sequence[LoadCase]) -> Iterator[Finding]:
    keys = p.car
    car = car_of(p.car)
    speed = p.car.top_speed / KMH
    yield Heading(
        "Wheel loads",
        "On the left front wheel at its contact point: x along its heading, y to its left, z up. Each case takes all "
        "the tyre's grip in both directions at once, which is more than a tyre can give.",
    )
    pressing = float(downforce(car, speed))
    mass = (("m·g", car.weight, "N"), ("h", car.cg_height, "mm"))
    air = (("ρ", car.air_density, "kg/m³"), ("Cz·S", keys.front_lift_area, "m²"), ("v", speed, "m/s"))
    lengths = (("L", car.wheelbase, "mm"), ("Lt", car.cg_to_front_axle, "mm"))
    braking = Method("(m·g·(L − Lt + a·h)/L + Fa)/2", (*mass, *lengths, ("a", keys.braking, "g")), _SOURCE)
    across = (*mass, *lengths, ("a", keys.cornering, "g"), ("T", keys.front_track, "mm"))
    yield Value("loads.downforce_front", "Front downforce", pressing, "N", method=Method("Fa = ρ·Cz·S·v²/2", air))
    load = float(wheel_loads(car, speed, -keys.braking, 0)[0])
    transfer = float(lateral_transfer(car, keys.cornering))
    yield Value("loads.braking_wheel_load", "Wheel load in braking", load, "N", method=braking)
    method = Method("m·g·(L − Lt)/L·a·h/T", across, _SOURCE)
    yield Value("loads.lateral_transfer", "Lateral transfer", transfer, "N", method=method)
    rows = [(f"{n}. {c.title}", *c.force, c.caliper, c.torque / 1000) for n, c in enumerate(cases, 1)]
    title = f"Limit cases; the caliper's force acts at a radius of {figure(pad_radius(keys))} mm"
    yield Listing(title, ("case", "Fx, N", "Fy, N", "Fz, N", "caliper, N", "motor, N·m"), rows, "load-cases.csv")
    yield Heading("")
    for number, case in enumerate(cases, 1):
        for name, words in (("fx", "forward"), ("fy", "leftward"), ("fz", "upward"), ("caliper", "at the caliper")):
            yield Value(f"loads.{case.name}.{name}", f"Case {number}, {words}", float(getattr(case, name)), "N")


def _step(p: LoadedParameters) -> Iterator[Finding]:
    time, response = over_the_step(p.car, p.ride)
    yield Heading(
        "Quarter car over the step",
        f"A rigid wheel rolls over a step {p.ride.step_height:g} mm high and {p.ride.step_length:g} mm long at "
        f"{p.car.top_speed:g} km/h. Case 5 adds the force through the spring and damper to case 1's wheel load. The "
        "rest of the tyre's force accelerates the unsprung mass, and does not reach the links.",
    )
    yield Value("loads.step", "Greatest added force through the links", float(response.link_force.max()), "N")
    yield Value("loads.step_tyre", "Greatest added force at the tyre", float(response.tyre_force.max()), "N")
    for title, unit, lines in (
        ("Added forces", "N", {"tyre": response.tyre_force, "spring and damper": response.link_force}),
        ("Rise", "mm", {"wheel": response.wheel, "body": response.body}),
    ):
        shown = [Curve(name, (1000 * time[::_EVERY]).tolist(), y[::_EVERY].tolist()) for name, y in lines.items()]
        yield Chart(title, "time, ms", unit, shown)


def _links(points: Hardpoints, radius: float, sweep: Sweep, cases: Sequence[LoadCase]) -> Iterator[Finding]:
    yield Heading(
        "Link forces",
        f"By equilibrium of rigid bodies, in each case at all {len(sweep.positions)} positions. Tension is positive. A "
        "wishbone's leg is named by its pivot, and also bends if the wishbone carries the pushrod.",
    )
    rest = solve(sweep.linkage, [(0, 0)])
    still, moving = (
        [link_forces(points, at, wheel_of(points, radius, at), case.force) for case in cases] for at in (rest, sweep)
    )
    links = list(still[0].tension)
    rows: list[list[str | float]] = [[link, *(float(forces.tension[link][0]) for forces in still)] for link in links]
    yield Listing("At rest, N", ("link", *(f"case {n}" for n in range(1, len(cases) + 1))), rows)

    def where(flat: np.intp) -> str:
        case, position = divmod(int(flat), len(sweep.positions))
        return f"case {case + 1}, {sweep.describe(position)}"

    tension = {link: np.concatenate([forces.tension[link] for forces in moving]) for link in links}
    extremes = [(link, t.max(), where(t.argmax()), t.min(), where(t.argmin())) for link, t in tension.items()]
    yield Listing("Over all positions, N", ("link", "greatest", "in", "least", "in"), extremes)
    joints = {
        name: np.concatenate([np.linalg.norm(forces.on[body][name], axis=1) for forces in moving])
        for body, own in moving[0].on.items()
        for name in own
    }
    greatest = [(name, float(force.max()), where(force.argmax())) for name, force in joints.items()]
    yield Listing("Greatest force in each joint, N", ("joint", "force", "in"), greatest)
    numbers = np.arange(1, len(cases) + 1).repeat(len(sweep.positions))
    table = np.column_stack([numbers, np.tile(sweep.positions, (len(cases), 1)), *tension.values()])
    names = ("case", "bump_mm", "rack_mm", *(f"{link}_N" for link in links))
    yield Listing("", names, table.round(2).tolist(), "link-forces.csv")
    yield Heading("")
    for link, force in tension.items():
        yield Value(f"links.{link}.tension", f"Greatest tension in {link}", max(float(force.max()), 0), "N")
        yield Value(f"links.{link}.compression", f"Greatest compression in {link}", max(-float(force.min()), 0), "N")
