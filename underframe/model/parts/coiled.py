"""A compression spring of round wire, cylindrical or conical, with closed and ground ends."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Array
from underframe.model.parts.part import Part, Process
from underframe.standards.materials import Form

LEAST_INDEX = 3.0
MOST_INDEX = 30.0
LEAST_ACTIVE = 2.0
MOST_ACTIVE = 40.0
TRANSITION = 1 / 12  # of a turn, over which the pitch and the cone begin
TIP = 0.25  # wires: what grinding usually leaves of each end
STEP = 1e-4  # turns, for derivatives
_CLOSED_PITCH = 1.01  # wires. Coils that touched would not make a valid solid
_STEEPEST = 25.0  # degrees of helix


@dataclass(frozen=True, eq=False, kw_only=True)
class Coiled(Part):
    """It stands on z = 0 with its larger end, where the wire begins on the x axis. The active pitch is constant.

    Sizes are in mm.
    """

    wire: float
    diameter: float  # mean, of the larger end
    small_diameter: float  # mean; the same for a cylindrical spring
    active: float  # coils
    free_length: float
    closed: float = 1.0  # coils at each end
    tip: float = TIP
    hand: Literal["right", "left"] = "right"
    forces: tuple[float, float] = (0.0, 0.0)  # fitted and at full load, for the drawing's diagram

    def __post_init__(self) -> None:
        super().__post_init__()
        low = self.small_diameter / self.wire
        high = self.diameter / self.wire
        if self.small_diameter > self.diameter:
            raise ShapeError(f"the small end, Ø{self.small_diameter:g}, is larger than the other, Ø{self.diameter:g}.")
        if low < LEAST_INDEX or high > MOST_INDEX:
            raise ShapeError(
                f"the coils are {low if low < LEAST_INDEX else high:.3g} wires of Ø{self.wire:g} across. "
                f"A spring can be coiled from {LEAST_INDEX:g} to {MOST_INDEX:g}."
            )
        if not LEAST_ACTIVE <= self.active <= MOST_ACTIVE:
            raise ShapeError(f"{self.active:.3g} active coils are not within {LEAST_ACTIVE:g} to {MOST_ACTIVE:g}.")
        if self.radial_step >= self.wire:
            raise ShapeError(
                f"each coil is {self.radial_step:.3g} mm inside the last, so Ø{self.wire:g} wire would telescope, "
                "which is not calculated. Use more coils or a milder cone."
            )
        if self.pitch <= _CLOSED_PITCH * self.wire:
            least = self.free_length + (_CLOSED_PITCH * self.wire - self.pitch) * (self.active - TRANSITION)
            raise ShapeError(f"a free length of {self.free_length:g} mm leaves no gap. It must be over {least:.4g} mm.")
        if (angle := math.degrees(math.atan(self.pitch / (math.pi * self.small_diameter)))) > _STEEPEST:
            raise ShapeError(f"the wire rises at {angle:.0f}°, and the most is {_STEEPEST:g}°. Use more coils.")

    @property
    def process(self) -> Process:
        return "coiled"

    @property
    def described_volume(self) -> float | None:
        ground_away = self.ground_turns / self.coils / 2
        return math.pi * self.wire**2 / 4 * self.wire_length * (1 - ground_away)

    @property
    def stock(self) -> str:
        return f"wire Ø{self.wire:g} × {math.ceil(self.wire_length)}"

    @property
    def form(self) -> Form:
        return "round"

    @property
    def ruling_size(self) -> float:
        return self.wire

    @property
    def is_conical(self) -> bool:
        return self.small_diameter < self.diameter

    @property
    def coils(self) -> float:
        return self.active + 2 * self.closed

    @property
    def radial_step(self) -> float:
        return (self.diameter - self.small_diameter) / (2 * self.active)

    @property
    def pitch(self) -> float:
        return _CLOSED_PITCH * self.wire + self._opening / (self.active - TRANSITION)

    @property
    def solid_length(self) -> float:
        return solid_length(self.wire, self.active, self.closed, self.tip, self.radial_step)

    @property
    def travel(self) -> float:
        """From free to solid."""
        return self.free_length - self.solid_length

    @property
    def ground_turns(self) -> float:
        """How far round each ground face goes."""
        return self.turns_ground_to(0)

    def turns_ground_to(self, depth: float) -> float:
        """From either tip to where grinding takes only `depth`, as a share of the wire."""
        return (1 - self.tip - depth) / _CLOSED_PITCH

    @property
    def wire_length(self) -> float:
        points = self.centre(np.linspace(0, self.coils, math.ceil(360 * self.coils)))
        return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())

    def centre(self, turns: ArrayLike) -> Array:
        """The points of the wire's centre line that are so many turns from its start."""
        turns = np.asarray(turns, dtype=float)
        share = (_ramp(turns - self.closed) - _ramp(turns - self.closed - self.active + TRANSITION)) / (
            self.active - TRANSITION
        )
        radius = (self.diameter + (self.small_diameter - self.diameter) * share) / 2
        height = (self.tip - 0.5 + _CLOSED_PITCH * turns) * self.wire + self._opening * share
        angle = math.tau * turns * (1 if self.hand == "right" else -1)
        return np.stack([radius * np.cos(angle), radius * np.sin(angle), height], axis=-1)

    def section_axes(self, turns: Array) -> Array:
        """[turn, 3, 3]: outwards and upwards in the wire's cross-section, and along the wire."""
        along = _unit(self.centre(turns + STEP) - self.centre(turns - STEP))
        radial = self.centre(turns) * (1, 1, 0)
        outwards = _unit(radial - along * (radial * along).sum(axis=1, keepdims=True))
        return np.stack([outwards, np.cross(outwards, along) * (1 if self.hand == "right" else -1), along], axis=1)

    @property
    def _opening(self) -> float:
        """What the active coils add to the length of a spring wound closed."""
        return self.free_length - (_CLOSED_PITCH * self.coils - 1 + 2 * self.tip) * self.wire


def solid_length(wire: float, active: float, closed: float, tip: float, radial_step: float = 0.0) -> float:
    """The coils of a cone sink partly into each other."""
    return active * math.sqrt(max(wire**2 - radial_step**2, 0)) + (2 * closed - 1 + 2 * tip) * wire


def _ramp(turns: Array) -> Array:
    """Nothing before 0. Its slope then rises smoothly to 1."""
    into = np.clip(turns / TRANSITION, 0, 1)
    return TRANSITION * (into**3 - into**4 / 2) + np.maximum(turns - TRANSITION, 0)


def _unit(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
