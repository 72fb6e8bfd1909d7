"""The three static tests: from the side, from the top, and on a shoulder from the front."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.roll_hoop.frame import centre_line, crown
from underframe.assemblies.roll_hoop.parameters import RollHoop
from underframe.assemblies.roll_hoop.tube import tube_findings
from underframe.model.findings.records import Caution, Chart, Check, Curve, Finding, Heading, Method, Note, figure
from underframe.model.findings.sketch import Arrow, Sketch, Stroke
from underframe.model.findings.working import worked
from underframe.model.geometry.placement import Array, as_point, unit
from underframe.strength.beams.bent_tubes import Rod

# The tilts of the front test's pad.
_INWARDS = math.radians(25)
_REARWARDS = math.radians(5)

_LOADS = ("test.side", "test.top", "test.front", "test.added_mass")
_DEFLECTIONS = ("test.side_deflection", "test.top_deflection", "test.front_deflection")
_ROUNDING = 1e-9
_LEAST_FOR_A_CAGE = 10.0  # N/kg. A smaller factor was probably meant in daN


def pads(p: RollHoop, rod: Rod) -> dict[str, tuple[int, Array]]:
    """The node that each test pushes on, on the left half, and in which direction."""
    left = slice(crown(rod))
    front = unit((-math.tan(_REARWARDS), -math.tan(_INWARDS), -1))
    return {
        "side": (int(np.abs(rod.nodes[left, 2] - p.test.side_height).argmin()), np.array([0, -1.0, 0])),
        "top": (crown(rod), np.array([0, 0, -1.0])),
        "front": (int((rod.nodes @ front).argmin()), front),
    }


def findings(p: RollHoop, rod: Rod) -> Iterator[Finding]:
    t = p.test
    places = pads(p, rod)
    curves = []
    proof = rod.tube.material.yield_strength(rod.tube.ruling_size)
    mass = t.vehicle_mass + t.added_mass
    yield Heading(
        "Static tests", "Each pad is a single force on this hoop alone, held for 15 s. All strains are counted."
    )
    cases = [rod.loaded(crown(rod), (0, 0, -p.load.top))]
    reach = p.hoop.height / 4
    pushes = ((name, rod.nodes[node, 1:], way[1:]) for name, (node, way) in places.items())
    arrows = [Arrow(tuple(at - reach * way), tuple(at), name) for name, at, way in pushes]
    yield Sketch("From the front", [Stroke(centre_line(rod)), *arrows])
    for name, (node, way) in places.items():
        factor = p.value(f"test.{name}")
        id = f"test.{name}"
        given = (("c", factor, "N/kg"), ("m", t.vehicle_mass, "kg"), ("m0", t.added_mass, "kg"))
        yield worked(f"{id}.force", f"The {name} load", factor * mass, "N", formula="F = c·(m + m0)", given=given)
        found = rod.loaded(node, as_point(factor * mass * way))
        where = [("height", rod.nodes[node, 2], "mm")]
        method = Method("Mohr's integral, along the force", where)
        limit = p.value(f"test.{name}_deflection")
        yield Check.at_most(
            f"{id}.deflection",
            f"Deflection in the {name} test",
            value=found.deflection,
            limit=limit,
            unit="mm",
            method=method,
        )
        remark = "Past yield the elastic deflection would be too small, so the test would not be proved"
        method = Method("√((B·M/W + N/A)² + 3·τ²) ≤ Re", [("Re", proof, "MPa")], remark=remark)
        yield Check.at_most(
            f"{id}.stress",
            f"Stress in the {name} test",
            value=found.stress.max(),
            limit=proof,
            unit="MPa",
            method=method,
        ).covering(rod.tube.name)
        cases.append(found)
        curves.append(Curve(name, rod.along[::3].tolist(), found.stress[::3].tolist()))
    yield Chart("Stress in each test", "along the tube from the left foot, mm", "MPa", curves)
    yield _severity(p)
    yield from tube_findings(rod, cases)
    if min(t.side, t.top, t.front) < _LEAST_FOR_A_CAGE:
        yield Caution(
            "A test load here is less than the vehicle's weight. Motor sport's rules give such factors in daN for each "
            "kg, ten times as much, for a whole cage with its braces. Passing this does not show that a hoop is safe."
        )
    if treatment := rod.tube.material.treatment:
        yield Note(
            f"The yield strength of {proof:g} MPa holds for this condition: {treatment}. Tube is often sold softer. "
            f"Give its certificate's values under [materials.{rod.tube.material.name}]."
        )
    yield Note("The feet are rigid. Their welds, the floor, and denting under a pad are not checked.")


def _severity(p: RollHoop) -> Finding:
    if not p.test.claimed:
        return Caution("No rule book is claimed, as test.claimed is false. The tests are your own.")
    book = RollHoop()
    least = {key: book.value(key) for key in _LOADS}
    # A lower hoop is pushed at the same share of its height.
    least["test.side_height"] = book.test.side_height * min(p.hoop.height / book.hoop.height, 1.0)
    most = {key: book.value(key) for key in _DEFLECTIONS}
    laxer = [f"{key} is under {figure(limit)}" for key, limit in least.items() if p.value(key) < limit - _ROUNDING]
    laxer += [f"{key} is over {figure(limit)}" for key, limit in most.items() if p.value(key) > limit]
    remark = f"{'; '.join(laxer)}. To claim no rule book, set test.claimed = false" if laxer else ""
    method = Method("figures under [test] that are laxer than those of Krmela 2021", remark=remark)
    return Check.at_most(
        "test.severity", "Tests laxer than the book's", value=len(laxer), limit=0, unit="", method=method
    )
