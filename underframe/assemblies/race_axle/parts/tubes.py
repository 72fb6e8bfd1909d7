"""What the wishbones, the rods and the bar share: the choice of a tube, its threaded insert, and tabs on it."""

import math
from dataclasses import dataclass

import numpy as np

import underframe as uf
from underframe import formulas, provisional
from underframe.assemblies.race_axle.duty import Duty, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts.pivots import CHEEK_FIT, Pivot, first_that, rod_end_for
from underframe.provisional import Material, Section, bearings, outlines
from underframe.provisional.motions import Array

# Stock sizes, from the lightest.
TUBES = (
    "CHS 14x1", "CHS 16x1", "CHS 16x1.5", "CHS 18x1.5", "CHS 20x1.5", "CHS 22x1.5", "CHS 25x1.5", "CHS 28x1.5",
    "CHS 25x2", "CHS 30x2", "CHS 33.7x2.6", "CHS 38x2.5", "CHS 42.4x2.6", "CHS 48.3x3.2", "CHS 60.3x3.2", "CHS 60.3x5",
)  # fmt: skip
_AT_A_WELD = 0.52  # share of the yield strength that the tube's stress may reach, so that its welds hold too
_IN_BUCKLING = 0.9
_IMPERFECTION = 0.49  # of a strut (EN 1993-1-1, curve c)
_PLATEAU = 0.2
_SWAY = 2.0  # lengths that the members' check takes for buckling, in a tube that only made parts hold
_FROM_EULER = 8.0  # between the balls, so that the whole is stable too
_ROUND_A_THREAD = 3.1  # mm on the diameter
_SPIGOT = 1.25  # diameters of the thread
_SPIGOT_PLAY = 0.1  # mm
_BODY = 0.5  # diameters, at the tube's size
_CONE = 1.0  # and from there down to the lock nut
_RING = 3.0  # mm of a tab round its tube, beyond the weld's leg
TAB_PLAY = 0.1  # mm

EndCuts = tuple[uf.Mitre | uf.Cope | None, uf.Mitre | uf.Cope | None]


@dataclass(frozen=True, eq=False)
class Rod:
    """A tie rod or a pushrod. Its inner rod end has a left-hand thread, so that turning the tube sets its length."""

    body: str
    outer: str  # hardpoints
    inner: str
    section: Section
    end: bearings.BallSize

    @property
    def name(self) -> str:
        return self.body.replace("_", "-")


def rod_of(p: Keys, duty: Duty, body: str, *, beside: float | None = None) -> Rod:
    """`body` is "tie_rod" or "pushrod". `beside` is as for `rod_end_for`."""
    stem = body.removesuffix("_rod")
    pull = duty.tension(body)
    nothing = np.zeros_like(pull)
    end = rod_end_for(p, f"joints.{stem}", pull, beside=beside)
    length = math.dist(duty.points[f"{stem}_outer"], duty.points[f"{stem}_inner"])
    section = tube_for(p, f"links.{stem}_tube", end=end, struts=[Strut(length, 2 * to_the_tube(end), pull, nothing)])
    return Rod(body, f"{stem}_outer", f"{stem}_inner", section, end)


@dataclass(frozen=True, eq=False)
class Strut:
    span: float  # between its balls
    ends: float  # how much of that is not tube
    pull: Array
    moment: Array


def tube_for(p: Keys, key: str, *, end: bearings.BallSize, struts: list[Strut]) -> Section:
    steel = p.material("links.material")
    least_bore = end.thread.diameter + _ROUND_A_THREAD

    def serves(name: str) -> bool:
        section = uf.section(name)
        is_strong = all(p.links.reserve * _used(section, steel, strut) <= 1 for strut in struts)
        return is_strong and bore_of(section) >= least_bore

    with p.blaming(key):
        section = uf.section(p.value(key) or first_that(TUBES, serves))
        if section.shape != "CHS" or bore_of(section) < least_bore:
            raise provisional.ShapeError(f"it must be a round tube with a bore of {least_bore:g} mm, for {end.name}.")
    return section


