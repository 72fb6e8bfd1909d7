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
    torque = ("M_SP", s.torque / 1000, "N·m")
    clamp = ("F_P", s.clamp_force, "N")
    ring = (("Dmax", lining.outer_diameter, "mm"), ("Dmin", lining.inner_diameter, "mm"))
    engine = (("M", p.engine.torque, "N·m"), ("β", p.engine.reserve, ""))
    yield worked("clutch.torque", "Clutch torque", torque[1], "N·m", formula="M_SP = M·β", given=engine)
    yield worked("lining.mean_radius", "Mean radius, run in", s.radius, "mm", formula="R = (Dmax + Dmin)/4", given=ring)
    given = (torque, ("i", s.faces, ""), ("µ", lining.friction, ""), ("R", s.radius / 1000, "m"))
    yield worked("clutch.clamp_force", "Clamp force", s.clamp_force, "N", formula="F_P = M_SP/(i·µ·R)", given=given)
    fullness = ("k", lining.fullness, "")
    yield worked(
        "lining.area", "Area of one face", s.area, "mm²", formula="S = k·π·(Dmax² − Dmin²)/4", given=[fullness, *ring]
    )
    area = ("S", s.area, "mm²")
    title = "Pressure on the lining"
    pressure = s.clamp_force / s.area
    yield worked("lining.pressure", title, pressure, "MPa", formula="p = F_P/S", given=[clamp, area])
    yield Check.at_most(
        "lining.pressure", title, value=pressure, limit=lining.allowable_pressure, unit="MPa", method=Method("p ≤ p_D")
    )
    method = Method(
        "F1·(e/f)/S ≤ p_D",
        [("F1", s.fitted_force, "N"), ("e/f", s.leverage, ""), area],
        remark="A new clutch is clamped harder, by the spring's allowance for wear. F1 is worked out below",
    )
    title = "Pressure on a new lining"
    pressure = s.fitted_force * s.leverage / s.area
    yield Check.at_most(
        "lining.new_pressure", title, value=pressure, limit=lining.allowable_pressure, unit="MPa", method=method
    )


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
    yield worked(
        "pedal.ratio", "Ratio from pad to bearing", ratio, "", formula="i_P = (a + b)/a·c/d·(d2/d1)²", given=given
    )
    released = max(s.released_force, spring.forces[1])
    lever = ("i_P", ratio, "")
    force = released / ratio
    title = "Pedal force"
    remark = "With the greater of F8 as wanted and as made"
    yield worked(
        "pedal.force", title, force, "N", formula="F = F8/i_P", given=[("F8", released, "N"), lever], remark=remark
    )
    yield Check.at_most(
        "pedal.force", title, value=force, limit=pedal.most_force, unit="N", method=Method("F ≤ F_allowed")
    )
    working = ("x1", s.stroke * ratio, "mm")
    free = ("x2", p.levers.play * ratio, "mm")
    stroke = ("Δs", s.stroke, "mm")
    play = ("δ", p.levers.play, "mm")
    yield worked(
        "pedal.release_travel", "Travel that releases", working[1], "mm", formula="x1 = Δs·i_P", given=[stroke, lever]
    )
    yield worked(
        "pedal.free_travel", "Travel that takes up the play", free[1], "mm", formula="x2 = δ·i_P", given=[play, lever]
    )
    travel = working[1] + free[1]
    yield worked("pedal.travel", "Pedal travel", travel, "mm", formula="x = x1 + x2", given=[working, free])
    method = Method("x ≤ x_allowed", remark="" if pedal.most_travel else "Our own limit, as the book has none")
    yield Check.at_most(
        "pedal.travel", "Pedal travel", value=travel, limit=pedal.most_travel or _MOST_TRAVEL, unit="mm", method=method
    )
    if travel > _USUAL_TRAVEL and not pedal.most_travel:
        yield Note(f"The pedal travels {figure(travel)} mm, which is long. Give your own limit as pedal.most_travel.")
    yield Note("Friction in the levers, the cylinders and the pedal is left out.")


def heat_working(p: Clutch, s: Sizes) -> Iterator[Finding]:
    v = p.vehicle
    heat = p.heat
    yield Heading("Heating in one start")
    ratio = v.gear_ratio * v.range_ratio * v.final_drive
    ratios = (("i_1", v.gear_ratio, ""), ("i_R", v.range_ratio, ""), ("i_0", v.final_drive, ""))
    yield worked("ratio.total", "Total ratio", ratio, "", formula="i_c = i_1·i_R·i_0", given=ratios)
    inertia = clutch.reduced_inertia(v.mass, v.wheel_radius, ratio, v.rotating_masses)
    given = (("m", v.mass, "kg"), ("ϑ", v.rotating_masses, ""), ("r", v.wheel_radius / 1000, "m"), ("i_c", ratio, ""))
    yield worked(
        "slip.inertia", "Vehicle's inertia at the clutch", inertia, "kg·m²", formula="I = m·ϑ·r²/i_c²", given=given
    )
    work = clutch.slip_work(inertia, heat.engine_speed)
    speed = ("n", heat.engine_speed, "rpm")
    yield worked(
        "slip.work", "Slip work", work, "J", formula="A = ½·I·(2π·n/60)²", given=[("I", inertia, "kg·m²"), speed]
    )
    area = s.area / 100
    slip = ("A", work, "J")
    title = "Slip work on the linings' area"
    specific = work / (s.faces * area)
    faces = ("i", s.faces, "")
    yield worked(
        "slip.specific_work", title, specific, "J/cm²", formula="q = A/(i·S)", given=[slip, faces, ("S", area, "cm²")]
    )
    if heat.most_specific_work:
        yield Check.at_most(
            "slip.specific_work",
            title,
            value=specific,
            limit=heat.most_specific_work,
            unit="J/cm²",
            method=Method("q ≤ q_D"),
        )
    else:
        yield Note("The slip work on the linings has no limit. Give heat.most_specific_work to have it checked.")
    rise = clutch.temperature_rise(work, heat.plate_share, heat.plate_mass, heat.specific_heat)
    title = "Plate's heating"
    plate = (("γ", heat.plate_share, ""), ("m_K", heat.plate_mass, "kg"), ("c", heat.specific_heat, "J/(kg·K)"))
    yield worked("slip.temperature_rise", title, rise, "K", formula="Δt = A·γ/(m_K·c)", given=[slip, *plate])
    yield Check.at_most(
        "slip.temperature_rise", title, value=rise, limit=heat.most_rise, unit="K", method=Method("Δt ≤ t_D")
    )
    yield Note("The start is on the level, without road resistance. A start on a hill makes several times the heat.")
