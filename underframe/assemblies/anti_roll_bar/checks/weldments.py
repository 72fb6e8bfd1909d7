"""What the finite elements show of the four weldments: their strength, and how far they last under the duty."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from underframe.assemblies.anti_roll_bar.analyses import modelled_brackets
from underframe.assemblies.anti_roll_bar.checks.duty import FKM, IIW, life_check
from underframe.assemblies.anti_roll_bar.checks.members import weakest_with, weld_names
from underframe.assemblies.anti_roll_bar.hardware import SIDES
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Method, Value
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.strength.fatigue import service_life
from underframe.strength.fatigue.service_life import LifeCurve
from underframe.strength.fe.findings import judged, trusted, why_not
from underframe.strength.machine_elements.welds import throat_strength

_AS_ROLLED = 200.0  # Rz in µm, which the FKM guideline gives to a rolled skin. It is taken for the cut edges too


@dataclass(frozen=True, eq=False)
class _Model:
    name: str
    weldments: Sequence[Weldment]  # that it stands for
    outcome: Outcome
    stress_by_hand: float
    throat_by_hand: float
    toe_class: float = service_life.TOE
    axle: Turned | None = None  # to which it is welded

    @property
    def id(self) -> str:
        return f"fe.{self.name.replace(' ', '_')}"

    @property
    def parts(self) -> list[Part]:
        return [member.part for weldment in self.weldments for member in weldment.members]

    @property
    def part_names(self) -> list[str]:
        return list(dict.fromkeys(part.name for part in self.parts))

    @property
    def fillet_names(self) -> list[str]:
        """No other kind of weld is modelled."""
        fillets = ((each, [weld for weld in each.welds if weld.kind == "fillet"]) for each in self.weldments)
        return [name for weldment, welds in fillets for name in weld_names(weldment, welds)]


def findings(
    p: AntiRollBar, assembly: Assembly, outcomes: Mapping[str, Outcome], hand: Mapping[str, float]
) -> Iterator[Value | Check]:
    """`hand` holds the hand checks' values by id."""
    for model in _models(p, assembly, outcomes, hand):
        yield from _strength(p, model)
        yield from _lives(p, model)


def _models(
    p: AntiRollBar, assembly: Assembly, outcomes: Mapping[str, Outcome], hand: Mapping[str, float]
) -> Iterator[_Model]:
    def throat(subject: str) -> float:
        return max(value for id, value in hand.items() if id.startswith(f"weld.{subject}"))

    yield _Model(
        name="arm",
        weldments=[assembly.part(f"arm-{side}", Weldment) for side in SIDES],
        outcome=outcomes["arm"],
        stress_by_hand=hand["arm.bending"],
        throat_by_hand=throat("arm"),
        toe_class=service_life.GROUND_TOE if p.arms.ground_toes else service_life.TOE,
    )
    yield _Model(
        name="support",
        weldments=[assembly.part("left-support", Weldment)],
        outcome=outcomes["support"],
        stress_by_hand=hand["support.stress"],
        throat_by_hand=throat("support"),
    )
    yield _Model(
        name="frame bracket",
        weldments=[assembly.part("left-frame-bracket", Weldment)],
        outcome=outcomes["frame-bracket"],
        stress_by_hand=max(hand["frame_bracket.cheek"], hand["frame_bracket.cross_plate"]),
        throat_by_hand=throat("frame"),
    )
    for analysis, side in modelled_brackets(assembly).items():
        yield _Model(
            name=analysis.replace("-", " "),
            weldments=[assembly.part(f"axle-bracket-{side}", Weldment)],
            outcome=outcomes[analysis],
            stress_by_hand=hand["axle_bracket.cheek"],
            throat_by_hand=throat("axle"),
            axle=assembly.part(f"{side}-half-axle", Turned),
        )


