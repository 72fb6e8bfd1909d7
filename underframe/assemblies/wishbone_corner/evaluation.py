"""The corner's values and checks. Sections and lever arms are read from the assembly's own parts."""

from collections.abc import Iterator, Mapping

import numpy as np

from underframe.assemblies.wishbone_corner import life, materials, topology
from underframe.assemblies.wishbone_corner.analyses import upright_analysis, upright_factors
from underframe.assemblies.wishbone_corner.assembly import corner_of
from underframe.assemblies.wishbone_corner.checks import (
    ball_joints,
    clevises,
    compliance,
    finite_elements,
    pins,
    ring_gear,
    rods,
    upright,
)
from underframe.assemblies.wishbone_corner.forces import at_rest, forces_in
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.assemblies.wishbone_corner.ring_fit import seat_pressure
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.weldment import Weldment
from underframe.provisional import suspension
from underframe.suspension.curves.findings import columns
from underframe.suspension.loads.cases import load_cases


def evaluate(p: WishboneCorner, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    corner = corner_of(assembly)
    forces = forces_in(p, corner, sweep, load_cases(p))
    yield from suspension.findings(p)
    yield from columns(p, suspension.corner_of(p), sweep)
    yield from materials.cautions(p, corner.part("lower-wishbone", Weldment))
    for subject in (ball_joints, pins, clevises, rods, ring_gear, upright):
        yield from subject.findings(p, corner, forces)
    yield from compliance.findings(p, corner, sweep, outcomes["upright-stiffness"])
    yield from finite_elements.findings(p, corner, sweep, outcomes)
    factors = upright_factors(corner, at_rest(p, corner, sweep, life.lap_cases(p)))
    press_fit = seat_pressure(p, corner) * np.eye(factors.shape[1])[-1]
    yield from life.findings(p, outcomes["upright"], corner["upright"].part, factors, press_fit)
    if p.topology.enabled:
        yield from topology.findings(p, assembly, sweep, upright_analysis(p, assembly, sweep))
