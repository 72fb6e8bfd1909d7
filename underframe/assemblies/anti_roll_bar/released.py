"""The ids of format 1 that the general checks have taken over. Each is the worst of those, on either side."""

from collections.abc import Iterator
from fnmatch import fnmatchcase

import underframe as uf
from underframe.assemblies.anti_roll_bar.keys import AntiRollBar, Requirement
from underframe.assemblies.anti_roll_bar.loads import required_torque
from underframe.provisional import Component, Finding, Heading, Judged, torsion_bars

RENAMED = (
    ("-spline-", "-"),
    ("bush-rubber", "rubber-bush"),
    ("bearing-bush", "bar-bush"),
    ("bearing-spacer", "spacer"),
    ("pivot-bush-1", "pivot-bush-outer"),
    ("pivot-bush-2", "pivot-bush-inner"),
    ("rail-web", "rail"),
    ("rail-flange-1", "rail-4"),
    ("rail-flange-2", "rail-5"),
)
_RESTATED = {
    "spline.shear": ("Shear in the bar's teeth", "connection.*-spline.shaft_shear"),
    "spline.hub_shear": ("Shear in the sleeve's teeth", "connection.*-spline.hub_shear"),
    "spline.pressure": ("Pressure on the bar's flanks", "connection.*-spline.shaft_pressure"),
    "spline.hub_pressure": ("Pressure on the sleeve's flanks", "connection.*-spline.hub_pressure"),
    "motion.bush_shift": ("Axial shift in a bush", "connection.*-bush.shift"),
    "motion.bush_angle": ("Conical angle in a bush", "connection.*-bush.tilt"),
    "motion.bush_turn": ("Torsion in a bush", "connection.*-bush.twist"),
    "arm.bending": ("Bending of an arm", "member.arm-left.stress", "member.arm-right.stress"),
    "weld.arm_sleeve": ("Weld of an arm's sleeve", "connection.arm-*-sleeve.throat"),
    "weld.arm_eye": ("Weld of an arm's eye", "connection.arm-*-eye.throat"),
    "support.stress": ("Stress in a support", "member.*-support*.stress"),
    "weld.support_lower": ("Welds at a support's lower tube", "connection.*-support-*-lower.throat"),
    "weld.support_upper": ("Welds at a support's upper tube", "connection.*-support-*-upper.throat"),
    "support.bar_pressure": ("Pressure in the bar's bearings", "connection.*-bearing.pressure"),
    "support.pivot_pressure": ("Pressure in a pivot's bearings", "connection.*-pivot.pressure"),
    "frame_bracket.cheek": (
        "Stress in a frame bracket's cheeks",
        "member.*-bracket.stress",
        "member.*-bracket-inner.stress",
    ),
    "frame_bracket.cross_plate": ("Bending of a frame bracket's cross plate", "member.*-frame-bracket-cross.stress"),
    "weld.frame_bracket": ("Weld of a frame bracket's inner cheek", "connection.*-frame-bracket-inner.throat"),
    "axle_bracket.cheek": ("Stress in an axle bracket", "member.axle-bracket-*.stress"),
    "weld.axle_bracket": ("Weld of an axle bracket to its axle", "connection.axle-bracket-*-saddle.throat"),
    "bolt.rail_shear": ("Shear in the rails' bolts", "connection.*-rail-*.shear"),
    "bolt.rail_bearing": ("Bearing under the rails' bolts", "connection.*-rail-*.bearing"),
    "bolt.rail_slip": ("Slip at the rails' bolts", "connection.*-rail-*.slip"),
    "bolt.rail_tension": ("Pull on the rails' bolts", "connection.*-rail-*.opening"),
    "pin.pivot_shear": ("Shear in a pivot's bolt", "connection.*-pivot.shear"),
    "pin.pivot_bearing": ("Bearing under a pivot's bolt", "connection.*-pivot.cheek_bearing"),
    "pin.bush_shear": ("Shear in a bush's bolt", "connection.*-bush.shear"),
    "pin.bush_bearing": ("Bearing under a bush's bolt", "connection.*-bush.cheek_bearing"),
    "bolt.bush_slip": ("Slip at a bush's bolt", "connection.*-bush.slip"),
    "bolt.bush_preload": ("Preload of the bushes' bolts", "connection.*-bush.preload"),
    "bolt.pinch": ("Opening force on a pinch bolt", "connection.*-spline.pinch"),
    "bolt.end": ("Pull on an end screw", "connection.*-spline.end_screw"),
}
# The names of each weldment's parts and welds.
_WELDMENTS = {
    "arm": "arm-*",
    "support": "*-support*",
    "frame_bracket": "*-frame-bracket*",
    "axle_bracket": "axle-bracket-*",
}
_WELD_TOE = 3.0  # peak over nominal stress: about what the source's 1739 MPa implies for sideways bending
_ON_STRESS = 2.0  # ČSN 69 0010's safety factors for carbon steel
_ON_CYCLES = 10.0
_HOT_SPOT_CLASS = 90.0  # MPa of range, borne for so many cycles:
_CLASS_CYCLES = 2e6


