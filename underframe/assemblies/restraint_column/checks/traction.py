"""The traction that two columns can hold, against the chains' angle and the collar's height."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.assemblies.restraint_column.anchoring import Anchoring
from underframe.assemblies.restraint_column.chains import Chain, pull_at
from underframe.assemblies.restraint_column.checks.collar import eye_checks
from underframe.assemblies.restraint_column.checks.column import strength
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts.column import Column
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading, Listing, Value
from underframe.model.parts.milled import Milled

_HEIGHTS = (250.0, 500.0, 730.0)
_LEAST_ANGLE = 5.0  # degrees
_STEP = 2.5  # degrees
_TRIAL = 1000.0  # N
_SCALED = ("fe.column.stress", "fe.column.weld_toe_stress", "fe.column.weld_throat_stress")


@dataclass(frozen=True)
class _Limits:
    p: RestraintColumn
    column: Column
    held: Anchoring
    preload: float  # the most that the bolts have, and may have
    raised: float  # how much more of its strength the foot uses by finite elements than its bending stress by hand
    force: float  # that the eye and the wall under it take, at any angle and height

    def chain_force(self, angle: float, height: float) -> float:
        pull = pull_at(angle, _TRIAL)
        held = self.held
        used = {check.id: check.utilisation or 0.0 for check in strength(self.p, self.column, pull, height)}
        steel = _TRIAL / max(*used.values(), self.raised * used["column.stress"])
        spare = max(self.preload / self.p.bolts.scatter - held.losses, 0)
        return min(steel, _TRIAL * spare / (held.preload_needed(pull, height) - held.losses), self.force)

    def traction(self, angle: float, height: float) -> float:
        return 2 * math.sin(angle) * self.chain_force(angle, height)


def findings(
    p: RestraintColumn, assembly: Assembly, held: Anchoring, chain: Chain, found: Sequence[Finding]
) -> Iterator[Finding]:
    checks = {each.id: each for each in found if isinstance(each, Check)}
    values = {each.id: each.value for each in found if isinstance(each, Value)}
    solved = all(checks[id].status != "not_run" for id in _SCALED)
    ring = next(eye_checks(assembly.part("eye", Milled), chain.force))
    # The wall under the collar feels the chain's force, however low the collar is.
    local = values.get("fe.column.hole_stress", 0) / (checks["column.stress"].limit or 1)
    limits = _Limits(
        p=p,
        column=assembly.part("column", Column),
        held=held,
        preload=_safe_preload(p, held, chain),
        raised=max(checks[id].utilisation or 0 for id in _SCALED) / (checks["column.stress"].utilisation or 1),
        force=chain.force / max(ring.utilisation or 0, local),
    )
    yield Heading(
        "Allowable traction",
        "With the towing eye in the middle: the least that column, welds, eye and bolts allow. Deflection, a wall's "
        "buckling, the index pin and the bolts' fatigue do not count. "
        + (
            "The finite-element stresses are carried to other angles and heights in proportion to the bending stress."
            if solved
            else "Without finite elements, THE BASE PLATE AND THE WELD TOES ARE LEFT OUT: these may be too high."
        ),
    )
    angles = np.arange(_LEAST_ANGLE, p.collar.swing + _STEP / 2, _STEP).clip(max=p.collar.swing).tolist()
    lowest = values["collar.lowest"]
    heights = sorted({p.load.height, *(height for height in _HEIGHTS if lowest <= height < p.load.height)})
    table = {h: [limits.traction(math.radians(angle), h) / 1000 for angle in angles] for h in heights}
    curves = [Curve(f"eye at {height:g} mm", angles, tractions) for height, tractions in table.items()]
    rated = [2 * math.sin(math.radians(angle)) * p.chain.capacity / 1000 for angle in angles]
    curves.append(Curve("the chains' rating", angles, rated, "dashed"))
    curves.append(Curve("wanted", [math.degrees(chain.angle)], [2 * -chain.pull[0] / 1000], "points"))
    title = "Allowable traction" if solved else "Allowable traction, by hand alone"
    yield Chart(title, "chain angle, deg", "kN", curves)
    prefix = "fe." if solved else ""  # so that the two are never taken for each other
    allowed = p.load.traction * limits.chain_force(chain.angle, p.load.height) / chain.force
    yield Value(f"{prefix}traction.allowed", f"{title}, as the chains are laid", allowed, "N")
    for height, tractions in table.items():
        if tractions[0] <= (wanted := p.load.traction / 1000) <= max(tractions):
            angle = float(np.interp(wanted, np.maximum.accumulate(tractions), angles))
            words = f"Least angle for {wanted:.3g} kN with the eye at {height:g} mm"
            yield Value(f"{prefix}traction.least_angle_{height:.0f}", words, angle, "deg")
    names = ["angle_deg", *(f"{'traction' if solved else 'by_hand_alone'}_kN_at_{height:g}_mm" for height in heights)]
    yield Listing("", names, list(zip(angles, *table.values(), strict=True)), "allowable-traction.csv")


def _safe_preload(p: RestraintColumn, held: Anchoring, chain: Chain) -> float:
    """The bolts' own preload; or a lower one, if that leaves them too little safety under the most that it holds."""
    load = float(held.pulls(chain.pull, p.load.height).max())
    rise = held.joint.load_factor * load / held.preload_needed(chain.pull, p.load.height) / p.bolts.scatter
    safety = held.safety((1 + rise) * held.most_preload, held.most_preload)
    return held.most_preload * min(safety / p.requirement.bolt_safety, 1)
