"""The bending of a plate between its supports. Moments are for each mm of width. Units: mm, N, MPa."""

from underframe.model.findings.formula import Term, formula, least

_STRIPS = "Grashof's crossing strips; at most the moment under a point load on a wide cantilever (Jaramillo 1950)"
_SPREAD = "A cantilever strip that spreads at 45°"
_SURROUND = (
    "Strips from the weld's toe to the supports round it, with C = Σ (1 + κ)·dθ/ln(R/r) and κ their clamping. "
    "Fe is the central force that is as hard on them as the force and the moments together"
)


@formula("m N", _STRIPS, force="F N", area="A mm²", reach="d mm", span="l mm")
def panel_moment(force: Term, area: Term, reach: Term, span: Term | None) -> Term:
    """No point of the loaded `area` is further than `reach` from a support.

    `span` is the panel's length, if it is supported that way too.
    """
    one_way = force / area * reach**2 / 2
    return least(one_way if span is None else one_way / (1 + least(2 * reach / span, 1) ** 4), force / 2)


@formula("m N", _SPREAD, force="F N", reach="d mm", width="b mm")
def strip_moment(force: Term, reach: Term, width: Term) -> Term:
    return force * reach / (width + 2 * reach)


@formula("m N", _SURROUND, force="Fe N", bearing="C")
def surround_moment(force: Term, bearing: Term) -> Term:
    return force / bearing


@formula("σ MPa", "", moment="m N", thickness="t mm")
def elastic_stress(moment: Term, thickness: Term) -> Term:
    return 6 * moment / thickness**2


@formula("σ MPa", "", moment="m N", thickness="t mm")
def plastic_stress(moment: Term, thickness: Term) -> Term:
    return 4 * moment / thickness**2
