"""The roll stiffness, and the bar that gives the one that is wanted."""

import math
from contextlib import suppress
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.axle_bar import duty
from underframe.assemblies.axle_bar.keys import Keys
from underframe.assemblies.axle_bar.sizes import Sizes, rounded_up
from underframe.assemblies.axle_bar.vehicle import Vehicle
from underframe.provisional import axles

FOR_EACH_KG = 0.3  # N·m/deg, if neither a stiffness nor a diameter is given. Our assumption
_THINNEST = 12  # mm
_THICKEST = 90
_WIDEST_BORE = 0.7  # of the diameter
_FIRST_GUESS = 0.7  # of the polar moment that seems to be needed
_USUAL_SWING = math.radians(22)  # of an arm
_LONGEST_ARM = 800  # mm
_ARM_STEP = 20
_BAR_RESERVE = 0.9  # share of the allowed stress that a proposed arm leaves in the bar
_FOR_THE_LINKS = 0.99  # what their own stretch leaves of the stiffness, at the least


@dataclass(frozen=True)
class Rates:
    """Springs in series. Each is the force at an eye over the travel that it allows that eye, in N/mm."""

    bar: float
    clamps: float
    link_bushes: float
    links: float
    span: float

    @staticmethod
    def of(sizes: Sizes, link_stiffness: float = math.inf) -> "Rates":
        return Rates(
            bar=axles.PureRoll(sizes.bar, sizes.bush_spacing).rate,
            clamps=sizes.clamp_rubber.radial_stiffness * (sizes.bush_spacing / sizes.span) ** 2,
            link_bushes=sizes.link_rubber.radial_stiffness / 2,
            links=link_stiffness,
            span=sizes.span,
        )

    @property
    def together(self) -> float:
        return 1 / sum(1 / rate for rate in (self.bar, self.clamps, self.link_bushes, self.links))

    @property
    def roll_stiffness(self) -> float:
        """N·m/deg."""
        return math.radians(self.together * self.span**2 / 2) / 1000


def wanted(p: Keys) -> float:
    """The roll stiffness to reach. A bar whose diameter is given has none unless it is asked for."""
    return p.requirement.roll_stiffness or (0.0 if p.bar.diameter else FOR_EACH_KG * p.axle.load)


def sized(vehicle: Vehicle) -> Sizes:
    """With the shortest arms that keep their swing and the bar's stress in bounds."""
    p = vehicle.p
    if p.bar.arm_length:
        return _with_arms(vehicle, p.bar.arm_length)
    reach = max(p.axle.bump, p.axle.droop) + Sizes(vehicle, diameter=0, arm_length=0).travel
    length = rounded_up(reach / math.sin(_USUAL_SWING), _ARM_STEP)
    sizes = _with_arms(vehicle, length)
    with suppress(uf.InputError):  # longer arms need too thick a bar: the checks then say what the last one lacks
        while sizes.arm_length < _LONGEST_ARM and not _is_strong_enough(sizes):
            sizes = _with_arms(vehicle, sizes.arm_length + _ARM_STEP)
    return sizes


def _with_arms(vehicle: Vehicle, length: float) -> Sizes:
    """The thinnest bar, in whole mm, that is stiff enough."""
    p = vehicle.p
    if p.bar.diameter:
        return Sizes(vehicle, p.bar.diameter, length)
    stiffness = wanted(p)
    thinnest = Sizes(vehicle, max(_THINNEST, math.ceil(p.bar.bore / _WIDEST_BORE)), length)
    most = Rates.of(thinnest).roll_stiffness
    # A bar's stiffness goes with its polar moment, and the bushes only take from that.
    polar = _FIRST_GUESS * stiffness / most * (thinnest.diameter**4 - p.bar.bore**4)
    start = max(math.floor((polar + p.bar.bore**4) ** 0.25), int(thinnest.diameter))
    thickest = min(_THICKEST, math.inf if p.bar.bore else p.material("bar.material").yields[-1][0])
    for diameter in range(min(start, int(thickest)), int(thickest) + 1):
        sizes = Sizes(vehicle, diameter, length)
        if sizes.bush_spacing < 2 * sizes.clamp_rubber.length:
            break
        most = max(most, _FOR_THE_LINKS * Rates.of(sizes).roll_stiffness)
        if most >= stiffness:
            return sizes
    key = "requirement.roll_stiffness" if p.requirement.roll_stiffness else "axle.load"
    raise uf.InputError(
        f"{key} asks for {stiffness:.0f} N·m/deg, but no bar that fits gives so much with arms of {length:g} mm. "
        "Ask for less, or try a shorter bar.arm_length or a wider bar.span."
    )


def _is_strong_enough(sizes: Sizes) -> bool:
    bar = sizes.bar
    stress = axles.PureRoll(bar, sizes.bush_spacing).greatest_stress * Rates.of(sizes).together * sizes.travel
    at_full_bump = stress / math.cos(sizes.swing) ** 2
    proof = bar.material.yield_strength(bar.ruling_size)
    return max(at_full_bump / proof, stress / duty.allowed_in_bar(sizes.p, bar)) <= _BAR_RESERVE
