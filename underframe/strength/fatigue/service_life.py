"""Life under a spectrum of fully reversed cycles, by Miner's rule.

Plain steel follows the FKM guideline (2012). The welds' classes are the IIW's (Hobbacher 2008).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

TEMPERATURES = (-40.0, 100.0)  # °C, between which the strengths need no correction
STRONGEST = 1400.0  # MPa. Our cap: steel of a higher tensile strength gains no more in fatigue
SHEAR_SHARE = 0.577  # fW,τ
SHOT_PEENING = 1.1  # KV, at the low end of the guideline's range

# FAT classes of a load-carrying fillet weld, in MPa.
TOE = 90.0
ROOT = 36.0

_REVERSED_SHARE = 0.45  # fW,σ
_ROUGHNESS_EFFECT = 0.22  # aR
_WEAKEST = 400.0  # Rm,N,min in MPa
_STEEL_KNEE = 1e6
_NORMAL_SLOPE = 5.0
_SHEAR_SLOPE = 8.0
_STEEL_DAMAGE = 0.3
_THIN_PLATE = 25.0  # mm; a toe on a thicker one is weaker
_THICKNESS_EXPONENT = 0.3


@dataclass(frozen=True)
class Spectrum:
    """Blocks of cycles. Each has its amplitude as a share of the full one."""

    shares: Sequence[float]
    counts: Sequence[float]


@dataclass(frozen=True)
class LifeCurve:
    """An S-N curve with no endurance limit, and the sum of damage at which life ends."""

    strength: float  # amplitude at the knee, in MPa
    knee: float  # cycles
    slope: float
    allowed_damage: float

    def cycles(self, amplitude: float) -> float:
        return self.knee * (self.strength / amplitude) ** self.slope

    def damage(self, spectrum: Spectrum, amplitude: float) -> float:
        """Of one pass through the spectrum, whose full amplitude is given in MPa."""
        blocks = zip(spectrum.shares, spectrum.counts, strict=True)
        return sum(count / self.cycles(share * amplitude) for share, count in blocks)


def steel_strength(tensile: float, *, notch: float, roughness: float, shear: bool, treatment: float = 1.0) -> float:
    """The nominal amplitude that is borne for a million cycles. `roughness` is Rz in µm, and `treatment` is KV."""
    share = SHEAR_SHARE if shear else 1.0
    loss = _ROUGHNESS_EFFECT * share * math.log10(roughness) * math.log10(2 * tensile / _WEAKEST)
    surface = min(1 - loss, 1.0)
    smooth = share * _REVERSED_SHARE * min(tensile, STRONGEST)
    return smooth * treatment / (notch + 1 / surface - 1)


def steel_curve(strength: float, *, shear: bool) -> LifeCurve:
    """For Miner's elementary rule: the slope runs on past the knee."""
    slope = _SHEAR_SLOPE if shear else _NORMAL_SLOPE
    return LifeCurve(strength, _STEEL_KNEE, slope, allowed_damage=_STEEL_DAMAGE)


def thickness_factor(thickness: float) -> float:
    """On the class of a weld's toe."""
    return min(_THIN_PLATE / thickness, 1.0) ** _THICKNESS_EXPONENT
