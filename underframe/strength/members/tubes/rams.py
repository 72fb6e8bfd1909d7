"""A rectangular tube under a stiff ram, which bears on its side walls and leaves its face alone."""

from collections.abc import Iterator

import numpy as np

from underframe.model.findings.formula import Demand, OutOfRange, Term, formula, given, greatest
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.beams import hollow_sections, web_crippling
from underframe.strength.members.centre_line import CentreLine
from underframe.strength.members.member import Member
from underframe.strength.members.tubes.footprints import IN_LINE, Patch

_RULES = "AISI S100-16, G5 and H3"


@formula("η", _RULES, force="P N", strength="Pn N", factor="φ", bending="M/Mn")
def crushing_used(*, force: Term, strength: Term, factor: Term, bending: Term) -> Term:
    """Alone, and together with bending."""
    together = (web_crippling.CRUSHING_WEIGHT * force / strength + bending) / web_crippling.INTERACTION_LIMIT
    return greatest(force / (factor * strength), together)


def ram_demands(member: Member, tube: Tube, line: CentreLine, *, patch: Patch, bending: Array) -> Iterator[Demand]:
    """`bending` [state] is the share of the section's strength that is used under the ram."""
    is_on_a_side = abs(patch.wall.normal[0]) > IN_LINE
    section = tube.section if is_on_a_side else hollow_sections.turned(tube.section)
    if reason := web_crippling.outside_range(section, member.yield_strength):
        raise OutOfRange(f"The rules of AISI S100-16 do not hold for this tube: {reason}")
    start = patch.places[:, 1].min() - patch.margin
    end = patch.places[:, 1].max() + patch.margin
    supports = line.along(member.points[member.pushed_by("hold", *member.connections)])
    to_support = np.maximum(start - supports, supports - end).min(initial=np.inf)
    forces = np.abs(patch.pulls[..., 0].sum(axis=1))
    for state in np.flatnonzero(forces):
        for loading in web_crippling.loadings(section, to_end=min(start, line.length - end), to_support=to_support):
            used = crushing_used(
                force=forces[state],
                strength=web_crippling.nominal_strength(section, member.yield_strength, end - start, loading),
                factor=loading.resistance_factor,
                bending=given("M/Mn", bending[state]),
            )
            yield Demand(used, 1.0, f"Worst in {member.states.labels[state]}, loaded as {loading.name}")
