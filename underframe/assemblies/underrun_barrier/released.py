"""The ids that the barrier had before it had connections. Its checks are fed from the general ones."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import underframe as uf
from underframe.assemblies.underrun_barrier.bracket import leg
from underframe.assemblies.underrun_barrier.keys import Bolts, UnderrunBarrier, Worked
from underframe.assemblies.underrun_barrier.shear_blocks import on_a_block
from underframe.provisional import Finding, Heading, Judged, frames, r58

RENAMED = (("^cross-member$", "body"), ("inner-cheek", "bracket"), ("(rear|front)-block", r"shear-block-\1"))
_JANUSKA = "Januška 2018, 3.1"
_PINS = {"pin": "pivot", "lock": "lock"}  # by their old names
_BY_ELEMENTS = "fe.r58."
_NEWTON_METRE = 1000  # N·mm


def released(p: UnderrunBarrier, assembly: uf.Assembly, sweep: uf.Sweep, judged: Judged) -> Iterator[Finding]:
    demands = r58.demands_of(p, assembly)
    on_an_arm = demands.on_a_support(_Arm(assembly).y)
    yield Heading("The hinge as in its source", "A rigid arm on its pin and its stop. No check depends on these.")
    yield from _worked_hinge(assembly, p.worked.force or on_an_arm)
    yield from _worked_mounting(assembly, p.worked, p.bolts, force=p.worked.force or on_an_arm)
    yield Heading("Checks under their first ids", "Each repeats the worst of some general checks.")
    yield from _tightening(assembly, p.bolts)
    yield from _members(judged, on_an_arm)
    yield from _joints(assembly, judged, safety=p.pin.safety, prefix="")
    by_elements: list[Finding] = [*_joints(assembly, judged, safety=p.pin.safety, prefix=_BY_ELEMENTS)]
    by_elements += _tested(judged, demands, support_y=_Arm(assembly).y)
    yield from r58.as_claimed(p, by_elements)


@dataclass(frozen=True)
class _Arm:
    """The left one. Points are x + i·z in mm from its pivot."""

    assembly: uf.Assembly

    def place(self, component: str, name: str) -> complex:
        x, _, z = self.assembly.components[component][name].origin
        pivot_x, _, pivot_z = self.assembly.components["arm-left"]["pivot"].origin
        return complex(x - pivot_x, z - pivot_z)

    @property
    def y(self) -> float:
        return self.assembly.components["arm-left"]["stop"].origin[1]

    @property
    def drop(self) -> float:
        return -self.place("cross-member", "start").imag

    @property
    def stop_normal(self) -> complex:
        x, _, z = self.assembly.components["arm-left"]["stop"].normal
        return complex(x, z)

    @property
    def stop_lever(self) -> float:
        return -(self.place("arm-left", "stop") / self.stop_normal).imag


@dataclass(frozen=True)
class _Clevis:
    """An eye between two cheeks, with `gap` mm on each side. Stresses are in MPa, under a force in N."""

    diameter: float
    eye: float
    cheek: float
    gap: float
    yield_strength: float  # of the pin

    @staticmethod
    def of(assembly: uf.Assembly, name: str) -> "_Clevis":
        eye, cheek, stop = (assembly.components[f"{each}-left"].part for each in ("arm", "outer-cheek", "stop"))
        pin = assembly.part(f"left-{name}-pin", uf.Turned)
        return _Clevis(
            diameter=pin.step("shank").diameter,
            eye=eye.ruling_size,
            cheek=cheek.ruling_size,
            gap=(stop.ruling_size - eye.ruling_size) / 2,
            yield_strength=pin.material.yield_strength(pin.ruling_size),
        )

    def shear(self, force: float) -> float:
        return force / (2 * math.pi * self.diameter**2 / 4)

    def bending(self, force: float) -> float:
        """Each cheek bears at its outer face, unless the gaps make the lever of EN 1993-1-8 the longer."""
        lever = max(self.cheek, self.cheek / 2 + self.gap) + self.eye / 4
        return force / 2 * lever / (math.pi * self.diameter**3 / 32)

    def equivalent(self, force: float) -> float:
        return math.sqrt(self.bending(force) ** 2 + 3 * self.shear(force) ** 2)


def _worked_hinge(assembly: uf.Assembly, force: float) -> Iterator[uf.Value]:
    arm = _Arm(assembly)
    on_the_stop = force * arm.drop / arm.stop_lever
    method = uf.Method("S = F·z/e", [("F", force, "N"), ("z", arm.drop, "mm"), ("e", arm.stop_lever, "mm")])
    yield uf.Value("stop.force", "Force on the stop", on_the_stop, "N", method=method)

    on_the_pin = abs(force - on_the_stop * arm.stop_normal)
    angle = math.degrees(math.asin(arm.stop_normal.imag))
    method = uf.Method("R = |F − S|, as vectors", [("S", on_the_stop, "N"), ("angle", angle, "deg")])
    yield uf.Value("pin.force", "Force on the pivot pin", on_the_pin, "N", method=method)

    pin = _Clevis.of(assembly, "pivot")
    shear = pin.shear(on_the_pin)
    bending = pin.bending(on_the_pin)
    sizes = [("R", on_the_pin, "N"), ("d", pin.diameter, "mm"), ("h", pin.eye, "mm"), ("j", pin.cheek, "mm")]
    moment = "M = R/2·(j + h/4), or more if the arm has much side play"
    stresses = {
        "shear_stress": ("Shear in the pin", shear, uf.Method("τ = R/(2·π·d²/4)", sizes[:2])),
        "bending_stress": ("Bending in the pin", bending, uf.Method(f"σ = M/(π·d³/32); {moment}", sizes)),
        "equivalent_stress": (
            "Equivalent stress in the pin",
            pin.equivalent(on_the_pin),
            uf.Method("√(σ² + 3·τ²)", [("σ", bending, "MPa"), ("τ", shear, "MPa")]),
        ),
        "bearing_bracket": (
            "Bearing in the cheeks",
            on_the_pin / (2 * pin.cheek * pin.diameter),
            uf.Method("p = R/(2·j·d)", sizes),
        ),
        "bearing_arm": (
            "Bearing in the arm",
            on_the_pin / (pin.eye * pin.diameter),
            uf.Method("p = R/(h·d)", sizes[:3]),
        ),
    }
    for name, (title, stress, method) in stresses.items():
        yield uf.Value(f"pin.{name}", title, stress, "MPa", method=method)


def _worked_mounting(assembly: uf.Assembly, worked: Worked, bolts: Bolts, *, force: float) -> Iterator[uf.Value]:
    arm = _Arm(assembly)
    centres = (arm.place("inner-cheek-left", "rear"), arm.place("inner-cheek-left", "front"))
    on_the_block = worked.block_force or on_a_block(force, height=-arm.drop, centres=centres)
    throat = _connection(assembly, "left-rear-block-weld").throat
    length = math.pi * (assembly.components["left-rear-block"]["weld"].frame.diameter - leg(throat) / 2)
    method = uf.Method("τ = B/(a·l)", [("B", on_the_block, "N"), ("a", throat, "mm"), ("l", length, "mm")])
    stress = on_the_block / (throat * length)
    yield uf.Value("shear_block.weld_stress", "Stress in a shear block's weld", stress, "MPa", method=method)

    friction = replace(bolts.friction, diameter=None)
    clamp = friction.preload(uf.thread(worked.friction_thread), _NEWTON_METRE * worked.friction_torque)
    inputs = [("B", on_the_block, "N"), ("f", worked.slip_factor, ""), ("Fv", clamp, "N")]
    title = f"{worked.friction_thread} bolts that would hold B by friction alone"
    count = math.ceil(on_the_block / (worked.slip_factor * clamp))
    yield uf.Value("friction_joint.bolts", title, count, method=uf.Method("n = B/(f·Fv), rounded up", inputs))


def _tightening(assembly: uf.Assembly, bolts: Bolts) -> Iterator[Finding]:
    group = _connection(assembly, "left-rail")
    title = "Preload of a bolt"
    inputs = [
        ("T", group.torque / _NEWTON_METRE, "N·m"),
        ("μ", bolts.thread_friction, ""),
        ("μK", bolts.head_friction, ""),
    ]
    method = uf.Method("Fv = T/(d2/2·tan(γ + atan(μ/cos 30°)) + μK·DK/2)", inputs)
    yield uf.Value("bolts.preload", title, group.preload, "N", method=method)
    most = bolts.friction.most_preload(group.bolt)
    method = uf.Method("Fv ≤ what uses 90 % of the proof strength", inputs, "VDI 2230-1:2015, R7")
    yield uf.Check.at_most("bolts.tightening", title, value=group.preload, limit=most, unit="N", method=method)
    if bolts.friction_diameter:
        yield uf.Check.at_most(
            "bolts.friction_diameter",
            "Diameter of the friction under a bolt's head",
            value=bolts.friction_diameter,
            limit=group.bolt.thread.across_flats,
            unit="mm",
            method=uf.Method("a wider one than the head would overstate the torque that the bolt can take"),
        )


def _members(judged: Judged, on_an_arm: float) -> Iterator[uf.Check]:
    yield judged.restated("cross_member.bending", "Stress in the cross-member", "member.cross-member.stress")
    yield judged.restated("cross_member.crippling", "Crushing under the ram", "member.cross-member.crushing")
    yield judged.restated("arm.bending", "Stress in an arm", "member.arm-*.stress")
    buckling = judged.restated("arm.buckling", "Sideways buckling of an arm", "member.arm-*.buckling")
    yield _scaled(buckling, on_an_arm / (buckling.value or 1), unit="N", how="as the force on an arm by the lever rule")
    yield judged.restated("frame.bending", "Stress in a rail", "member.rail-*.stress")


def _joints(assembly: uf.Assembly, judged: Judged, *, safety: float, prefix: str) -> Iterator[uf.Check]:
    """By hand, or with the `prefix` of the virtual test."""

    def restated(id: str, title: str, mode: str) -> uf.Check:
        general = "fe.connection" if prefix else "connection"
        return judged.restated(prefix + id, title + ", by elements" * bool(prefix), f"{general}.*-{mode}")

    for id, name in _PINS.items():
        pin = _Clevis.of(assembly, name)
        yield _pin_stress(restated(f"{id}.stress", f"Stress in the {name} pin", f"{name}.shear"), pin, safety)
        for part, lug, thickness in (("arm", "eye", pin.eye), ("cheeks", "cheek", pin.cheek)):
            force = restated(
                f"{id}.{part}_bearing", f"Bearing of the {name} pin in the {part}", f"{name}.{lug}_bearing"
            )
            yield _scaled(force, 1 / (thickness * pin.diameter), unit="MPa", how="over t·d")
    for part, lug in (("arm", "eye"), ("cheeks", "cheek")):
        title = f"Metal needed round the pivot hole of the {part}"
        yield _as_needed(restated(f"pin.{part}_lug", title, f"pivot.{lug}_tear_out"))
    yield restated("stop.pressure", "Pressure on the stop", "stop.pressure")
    yield restated("shear_block.weld", "Stress in a shear block's weld", "block-weld.throat")
    yield restated("shear_block.bearing", "Bearing on a shear block", "block.bearing")
    title = "Stress beside a shear block's weld"
    if prefix:
        yield _web_stress(restated("frame.web", title, "block-weld.throat"), assembly)
    else:
        yield restated("frame.web", title, "block-weld.parent")
    yield restated("bolts.tension", "Pull on a bolt", "rail.tension")


def _tested(judged: Judged, demands: r58.Demands, *, support_y: float) -> Iterator[Finding]:
    """A bracket was once tested apart. It is now in the test at each point."""
    arms = ("fe.connection.*-arm.throat", "fe.connection.gusset-*.throat")
    strains = [f"fe.member.{plate}-*.plastic_strain" for plate in ("inner-cheek", "stop", "outer-cheek")]
    heaviest = max(demands.points, key=lambda point: point.on_supports(support_y)["left"])
    title = "Force from an arm that a bracket carries"
    carried = judged.restated(f"{_BY_ELEMENTS}bracket.force", title, f"fe.*.{heaviest.name}.force")
    share = heaviest.on_supports(support_y)["left"] / heaviest.force
    checks = [
        *(
            judged.restated(f"{_BY_ELEMENTS}{point.name}.weld", "Stress in the arms' welds, at the worst point", *arms)
            for point in demands.points
        ),
        _scaled(carried, share, unit="N", how="as one arm's share by the lever rule"),
        judged.restated(f"{_BY_ELEMENTS}bracket.plastic_strain", "Plastic strain of a bracket", *strains),
        judged.restated(f"{_BY_ELEMENTS}bracket.weld", "Stress in a bracket's welds", "fe.connection.*-cheek.throat"),
    ]
    for check in checks:
        if check.value is not None:
            yield uf.Value(check.id, check.title, check.value, check.unit, error=_mesh_error(check))
        yield check


def _pin_stress(shear: uf.Check, pin: _Clevis, safety: float) -> uf.Check:
    """From the force in the worse of its two planes."""
    if shear.value is None:
        return shear
    force = 2 * shear.value
    inputs = [("F", force, "N"), ("d", pin.diameter, "mm"), ("Re", pin.yield_strength, "MPa"), ("k", safety, "")]
    remark = f"F is twice the force of {shear.restates}"
    method = uf.Method("√(σ² + 3·τ²) ≤ Re/k, where k is pin.safety", inputs, f"Stresses by {_JANUSKA}", remark)
    limit = pin.yield_strength / safety / (1 + _mesh_error(shear))
    check = uf.Check.at_most(shear.id, shear.title, value=pin.equivalent(force), limit=limit, unit="MPa", method=method)
    return check.covering(*shear.covers)


def _web_stress(throat: uf.Check, assembly: uf.Assembly) -> uf.Check:
    """The elements judge the rail by its plastic strain. This takes the weld's greatest force as shear in the web."""
    if throat.value is None:
        return throat
    rail = assembly.part("rail-left", frames.Rail)
    web = rail.section.wall
    force = throat.value * _connection(assembly, "left-rear-block-weld").throat
    strength = rail.material.yield_strength(web)
    inputs = [("Fw", force, "N/mm"), ("t", web, "mm"), ("fy", strength, "MPa")]
    method = uf.Method("√3·Fw/t ≤ fy", inputs, "Von Mises", f"Fw and the mesh error are those of {throat.restates}")
    limit = strength / (1 + _mesh_error(throat))
    stress = math.sqrt(3) * force / web
    return uf.Check.at_most(throat.id, throat.title, value=stress, limit=limit, unit="MPa", method=method)


def _scaled(check: uf.Check, factor: float, *, unit: str, how: str) -> uf.Check:
    if check.value is None or check.limit is None:
        return check
    method = replace(check.method, remark=f"{check.method.remark.rstrip('.')}. Both sides are given {how}")
    return replace(check, value=factor * check.value, limit=factor * check.limit, unit=unit, method=method)


def _as_needed(check: uf.Check) -> uf.Check:
    """With the metal that is needed as its value, and the metal that is there as its limit."""
    return replace(check, value=check.limit, limit=check.value, sense="≤")


def _mesh_error(check: uf.Check) -> float:
    return next((number / 100 for name, number, _ in check.method.inputs if name.startswith("mesh error")), 0.0)


def _connection(assembly: uf.Assembly, name: str) -> Any:
    return next(each for each in assembly.connections if each.name == name)
