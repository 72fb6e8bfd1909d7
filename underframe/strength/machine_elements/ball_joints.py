"""Rod ends and spherical plain bearings, and the eye round one. Units: mm, N, MPa."""

from underframe.model.findings.formula import PI, Term, formula, given

_SKF = "SKF, Spherical plain bearings and rod ends, 2013"
_REPEATED = 0.5  # b6: the share of a rod end's static rating that a load which pulses or reverses may take


@formula("Pperm N", _SKF, rating="C0 N")
def permissible_load(rating: Term, repeats: bool) -> Term:
    return given("b6", _REPEATED if repeats else 1.0) * rating


@formula("Fa,max N", _SKF, rating="C0 N", share="s")
def permissible_thrust(rating: Term, share: Term) -> Term:
    """Along the bolt."""
    return share * rating


@formula("σ MPa", "", pull="Fx N", across="Fq N", reach="l mm", area="As mm²", root="d3 mm")
def shank_stress(*, pull: Term, across: Term, reach: Term, area: Term, root: Term) -> Term:
    """In the thread where it enters the rod. The lock nut is not counted on."""
    return pull / area + across * reach / (PI * root**3 / 32)


@formula("σ MPa", "Roloff/Matek, Maschinenelemente, 2013", force="F N", hole="dL mm", wall="c mm", thickness="t mm")
def eye_stress(*, force: Term, hole: Term, wall: Term, thickness: Term) -> Term:
    """Tension and bending at the hole, in a ring with this `wall`."""
    return force / (2 * wall * thickness) * (1 + 1.5 * (hole / wall + 1))
