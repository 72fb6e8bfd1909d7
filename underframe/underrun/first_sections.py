"""Which stocked sections could serve as a cross-member, by rule of thumb."""

from underframe.model.errors import require
from underframe.standards.stock import Section, section
from underframe.strength.beams.hollow_sections import resisting_modulus
from underframe.underrun.keys import Keys
from underframe.underrun.tries import sections

_BENDING = 0.92  # share of its strength that is left beside its shear and torsion
_CRUSHING = 11.0  # times fy·t²: what a ram may put on it
_HOPEFUL = 1.2  # a section that the rule uses this much may still pass
_TRIED = 4


def first_section(p: Keys) -> Section:
    """The lightest RHS or SHS of `cross_member.material` for the moment at P1 and the ram at P2, or the strongest."""
    used = _uses(p)
    return section(next((name for name in used if used[name] <= 1), min(used, key=used.__getitem__)))


def likely_sections(p: Keys) -> list[str]:
    """For `size` to try: the lightest few that could pass, and the strongest."""
    used = _uses(p)
    hopeful = [name for name in used if used[name] <= _HOPEFUL]
    return list(dict.fromkeys([*hopeful[:_TRIED], min(used, key=used.__getitem__)]))


def _uses(p: Keys) -> dict[str, float]:
    """The share of each that the test takes, lightest first."""
    steel = p.material("cross_member.material")
    overhang = p.vehicle.width / 2 - p.regulation.outer_point - p.frame.width / 2
    moment = p.limits.outer_force * max(overhang, p.frame.width / 4)
    used = {}
    for box in map(section, sections(p)):
        strength = steel.yield_strength(box.wall)
        bending = moment / (_BENDING * resisting_modulus(box, strength) * strength)
        used[box.name] = max(bending, p.limits.inner_force / (_CRUSHING * strength * box.wall**2))
    require(bool(used), "no stocked section is as high as regulation.section_height. Give cross_member.section.")
    return used
