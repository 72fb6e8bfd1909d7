"""The joints' unevenness, and the critical speed by hand and by modal analysis."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from underframe.assemblies.idle_keys import idle
from underframe.assemblies.propeller_shaft.assembly import diameters, reduced_length, tubular_length
from underframe.assemblies.propeller_shaft.parameters import PropellerShaft
from underframe.kinematics.linkage.cardan import residual_angle, speed_ratio
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading, Method, Note, figure
from underframe.model.findings.shaft_sketch import box, support
from underframe.model.findings.sketch import Sketch, Span, Stroke
from underframe.model.findings.working import worked
from underframe.model.geometry.placement import ORIGIN, X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.tube import Tube
from underframe.model.places.faces import Face
from underframe.strength.beams import whirling
from underframe.strength.fe.agreement import agreeing

AGREEMENT = 0.02
_WHY = "Both have shear and the sections' inertia. Only the shear coefficient and the mesh differ."
_SECOND_MODE = 4  # times the first, for a pinned beam


def joints(p: PropellerShaft) -> Iterator[Finding]:
    j = p.joints
    turn = np.linspace(0, 360, 73)
    front = math.radians(j.front_angle)
    rear = math.radians(j.rear_angle)
    yield Heading("Kinematics", "Both joints lie in one plane, and the shaft's two yokes are parallel.")
    ratios = {"shaft": speed_ratio(np.radians(turn), front), "axle": speed_ratio(np.radians(turn), front, rear)}
    curves = [Curve(name, turn.tolist(), (100 * (ratio - 1)).tolist()) for name, ratio in ratios.items()]
    yield Chart("Speed over the gearbox's", "turn of the gearbox's flange, °", "%", curves)
    beta = ("β1", j.front_angle, "deg")
    uneven = 100 * math.sin(front) * math.tan(front)
    formula = "U = (ωmax − ωmin)/ω = sin β1·tan β1"
    yield worked("joint.unevenness", "Unevenness of the shaft itself", uneven, "%", formula=formula, given=[beta])
    residual = math.degrees(residual_angle(front, rear))
    method = Method("cos βr = the lesser cosine over the greater", [beta, ("β2", j.rear_angle, "deg")])
    yield Check.at_most(
        "joint.residual_angle",
        "Residual angle of the two joints",
        value=residual,
        limit=j.residual_angle,
        unit="deg",
        method=method,
    )


def _with_shear(p: PropellerShaft, tube: Tube, half_waves: int = 1) -> float:
    beam = (*diameters(tube), reduced_length(p, tube) / half_waves, tube.material)
    return whirling.critical_speed(*beam) * whirling.shear_correction(*beam)


def critical(p: PropellerShaft, tube: Tube, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    j = p.joints
    steel = tube.material
    outside, bore = diameters(tube)
    length = reduced_length(p, tube)
    section = (("D", outside, "mm"), ("d", bore, "mm"))
    span = ("L", length, "mm")
    pieces = (
        ("lt", tubular_length(p, tube), "mm"),
        ("l1", j.stub_length, "mm"),
        ("d1", j.stub_diameter, "mm"),
        *section,
    )
    yield Heading(
        "Critical speed", "A stepped shaft is reduced to one section, piece by piece, at equal critical speed."
    )
    yield _sketch(p, tube)
    if not j.stub_length:
        yield from idle(p, "joints.stub_diameter", when="on any check without joints.stub_length")
    yield worked(
        "shaft.reduced_length",
        "Length, all as tube",
        length,
        "mm",
        formula="L = lt + l1·√(√(D² + d²)/d1)",
        given=pieces,
    )
    solid = whirling.equivalent_length(length, (outside, bore), (j.stub_diameter, 0))
    formula = "L1 = l1 + lt·√(d1/√(D² + d²))"
    yield worked("shaft.reduced_length_solid", "Length, all as solid stub", solid, "mm", formula=formula, given=pieces)
    ideal = whirling.critical_speed(outside, bore, length, steel)
    sheared = _with_shear(p, tube)
    metal = (("E", steel.elastic_modulus, "MPa"), ("ρ", steel.density, "kg/m³"))
    formula = "ω = (π/L)²·√(E/ρ)·√(D² + d²)/4"
    omega = ideal * math.pi / 30
    yield worked(
        "shaft.critical_frequency", "Of a pinned beam", omega, "rad/s", formula=formula, given=[span, *metal, *section]
    )
    yield worked(
        "shaft.critical_speed", "Critical speed", ideal, "rpm", formula="n = 30·ω/π", given=[("ω", omega, "rad/s")]
    )
    given = (("n", ideal, "rpm"), ("c", sheared / ideal, ""))
    yield worked(
        "shaft.critical_speed_shear", "With shear", sheared, "rpm", formula="n·c, c from Timoshenko's beam", given=given
    )
    yield from agreeing(
        "fe.shaft.critical_speed",
        "Critical speed",
        outcomes["tube"],
        "mode_1",
        unit="rpm",
        hand=sheared,
        within=AGREEMENT,
        why=_WHY,
        scale=60,
    )
    factor = whirling.MOUNTINGS[j.mounting]
    handbook = whirling.handbook_speed(outside, bore, length, factor)
    formula = "nk = K·10⁸·√(D² + d²)/L²"
    yield worked(
        "shaft.critical_speed_handbook",
        "By the handbook",
        handbook,
        "rpm",
        formula=formula,
        given=[("K", factor, ""), *section, span],
    )
    yield from _margin(p, tube, sorted((sheared, handbook)))
    yield Note("The joints' bearings are taken as rigid. Wear and a soft mounting lower the critical speed further.")


def _margin(p: PropellerShaft, tube: Tube, criticals: list[float]) -> Iterator[Finding]:
    length = reduced_length(p, tube)
    d = p.driveline
    v = p.vehicle
    s = p.speed
    lowest, highest = criticals
    driven = p.engine.speed / d.top_gear
    coasting = v.top_speed / 3.6 / (v.tyre_radius / 1000) * d.final_drive * 30 / math.pi
    speed = max(driven, coasting)
    given = [("ne", p.engine.speed, "rpm"), ("itop", d.top_gear, ""), ("V", v.top_speed, "km/h")]
    given += [("i0", d.final_drive, ""), ("rd", v.tyre_radius / 1000, "m")]
    formula = "nmax = the greater of ne/itop and V·i0/(0.377·rd)"
    yield worked("shaft.speed", "Highest speed of the shaft", speed, "rpm", formula=formula, given=given)
    yield _joint_speed(p, speed)
    is_subcritical = s.regime == "subcritical"
    ceiling = lowest if is_subcritical else min(_SECOND_MODE * lowest, _with_shear(p, tube, half_waves=2))
    remark = "nk is the lower of the beam's and the handbook's"
    method = Method(f"nmax ≤ {s.below:g}·nk", [("nk", ceiling, "rpm")], remark=remark)
    title = f"Speed below the {'first' if is_subcritical else 'second'} critical speed"
    yield Check.at_most("shaft.speed", title, value=speed, limit=s.below * ceiling, unit="rpm", method=method)
    if is_subcritical:
        yield from idle(p, "speed.above", when='unless speed.regime is "supercritical"')
    else:
        method = Method(f"nmax ≥ {s.above:g}·nk", [("nk", highest, "rpm")], remark="nk is the higher of the two")
        yield Check.at_least(
            "shaft.supercritical",
            "Speed above the first critical speed",
            value=speed,
            limit=s.above * highest,
            unit="rpm",
            method=method,
        )
        yield Note(
            f"The shaft must pass quickly through {figure(lowest)} to {figure(highest)} rpm, and never dwell there."
        )
    lengths = np.linspace(0.7, 1.6, 19) * length
    first = lowest * (length / lengths) ** 2
    curves = [Curve("critical", lengths.tolist(), first.tolist())]
    curves += [Curve(f"{s.below:g} of it", lengths.tolist(), (s.below * first).tolist(), "dashed")]
    yield Chart(
        "Speed and length", "reduced length, mm", "rpm", [*curves, Curve("this shaft", [length], [speed], "points")]
    )


def _joint_speed(p: PropellerShaft, speed: float) -> Check:
    angle = max(p.joints.front_angle, p.joints.rear_angle)
    remark = "Equal angles cancel at the axle, but the shaft between them still shakes. The shipped limit is our own"
    method = Method("nmax·β", [("nmax", speed, "rpm"), ("β", angle, "deg")], remark=remark)
    limit = p.joints.speed_times_angle
    return Check.at_most(
        "joint.speed", "Speed times a joint's angle", value=speed * angle, limit=limit, unit="rpm·deg", method=method
    )


def _sketch(p: PropellerShaft, tube: Tube) -> Sketch:
    j = p.joints
    size = tube.section.width
    plain = tubular_length(p, tube)
    total = plain + j.stub_length
    along = np.linspace(0, 1, 25)
    marks: list[Stroke | Span] = [box(j.stub_length + plain / 2, 0, plain, size)]
    marks += [box(j.stub_length / 2, 0, j.stub_length, j.stub_diameter)] if j.stub_length else []
    marks += [support(x, -size / 2, size / 2) for x in (0, total)]
    marks.append(Stroke([(total * share, 2 * size * math.sin(math.pi * share)) for share in along.tolist()], "dashed"))
    marks.append(Span((j.stub_length, -size), (total, -size), f"lt = {figure(plain)}", -size))
    marks.append(Span((0, -size), (total, -size), f"{figure(total)} between the joints", -2.2 * size))
    return Sketch("The shaft and its first mode", marks)


def analyses(p: PropellerShaft, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    tube = assembly.part("propeller-tube", Tube)
    middle = (reduced_length(p, tube) / 2, 0.0, 0.0)
    yield fe.Analysis(
        name="tube",
        title="Half of the tube at its reduced length, pinned at the joint",
        bodies=(fe.Body("tube", replace(tube, path=(ORIGIN, middle))),),
        supports=(fe.Fixed("tube.joint", (Y, Z)), fe.Sliding("tube.middle")),
        study=fe.Vibration(),
        size=tube.section.width / 3,
        faces={"tube.joint": Face(ORIGIN, X), "tube.middle": Face(middle, X)},
        tolerance=0.005,
        swept=("tube",),
    )
