"""The wheel end: the bearings' fits, the hub, the wheel's studs and the brake. The bearings' seat judges the rest."""

from collections.abc import Iterator

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.assembly import Axle
from underframe.assemblies.race_axle.duty import Duty, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.laps import SLOPE
from underframe.assemblies.race_axle.parts import hub, hub_loads, upright
from underframe.assemblies.race_axle.parts.hub_loads import FATIGUE_SAFETY, KNEE, HubLoads
from underframe.assemblies.race_axle.parts.wheel_end import WheelEnd
from underframe.provisional import Finding, Heading, bearings, bolts

_RING_WALL = 0.2  # of a bearing's section: its outer ring's mean thickness
_EMBEDDED = 0.1  # share of a stud's preload that settles away


def findings(p: Keys, axle: Axle, at: WheelEnd) -> Iterator[Finding]:
    duty = axle.layout.duty
    loads = hub_loads.hub_loads(duty, at)
    inner, outer = at.centres
    yield Heading("Wheel end")
    yield uf.Value("wheel.offset", "Offset of the wheel's mounting face (ET)", at.wheel_face, "mm")
    yield uf.Value("bearings.span", f"Between the pressure centres of the two {at.bearing.name}", outer - inner, "mm")
    yield uf.Value(
        "bearings.static_safety",
        "Static safety of the wheel bearings",
        hub_loads.static_safety(loads, at),
        method=uf.Method("C0/P0, P0 = max(Fr, Fr/2 + Y0·Fa)", [("C0", at.bearing.static_rating, "N")], "ISO 76"),
    )
    yield from _fits(p, axle, at)
    yield _flange(p, axle, at, loads)
    yield _fatigue(p, duty, at)
    yield from _studs(p, axle, at, loads)
    yield _caliper_screws(p, duty, at)


def _fits(p: Keys, axle: Axle, at: WheelEnd) -> Iterator[uf.Check]:
    bearing = at.bearing
    fit = upright.seat_fit(p, bearing)
    remark = f"The loosest {fit} seat, at {p.bearings.hot:g} °C. The limit is the most that a cold H7 seat has"
    yield uf.Check.at_most(
        "bearings.fit_hot",
        "Play of the outer rings when hot",
        value=max(upright.play_when_hot(p, bearing, fit), 0.0),
        limit=upright.usual_play(bearing),
        unit="mm",
        method=uf.Method("play + D·(αh − αr)·ΔT", [("D", bearing.outside, "mm")], "ISO 286", remark),
    )
    part = axle["upright"].part
    tightest = bearings.limits(bearing.outside, upright.RING_FIT).upper - bearings.limits(bearing.outside, fit).lower
    interference = upright.interference_at(p, bearing, tightest, p.bearings.cold)
    pressure = bearings.fit_pressure(
        interference,
        bore=bearing.outside - _RING_WALL * (bearing.outside - bearing.bore),
        seat=bearing.outside,
        outside=2 * at.barrel,
        ring=uf.material("C45"),
        housing=part.material,
    ).value
    inputs = [("U", interference, "mm"), ("p", pressure, "MPa")]
    remark = f"The tightest {fit} seat, at {p.bearings.cold:g} °C"
    yield uf.Check.at_most(
        "bearings.fit_cold",
        "Stress round the outer rings when cold",
        value=bearings.housing_stress(pressure, bearing.outside, 2 * at.barrel).value,
        limit=part.material.yield_strength(part.ruling_size) / p.upright.safety,
        unit="MPa",
        method=uf.Method("von Mises at the seat, of two thick rings", inputs, "Lamé; DIN 7190-1", remark),
    )


def _flange(p: Keys, axle: Axle, at: WheelEnd, loads: HubLoads) -> uf.Check:
    part = axle["hub"].part
    pulls = hub_loads.stud_pull(p, loads, at)
    inputs = [("F", most(pulls), "N"), ("t", at.flange, "mm")]
    remark = f"{axle.layout.duty.describe(int(pulls.argmax()))}. The wheel and the disc are not counted on"
    return uf.Check.at_most(
        "hub.flange",
        "Bending of the hub's flange",
        value=most(pulls) / hub_loads.flange_modulus(p, at.seal[0], at.flange),
        limit=part.material.yield_strength(part.ruling_size) / p.upright.safety,
        unit="MPa",
        method=uf.Method("6·F·a/(b·t²), with b one stud's share of the root", inputs, remark=remark),
    )


