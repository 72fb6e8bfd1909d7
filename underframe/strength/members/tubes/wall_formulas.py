"""What a tube's wall bears under a footprint b1 wide and h1 long. Units: mm, N, MPa.

Each way of giving way moves the footprint's middle by w and tilts it across the wall by θ, with the greatest
movement 1. It has a force that it resists, and a moment for tilting along the tube.
"""

from underframe.model.findings.formula import PI, Term, formula, greatest, least, sqrt

_YIELD_LINES = "Yield lines round a rigid rectangle, which give those of EN 1993-1-8:2005, tables 7.11, 7.13 and 7.14"
_RECTANGULAR = "EN 1993-1-8:2005, tables 7.11, 7.13 and 7.14"
_ROUND = "EN 1993-1-8:2005, tables 7.2 to 7.5, the lesser of the T and the X joint"
_STRIP = "A cantilever strip that spreads at 45°"
_CHORD_STRESS = "Packer and others 2009, CIDECT design guide 3"
_CRIPPLING = "EN 1993-1-3:2006, 6.1.7.3 and 6.1.11"
_NARROWEST_IN_TABLES = 4  # wall's width over the footprint's
_NEARLY_YIELDED = 0.99
LONGEST_BEARING = 200.0  # mm


@formula("mp N", "", thickness="t0 mm", strength="fy MPa")
def plastic_moment(thickness: Term, strength: Term) -> Term:
    """For each mm of hinge."""
    return strength * thickness**2 / 4


@formula("Qf", _CHORD_STRESS, used="n", beta="β")
def chord_stress_factor(used: Term, beta: Term) -> Term:
    """`used` is the wall's own stress along the tube, over its yield strength."""
    return (1 - least(used, _NEARLY_YIELDED)) ** (0.6 - 0.5 * beta)


@formula("Ke", _YIELD_LINES, hinges="K 1/mm", width="b0 mm", to_end="e mm", fans="kf")
def end_work(hinges: Term, width: Term, to_end: Term | None, fans: Term) -> Term:
    """Of the yield lines beyond one end of the footprint, unless those along it run out at the tube's free end.

    `hinges` is the sum of the turns of the hinges along the tube.
    """
    closing = 2 * fans * sqrt(2 * width * hinges)
    return closing if to_end is None else least(closing, hinges * to_end)


@formula("FRd N", _YIELD_LINES, moment="mp N", hinges="K 1/mm", length="h1 mm", share="k")
def face_force(*, moment: Term, hinges: Term, length: Term, ends: tuple[Term, Term], share: Term) -> Term:
    return share * moment * (hinges * length + ends[0] + ends[1])


@formula("Mip,Rd N·mm", _YIELD_LINES, moment="mp N", length="h1 mm", width="b0 mm", footprint="b1 mm", share="k")
def face_moment(*, force: Term, moment: Term, length: Term, width: Term, footprint: Term, share: Term) -> Term:
    return force * length / 2 + 2 * share * moment * least(width, _NARROWEST_IN_TABLES * footprint)


@formula("leff mm", _STRIP, length="h1 mm", lever="x mm", before="e1 mm", after="e2 mm")
def outstand_length(length: Term, lever: Term, before: Term, after: Term) -> Term:
    """Of the hinge at a flange's root. `before` and `after` are the flange's lengths beyond the footprint."""
    return length + least(lever, before) + least(lever, after)


@formula("FRd N", _STRIP, moment="mp N", length="leff mm", lever="x mm", share="k")
def outstand_force(moment: Term, length: Term, lever: Term, share: Term) -> Term:
    return share * moment * length / lever


@formula("Mip,Rd N·mm", "Half of the length pulled, and half pushed", length="leff mm")
def tilting_moment(force: Term, length: Term) -> Term:
    return force * length / 4


@formula("leff mm", _RECTANGULAR, length="h1 mm", thickness="t0 mm", gap="g mm")
def side_wall_length(length: Term, thickness: Term, gap: Term) -> Term:
    """The force spreads at 45° over the `gap` between the footprint and the side wall."""
    return length + 5 * thickness + 2 * gap


