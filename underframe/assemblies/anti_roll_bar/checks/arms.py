"""The loads at which an arm collapses or tips, by hand and by finite elements."""

from collections.abc import Iterator, Mapping

import numpy as np

import underframe as uf
from underframe import fe
from underframe.assemblies.anti_roll_bar.checks.loaded import PAPEZ, Loaded
from underframe.assemblies.anti_roll_bar.keys import SIDES
from underframe.provisional import Caution, Finding, Outcome, elements

_COLLAPSE_SAFETY = 1.5
_TIPPING_SAFETY = 2.0
_OUR_FACTOR = "The safety factor is ours"
_AXES = {"vertical": 2, "sideways": 1}
_PUSH = 3.0  # times the elastic deflection under the limit load by hand
_STEPS = 6
_ELEMENT = 1.6  # thicknesses
_SETTLED = 0.05  # change from one mesh to the next


def collapses(loaded: Loaded) -> Iterator[fe.Analysis]:
    """Of the longer arm. While it is pushed up, the bush keeps its eye from tipping out."""
    side = max(SIDES, key=lambda side: loaded.blades[side].tip)
    blade = loaded.blades[side]
    arm = loaded.assembly[f"arm-{side}"]
    in_its_axes = arm.placement.inverse()
    up = elements.Guided("vertical", "arm-eye.bore", in_its_axes.direction((0, 0, 1)))
    out = elements.Guided("sideways", "arm-eye.bore", in_its_axes.direction((0, SIDES[side], 0)))
    for way, guides, deflection in (
        ("vertical", (up, out), blade.limit_load * blade.compliance),
        ("sideways", (out,), blade.sideways_limit_load * blade.sideways_compliance),
    ):
        yield fe.Analysis(
            name=f"collapse-{way}",
            title=f"The longer arm, pushed to collapse: {way}",
            bodies=(fe.Body("arm", arm.part),),
            supports=(fe.Fixed("arm-sleeve.spline"), *guides),
            study=elements.Collapse(elements.Moved(way, _PUSH * deflection), steps=_STEPS),
            size=_ELEMENT * blade.plate.thickness,
            tolerance=_SETTLED,
        )


def findings(loaded: Loaded, outcomes: Mapping[str, Outcome], *, wanted_throat: float) -> Iterator[Finding]:
    limits = {
        "vertical": min(blade.limit_load for blade in loaded.blades.values()),
        "sideways": min(blade.sideways_limit_load for blade in loaded.blades.values()),
    }
    greatest = np.abs([loaded.on_arm(side) for side in SIDES]).max(axis=(0, 1))
    yield uf.Value("arm.limit_load_vertical", "Vertical load that makes a plastic hinge", limits["vertical"], "N")
    yield uf.Value("arm.limit_load_sideways", "Side load that makes a plastic hinge", limits["sideways"], "N")
    yield uf.Value("arm.side_force", "Greatest side force on an eye", greatest[_AXES["sideways"]], "N")
    for check in (_collapse, _tipping):
        yield max((check(loaded, side) for side in SIDES), key=lambda each: each.severity)
    for way, axis in _AXES.items():
        yield from _by_elements(way, outcomes[f"collapse-{way}"], force=greatest[axis], by_hand=limits[way])

    throat = loaded.assembly.part("arm-left", uf.Weldment).weld("arm-left-blade-arm-sleeve").throat
    if wanted_throat and throat != wanted_throat:
        yield Caution(
            f"arms.weld_throat is {wanted_throat:g} mm, but the sleeve's weld is drawn and checked at "
            f"{throat:g} mm, the nearest that suits arms.thickness, arms.depth and spline.length."
        )


def _vertical_force(loaded: Loaded, side: str) -> tuple[float, str]:
    forces = np.abs(loaded.on_arm(side)[:, _AXES["vertical"]])
    return float(forces.max()), loaded.worst_at(int(forces.argmax()))


def _collapse(loaded: Loaded, side: str) -> uf.Check:
    blade = loaded.blades[side]
    thickness = blade.plate.thickness
    force, when = _vertical_force(loaded, side)
    strength = blade.plate.material.yield_strength(thickness)
    method = uf.Method(
        f"F ≤ Flim/{_COLLAPSE_SAFETY:g}, Flim = least of Re·t·h²/(4·l) along the blade",
        [("Flim", blade.limit_load, "N"), ("Re", strength, "MPa"), ("t", thickness, "mm")],
        source=f"Plastic hinge of a rectangular section. {_OUR_FACTOR}",
        remark=when,
    )
    limit = blade.limit_load / _COLLAPSE_SAFETY
    return uf.Check.at_most("arm.collapse", f"Collapse of the {side} arm", force, limit, unit="N", method=method)


def _tipping(loaded: Loaded, side: str) -> uf.Check:
    blade = loaded.blades[side]
    force, when = _vertical_force(loaded, side)
    sizes = [("h", blade.depth, "mm"), ("t", blade.plate.thickness, "mm"), ("l", blade.tip, "mm")]
    method = uf.Method(
        f"F ≤ Fcr/{_TIPPING_SAFETY:g}, Fcr = 4.013·√(E·Iz·G·It)/l²",
        [("Fcr", blade.tipping_load, "N"), *sizes],
        source=f"Prandtl's cantilever, with the blade's depth at mid-length. {_OUR_FACTOR}",
        remark=when,
    )
    limit = blade.tipping_load / _TIPPING_SAFETY
    return uf.Check.at_most(
        "arm.buckling", f"Sideways buckling of the {side} arm", force, limit, unit="N", method=method
    )


def _by_elements(way: str, outcome: Outcome, *, force: float, by_hand: float) -> Iterator[Finding]:
    source = f"The two-tangent rule, as in {PAPEZ}, 3.6; hardening to Rm and large displacement. {_OUR_FACTOR}"
    yield from fe.judged(
        f"fe.arm.limit_load_{way}",
        f"Limit load of the longer arm, {way}",
        outcome,
        name="limit_load",
        unit="N",
        limit=_COLLAPSE_SAFETY * force,
        method=uf.Method(f"Flim ≥ {_COLLAPSE_SAFETY:g}·F·(1 + e)", [("F", force, "N")], source=source),
        sense="≥",
        hand=by_hand,
    )
    if outcome.curve:
        movements, forces = zip(*outcome.curve, strict=True)
        in_service = uf.Curve("highest in service", (0, movements[-1]), (force, force))
        curves = [uf.Curve("finite elements", movements, forces), in_service]
        yield uf.Chart(outcome.title, x_label="movement of the eye, mm", y_label="N", curves=curves)
