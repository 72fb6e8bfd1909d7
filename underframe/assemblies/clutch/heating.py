"""The work of slipping in one start, and how far it heats a plate."""

from collections.abc import Iterator

from underframe.assemblies.clutch.parameters import Heat, Vehicle
from underframe.assemblies.clutch.sizing import Friction
from underframe.model.findings.records import Finding, Heading, Note
from underframe.model.findings.working import Quantity, at_most, in_metres, worked
from underframe.vehicle import clutch

_MM2_PER_CM2 = 100


def findings(vehicle: Vehicle, heat: Heat, friction: Friction) -> Iterator[Finding]:
    yield Heading("Heating in one start")
    ratio = Quantity("i_c", vehicle.gear_ratio * vehicle.range_ratio * vehicle.final_drive)
    yield worked(
        "ratio.total",
        "Total ratio",
        ratio,
        formula="i_c = i_1·i_R·i_0",
        given=[
            Quantity("i_1", vehicle.gear_ratio),
            Quantity("i_R", vehicle.range_ratio),
            Quantity("i_0", vehicle.final_drive),
        ],
    )

    reduced = clutch.reduced_inertia(
        vehicle.mass,
        wheel_radius=vehicle.wheel_radius,
        ratio=ratio.value,
        rotating=vehicle.rotating_masses,
    )
    inertia = Quantity("I", reduced, "kg·m²")
    yield worked(
        "slip.inertia",
        "Vehicle's inertia at the clutch",
        inertia,
        formula="I = m·ϑ·r²/i_c²",
        given=[
            Quantity("m", vehicle.mass, "kg"),
            Quantity("ϑ", vehicle.rotating_masses),
            in_metres("r", vehicle.wheel_radius),
            ratio,
        ],
    )

    work = Quantity("A", clutch.slip_work(inertia.value, heat.engine_speed), "J")
    yield worked(
        "slip.work",
        "Slip work",
        work,
        formula="A = ½·I·(2π·n/60)²",
        given=[inertia, Quantity("n", heat.engine_speed, "rpm")],
    )

    yield from _on_the_linings(work, friction, heat.most_specific_work)
    yield from _in_the_plate(work, heat)
    yield Note("The start is on the level, without road resistance. A start on a hill makes several times the heat.")


def _on_the_linings(work: Quantity, friction: Friction, limit: float | None) -> Iterator[Finding]:
    title = "Slip work on the linings' area"
    area = Quantity("S", friction.area / _MM2_PER_CM2, "cm²")
    specific_work = Quantity("q", work.value / (friction.faces * area.value), "J/cm²")
    yield worked(
        "slip.specific_work",
        title,
        specific_work,
        formula="q = A/(i·S)",
        given=[work, Quantity("i", friction.faces), area],
    )
    if limit:
        yield at_most("slip.specific_work", title, specific_work, limit=limit, formula="q ≤ q_D")
    else:
        yield Note("The slip work on the linings has no limit. Give heat.most_specific_work to have it checked.")


def _in_the_plate(work: Quantity, heat: Heat) -> Iterator[Finding]:
    kelvins = clutch.temperature_rise(
        work.value,
        share=heat.plate_share,
        mass=heat.plate_mass,
        specific_heat=heat.specific_heat,
    )
    rise = Quantity("Δt", kelvins, "K")
    yield worked(
        "slip.temperature_rise",
        "Plate's heating",
        rise,
        formula="Δt = A·γ/(m_K·c)",
        given=[
            work,
            Quantity("γ", heat.plate_share),
            Quantity("m_K", heat.plate_mass, "kg"),
            Quantity("c", heat.specific_heat, "J/(kg·K)"),
        ],
    )
    yield at_most("slip.temperature_rise", "Plate's heating", rise, limit=heat.most_rise, formula="Δt ≤ t_D")