def released(p: AntiRollBar, assembly: uf.Assembly, sweep: uf.Sweep, judged: Judged) -> Iterator[Finding]:
    yield Heading(
        "Ids of format 1", "For the programs that read them. Each restates the above, but arm.life is its own check."
    )
    checks = {id: judged.restated(id, title, *patterns) for id, (title, *patterns) in _RESTATED.items()}
    yield from checks.values()
    for pin in ("pivot", "bush"):
        title = f"Bending of a {pin}'s bolt"
        yield judged.in_newton_metres(f"pin.{pin}_bending", title, f"connection.*-{pin}.bending")
    share = required_torque(p.requirement, p.arms) / (1000 * judged.values["bar.torque_max"].value)
    length = min(p.spline.length, p.spline.diameter)
    yield from _teeth(checks["spline.shear"], checks["spline.pressure"], share=share, length=length)
    yield from _reactions(assembly, checks["support.bar_pressure"], force=p.requirement.force)
    yield _arm_life(assembly.components["arm-left"], checks["arm.bending"], p.requirement)
    for name, pattern in _WELDMENTS.items():
        parts = [each.part for key, each in assembly.components.items() if fnmatchcase(key, pattern)]
        strength = min(part.material.yield_strength(part.ruling_size) for part in parts)
        yield from _by_elements(judged, name, strength=strength, cycles=p.requirement.cycles)


def _teeth(shear: uf.Check, pressure: uf.Check, *, share: float, length: float) -> Iterator[uf.Value]:
    """`share` is the required torque's of the highest, and `length` is that which carries."""
    for check, id, title, length_id, length_title in (
        (shear, "spline.shear_stress", "Shear in the teeth", "spline.min_length_shear", "that shear"),
        (pressure, "spline.flank_pressure", "Flank pressure", "spline.min_length", "that pressure"),
    ):
        if check.value is not None and check.utilisation is not None:
            yield uf.Value(id, f"{title} at the required force", share * check.value, "MPa")
            yield uf.Value(length_id, f"Shortest spline for {length_title}", share * check.utilisation * length, "mm")


def _reactions(assembly: uf.Assembly, pressure: uf.Check, *, force: float) -> Iterator[uf.Value]:
    bar = assembly.components["torsion-bar"]
    reaction = force * bar["left-arm"].origin[1] / bar["left-bearing"].origin[1]
    yield uf.Value("support.reaction", "Force in a support with the required force on both eyes", reaction, "N")
    if pressure.value is not None:
        land = assembly.part("left-bearing-bush", torsion_bars.FlangedBush).land
        greatest = pressure.value * land.diameter * land.length
        yield uf.Value("support.reaction_max", "Greatest force in a support", greatest, "N")


def _arm_life(blade: Component, bending: uf.Check, requirement: Requirement) -> uf.Check:
    title = "Life in full twists at an arm's weld toe"
    if bending.value is None:
        return uf.Check.not_run("arm.life", title, bending.method.formula)
    life, working = torsion_bars.low_cycle_life(
        blade.part,
        _WELD_TOE * bending.value,
        temperature=requirement.temperature,
        on_stress=_ON_STRESS,
        on_cycles=_ON_CYCLES,
    )
    method = uf.Method(
        f"{working.formula}, σa = K·σ",
        [("σ", bending.value, "MPa"), ("K", _WELD_TOE, ""), *working.inputs],
        source=f"{working.source}, 3.6",
        remark="σ is arm.bending, taken as fully reversed. K is our own notch factor for the weld's toe",
    )
    return uf.Check.at_least("arm.life", title, life, requirement.cycles, unit="cycles", method=method)


def _by_elements(judged: Judged, name: str, *, strength: float, cycles: float) -> Iterator[Finding]:
    """`strength` is the yield strength of the weldment's weakest part."""
    pattern = _WELDMENTS[name]
    words = name.replace("_", " ")
    yield_strength = ("Re", strength, "MPa")

    method = uf.Method("σ·(1 + e) ≤ Re", [yield_strength], source="First yield by von Mises")
    title = f"Stress in the {words}"
    yield from judged.greatest(f"fe.{name}.stress", title, f"fe.member.{pattern}.stress", limit=strength, method=method)

    method = uf.Method(
        "2·σhs·(1 + e) ≤ the lesser of 2·Re and FAT·(2·10⁶/N)^⅓",
        [yield_strength, ("FAT", _HOT_SPOT_CLASS, "MPa"), ("N", cycles, "")],
        source="The IIW's hot-spot method, with the stress fully reversed. The limit of yield is ours",
    )
    limit = min(strength, _HOT_SPOT_CLASS / 2 * (_CLASS_CYCLES / cycles) ** (1 / 3))
    title = f"Hot-spot stress at the {words}'s weld toes"
    hot_spots = f"fe.connection.{pattern}.hot_spot"
    yield from judged.greatest(f"fe.{name}.weld_toe_stress", title, hot_spots, limit=limit, method=method)

    title = f"Throat stress in the {words}'s welds"
    yield from judged.by_elements(f"fe.{name}.weld_throat_stress", title, f"fe.connection.{pattern}.throat")
