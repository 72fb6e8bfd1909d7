"""The cycles of roll that the hardware must last, and the stress that they leave room for."""

from dataclasses import dataclass

from underframe.assemblies.axle_bar.keys import Keys
from underframe.provisional import axles

_COUNTED_OVER = 1000.0  # km
_CLASS_CYCLES = 2e6
_CLASS_SAFETY = 1.35
_CLASS_SLOPE = 3


@dataclass(frozen=True)
class Block:
    name: str
    share: float  # of the greatest roll
    cycles: float


def blocks(p: Keys) -> list[Block]:
    asked = p.requirement
    passes = asked.distance / _COUNTED_OVER
    every = (
        Block("full-roll", 1.0, asked.full_rolls * passes),
        Block("half-roll", 0.5, asked.half_rolls * passes),
        Block("quarter-roll", 0.25, asked.quarter_rolls * passes),
    )
    return [block for block in every if block.cycles]


def _as_full_rolls(p: Keys, slope: float) -> float:
    """The number of them that does the same damage; at least one."""
    return max(sum(block.cycles * block.share**slope for block in blocks(p)), 1.0)


def allowed_in_plate(p: Keys, detail: float, proof: float) -> float:
    """The stress at the greatest roll, in MPa, for a detail of that fatigue class and that yield strength."""
    stress_range = detail / _CLASS_SAFETY * (_CLASS_CYCLES / _as_full_rolls(p, _CLASS_SLOPE)) ** (1 / _CLASS_SLOPE)
    return min(stress_range / 2, proof)


def allowed_in_bar(p: Keys, bar: axles.SpringBar) -> float:
    """Likewise. A tube is taken as not peened, since its bore is not."""
    curve = axles.life_curve(bar, is_peened=bar.is_peened and not bar.bore)
    lasting = curve.allowed_damage * curve.knee / _as_full_rolls(p, curve.slope)
    return curve.strength * lasting ** (1 / curve.slope)
