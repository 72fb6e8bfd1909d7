"""What the general checks do not know: the rate, the roll stiffness, and the bar as a solid."""

from collections.abc import Iterator, Mapping

import underframe as uf
from underframe import fe
from underframe.assemblies.axle_bar import stiffness
from underframe.assemblies.axle_bar.keys import Keys
from underframe.assemblies.axle_bar.layout import Layout, layout_of
from underframe.provisional import axles

AGREEMENT = 0.05  # between the elements and the hand
_ELEMENT = 0.4  # of the bar's diameter
_IN_THE_BEND = 0.2
_ROUND_A_CURVE = 1.5  # elements a radian
_SETTLED = 0.025  # change from one mesh to the next
X = (1, 0, 0)
Y = (0, 1, 0)
Z = (0, 0, 1)


def evaluate(
    p: Keys, assembly: uf.Assembly, sweep: uf.Sweep, outcomes: Mapping[str, axles.Outcome]
) -> Iterator[uf.Value | uf.Check | uf.Note]:
    at = layout_of(p)
    yield from _sizes(at)
    yield from _stiffness(at)
    yield from _on_the_axle(at, sweep)
    yield from _by_elements(at, outcomes["bar"], _link_force(sweep))


def _sizes(at: Layout) -> Iterator[uf.Value]:
    bar = at.sizes.bar
    yield uf.Value("bar.diameter", "Diameter of the bar", bar.diameter, "mm")
    yield uf.Value("bar.span", "Between the centres of its eyes", bar.span, "mm")
    yield uf.Value("bar.arm_length", "Lever of its arms", bar.arm_length, "mm")
    yield uf.Value("bar.bush_spacing", "Between its clamps", at.sizes.bush_spacing, "mm")
    yield uf.Value("bar.bend_radius", "Radius of its bends", bar.bend_radius, "mm")
    yield uf.Value("bar.developed_length", "Its length from eye to eye", bar.developed_length, "mm")


def _stiffness(at: Layout) -> Iterator[uf.Value | uf.Check | uf.Note]:
    rates = at.rates
    by_energy = uf.Method(
        "1/k = ∫(T²/(G·J) + M²/(E·I) + V²/(G·As)) ds over half of the bar, for a unit force at its eye",
        source="Castigliano; a tube's bends after von Kármán 1911",
    )
    yield uf.Value(
        "bar.rate", "Force at each eye over its travel, on rigid bushes", rates.bar, "N/mm", method=by_energy
    )
    in_series = uf.Method(
        "K = span²/(2·(1/k + 1/k_clamps + 1/k_bushes + 1/k_links))",
        [
            ("span", rates.span, "mm"),
            ("k", rates.bar, "N/mm"),
            ("k_clamps", rates.clamps, "N/mm"),
            ("k_bushes", rates.link_bushes, "N/mm"),
            ("k_links", rates.links, "N/mm"),
        ],
        remark="Each k is as the eye feels it. The seats, the brackets and the frame are taken as rigid",
    )
    yield uf.Value("bar.roll_stiffness", "Roll stiffness", rates.roll_stiffness, "N·m/deg", method=in_series)
    if wanted := stiffness.wanted(at.p):
        yield uf.Check.at_least(
            "bar.roll_stiffness",
            "Roll stiffness",
            value=rates.roll_stiffness,
            limit=wanted,
            unit="N·m/deg",
            method=in_series,
        )
        if not at.p.requirement.roll_stiffness:
            yield uf.Note(
                f"No roll stiffness was given, so {stiffness.FOR_EACH_KG:g} N·m/deg is assumed for each kg of "
                "axle.load. Give requirement.roll_stiffness: it decides how the vehicle steers."
            )


def _on_the_axle(at: Layout, sweep: uf.Sweep) -> Iterator[uf.Value | uf.Note]:
    force = _link_force(sweep)
    on_a_seat = force * at.sizes.span / at.sizes.bush_spacing
    yield uf.Value("link.force", "Greatest force in a link", force, "N")
    yield uf.Value("seat.force", "Greatest force on a seat, up and down", on_a_seat, "N")
    yield uf.Value("seat.moment", "Its moment about the axle's centre", on_a_seat * abs(at.bar_x) / 1000, "N·m")
    yield uf.Note(
        "The seats belong to the axle. They are drawn only for their room and their holes, and are not checked. "
        "Have the axle's maker confirm or supply them, for seat.force and seat.moment."
    )


def _link_force(sweep: uf.Sweep) -> float:
    return float((sweep.forces["left-link-lower"] ** 2).sum(axis=1).max() ** 0.5)


def analyses(p: Keys, assembly: uf.Assembly, sweep: uf.Sweep) -> Iterator[fe.Analysis]:
    """Half of the bar. In pure roll its middle section stays where it is, and is free to warp."""
    sizes = layout_of(p).sizes
    bar = sizes.bar
    half = bar.left_half
    radius = bar.diameter / 2
    faces = {
        "bar.middle": fe.Face((0, 0, 0), Y),
        "bar.bush": fe.Face((0, sizes.bush_spacing / 2, 0), Y, radius, reach=sizes.clamp_rubber.length / 2),
        "bar.eye": fe.Face(bar.path[0], Y, bar.eye.bore / 2),
    }
    supports = (
        fe.Fixed("bar.middle", directions=(X, Z)),
        axles.Guided("along", "bar.middle", Y),
        axles.Guided("bush-up", "bar.bush", Z),
        axles.Guided("bush-forward", "bar.bush", X),
    )
    probes: dict[str, fe.Movement | fe.PeakStress] = {
        "travel": fe.Movement("bar.eye", Z),
        "bend": fe.PeakStress(box=half.round_the_bend),
    }
    yield fe.Analysis(
        name="bar",
        title="Half of the bar in pure roll, on a rigid bush",
        bodies=(fe.Body("bar", half),),
        supports=supports,
        study=fe.Static([[fe.Force("bar.eye", (0, 0, _link_force(sweep)))]], probes),
        size=_ELEMENT * bar.diameter,
        faces=faces,
        tolerance=_SETTLED,
        curves=_ROUND_A_CURVE,
        finer=((half.straights[1].frame.origin, _IN_THE_BEND * bar.diameter),),
    )


def _by_elements(at: Layout, outcome: axles.Outcome, force: float) -> Iterator[uf.Value | uf.Check]:
    by_hand = axles.PureRoll(at.sizes.bar, at.sizes.bush_spacing)
    stress = by_hand.bend_stress * force
    yield uf.Value("bar.bend_stress", "Stress in its bends under that force", stress, "MPa")
    yield from axles.agreeing(
        "fe.bar.rate",
        "Rate of the bar",
        outcome,
        "travel",
        unit="N/mm",
        hand=by_hand.rate,
        within=AGREEMENT,
        why="By hand the eyes bend as the arms do.",
        scale=1 / force,
        is_inverse=True,
    )
    yield from axles.agreeing(
        "fe.bar.bend_stress",
        "Stress in the bends",
        outcome,
        "bend",
        unit="MPa",
        hand=stress,
        within=AGREEMENT,
        why="By hand each section of a bend is that of an endless ring.",
    )
