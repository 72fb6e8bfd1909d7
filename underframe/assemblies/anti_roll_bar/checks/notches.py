"""The places where the bar cracks first, with their stress concentrations and nominal stresses."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from underframe.assemblies.anti_roll_bar.loads import Loads, bar_moments
from underframe.model.assembly import Assembly
from underframe.model.geometry.placement import Array
from underframe.model.parts.spline_profile import shaft_profile
from underframe.model.parts.turned import Turned
from underframe.strength.beams import shafts
from underframe.strength.beams.section_torsion import section_torsion


@dataclass(frozen=True, eq=False)
class Notch:
    """A notch at both ends of the bar, with its nominal stresses in every case."""

    name: str
    title: str
    radius: float
    kt_torsion: float
    kt_bending: float
    kt_source: str
    shear: Array
    bending: Array


def notches(assembly: Assembly, bar: Turned, loads: Loads) -> Iterator[Notch]:
    """The transition, then the spline."""

    def stresses(x: float, diameter: float) -> tuple[Array, Array]:
        bore = bar.diameters_at(x)[1]
        moments = [
            np.linalg.norm(bar_moments(assembly, loads, sign * (bar.length / 2 - x)), axis=1) for sign in (1, -1)
        ]
        bending = np.max(moments, axis=0) / shafts.bending_modulus(diameter, bore)
        return loads.torque / shafts.torsion_modulus(diameter, bore), bending

    blend = bar.step("transition_start")
    shoulder = (blend.end_diameter, blend.diameter, blend.radius or 0.0)
    kt = shafts.shoulder_kt_torsion(*shoulder), shafts.shoulder_kt_bending(*shoulder)
    at_foot = stresses(bar.span("plain")[0], blend.end_diameter)
    yield Notch("transition", "transition", shoulder[2], *kt, "DIN 743-2", *at_foot)

    splined = bar.splines[0]
    spline = splined.spline
    grooves = shafts.torsion_modulus(spline.shaft_root) / section_torsion(shaft_profile(spline), spline.teeth).modulus
    # Grooves along the bar do not disturb bending; their run-out is a shallow shoulder.
    run_out = shafts.shoulder_kt_bending(spline.shaft_root, spline.shaft_tip, splined.cutter_radius)
    source = "Saint-Venant torsion of the spline's own section"
    at_root = stresses(splined.length, spline.shaft_root)
    yield Notch("spline", "spline's root", spline.root_radius, grooves, run_out, source, *at_root)