@formula("λ", _RECTANGULAR, depth="h0 mm", thickness="t0 mm", strength="fy MPa", modulus="E MPa")
def side_wall_slenderness(depth: Term, thickness: Term, strength: Term, modulus: Term) -> Term:
    return 3.46 * (depth / thickness - 2) / (PI * sqrt(modulus / strength))


@formula("FRd N", _RECTANGULAR, length="leff mm", thickness="t0 mm", strength="fy MPa", share="k")
def side_wall_force(length: Term, thickness: Term, strength: Term, share: Term) -> Term:
    """Of one."""
    return share * strength * thickness * length


@formula(
    "Rw,Rd N",
    _CRIPPLING,
    category="α",
    thickness="t0 mm",
    radius="r mm",
    bearing="la mm",
    strength="fy MPa",
    modulus="E MPa",
)
def crippling_force(
    *, category: Term, thickness: Term, radius: Term, bearing: Term, strength: Term, modulus: Term
) -> Term:
    """Of one side wall, under a force that comes round its corner. `radius` is the corner's inner one."""
    corner = 1 - 0.1 * sqrt(radius / thickness)
    return 3.4 * category * thickness**2 * sqrt(strength * modulus) * corner * (0.5 + sqrt(0.02 * bearing / thickness))


@formula("FRd N", _CRIPPLING, used="n", length="h1 mm")
def crippling_with_bending(force: Term, used: Term, length: Term) -> Term:
    """Under a footprint that is longer than the rule's longest bearing, each such length takes as much."""
    return force * least(1.25 - least(used, 1), 1) * greatest(length / LONGEST_BEARING, 1)


@formula("be,p mm", _RECTANGULAR, footprint="b1 mm", width="b0 mm", thickness="t0 mm")
def punching_width(footprint: Term, width: Term, thickness: Term) -> Term:
    return least(10 * thickness / width, 1) * footprint


@formula("FRd N", _RECTANGULAR, length="h1 mm", effective="be,p mm", thickness="t0 mm", strength="fy MPa", share="k")
def punching_force(*, length: Term, effective: Term, thickness: Term, strength: Term, share: Term) -> Term:
    return share * strength * thickness / sqrt(3) * 2 * (length + effective)


@formula("e,min mm", "AISC 360-16, table K3.1A", diameter="d0 mm", beta="β")
def round_end_distance(diameter: Term, beta: Term) -> Term:
    """From a footprint to the tube's open end, for the tables to hold."""
    return diameter * (1.25 - beta / 2)


@formula("N0 N", _ROUND, beta="β", thickness="t0 mm", strength="fy MPa", share="k")
def round_wall_force(beta: Term, thickness: Term, strength: Term, share: Term) -> Term:
    """Under a plate that stands across the tube."""
    return share * strength * thickness**2 * least(4 + 20 * beta**2, 5 / (1 - 0.81 * beta))


@formula("FRd N", _ROUND, length="h1 mm", diameter="d0 mm")
def round_wall_force_along(force: Term, length: Term, diameter: Term) -> Term:
    """Under a footprint with corners that also runs along the tube. The tables stop at four diameters."""
    return force * (1 + 0.25 * least(length / diameter, 4))


@formula("Mip,Rd N·mm", _ROUND, branch="d1 mm", diameter="d0 mm", thickness="t0 mm", strength="fy MPa", share="k")
def round_branch_moment(*, branch: Term, diameter: Term, thickness: Term, strength: Term, share: Term) -> Term:
    return 4.85 * share * strength * thickness**2 * branch * sqrt(diameter / (2 * thickness)) * branch / diameter


@formula("Mip,Rd N·mm", _ROUND, length="h1 mm", thickness="t0 mm")
def round_wall_moment(force: Term, length: Term, thickness: Term) -> Term:
    """The tables give a plate across the tube no length, and so no moment. It has the wall's thickness here."""
    return force * greatest(length, thickness)


@formula("u", "EN 1993-1-8:2005, 7.5.2.1", pull="N N", across="Mop N·mm", along="Mip N·mm", shift="w", tilt="θ 1/mm")
def used(*, pull: Term, across: Term, along: Term, shift: Term, tilt: Term, force: Term, moment: Term) -> Term:
    """At most 1."""
    return abs(pull * shift + across * tilt) / force + abs(along * shift) / moment