def bore_of(section: Section) -> float:
    return section.width - 2 * section.wall


def _used(section: Section, steel: Material, strut: Strut) -> float:
    strength = steel.yield_strength(section.wall)
    bending = strut.moment / formulas.bending_modulus(section.width, bore_of(section))
    inertia = formulas.polar_moment(section.width, bore_of(section)) / 2
    rigidity = math.pi**2 * steel.elastic_modulus * inertia
    euler = rigidity / (_SWAY * (strut.span - strut.ends)) ** 2
    slenderness = math.sqrt(section.area * strength / euler)
    phi = (1 + _IMPERFECTION * (slenderness - _PLATEAU) + slenderness**2) / 2
    chi = min(1 / (phi + math.sqrt(phi**2 - slenderness**2)), 1)
    thrust = np.maximum(-strut.pull, 0)
    buckling = thrust / section.area / chi + bending / np.maximum(1 - chi * thrust / euler, _PLATEAU)
    stress = max(most(np.abs(strut.pull) / section.area + bending) / _AT_A_WELD, most(buckling) / _IN_BUCKLING)
    return max(stress / strength, _FROM_EULER * most(thrust) * strut.span**2 / rigidity)


def reach_of(end: bearings.BallSize) -> float:
    """From a rod end's centre to its insert, in the middle of its adjustment."""
    return provisional.stock_rod_end(end).reach


def adjustment_of(end: bearings.BallSize) -> float:
    """How far it can be screwed in or out from there."""
    return reach_of(end) - (end.length - end.thread_length + end.lock_nut_height)


def to_the_tube(end: bearings.BallSize) -> float:
    """From a rod end's centre to the end of its tube."""
    return reach_of(end) + (_BODY + _CONE) * end.thread.diameter


def insert(name: str, section: Section, end: bearings.BallSize, steel: Material) -> uf.Turned:
    """The rod end goes into its start. Its face `shoulder` goes on the tube's end."""
    thread = uf.thread(end.shank)
    size = end.thread.diameter
    nose = min(thread.across_flats, section.width - 1)
    outside = (
        uf.Step(_CONE * size, nose, to=section.width),
        uf.Step(_BODY * size, section.width),
        uf.Step(_SPIGOT * size, round(bore_of(section) - _SPIGOT_PLAY, 2)),
    )
    return uf.Turned(
        name=name,
        material=steel,
        outside=outside,
        bore=(uf.Step(sum(step.length for step in outside), thread.tap_drill),),
        faces={"shoulder": uf.Frame.at(((_BODY + _CONE) * size, 0, 0), (1, 0, 0))},
        notes=(
            "Try the spigot in the tube. Run the tap through again after welding.",
            f"Mill two flats {math.ceil(nose):g} across on the cone, to hold it by while its nut is locked.",
        ),
    )


def straight(name: str, section: Section, steel: Material, length: float, cuts: EndCuts = (None, None)) -> uf.Tube:
    return uf.Tube(name=name, material=steel, section=section, path=((0, 0, 0), (round(length, 6), 0, 0)), cuts=cuts)


def ring_radius(section: Section) -> float:
    """Of a tab round that tube."""
    return section.width / 2 + math.ceil(math.sqrt(2) * section.wall + _RING)


def ring_tab(name: str, section: Section, pivot: Pivot, *, lever: float, steel: Material) -> uf.Plate:
    """A cheek that is slid on a tube, whose axis is its z. Its hole "bolt" is `lever` along its x."""
    lever = round(lever, 6)
    return uf.Plate(
        name=name,
        material=steel,
        outline=outlines.hull([(0j, ring_radius(section)), (complex(lever), pivot.nose)]),
        thickness=pivot.cheek,
        holes=(uf.Hole(0, 0, section.width + TAB_PLAY), uf.Hole(lever, 0, pivot.ball.bore, CHEEK_FIT, "bolt")),
    )
