"""The generated teeth, against a simulated rack, against DIN 3990, and gauged on the solid."""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
import shapely

from underframe.model.parts.gear import Gear
from underframe.model.parts.gear_profile import all_round, fillet, gaps, tooth
from underframe.solids.gear_mesh import gear_mesh
from underframe.solids.solid import solid_of
from underframe.standards.gears import Teeth, balanced_shift, paired
from underframe.standards.keys import key_for
from underframe.standards.materials import material
from underframe.strength.machine_elements.gears import root_of

HELICAL = Teeth(16, 3.0, helix=math.radians(25), shift=0.3, thinning=0.05)
GEAR = Gear(name="gear", material=material("C45"), teeth=HELICAL, width=24, bore=20, key=key_for(20))


def rack_tooth(t):
    """A trapezium with two rounded corners, stretched into the transverse plane. Its tip points down."""
    m, slope = t.module, math.tan(t.pressure_angle)
    corners = [(side * m * (math.pi / 4 + h * slope), m * h) for side, h in ((-1, 3), (-1, -1.25), (1, -1.25), (1, 3))]
    radius = t.rack_radius * m
    u, v = np.array(shapely.Polygon(corners).buffer(-radius).buffer(radius, quad_segs=32).exterior.coords).T
    return t.diameter / 2 + t.cutting_shift * m + v + 1j * u / math.cos(t.helix)


@pytest.mark.parametrize(
    "t", [HELICAL, Teeth(9, 2.0), Teeth(12, 2.0, helix=0.6, shift=-0.5), Teeth(60, 1.0, shift=1.0)]
)
def test_flank_and_fillet_are_what_a_rolling_rack_leaves(t):
    turns = np.linspace(-1, 1, 1201) * 4 * t.module / math.sin(t.transverse_angle) / t.diameter * 2
    places = (rack_tooth(t) + 1j * turns[:, None] * t.diameter / 2) * np.exp(1j * (math.pi / t.count - turns[:, None]))
    swept = shapely.union_all(shapely.polygons(np.stack([places.real, places.imag], axis=2)))
    points = np.concatenate(tooth(t)[3:])
    assert shapely.distance(swept.boundary, shapely.points(points.real, points.imag)).max() < 0.001 * t.module


@pytest.mark.parametrize(
    ("count", "form", "notch"), [(17, 2.97, 1.52), (20, 2.80, 1.55), (30, 2.52, 1.625), (50, 2.32, 1.70)]
)
def test_the_tooth_factors_are_the_tabulated_ones(count, form, notch):
    root = root_of(Teeth(count, 1.0))
    assert (root.form_factor, root.notch_factor) == pytest.approx((form, notch), rel=0.006)


def test_the_rated_section_is_the_generated_fillets():
    t = Teeth(22, 1.0, shift=0.2)
    points = fillet(t, 4001)
    first = np.gradient(points)
    at = np.abs(np.angle(first) - math.radians(150)).argmin()
    radius = abs(first[at]) / abs(np.gradient(np.unwrap(np.angle(first)))[at])
    assert (2 * points[at].imag, radius) == pytest.approx((root_of(t).chord, root_of(t).radius), rel=1e-3)


def test_the_gauged_sizes_of_a_plain_spur_gear_are_the_tabulated_ones():
    t = Teeth(20, 1.0)
    assert (t.spanned, t.span(3), t.over_balls(1.728)) == pytest.approx((3, 7.6604, 22.390), abs=5e-4)


def test_a_ball_at_the_drawings_size_touches_the_solid_on_a_right_hand_helix():
    t, ball = HELICAL, HELICAL.measuring_ball
    radius = (t.over_balls(ball) - ball) / 2
    for x in (6, 17):
        angle = math.pi / t.count + (x - 12) * 2 * math.tan(t.helix) / t.diameter
        centre = cq.Vertex.makeVertex(x, radius * math.cos(angle), radius * math.sin(angle))
        assert solid_of(GEAR).Shells()[0].distance(centre) == pytest.approx(ball / 2, abs=5e-4)


def test_the_span_is_the_sections_width_along_a_base_tangent():
    t = HELICAL
    outline = np.concatenate(all_round(t, 60)[: 6 * t.spanned - 1]) * np.exp(-1j * math.pi * (t.spanned - 1) / t.count)
    flanks = outline[np.abs(outline) > t.diameter / 2 - 0.5 * t.module]
    assert np.ptp(flanks.imag) * math.cos(t.base_helix) == pytest.approx(t.span(t.spanned), abs=1e-3)


def test_the_solid_and_its_picture_have_the_sections_volume():
    outline = np.concatenate(all_round(HELICAL, 80))
    volume = (shapely.Polygon(np.c_[outline.real, outline.imag]).area - GEAR.hole().area) * GEAR.width
    assert solid_of(GEAR).Volume() == pytest.approx(volume - 2 * math.pi * 20 * 0.5**2 / 2, rel=2e-4)
    mesh = gear_mesh(GEAR)
    assert np.linalg.det(mesh.vertices[mesh.triangles]).sum() / 6 == pytest.approx(volume, rel=3e-3)


def test_conjugate_teeth_keep_one_gap_and_closer_ones_cut():
    pair = paired(HELICAL, 37, 0.5)
    assert gaps(pair, 8) == pytest.approx(
        0.05 * math.cos(HELICAL.pressure_angle) / math.cos(HELICAL.base_helix), rel=0.01
    )
    assert not gaps(pair, 4, pair.centre_distance - 0.2).any()


def test_the_balanced_shift_gives_both_roots_the_same_specific_sliding():
    pair = paired(replace(HELICAL, shift=balanced_shift(HELICAL, 55, 0.4)), 55, 0.4)
    slidings = []
    for own, mate in ((pair.pinion, pair.wheel), (pair.wheel, pair.pinion)):
        tip = mate.roll(mate.tip_diameter)
        slidings.append(1 - (tip / mate.count) / ((pair.line_of_action - tip) / own.count))
    assert slidings[0] == pytest.approx(slidings[1], rel=0.01)


def test_the_tips_are_shortened_only_to_keep_the_clearance():
    assert paired(HELICAL, 20, 0.3, 0.15).pinion.shortening == 0
    assert paired(HELICAL, 20, 1.5, 0.15).tip_clearance == pytest.approx(0.15 * HELICAL.module)