def _fatigue(p: Keys, duty: Duty, at: WheelEnd) -> uf.Check:
    notch = hub_loads.hub_shoulder(p, at)
    inputs = [
        ("Σn", sum(block.turns for block in duty.laps), ""),
        ("k", SLOPE, ""),
        ("ND", KNEE, ""),
        ("β", notch.bending_factor, ""),
        ("j", FATIGUE_SAFETY, ""),
    ]
    return uf.Check.at_most(
        "hub.fatigue",
        "Fatigue of the hub at its shoulder, over bearings.distance",
        value=hub_loads.lap_stress(duty, at),
        limit=notch.bending_endurance / FATIGUE_SAFETY,
        unit="MPa",
        method=uf.Method("(Σ n·σ^k/ND)^(1/k) ≤ σD/j", inputs, "Miner's elementary rule; DIN 743-2"),
    )


def _studs(p: Keys, axle: Axle, at: WheelEnd, loads: HubLoads) -> Iterator[uf.Check]:
    duty = axle.layout.duty
    stud = hub.stud_as_a_bolt(p)
    preload = hub.stud_preload(p)
    pulls = hub_loads.stud_pull(p, loads, at)
    remark = duty.describe(int(pulls.argmax()))
    yield uf.Check.at_most(
        "wheel.stud_opening",
        "Pull on a wheel stud",
        value=most(pulls),
        limit=bolts.least_clamp(preload, _EMBEDDED * preload).value,
        unit="N",
        method=uf.Method("(4·M/D + Fa)/n ≤ the least preload", [("FM", preload, "N")], "VDI 2230", remark),
    )
    torques = duty.of_cases(lambda case: case.fx) * duty.corner.tyre_radius
    shears = (np.hypot(*loads.tyre[:, :2].T) + 2 * np.abs(torques) / p.rim.pitch_circle) / p.rim.studs
    resistances = (bolts.shear_resistance(stud).value, bolts.tension_resistance(stud).value)
    used = bolts.shear_with_tension(most(shears), resistances[0], most(pulls), resistances[1]).value
    inputs = [("Fv", most(shears), "N"), ("Ft", most(pulls), "N")]
    method = uf.Method("Fv/Fv,Rd + Ft/(1.4·Ft,Rd)", inputs, "EN 1993-1-8, table 3.4", "Friction is not counted on")
    title = "Shear with tension of a wheel stud"
    yield uf.Check.at_most("wheel.stud", title, value=used, limit=1, unit="", method=method).covering("wheel-stud*")
    steel = axle["hub"].part
    tensile = steel.material.tensile_strength(steel.ruling_size)
    yield uf.Check.at_most(
        "wheel.stud_stripping",
        "Thread of a wheel stud in the flange",
        value=preload,
        limit=bolts.stripping_resistance(stud, engaged=at.flange, tensile=tensile, is_steel=True).value,
        unit="N",
        method=uf.Method("FM ≤ what shears the thread", [("m", at.flange, "mm")], "VDI 2230"),
    )


def _caliper_screws(p: Keys, duty: Duty, at: WheelEnd) -> uf.Check:
    drag = max(case.caliper for case in duty.cases)
    shear, pull = at.caliper.screw_forces(drag)
    inputs = [("Fv", shear, "N"), ("Ft", pull, "N")]
    return uf.Check.at_most(
        "brake.screws",
        "Shear with tension of the caliper's screws",
        value=at.caliper.screw_use(drag, p.joints.grade),
        limit=1,
        unit="",
        method=uf.Method("Fv/Fv,Rd + Ft/(1.4·Ft,Rd)", inputs, "EN 1993-1-8, table 3.4", "Friction is not counted on"),
    ).covering("caliper-*")
