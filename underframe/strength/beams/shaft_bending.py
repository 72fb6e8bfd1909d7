"""A shaft on two bearings, in one plane: reactions, bending moment, and deflection by the unit-load method."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.model.parts.turned import Step, Turned, stations
from underframe.standards.materials import Material
from underframe.strength.beams.shafts import polar_moment, shear_area

_SLICES = 1500


@dataclass(frozen=True)
class Load:
    """A force along +y, and a couple that turns +x towards +y, spread evenly over `length` about x."""

    x: float
    force: float
    couple: float = 0.0
    length: float = 0.0


@dataclass(frozen=True)
class Beam:
    bearings: tuple[float, float]
    edges: tuple[float, ...]  # its two ends, and wherever its section jumps
    diameters: Callable[[float], tuple[float, float]]  # outside and bore, at x
    material: Material
    shears: bool = True  # whether shear adds to its deflection

    def reactions(self, loads: Sequence[Load]) -> tuple[float, float]:
        """Positive against a positive force."""
        first, second = self.bearings
        far = sum(load.force * (load.x - first) + load.couple for load in loads) / (second - first)
        return sum(load.force for load in loads) - far, far

    def efforts(self, loads: Sequence[Load], x: Array) -> tuple[Array, Array]:
        """Bending moment and shear force. The moment is positive between the bearings under a positive force."""
        held = (Load(at, -reaction) for at, reaction in zip(self.bearings, self.reactions(loads), strict=True))
        moment = np.zeros(len(x))
        shear = np.zeros(len(x))
        for load in (*loads, *held):
            start = load.x - load.length / 2
            passed = np.clip((x - start) / load.length, 0, 1) if load.length else (x > start) * 1.0
            moment += passed * (load.couple - load.force * (x - start - passed * load.length / 2))
            shear -= passed * load.force
        return moment, shear

    def deflection(self, loads: Sequence[Load], x: float, length: float = 0.0) -> float:
        """At x, or the mean over `length` about it."""
        return self._work(loads, Load(x, 1.0, length=length))

    def slope(self, loads: Sequence[Load], x: float, length: float = 0.0) -> float:
        """Of the section, in radians."""
        return self._work(loads, Load(x, 0.0, 1.0, length))

    def _work(self, loads: Sequence[Load], unit: Load) -> float:
        slices, bending, shearing = self._compliance
        cuts = np.union1d(slices, np.clip([load.x for load in (*loads, unit)], slices[0], slices[-1]))
        x = (cuts[1:] + cuts[:-1]) / 2
        within = np.clip(np.searchsorted(slices, x) - 1, 0, len(bending) - 1)
        moment, shear = self.efforts(loads, x)
        m, v = self.efforts([unit], x)
        return float(np.diff(cuts) @ (moment * m * bending[within] + self.shears * shear * v * shearing[within]))

    @cached_property
    def _compliance(self) -> tuple[Array, Array, Array]:
        """Where the slices are cut, and 1/EI and 1/κGA of each."""
        slices = np.union1d(np.linspace(min(self.edges), max(self.edges), _SLICES), [*self.edges, *self.bearings])
        sizes = [self.diameters(x) for x in ((slices[1:] + slices[:-1]) / 2).tolist()]
        bending = [2 / (self.material.elastic_modulus * polar_moment(*size)) for size in sizes]
        shearing = [1 / (self.material.shear_modulus * shear_area(*size)) for size in sizes]
        return slices, np.array(bending), np.array(shearing)


def plain_beam(diameter: float, span: float, material: Material) -> Beam:
    """Of one diameter, with a bearing at each end, and in bending alone: the textbook's beam."""
    return Beam((0.0, span), (0.0, span), lambda x: (diameter, 0.0), material, shears=False)


def turned_beam(shaft: Turned, bearings: tuple[float, float]) -> Beam:
    edges = (*(x for steps in (shaft.outside, shaft.bore) for x, _ in stations(steps)), shaft.length)
    return Beam(bearings, edges, shaft.diameters_at, shaft.material)


def stripped(shaft: Turned, start: float, end: float) -> Turned:
    """A solid shaft for a model of its stiffness: `start` and `end` are cut off its end steps.

    Chamfers and fillets are left out. A splined end is a cylinder of the spline's pitch diameter.
    """
    steps: list[Step] = [replace(step, chamfers=(0, 0), fillets=(0, 0)) for step in shaft.outside]
    for index, cut in ((0, start), (-1, end)):
        steps[index] = replace(steps[index], length=steps[index].length - cut)
    for splined in shaft.splines:
        index = 0 if splined.end == "start" else -1
        steps[index] = replace(steps[index], diameter=splined.spline.pitch_diameter)
    keyways = tuple(replace(keyway, start=keyway.start - start) for keyway in shaft.keyways)
    return replace(shaft, outside=tuple(steps), splines=(), keyways=keyways)


def equivalent_moment(bending: float, torque: float, bach: float = 1.0) -> float:
    """By von Mises. Bach's factor weighs a torque that varies in another way than the bending does.

    Moments are in N·mm.
    """
    return math.sqrt(bending**2 + 0.75 * (bach * torque) ** 2)


def diameter_for_moment(moment: float, allowed: float) -> float:
    """In mm, of the solid shaft that a moment in N·mm bends to the `allowed` stress in MPa."""
    return (32 * moment / (math.pi * allowed)) ** (1 / 3)
