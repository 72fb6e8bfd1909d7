"""The checks of an anti-roll bar as a member. It is hardened steel, so its life follows the FKM guideline."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.findings.formula import Demand, OutOfRange, Term, given
from underframe.model.findings.records import Check, figure
from underframe.model.geometry.placement import Array
from underframe.model.parts.spring_bar import SpringBar
from underframe.strength.connections.judging import peak
from underframe.strength.connections.mechanics import Cycling
from underframe.strength.connections.miner import ranges
from underframe.strength.fatigue.service_life import SHOT_PEENING, LifeCurve, steel_curve, steel_strength
from underframe.strength.machine_elements.ball_joints import eye_stress
from underframe.strength.members.centre_line import centre_line
from underframe.strength.members.member import Member
from underframe.strength.spring_bars.sections import sections_of, stresses

FATIGUE_SAFETY = 1.3  # on stress. Our choice, for a part whose failure loses roll stiffness but no wheel
_FORGED = 200.0  # Rz in µm: the FKM guideline's for a rolled or forged skin
_NECK = 2.0  # stress concentration where an arm meets its eye. Our estimate, for a fillet of a tenth of the diameter
_FKM = "Miner's elementary rule, after the FKM guideline (2012)"
_IN_A_BEND = "With the factors of a curved bar (Winkler; Göhner 1930), and the ovalising of a tube (von Kármán 1911)"


@dataclass(frozen=True, eq=False)
class _Place:
    mode: str
    title: str
    stresses: Array  # [state, point, 3]
    points: Array  # [point, 3]
    size: float  # on which the steel's strength depends
    is_peened: bool
    remark: str = ""


def life_curve(bar: SpringBar, *, size: float | None = None, is_peened: bool | None = None) -> LifeCurve:
    """For the amplitude of von Mises stress, with the factor of safety taken off."""
    tensile = bar.material.tensile_strength(size or bar.ruling_size)
    treatment = SHOT_PEENING if (bar.is_peened if is_peened is None else is_peened) else 1.0
    strength = steel_strength(tensile, notch=1.0, roughness=_FORGED, shear=False, treatment=treatment)
    return steel_curve(strength / FATIGUE_SAFETY, shear=False)


def spring_bar_checks(member: Member, bar: SpringBar) -> Iterator[Check]:
    places = list(_places(member, bar))
    for mode, title in (("stress", "stress in the straights"), ("bends", "stress in the bends"), ("eyes", "its eyes")):
        yield from member.checks(mode, title, (_yielding(member, bar, each) for each in places if each.mode == mode))
    if member.states.cycling:
        yield from member.checks("fatigue", "fatigue damage", _damages(member, bar, places))


def _places(member: Member, bar: SpringBar) -> Iterator[_Place]:
    sections = sections_of(bar, also=tuple(member.points[:, 1]))
    beyond = centre_line(bar).along(member.points) > sections.along[:, None]
    force, moment = member.resultants(beyond, sections.centres, sections.axes)
    from_an_eye = np.linalg.norm(sections.centres[:, None] - np.array(bar.eye_centres), axis=2).min(axis=1)
    in_an_eye = from_an_eye < bar.eye.diameter / 2
    is_neck = np.diff(in_an_eye, prepend=True) | np.diff(in_an_eye, append=True)
    for in_bore in (False, True) if bar.bore else (False,):
        found = stresses(bar, sections.is_bent, force, moment, in_bore=in_bore)
        for mode, title, chosen, factor, remark in (
            ("stress", "a straight", ~sections.is_bent & ~in_an_eye, 1.0, ""),
            ("bends", "a bend", sections.is_bent, 1.0, _IN_A_BEND),
            ("eyes", "an eye's neck", is_neck & ~in_an_eye, _NECK, f"With an estimated Kt of {_NECK:g}"),
        ):
            yield _Place(
                mode=mode,
                title=f"the bore of {title}" if in_bore else title,
                stresses=factor * found[:, chosen].reshape(len(found), -1, 3),
                points=np.repeat(sections.centres[chosen], found.shape[2], axis=0),
                size=bar.ruling_size,
                is_peened=bar.is_peened and not in_bore,
                remark=remark,
            )
    per_force = eye_stress(force=1, hole=bar.eye.bore, wall=bar.eye.wall, thickness=bar.eye.width).value
    yield _Place(
        mode="eyes",
        title="an eye's ring",
        stresses=per_force * force[:, [0, -1]],
        points=np.array(bar.eye_centres),
        size=max(bar.ruling_size, bar.eye.wall),
        is_peened=False,
        remark="As a rod's eye (Roloff/Matek), without the press fit of its bush",
    )


def _yielding(member: Member, bar: SpringBar, place: _Place) -> Demand:
    sizes = np.linalg.norm(place.stresses, axis=2)
    state, point = peak(sizes)
    where = f"Worst in {member.states.labels[state]}, in {place.title} {member.where(place.points[point])}"
    limit = given("fy", bar.material.yield_strength(place.size), "MPa")
    return Demand(given("σv", sizes[state, point], "MPa"), limit, ". ".join(filter(None, [where, place.remark])))


def _damages(member: Member, bar: SpringBar, places: Iterable[_Place]) -> Iterator[Demand]:
    if not bar.material.is_steel:
        raise OutOfRange(f"The fatigue rules are for steel, and the bar is {bar.material.name}")
    cycling = member.states.cycling
    for place in places:
        curve = life_curve(bar, size=place.size, is_peened=place.is_peened)
        amplitudes = ranges(place.stresses, cycling) / 2
        (point,) = peak(np.array([case.count for case in cycling]) @ amplitudes**curve.slope)
        told = ", ".join(
            f"{figure(size)} MPa in {case.name}" for case, size in zip(cycling, amplitudes[:, point], strict=True)
        )
        remark = (
            f"Worst in {place.title} {member.where(place.points[point])}. The amplitude is {told}. A forged skin, "
            f"{'shot-peened' if place.is_peened else 'not peened'}, bears {figure(curve.strength)} MPa for "
            f"{figure(curve.knee)} cycles, after a safety of {FATIGUE_SAFETY:g}; the slope is {curve.slope:g}"
        )
        yield Demand(_miners_sum(curve, cycling, amplitudes[:, point]), given("Dm", curve.allowed_damage), remark)


def _miners_sum(curve: LifeCurve, cycling: Sequence[Cycling], amplitudes: Array) -> Term:
    shares = [
        given(f"n{number}", case.count) / given(f"N{number}", curve.cycles(amplitude))
        for number, (case, amplitude) in enumerate(zip(cycling, amplitudes, strict=True), start=1)
        if amplitude > 0
    ]
    return (sum(shares[1:], shares[0]) if shares else Term(0.0, "Σn/N")).called("D", "", _FKM)
