"""What the hand checks count only in a proof test: plastic sections, a ram, a portal's legs and braced rails."""

import math

import numpy as np
import pytest

import underframe as uf
from tests.strength.members.loaded import E, step
from underframe.kinematics.linkage.solver import solve
from underframe.model.findings.records import Check
from underframe.provisional import braced, proof_test
from underframe.strength.beams import hollow_sections
from underframe.strength.connections.forces.whole import whole_of
from underframe.strength.connections.verdict import connection_findings
from underframe.strength.members.sections import properties_of

STILL = solve(uf.Linkage((), ()))
STEEL = uf.material("S355")


def checks_of(assembly):
    return {each.id: each for each in connection_findings(assembly, STILL) if isinstance(each, Check)}


def as_a_test(assembly, **more):
    return proof_test(assembly, "push", title="Push", travel=100, **more)


def tube(section, length=1000):
    return uf.Tube(name="tube", material=STEEL, section=uf.section(section), path=((0, 0, 0), (length, 0, 0)))


def bent(section):
    a = uf.Assembling("bent")
    beam = a.add("beam", tube(section, 200))
    a.hold(beam["start"])
    a.load("push", beam["end"], force=(1, 0, 0), moment=(0, 1e7, 0))
    return a.done()


@pytest.mark.parametrize("name", ["SHS 100x5", "CHS 114.3x6.3"])
def test_a_compact_section_has_its_plastic_modulus_and_never_more(name):
    plastic = hollow_sections.plastic_modulus(uf.section(name)) * 355 / 1e7
    found = 1 / checks_of(as_a_test(bent(name)))["member.beam.stress"].utilisation
    assert 0.92 * plastic <= found <= plastic
    assert found > 1.1 / checks_of(bent(name))["member.beam.stress"].utilisation


def test_a_slender_section_gains_nothing():
    in_service = checks_of(bent("SHS 160x3"))["member.beam.stress"]
    assert checks_of(as_a_test(bent("SHS 160x3")))["member.beam.stress"].utilisation == in_service.utilisation


def test_a_ram_crushes_by_aisi_and_leaves_the_face_alone():
    a = uf.Assembling("rammed")
    beam = a.add("beam", tube("SHS 120x4"))
    a.hold(beam["start"], beam["end"])
    a.load("push", beam["right"].ram(200), force=(0, 50e3, 0))
    checks = checks_of(a.done())
    # AISI S100-16, table G5-2, interior and one flange: two webs with R/t = 1, N/t = 50 and h/t = 26.
    nominal = 2 * 13 * 4**2 * 355 * (1 - 0.23) * (1 + 0.14 * math.sqrt(50)) * (1 - 0.01 * math.sqrt(26))
    assert step(checks["member.beam.crushing"], "Pn") == pytest.approx(nominal, rel=1e-3)
    assert "member.beam.wall" not in checks


def portal(force, *, width=100, length=600, thickness=6):
    """Two strips hang from blocks, and a bar passes through their lower ends."""
    a = uf.Assembling("portal")
    seat = uf.Milled(name="block", material=STEEL, outline=uf.rectangle(200, 30), height=100)
    path = ((0, -300, -length), (0, 300, -length))
    bar = a.add("bar", uf.Tube(name="bar", material=STEEL, section=uf.section("SHS 40x4"), path=path))
    holes = uf.hole_grid("fixing", "M8", x=(-30, 30), y=(20, 60))
    outline = uf.rectangle(width, length + 120, y=(40 - length) / 2)
    window = uf.rectangle(40, 40, y=-length, radius=8)
    strip = uf.Plate(name="strip", material=STEEL, outline=outline, thickness=thickness, holes=holes, cutouts=(window,))
    for side, y in (("left", 150 + thickness), ("right", -150)):
        leg = a.add(side, strip, at=uf.Placement.at((0, y, 0), z=(0, -1, 0), x=(1, 0, 0)))
        block = a.given(f"{side}-block", seat, at=uf.Placement.at((0, math.copysign(135, y), 0)))
        a.bolt(f"{side}-fixing", leg.holes("fixing"), into=block, thread="M8")
        a.weld(f"{side}-foot", leg, bar, throat=3)
    a.load("push", bar["bottom"], force=force)
    return as_a_test(a.done())


def test_a_portals_leg_buckles_as_a_strut_that_sways_with_both_ends_clamped():
    check = checks_of(portal((0, 0, 10e3)))["member.left.buckling"]
    # Between the middles of its ends, and between their edges as a wide plate.
    least = math.pi**2 * E * 100 * 6**3 / 12 / 640**2
    most = math.pi**2 * E / (1 - 0.3**2) * 100 * 6**3 / 12 / 600**2
    assert "Ritz" in check.method.remark
    assert least <= step(check, "αcr") * 5e3 <= most


def test_a_push_across_the_legs_is_judged_in_bending():
    check = checks_of(portal((0, 2000, 0)))["member.left.stress"]
    assert check.value >= 1000 * 290 / (100 * 6**2 / 6)
    assert check.status == "fail"


def test_a_plate_that_hangs_off_its_seat_is_no_t_stub():
    assert not [id for id in checks_of(portal((0, 2000, 0))) if id.endswith("t_stub")]


def rail_with_a_moment(is_braced, **more):
    a = uf.Assembling("rail")
    rail = a.given("rail", uf.frame_rail(270, 80, 8, "S500MC", length=800))
    a.hold(rail["end"], *[braced(rail["start"])] * is_braced)
    # A couple in the web's plane, which lies off the shear centre.
    a.load("push", rail["web"].moved(x=-300), force=(0, 0, 100e3))
    a.load("push", rail["web"].moved(x=300), force=(0, 0, -100e3))
    return as_a_test(a.done(), continues={rail["end"]: more.get("beyond", 0)}), rail


def test_a_brace_takes_no_upright_force_and_spares_the_rail_its_warping():
    assembly, _ = rail_with_a_moment(is_braced=True)
    brace = next(push for push in whole_of(assembly, STILL).pushes if push.by == "brace")
    assert np.abs(brace.forces[..., [0, 2]]).max() < 1e-3
    free = checks_of(rail_with_a_moment(is_braced=False)[0])["member.rail.stress"]
    assert checks_of(assembly)["member.rail.stress"].value < 0.75 * free.value


def test_a_rail_that_goes_on_turns_by_its_moment_over_its_stiffness():
    assembly, rail = rail_with_a_moment(is_braced=True, beyond=2000)
    motion = whole_of(assembly, STILL).equilibrium.motion.reshape(-1, 6)
    assert abs(motion[-1, 4]) == pytest.approx(100e3 * 600 * 2000 / (E * properties_of(rail.part).xx), rel=0.01)