def _strength(p: AntiRollBar, model: _Model) -> Iterator[Value | Check]:
    # A reading may be in any member, so the weakest sets its limit.
    strength = min(part.material.yield_strength(part.ruling_size) for part in model.parts)
    remark = "Within one thickness of a bolt or a sharp inside corner it is linearised. Weld toes are judged apart"
    yield from judged(
        f"{model.id}.stress",
        f"Stress in the {model.name}",
        model.outcome,
        "stress",
        unit="MPa",
        limit=strength,
        method=Method("σ·(1 + e) ≤ Re", [("Re", strength, "MPa")], "First yield by von Mises", remark),
        hand=model.stress_by_hand,
        covers=model.part_names,
    )

    cycles = p.requirement.cycles
    fat = service_life.TOE
    yield from judged(
        f"{model.id}.weld_toe_stress",
        f"Hot-spot stress at the {model.name}'s weld toes",
        model.outcome,
        "toe",
        unit="MPa",
        limit=min(strength, service_life.weld_amplitude(fat, cycles)),
        method=Method(
            "σhs = 1.67·σ(0.4t) − 0.67·σ(t); 2·σhs·(1 + e) ≤ the lesser of 2·Re and FAT·(2·10⁶/N)^⅓",
            [("Re", strength, "MPa"), ("FAT", fat, "MPa"), ("N", cycles, "")],
            "The IIW's hot-spot method, with the stress fully reversed. The limit of yield is ours",
        ),
        covers=model.fillet_names,
    )

    weldment = model.weldments[0]
    tensile, factor = weakest_with(weldment, weldment.welds, model.axle)
    inputs = [("fu", tensile, "MPa"), ("βw", factor, "")]
    yield from judged(
        f"{model.id}.weld_throat_stress",
        f"Throat stress in the {model.name}'s welds",
        model.outcome,
        "throat",
        unit="MPa",
        limit=throat_strength(tensile, factor),
        method=Method("τ·(1 + e) ≤ fu/(√3·βw·1.25)", inputs, "EN 1993-1-8:2005, 4.5.3.3"),
        hand=model.throat_by_hand,
        covers=model.fillet_names,
    )


def _lives(p: AntiRollBar, model: _Model) -> Iterator[Check]:
    def life(probe: str, id: str, where: str, *, curve: LifeCurve, safety: float, working: Method) -> Check:
        id = f"{model.id}.service_life_{id}"
        title = f"Service life of the {model.name}'s {where}"
        outcome = model.outcome
        if reading := trusted(outcome, probe):
            amplitude = abs(reading.value) * (1 + reading.error)
            remark = "Sa is the highest reading of all cases, raised by its mesh error and taken as fully reversed"
            working = replace(working, remark=remark)
            check = life_check(p, id, title, curve=curve, amplitude=amplitude, safety=safety, working=working)
        else:
            check = Check.not_run(id, title, why_not(outcome, probe), outcome.left_out)
        return replace(check, analysis=outcome.name)

    tensile = min(part.material.tensile_strength(part.ruling_size) for part in model.parts)
    strength = service_life.steel_strength(tensile, notch=1.0, roughness=_AS_ROLLED, shear=False)
    curve = service_life.steel_curve(strength, shear=False)
    working = Method("SD = 0.45·Rm·KR", [("Rm", tensile, "MPa"), ("Rz", _AS_ROLLED, "µm")], FKM)
    check = life("stress", "metal", "plain metal", curve=curve, safety=p.duty.safety, working=working)
    yield check.covering(*model.part_names)

    thickest = max(part.thickness for part in model.parts if isinstance(part, Plate))
    toe_class = model.toe_class * service_life.thickness_factor(thickest)
    for probe, id, fat in (("toe", "toes", toe_class), ("throat", "roots", service_life.ROOT)):
        curve = service_life.weld_curve(fat)
        working = Method("SD = FAT/2·(2·10⁶/ND)^⅓, and k is 5 below it", [("FAT", fat, "MPa")], IIW)
        check = life(probe, id, f"weld {id}", curve=curve, safety=p.duty.weld_safety, working=working)
        yield check.covering(*model.fillet_names)
