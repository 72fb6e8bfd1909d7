"""Forces and stresses of gear teeth: the simplified ČSN 01 4686 of Krmela 2021, with DIN 3990's tooth factors."""

import math
from dataclasses import dataclass, replace

from underframe.standards.gears import DEDENDUM, Pair, Teeth
from underframe.standards.materials import Material
from underframe.standards.splines import involute

STEEL_ON_STEEL = 269.0  # ZM, √MPa
_NO_STRENGTH_HELIX = math.radians(120)
_MOST_HELIX = math.radians(30)  # a steeper helix gains nothing more (DIN 3990-3)
_STANDARD_RACK_RADIUS = 0.38  # modules (ISO 53, profile A)
_ITERATIONS = 30
_SLIGHT_THINNING = 0.05  # modules


@dataclass(frozen=True)
class ToothForces:
    tangential: float
    radial: float
    axial: float


def tooth_forces(teeth: Teeth, torque: float) -> ToothForces:
    """At the reference circle. They are in N, from N·mm."""
    tangential = 2 * torque / teeth.diameter
    return ToothForces(
        tangential, tangential * math.tan(teeth.transverse_angle), tangential * math.tan(abs(teeth.helix))
    )


def bevel_forces(torque: float, diameter: float, cone: float, pressure_angle: float, spiral: float) -> ToothForces:
    """On a driving bevel pinion, at its mean `diameter`. A positive `spiral` thrusts it away from the cone's apex."""
    tangential = 2 * torque / diameter
    parting = tangential * math.tan(pressure_angle) / math.cos(spiral)
    along = tangential * math.tan(spiral)
    sin = math.sin(cone)
    cos = math.cos(cone)
    return ToothForces(tangential, parting * cos - along * sin, parting * sin + along * cos)


@dataclass(frozen=True)
class Root:
    """The section where the fillets slope at 30° to the tooth, under a load at its tip. Sizes are in modules."""

    chord: float  # sFn
    lever: float  # hFa
    radius: float  # ρF
    load_angle: float  # αFan
    pressure_angle: float

    @property
    def form_factor(self) -> float:
        """YF, which DIN 3990 calls YFa."""
        return 6 * self.lever * math.cos(self.load_angle) / (self.chord**2 * math.cos(self.pressure_angle))

    @property
    def notch_factor(self) -> float:
        """YSa: from the nominal stress to the peak in the fillet."""
        squat = self.chord / self.lever
        sharpness = self.chord / (2 * self.radius)
        return (1.2 + 0.13 * squat) * sharpness ** (1 / (1.21 + 2.3 / squat))


def root_of(teeth: Teeth) -> Root:
    """On the virtual spur gear (DIN 3990-3, method C)."""
    z = teeth.virtual_count
    alpha = teeth.pressure_angle
    tool = teeth.rack_radius
    g = tool - DEDENDUM + teeth.cutting_shift
    h = 2 / z * (math.pi / 2 - teeth.rack_flat) - math.pi / 3
    theta = math.pi / 6
    for _ in range(_ITERATIONS):
        theta -= (theta - 2 * g / z * math.tan(theta) + h) / (1 - 2 * g / z / math.cos(theta) ** 2)
    tip_angle = math.acos(z * math.cos(alpha) / (z + (teeth.tip_diameter - teeth.diameter) / teeth.module))
    thickness = math.pi / 2 + 2 * teeth.cutting_shift * math.tan(alpha)
    load_angle = math.tan(tip_angle) - thickness / z - involute(alpha)
    depth = g / math.cos(theta) - tool
    return Root(
        chord=z * math.sin(math.pi / 3 - theta) + math.sqrt(3) * depth,
        lever=(z * (math.cos(alpha) / math.cos(load_angle) - math.cos(math.pi / 3 - theta)) - depth) / 2,
        radius=tool + 2 * g**2 / (math.cos(theta) * (z * math.cos(theta) ** 2 - 2 * g)),
        load_angle=load_angle,
        pressure_angle=alpha,
    )


def as_rated(teeth: Teeth) -> Teeth:
    """A slight thinning for backlash is left out of a rating, as ISO 6336-3 allows."""
    return replace(teeth, thinning=0.0) if teeth.thinning <= _SLIGHT_THINNING * teeth.module else teeth


def helix_factor(teeth: Teeth, width: float) -> float:
    """Yβ of ISO 6336-3:2006. A face that is narrower than one axial pitch gets only its share of the gain."""
    overlap = min(teeth.overlap_ratio(width), 1.0)
    return 1 - overlap * min(abs(teeth.helix), _MOST_HELIX) / _NO_STRENGTH_HELIX


def fillet_factor(teeth: Teeth) -> float:
    """How much more a sharper tool's fillet concentrates the stress than the standard one, for which limits hold."""
    standard = replace(teeth, rack_radius=max(teeth.rack_radius, _STANDARD_RACK_RADIUS))
    return max(root_of(teeth).notch_factor / root_of(standard).notch_factor, 1.0)


def contact_modulus(material: Material) -> float:
    """E/(1 − ν²), in MPa."""
    poisson = min(max(material.elastic_modulus / (2 * material.shear_modulus) - 1, 0.0), 0.5)
    return material.elastic_modulus / (1 - poisson**2)


def root_stress(teeth: Teeth, force: float, width: float) -> float:
    """Nominal, from the tangential `force`. It is in MPa, from N and mm."""
    return force * root_of(as_rated(teeth)).form_factor * helix_factor(teeth, width) / (width * teeth.module)


def zone_factor(pair: Pair) -> float:
    """ZH as ČSN 01 4686 had it: ISO 6336's, over √2."""
    teeth = pair.pinion
    return math.sqrt(math.cos(teeth.base_helix) / math.tan(pair.working_angle)) / math.cos(teeth.transverse_angle)


def flank_stress(pair: Pair, force: float, width: float, material_factor: float = STEEL_ON_STEEL) -> float:
    """Hertz's pressure at the pitch point. It is in MPa, from N and mm."""
    line_load = force * (1 + pair.ratio) / (pair.ratio * width * pair.pinion.diameter)
    return material_factor * zone_factor(pair) * math.sqrt(line_load)
