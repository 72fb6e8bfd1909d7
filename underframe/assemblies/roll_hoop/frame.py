"""The worked solution: a force on the crown of a frame that is built in at both feet."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.roll_hoop.parameters import RollHoop
from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading, Listing, Method, figure
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.model.findings.working import worked
from underframe.model.geometry.placement import Array
from underframe.strength.beams import shafts
from underframe.strength.beams.bent_tubes import Rod, Strains, bend_flexibility, bend_stress_factor

_LEAST_BEND = 3.0  # tube diameters, as racing rules commonly ask


def crown(rod: Rod) -> int:
    return len(rod.nodes) // 2


def findings(p: RollHoop, rod: Rod) -> Iterator[Finding]:
    outside, bore = rod.diameters
    tube = rod.tube
    sizes = (("D", outside, "mm"), ("d", bore, "mm"))
    yield Heading("The frame")
    yield _model(p, rod)
    yield worked("tube.area", "Area", shafts.area(outside, bore), "mm²", formula="A = π·(D² − d²)/4", given=sizes)
    yield worked(
        "tube.inertia",
        "Second moment",
        shafts.polar_moment(outside, bore) / 2,
        "mm⁴",
        formula="I = π·(D⁴ − d⁴)/64",
        given=sizes,
    )
    yield worked(
        "tube.modulus",
        "Section modulus",
        shafts.bending_modulus(outside, bore),
        "mm³",
        formula="W = 2·I/D",
        given=sizes,
    )
    leg = tube.straights[0].length
    shape = (("R", tube.bend_radius, "mm"), ("β", p.hoop.bend_angle / 2, "deg"))
    formula = "l = (h − R·(1 − cos β))/sin β"
    yield worked(
        "hoop.leg_length", "Each straight leg", leg, "mm", formula=formula, given=[("h", p.hoop.height, "mm"), *shape]
    )
    given = (("t", p.hoop.top_length, "mm"), *shape, ("l", leg, "mm"))
    formula = "L = t + 2·(R·sin β + l·cos β)"
    yield worked("hoop.width", "Between the feet", 2 * tube.path[0][1], "mm", formula=formula, given=given)
    method = Method(f"R ≥ {_LEAST_BEND:g}·D", sizes[:1])
    least = _LEAST_BEND * outside
    yield Check.at_least(
        "hoop.bend_radius", "Bend radius", value=tube.bend_radius, limit=least, unit="mm", method=method
    )
    yield from _redundants(p, rod)
    yield from _deflection(p, rod)


def _redundants(p: RollHoop, rod: Rod) -> Iterator[Finding]:
    half = slice(crown(rod), None)
    force = p.load.top
    s = rod.along[half] - rod.along[crown(rod)]
    across = -rod.nodes[half, 1]
    drop = p.hoop.height - rod.nodes[half, 2]
    integrals = [float(np.trapezoid(each, s)) for each in (s * 0 + 1, drop, drop**2, across, across * drop)]
    a, b, c, d, e = integrals
    at_crown, thrust = np.linalg.solve([[a, b], [b, c]], [-force / 2 * d, -force / 2 * e])
    moment = at_crown + thrust * drop + force / 2 * across
    yield Heading(
        "The two unknowns",
        "Half of the frame is cut free at the crown X, where symmetry leaves a moment Mx, a force Nx, and F/2. "
        "At y beside X and z below it, M = Mx + Nx·z + F/2·y. The crown neither turns nor moves sideways, "
        "so ∫M ds = 0 and ∫M·z ds = 0, in bending alone.",
    )
    names = ("a = ∫ds", "b = ∫z ds", "c = ∫z² ds", "d = ∫y ds", "e = ∫y·z ds")
    powers = (1, 2, 3, 2, 3)
    rows = [
        (name, value, f"mm{' ²³'[n - 1]}".strip(), value / rod.tube.bend_radius**n)
        for name, value, n in zip(names, integrals, powers, strict=True)
    ]
    yield Listing("Integrals from the crown to a foot", ("", "Value", "Unit", "In powers of R"), rows)
    load = ("F", force, "N")
    system = "From a·Mx + b·Nx = −d·F/2 and b·Mx + c·Nx = −e·F/2"
    formula = "Mx = F/2·(b·e − c·d)/(a·c − b²)"
    yield worked(
        "hoop.moment_crown", "Moment at the crown", at_crown / 1000, "N·m", formula=formula, given=[load], remark=system
    )
    yield worked(
        "hoop.thrust", "Thrust between the feet", -thrust, "N", formula="−Nx = F/2·(a·e − b·d)/(a·c − b²)", given=[load]
    )
    yield from _moments(p, rod, s, moment, (("Mx", at_crown / 1000, "N·m"), ("Nx", thrust, "N"), load))


def _moments(
    p: RollHoop, rod: Rod, s: Array, moment: Array, given: tuple[tuple[str, float, str], ...]
) -> Iterator[Finding]:
    nodes = rod.nodes[crown(rod) :]
    headings = rod.headings[crown(rod) :]
    angles = np.degrees(np.arctan2(-headings[:, 2], -headings[:, 1]))
    leg = s[-1] - rod.tube.straights[-1].length
    yield Heading(
        "Bending moment and stress", "ψ is the tube's slope, and a positive moment stretches the hoop's outside."
    )
    yield _diagram(rod, np.concatenate([moment[:0:-1], moment]))
    yield Chart(
        "Bending moment", "along the tube from the crown, mm", "N·m", [Curve("", s.tolist(), (moment / 1000).tolist())]
    )
    peak = int(moment.argmax())
    formula = "M = Mx + Nx·z + F/2·y"
    zero = float(np.interp(0, moment[: peak + 1], angles[: peak + 1]))
    yield worked("hoop.zero_angle", "The moment changes sign at", zero, "deg", formula="M(ψ) = 0", given=given)
    turning = min(math.degrees(math.atan2(p.load.top / 2, -given[1][1])), p.hoop.bend_angle / 2)
    yield worked(
        "hoop.shoulder_angle",
        "Its extreme in the bend is at",
        turning,
        "deg",
        formula="tan ψ = −F/(2·Nx), or at the bend's end",
        given=given[1:],
    )
    for id, title, index in (
        ("shoulder", "Moment there", peak),
        ("bend_end", "Where the bend meets the leg", int(np.abs(s - leg).argmin())),
        ("foot", "At a foot", -1),
    ):
        place = (("y", -nodes[index, 1], "mm"), ("z", p.hoop.height - nodes[index, 2], "mm"))
        yield worked(f"hoop.moment_{id}", title, moment[index] / 1000, "N·m", formula=formula, given=[*given, *place])
    highest = float(np.abs(moment).max())
    section = shafts.bending_modulus(*rod.diameters)
    yield worked("hoop.moment_max", "Greatest moment", highest / 1000, "N·m", formula="max |M|")
    inputs = (("M", highest / 1000, "N·m"), ("W", section, "mm³"))
    yield worked(
        "hoop.bending_stress", "Greatest bending stress", highest / section, "MPa", formula="σ = M/W", given=inputs
    )


def _deflection(p: RollHoop, rod: Rod) -> Iterator[Finding]:
    steel = rod.tube.material
    down = (0.0, 0.0, -p.load.top)
    h = rod.characteristic
    stiffness = (("F", p.load.top, "N"), ("E", steel.elastic_modulus, "MPa"), ("G", steel.shear_modulus, "MPa"))
    yield Heading(
        "Deflection of the crown", "By Mohr's integral, with the unknowns solved again as each strain is added."
    )
    for id, title, strains, formula in (
        ("_bending", "In bending alone", Strains(False, False, False), "w = ∫M²/(E·I) ds/F"),
        ("_axial", "With axial strain", Strains(True, False, False), "w = ∫(M²/(E·I) + N²/(E·A)) ds/F"),
        ("_shear", "With shear too", Strains(True, True, False), "w = ∫(M²/(E·I) + N²/(E·A) + V²/(κ·G·A)) ds/F"),
    ):
        yield worked(
            f"hoop.deflection{id}",
            title,
            rod.loaded(crown(rod), down, strains).deflection,
            "mm",
            formula=formula,
            given=stiffness,
        )
    bend = (
        ("wall", rod.tube.section.wall, "mm"),
        ("R", rod.tube.bend_radius, "mm"),
        ("r", sum(rod.diameters) / 4, "mm"),
    )
    yield worked("bend.characteristic", "The bend's characteristic", h, "", formula="λ = wall·R/r²", given=bend)
    remark = "A thin tube flattens in a bend, which no beam element shows"
    factor = bend_flexibility(h)
    yield worked(
        "bend.flexibility",
        "Flexibility of a long bend",
        factor,
        "",
        formula="k = 1 + 9/(1 + 13.2·λ²)",
        given=[("λ", h, "")],
        remark=remark,
    )
    whole = rod.loaded(crown(rod), down)
    formula = "adds ∫M·q/(E·I) ds/F in the bends, where (r·R)²·d⁴q/ds⁴ + (1 + 13.2·λ²)·q = 9·M"
    yield worked(
        "hoop.deflection",
        "With the bend's flattening too",
        whole.deflection,
        "mm",
        formula=formula,
        given=[("λ", h, ""), *bend[1:]],
        remark="Under an even moment, q is (k − 1)·M",
    )
    proof = steel.yield_strength(rod.tube.ruling_size)
    inputs = [("λ", h, ""), ("B", bend_stress_factor(h), ""), ("Re", proof, "MPa")]
    method = Method("B·M/W + N/A ≤ Re, with B = 1.3/λ^⅔ in the bends", inputs, "The index B2 of ASME III")
    yield Check.at_most(
        "hoop.stress", "Stress against collapse", value=whole.stress.max(), limit=proof, unit="MPa", method=method
    ).covering(rod.tube.name)


def centre_line(rod: Rod) -> list[tuple[float, float]]:
    """From the front."""
    return [(y, z) for _, y, z in rod.nodes[:: max(len(rod.nodes) // 200, 1)].tolist()] + [rod.tube.path[-1][1:]]


def _model(p: RollHoop, rod: Rod) -> Sketch:
    foot = rod.tube.path[0][1]
    height = p.hoop.height
    marks: list[Stroke | Arrow | Label | Span] = [Stroke(centre_line(rod)), Arrow((0, 1.25 * height), (0, height), "F")]
    marks += [Stroke([(side * foot - height / 12, 0), (side * foot + height / 12, 0)]) for side in (1, -1)]
    marks += [Label((0, 0.94 * height), "X"), Span((-foot, 0), (foot, 0), f"L = {figure(2 * foot)}", -height / 8)]
    return Sketch(
        "Built in at both feet", [*marks, Span((foot, 0), (foot, height), f"h = {figure(height)}", -height / 5)]
    )


def _diagram(rod: Rod, moment: Array) -> Sketch:
    outwards = np.cross(rod.headings, (1, 0, 0))
    line = rod.nodes + outwards * (moment / np.abs(moment).max() * rod.nodes[:, 2].max() / 4)[:, None]
    band = [(y, z) for _, y, z in np.vstack([line[::4], line[-1:], rod.nodes[::-4], rod.nodes[:1]]).tolist()]
    places = (0, int(moment[: crown(rod)].argmax()), crown(rod))
    beside = line + outwards * np.sign(moment)[:, None] * rod.nodes[:, 2].max() / 14
    labels = [Label((beside[n, 1], beside[n, 2]), figure(moment[n] / 1000)) for n in places]
    return Sketch(
        "The moment in N·m, drawn on the stretched side", [Stroke(band, "zone"), Stroke(centre_line(rod)), *labels]
    )
