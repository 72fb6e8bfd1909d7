"""The working of the linings, the pedal and the heating."""

from collections.abc import Iterator

from underframe.assemblies.clutch.parameters import Clutch
from underframe.assemblies.clutch.sizing import Sizes
from underframe.assemblies.clutch.sketches import pedal_sketch, section_sketch
from underframe.model.findings.records import Check, Finding, Heading, Method, Note, figure
from underframe.model.findings.working import worked
from underframe.model.parts.coiled import Coiled
from underframe.vehicle import clutch

_USUAL_TRAVEL = 200  # mm, the most that a driver's leg manages with ease
_MOST_TRAVEL = 300  # mm, that it manages at all


def lining_working(p: Clutch, s: Sizes, spring: Coiled) -> Iterator[Finding]:
    lining = p.lining
    yield Heading("Torque and linings", f"A dry clutch with {s.faces} friction faces and one central spring.")
    yield section_sketch(p, spring)
    torque, clamp = ("M_SP", s.torque / 1000, "N·m"), ("F_P", s.clamp_force, "N")
    ring = (("Dmax", lining.outer_diameter, "mm"), ("Dmin", lining.inner_diameter, "mm"))
    engine = (("M", p.engine.torque, "N·m"), ("β", p.engine.reserve, ""))
    yield worked("clutch.torque", "Clutch torque", torque[1], "N·m", "M_SP = M·β", *engine)
    yield worked("lining.mean_radius", "Mean radius, run in", s.radius, "mm", "R = (Dmax + Dmin)/4", *ring)
    given = (torque, ("i", s.faces, ""), ("µ", lining.friction, ""), ("R", s.radius / 1000, "m"))
    yield worked("clutch.clamp_force", "Clamp force", s.clamp_force, "N", "F_P = M_SP/(i·µ·R)", *given)
    fullness = ("k", lining.fullness, "")
    yield worked("lining.area", "Area of one face", s.area, "mm²", "S = k·π·(Dmax² − Dmin²)/4", fullness, *ring)
    area, title, pressure = ("S", s.area, "mm²"), "Pressure on the lining", s.clamp_force / s.area
    yield worked("lining.pressure", title, pressure, "MPa", "p = F_P/S", clamp, area)
    yield Check.at_most("lining.pressure", title, pressure, lining.allowable_pressure, "MPa", Method("p ≤ p_D"))
    method = Method(
        "F1·(e/f)/S ≤ p_D",
        [("F1", s.fitted_force, "N"), ("e/f", s.leverage, ""), area],
        remark="A new clutch is clamped harder, by the spring's allowance for wear. F1 is worked out below",
    )
    title, pressure = "Pressure on a new lining", s.fitted_force * s.leverage / s.area
    yield Check.at_most("lining.new_pressure", title, pressure, lining.allowable_pressure, "MPa", method)


def pedal_working(p: Clutch, s: Sizes, spring: Coiled) -> Iterator[Finding]:
    pedal = p.pedal
    sizes = (
        pedal.rod_arm,
        pedal.foot_arm,
        pedal.fork_long_arm,
        pedal.fork_short_arm,
        pedal.master_bore,
        pedal.slave_bore,
    )
    ratio = clutch.pedal_ratio(pedal.foot_arm, pedal.rod_arm, *sizes[2:])
    yield Heading("Pedal")
    yield pedal_sketch(p)
    given = ((symbol, size, "mm") for symbol, size in zip(("a", "b", "c", "d", "d1", "d2"), sizes, strict=True))
    yield worked("pedal.ratio", "Ratio from pad to bearing", ratio, "", "i_P = (a + b)/a·c/d·(d2/d1)²", *given)
    released, lever = max(s.released_force, spring.forces[1]), ("i_P", ratio, "")
    force, title, remark = released / ratio, "Pedal force", "With the greater of F8 as wanted and as made"
    yield worked("pedal.force", title, force, "N", "F = F8/i_P", ("F8", released, "N"), lever, remark=remark)
    yield Check.at_most("pedal.force", title, force, pedal.most_force, "N", Method("F ≤ F_allowed"))
    working, free = ("x1", s.stroke * ratio, "mm"), ("x2", p.levers.play * ratio, "mm")
    stroke, play = ("Δs", s.stroke, "mm"), ("δ", p.levers.play, "mm")
    yield worked("pedal.release_travel", "Travel that releases", working[1], "mm", "x1 = Δs·i_P", stroke, lever)
    yield worked("pedal.free_travel", "Travel that takes up the play", free[1], "mm", "x2 = δ·i_P", play, lever)
    travel = working[1] + free[1]
    yield worked("pedal.travel", "Pedal travel", travel, "mm", "x = x1 + x2", working, free)
    method = Method("x ≤ x_allowed", remark="" if pedal.most_travel else "Our own limit, as the book has none")
    yield Check.at_most("pedal.travel", "Pedal travel", travel, pedal.most_travel or _MOST_TRAVEL, "mm", method)
    if travel > _USUAL_TRAVEL and not pedal.most_travel:
        yield Note(f"The pedal travels {figure(travel)} mm, which is long. Give your own limit as pedal.most_travel.")
    yield Note("Friction in the levers, the cylinders and the pedal is left out.")


def heat_working(p: Clutch, s: Sizes) -> Iterator[Finding]:
    v, heat = p.vehicle, p.heat
    yield Heading("Heating in one start")
    ratio = v.gear_ratio * v.range_ratio * v.final_drive
    ratios = (("i_1", v.gear_ratio, ""), ("i_R", v.range_ratio, ""), ("i_0", v.final_drive, ""))
    yield worked("ratio.total", "Total ratio", ratio, "", "i_c = i_1·i_R·i_0", *ratios)
    inertia = clutch.reduced_inertia(v.mass, v.wheel_radius, ratio, v.rotating_masses)
    given = (("m", v.mass, "kg"), ("ϑ", v.rotating_masses, ""), ("r", v.wheel_radius / 1000, "m"), ("i_c", ratio, ""))
    yield worked("slip.inertia", "Vehicle's inertia at the clutch", inertia, "kg·m²", "I = m·ϑ·r²/i_c²", *given)
    work, speed = clutch.slip_work(inertia, heat.engine_speed), ("n", heat.engine_speed, "rpm")
    yield worked("slip.work", "Slip work", work, "J", "A = ½·I·(2π·n/60)²", ("I", inertia, "kg·m²"), speed)
    area, slip, title = s.area / 100, ("A", work, "J"), "Slip work on the linings' area"
    specific, faces = work / (s.faces * area), ("i", s.faces, "")
    yield worked("slip.specific_work", title, specific, "J/cm²", "q = A/(i·S)", slip, faces, ("S", area, "cm²"))
    if heat.most_specific_work:
        yield Check.at_most("slip.specific_work", title, specific, heat.most_specific_work, "J/cm²", Method("q ≤ q_D"))
    else:
        yield Note("The slip work on the linings has no limit. Give heat.most_specific_work to have it checked.")
    rise, title = (
        clutch.temperature_rise(work, heat.plate_share, heat.plate_mass, heat.specific_heat),
        "Plate's heating",
    )
    plate = (("γ", heat.plate_share, ""), ("m_K", heat.plate_mass, "kg"), ("c", heat.specific_heat, "J/(kg·K)"))
    yield worked("slip.temperature_rise", title, rise, "K", "Δt = A·γ/(m_K·c)", slip, *plate)
    yield Check.at_most("slip.temperature_rise", title, rise, heat.most_rise, "K", Method("Δt ≤ t_D"))
    yield Note("The start is on the level, without road resistance. A start on a hill makes several times the heat.")
