"""The clutch's torque, the force that clamps its linings, and the pressure on them."""

from collections.abc import Iterator

from underframe.assemblies.clutch.parameters import Engine, Lining
from underframe.assemblies.clutch.sizing import Duty, Friction
from underframe.model.findings.records import Finding
from underframe.model.findings.working import Quantity, at_most, in_metres, in_newton_metres, worked


def findings(engine: Engine, lining: Lining, *, friction: Friction, duty: Duty) -> Iterator[Finding]:
    torque = in_newton_metres("M_SP", friction.torque)
    yield worked(
        "clutch.torque",
        "Clutch torque",
        torque,
        formula="M_SP = M·β",
        given=[Quantity("M", engine.torque, "N·m"), Quantity("β", engine.reserve)],
    )

    outer = Quantity("Dmax", lining.outer_diameter, "mm")
    inner = Quantity("Dmin", lining.inner_diameter, "mm")
    radius = Quantity("R", friction.mean_radius, "mm")
    yield worked(
        "lining.mean_radius",
        "Mean radius, run in",
        radius,
        formula="R = (Dmax + Dmin)/4",
        given=[outer, inner],
    )

    clamp_force = Quantity("F_P", friction.clamp_force, "N")
    yield worked(
        "clutch.clamp_force",
        "Clamp force",
        clamp_force,
        formula="F_P = M_SP/(i·µ·R)",
        given=[torque, Quantity("i", friction.faces), Quantity("µ", lining.friction), in_metres("R", radius.value)],
    )

    area = Quantity("S", friction.area, "mm²")
    yield worked(
        "lining.area",
        "Area of one face",
        area,
        formula="S = k·π·(Dmax² − Dmin²)/4",
        given=[Quantity("k", lining.fullness), outer, inner],
    )

    pressure = Quantity("p", clamp_force.value / area.value, "MPa")
    yield worked("lining.pressure", "Pressure on the lining", pressure, formula="p = F_P/S", given=[clamp_force, area])
    yield at_most(
        "lining.pressure",
        "Pressure on the lining",
        pressure,
        limit=lining.allowable_pressure,
        formula="p ≤ p_D",
    )

    pressure_when_new = Quantity("p", duty.fitted_force * duty.leverage / area.value, "MPa")
    yield at_most(
        "lining.new_pressure",
        "Pressure on a new lining",
        pressure_when_new,
        limit=lining.allowable_pressure,
        formula="F1·(e/f)/S ≤ p_D",
        given=[Quantity("F1", duty.fitted_force, "N"), Quantity("e/f", duty.leverage), area],
        remark="A new clutch is clamped harder, by the spring's allowance for wear. F1 is worked out below",
    )
