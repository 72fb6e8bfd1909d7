"""The notches of a steel shaft in torsion and bending, and how long they last. Stresses are in MPa."""

from dataclasses import dataclass

import numpy as np

from underframe.model.findings.records import Method
from underframe.model.geometry.placement import Array
from underframe.model.parts.part import Part
from underframe.model.parts.spline_profile import shaft_profile
from underframe.model.parts.turned import Splined, Step
from underframe.strength.beams import shafts
from underframe.strength.beams.section_torsion import section_torsion
from underframe.strength.fatigue import endurance, service_life

_UNMARKED = 3.2  # Ra in µm, which a drawing asks of a surface that has no mark
_RZ_PER_RA = 6.0
_GROUND_SURFACE = 0.95  # the surface's factor on an endurance limit (Papež 2017)
_CARBON_STEELS = ("structural steel", "carbon steel")
_FKM = (
    f"Miner's elementary rule, after the FKM guideline (2012). The cap of {service_life.STRONGEST:g} MPa on Rm is ours"
)


@dataclass(frozen=True, kw_only=True)
class Notch:
    """A place on a steel `shaft`, with its stress concentrations. Without them, it is plain metal."""

    TEMPERATURES = service_life.TEMPERATURES  # °C, between which `life` holds

    shaft: Part
    radius: float = 1.0  # mm
    kt_torsion: float = 1.0
    kt_bending: float = 1.0
    source: str = "none"  # of those
    roughness: float | None = None  # Ra, µm
    is_peened: bool = False

    @staticmethod
    def at_blend(shaft: Part, blend: Step, *, is_peened: bool = False) -> "Notch":
        """At the foot of a step that is an arc."""
        small, large = sorted((blend.diameter, blend.end_diameter))
        radius = blend.radius or 0.0
        return Notch(
            shaft=shaft,
            radius=radius,
            kt_torsion=shafts.shoulder_kt_torsion(small, large, radius),
            kt_bending=shafts.shoulder_kt_bending(small, large, radius),
            source="DIN 743-2",
            roughness=blend.roughness,
            is_peened=is_peened,
        )

    @staticmethod
    def at_spline(shaft: Part, splined: Splined) -> "Notch":
        """On its root diameter. Grooves along a shaft do not disturb bending; their run-out is a shallow shoulder."""
        spline = splined.spline
        grooved = section_torsion(shaft_profile(spline), spline.teeth)
        return Notch(
            shaft=shaft,
            radius=spline.root_radius,
            kt_torsion=shafts.torsion_modulus(spline.shaft_root) / grooved.modulus,
            kt_bending=shafts.shoulder_kt_bending(spline.shaft_root, spline.shaft_tip, splined.cutter_radius),
            source="Saint-Venant torsion of the spline's own section",
        )

    @property
    def torsion_factor(self) -> float:
        """β, by Neuber's sensitivity."""
        return self._factor(self.kt_torsion)

    @property
    def bending_factor(self) -> float:
        """Likewise."""
        return self._factor(self.kt_bending)

    @property
    def torsion_endurance(self) -> float:
        """The endurance limit in MPa of nominal shear, fully reversed, on a ground surface (Papež 2017)."""
        return self._endurance(endurance.TORSION_ENDURANCE, self.torsion_factor)

    @property
    def bending_endurance(self) -> float:
        """Likewise, of nominal bending stress."""
        return self._endurance(endurance.BENDING_ENDURANCE, self.bending_factor)

    def life(
        self, shear: Array, bending: Array, *, spectrum: service_life.Spectrum, safety: float
    ) -> tuple[float, int, Method]:
        """The passes through the `spectrum` that it lasts, which of the nominal amplitudes governs, and the working.

        The amplitudes are in MPa. Bending is turned into the shear that uses as much of its own strength.
        """
        roughness = _RZ_PER_RA * (self.roughness or _UNMARKED)
        treatment = service_life.SHOT_PEENING if self.is_peened else 1.0
        in_shear, in_bending = (
            service_life.steel_strength(
                self._tensile, notch=beta, roughness=roughness, shear=is_shear, treatment=treatment
            )
            for beta, is_shear in ((self.torsion_factor, True), (self.bending_factor, False))
        )
        amplitudes = np.hypot(shear, bending * in_shear / in_bending)
        worst = int(amplitudes.argmax())
        curve = service_life.steel_curve(in_shear, shear=True)
        working = Method(
            "D/Σ(n/N), N = ND·(SD/(j·x·Sa))^k; Sa = √(τ² + (σ·SD/σD)²), SD = 0.577·0.45·Rm·KV/(β + 1/KR − 1)",
            [
                ("τ", shear[worst], "MPa"),
                ("σ", bending[worst], "MPa"),
                ("σD", in_bending, "MPa"),
                ("Rm", self._tensile, "MPa"),
                ("β", self.torsion_factor, ""),
                ("Rz", roughness, "µm"),
                ("KV", treatment, ""),
                ("Sa", amplitudes[worst], "MPa"),
                ("j", safety, ""),
                ("SD", curve.strength, "MPa"),
                ("ND", curve.knee, ""),
                ("k", curve.slope, ""),
                ("D", curve.allowed_damage, ""),
            ],
            source=f"{_FKM}. Stress concentration: {self.source}",
        )
        return curve.allowed_damage / curve.damage(spectrum, safety * amplitudes[worst]), worst, working

    @property
    def _tensile(self) -> float:
        return self.shaft.material.tensile_strength(self.shaft.ruling_size)

    def _factor(self, kt: float) -> float:
        return endurance.notch_factor(kt, self.radius, endurance.neuber_constant(self._tensile))

    def _endurance(self, share: float, factor: float) -> float:
        return endurance.endurance_limit(share, self._tensile, notch=factor, surface=_GROUND_SURFACE)


def low_cycle_life(
    part: Part, amplitude: float, *, temperature: float, on_stress: float = 1.0, on_cycles: float = 1.0
) -> tuple[float, Method]:
    """The cycles that a steel part bears by ČSN 69 0010, and the working.

    `amplitude` is the pseudo-elastic stress in MPa, and `temperature` is in °C. The last two are safety factors.
    """
    steel = part.material
    a = endurance.CARBON_STEEL if steel.family in _CARBON_STEELS else endurance.ALLOY_STEEL
    b = endurance.threshold(steel.tensile_strength(part.ruling_size), steel.yield_strength(part.ruling_size))
    life = endurance.low_cycle_life(amplitude, a, b, temperature=temperature, on_stress=on_stress, on_cycles=on_cycles)
    inputs = [
        ("σa", amplitude, "MPa"),
        ("A", a, "MPa"),
        ("B", b, "MPa"),
        ("nσ", on_stress, ""),
        ("nN", on_cycles, ""),
        ("t", temperature, "°C"),
    ]
    formula = "N = [A/(σa − B/nσ) · (2300 − t)/2300]² / nN, B = 0.66·Rm − 0.43·Rp0.2"
    return life, Method(formula, inputs, source="ČSN 69 0010 as in Papež 2017")
