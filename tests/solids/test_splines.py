"""Splines are measured on STEP files read back, as an inspector would measure them."""

import math

import cadquery as cq
import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

from underframe.export.step import write_step
from underframe.model.parts.spline_profile import hub_profile, shaft_profile
from underframe.model.parts.turned import Splined, Step, Turned
from underframe.solids.solid import solid_of
from underframe.standards.materials import material
from underframe.standards.splines import spline
from underframe.standards.tables import rows


def section(solid, x):
    """The outermost and innermost contours at `x`, in (y, z)."""
    face = solid.intersect(cq.Face.makePlane(400, 400, (x, 0, 0), (1, 0, 0))).Faces()[0]

    def ring(wire):
        lines = [[p.toTuple()[1:] for p in edge.positions(np.linspace(0, 1, 40))] for edge in wire.Edges()]
        return shapely.multilinestrings(lines)

    return ring(face.outerWire()), [ring(wire) for wire in face.innerWires()]


def radii(contour):
    return np.hypot(*shapely.get_coordinates(contour).T)


def count_teeth(contour):
    middle = (radii(contour).min() + radii(contour).max()) / 2
    return len(contour.intersection(shapely.Point(0, 0).buffer(middle, 256).exterior).geoms) / 2


def pin_centre(contour, pin, angle, outside=True):
    """Where a pin comes to rest in the space at `angle`."""

    def at(radius):
        return shapely.Point(radius * math.cos(angle), radius * math.sin(angle))

    low, high = radii(contour).min(), radii(contour).max()
    span = (low, high + pin) if outside else (low - pin, high)
    return at(brentq(lambda radius: contour.distance(at(radius)) - pin / 2, *span))


def over_pins(contour, pin, teeth):
    pitch = math.tau / teeth
    return pin_centre(contour, pin, pitch / 2).distance(pin_centre(contour, pin, pitch * (teeth // 2 + 0.5))) + pin


@pytest.fixture(scope="module")
def steps(shipped, tmp_path_factory):
    folder = tmp_path_factory.mktemp("splines") / "step"
    write_step(shipped, folder)
    return lambda name: cq.importers.importStep(str(folder / f"{name}.step")).val()


@pytest.mark.parametrize("x", [20, 1005])
def test_the_shipped_bar(steps, x):
    contour, _ = section(steps("torsion-bar"), x)
    assert count_teeth(contour) == 24
    assert over_pins(contour, 4, 24) == pytest.approx(54.218, abs=0.003)
    assert (2 * radii(contour).min(), 2 * radii(contour).max()) == pytest.approx((45.6, 49.6), abs=0.001)
    # A micrometer over four teeth touches the outer flanks of the first and the last.
    points = shapely.get_coordinates(contour) @ (1, 1j) * np.exp(-1.5j * math.tau / 24)
    four = points[np.abs(np.angle(points)) < 1.82 * math.tau / 24]
    assert np.ptp(four.imag) == pytest.approx(21.179, abs=0.003)


def test_root_radii_and_run_out(steps):
    bar = steps("torsion-bar")
    cylinders = [face for face in bar.Faces() if face.geomType() == "CYLINDER"]
    assert sum(face._geomAdaptor().Cylinder().Radius() == pytest.approx(0.32) for face in cylinders) == 2 * 2 * 24
    # 6 mm up a cutter of radius 30.
    assert radii(section(bar, 42)[0]).min() == pytest.approx(22.8 + 30 - math.sqrt(30**2 - 6**2), abs=0.002)
    assert radii(section(bar, 49)[0]).min() == pytest.approx(24.8)


def test_shaft_and_hub_do_not_overlap(steps):
    bar, sleeve = steps("torsion-bar"), steps("arm-sleeve")
    assert bar.intersect(sleeve.translate((975, 0, 0))).Volume() == pytest.approx(0, abs=1e-6)
    shaft, hub = section(bar, 1005)[0], section(sleeve, 30)[1][0]
    assert count_teeth(hub) == 24
    assert shaft.distance(hub) == pytest.approx(0.03 / 2 * math.cos(math.radians(30)), abs=0.002)
    assert shapely.affinity.rotate(shaft, 0.1, origin=(0, 0)).intersects(hub)
    size, pin = spline(50, 2), spline(50, 2).measuring_pin(hub=True)
    between = pin_centre(hub, pin, 0, False).distance(pin_centre(hub, pin, math.pi, False)) - pin
    assert between == pytest.approx(size.between_pins(pin), abs=0.005)


@pytest.mark.parametrize(
    ("diameter", "module", "teeth", "pin", "size"),
    [(25, 1.25, 18, 2.75, 28.050), (26, 1.25, 19, 2.75, 29.026), (30, 2, 14, 4, 34.144), (30, 2, 13, 5, 35.984)],
)
def test_the_table_of_din_5480(tmp_path, diameter, module, teeth, pin, size):
    form = spline(diameter, module, teeth)
    shaft = Turned(
        name="shaft",
        material=material("C45"),
        outside=(Step(40, form.shaft_tip), Step(10, diameter + 4)),
        splines=(Splined(form, "start", 20),),
    )
    solid_of(shaft).exportStep(str(tmp_path / "shaft.step"))
    contour, _ = section(cq.importers.importStep(str(tmp_path / "shaft.step")).val(), 10)
    assert count_teeth(contour) == teeth
    assert over_pins(contour, pin, teeth) == pytest.approx(size, abs=0.005)


def test_every_tabulated_shaft_fits_its_hub_and_can_be_measured():
    for row in rows("splines"):
        for module in (key for key, teeth in row.items() if teeth and key != "diameter"):
            form = spline(float(row["diameter"]), float(module))
            assert hub_profile(form).polygon(0.001).contains(shaft_profile(form).polygon(0.001)), form
            assert form.over_pins(form.measuring_pin()) > form.shaft_tip, form
            assert form.between_pins(form.measuring_pin(hub=True)) < form.hub_tip, form
