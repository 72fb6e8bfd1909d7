"""The forces through connections, against statics and the closed forms of beams."""

import numpy as np
import pytest

import underframe as uf
from tests.joining.simple_parts import STEEL, on_a_base, plate, tube
from underframe.kinematics.linkage.solver import solve
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.loads import Load, LoadCase
from underframe.strength.connections.forces.applied import applied_pushes
from underframe.strength.connections.forces.solver import Structure
from underframe.strength.connections.forces.states import states_of
from underframe.strength.connections.levers import lever_rule
from underframe.strength.connections.mechanics import Interface

STILL = solve(uf.Linkage((), ()))
RIGID = np.diag([1e9] * 3 + [1e14] * 3)
LENGTH = 3000


def solved(components, interfaces, holds, cases, sweep=STILL):
    by_name = {each.name: each for each in components}
    states, _ = states_of(cases, sweep)
    return Structure(by_name, interfaces, holds, applied_pushes(by_name, states, sweep)).solve(states, sweep)


def pushing(feature, force, **more):
    return [LoadCase("push", (Load((feature,), force),), **more)]


def at(component, *point):
    return Feature(component.name, "point", uf.Frame.at(point))


def beam(section="RHS 60x40x3"):
    return Component("beam", tube(section=section, length=LENGTH), uf.Placement())


WALL = Component("wall", plate(), uf.Placement())


def test_a_beam_that_is_fixed_at_both_ends_takes_the_handbooks_moments():
    part = beam()
    found = solved([part], [], [part["start"], part["end"]], pushing(at(part, 1000, 0, 0), (0, 0, -900)))
    near, far = found.held
    assert abs(near.moments[0, 0, 1]) == pytest.approx(900 * 1000 * 2000**2 / LENGTH**2, rel=0.005)
    assert far.forces[0, 0, 2] == pytest.approx(900 * 1000**2 * (1000 + 3 * 2000) / LENGTH**3, rel=0.005)


@pytest.mark.parametrize("section", ["RHS 60x40x3", "L 50x30x4"])
def test_a_propped_cantilever_puts_five_sixteenths_on_its_prop(section):
    part = beam(section)
    prop = Interface("beam", "wall", (LENGTH, 0, 0), np.diag([0, 1e9, 1e9, 0, 0, 0.0]))
    found = solved([part, WALL], [prop], [part["start"], WALL["back"]], pushing(at(part, 1500, 0, 0), (0, 0, -1600)))
    assert found.carried[0].on_first[0, :3] == pytest.approx((0, 0, 500), abs=2)


def test_an_unequal_angle_bends_sideways_as_the_handbook_says():
    """A prop that keeps its tip from going sideways takes F·Ixy/Ixx."""
    from underframe.strength.members.sections import properties_of

    part = beam("L 50x30x4")
    section = properties_of(part.part)
    middle = part.part.straights[0].frame.point((*section.centroid, LENGTH))
    prop = Interface("beam", "wall", middle, np.diag([0, 1e9, 0, 0, 0, 0.0]))
    found = solved([part, WALL], [prop], [part["start"], WALL["back"]], pushing(at(part, *middle), (0, 0, 100)))
    assert found.carried[0].on_first[0, 1] == pytest.approx(100 * section.xy / section.xx, rel=0.005)


def test_a_portal_bent_from_one_tube_has_the_handbooks_thrust():
    """Pinned feet, a load in the middle: H = 3·P·L/(8·h·(2·h/L + 3))."""
    path = ((0, 0, 0), (0, 0, 2000), (3000, 0, 2000), (3000, 0, 0))
    hoop = uf.Tube(name="hoop", material=STEEL, section=uf.section("CHS 20x2"), path=path, bend_radius=30)
    part = Component("hoop", hoop, uf.Placement())
    hinge = np.diag([1e9, 1e9, 1e9, 1e12, 0, 1e12])
    feet = [Interface("hoop", "wall", foot, hinge) for foot in (path[0], path[-1])]
    found = solved([part, WALL], feet, [WALL["back"]], pushing(at(part, 1500, 0, 2000), (0, 0, -1000)))
    assert found.carried[0].on_first[0, 0] == pytest.approx(3 * 1000 * 3000 / (8 * 2000 * (4 / 3 + 3)), rel=0.01)
    assert found.unbalanced.max() < 1e-6


def test_a_plate_that_bridges_two_stiff_posts_puts_its_fixing_moment_on_their_welds():
    a = uf.Assembling("bridge")
    bed = a.given("bed", plate("bed", 700, 200, 60))
    posts = [
        a.add(f"post{x}", tube(section="SHS 40x4", length=60), own="start", on=bed["front"].moved(x=x))
        for x in (-300, 300)
    ]
    deck = a.add("deck", plate("deck", 680, 60, 6), own="back", on=posts[0]["end"].moved(x=300))
    for post in posts:
        a.weld(f"{post.name}-foot", post, bed, throat=3)
        a.weld(f"{post.name}-head", post, deck, throat=3)
    a.load("push", deck["front"], force=(0, 0, -1000))
    design = uf.Design("bridge", "Bridge", uf.HardwareParameters, lambda p: a.done())
    table = next(
        each for each in uf.check(design, by_hand=True).findings if getattr(each, "title", "") == "Greatest forces"
    )
    moment = next(row[4] for row in table.rows if row[0] == "post300-head")
    # F·L/8 over the clear span, and the shear's moment from there to the post's middle.
    assert moment == pytest.approx((1000 * 560 / 8 + 500 * 20) / 1000, rel=0.05)


def test_a_pull_on_a_plates_edge_is_spread_along_it():
    a, base = on_a_base(plate(width=150, height=200))
    a.hold(base["left-edge"])
    a.load("pull", base["right-edge"], force=(100e3, 0, 0))
    result = uf.check(uf.Design("tie", "Tie", uf.HardwareParameters, lambda p: a.done()), by_hand=True)
    # The pull is a row of points. A cut across a corner takes in a whole one, and reads high.
    assert 1 <= result.checks["member.base.stress"].value / (100e3 / (200 * 10)) < 1.3


LEVER = Component("lever", plate(), uf.Placement(), "lever")
PIVOT = Interface("lever", "wall", (0, 0, 0), np.diag([1e7, 1e7, 1e7, 1e9, 0, 1e9]))
SWING = solve(
    uf.Linkage(
        (uf.hinge("pivot", "ground", "lever", (0, 0, 0), (0, 1, 0)),), (uf.Drive("s", "s", "pivot.turn", 0, 60, 3),)
    )
)


def stop(x):
    return Interface("lever", "wall", (x, 0, 0), np.diag([0, 0, 1e7, 0, 0, 0.0]), pushes_along=(0, 0, 1))


def test_a_stop_pushes_and_never_pulls():
    cases = pushing(at(LEVER, 300, 0, 0), (0, 0, -100), reverses=True)
    found = solved([LEVER, WALL], [PIVOT, stop(50), stop(-100)], [WALL["back"]], cases, SWING)
    assert found.carried[1].on_first[:, 2] == pytest.approx((600, 0))
    assert found.carried[2].on_first[:, 2] == pytest.approx((0, 300))


def test_a_lever_that_lifts_off_its_stop_is_held_by_nothing():
    cases = pushing(at(LEVER, 300, 0, 0), (0, 0, -100), reverses=True)
    found = solved([LEVER, WALL], [PIVOT, stop(50)], [WALL["back"]], cases, SWING)
    assert found.unbalanced[0] < 1e-6 and found.unbalanced[1] > 0.1
    assert found.loosest[1] == "lever"


def test_a_load_follows_the_sweep():
    cases = pushing(at(LEVER, 300, 0, 0), (0, 0, -100), over_motion=True)
    found = solved([LEVER, WALL], [Interface("lever", "wall", (0, 0, 0), RIGID)], [WALL["back"]], cases, SWING)
    angles = np.radians([0, 30, 60])
    assert found.carried[0].on_second[:, 4] == pytest.approx(30_000 * np.cos(angles))
    assert found.carried[0].on_second[:, 2] == pytest.approx([-100] * 3)
    assert found.carried[0].on_first[:, 2] == pytest.approx(100 * np.cos(angles))


def test_the_lever_rule():
    shares = lever_rule([(-200, 0, 0), (200, 0, 0)], np.array([10, 0, -100]), np.array([600, 8000, 0]))
    assert shares == pytest.approx(np.array([(5, 0, -30, 300, 0, 0), (5, 0, -70, 300, 0, 0)]))


def resultant(assembly, row=0):
    states, _ = states_of(assembly.load_cases, STILL)
    pushes = applied_pushes(assembly.components, states, STILL)
    force = sum(push.forces[row].sum(axis=0) for push in pushes)
    moment = sum((np.cross(push.points, push.forces[row]) + push.moments[row]).sum(axis=0) for push in pushes)
    return force, moment


def test_an_acceleration_pulls_at_the_centre_of_gravity_and_at_the_parts_themselves():
    a, base = on_a_base()
    a.hold(base["left-edge"])
    box = a.mass("box", 50, on=[base["front"].moved(x=x) for x in (-60, 60)], height=190)
    a.load("braking", box, acceleration=(2, 0, -1), reverses=True)
    own = 200 * 120 * 10 * 7.85e-6
    force, moment = resultant(a.done())
    assert force == pytest.approx(9.81 * (50 + own) * np.array([2, 0, -1]))
    assert moment == pytest.approx((0, 2 * 9.81 * (50 * 200 + own * 5), 0), abs=1e-6)
    assert resultant(a.done(), row=1)[0] == pytest.approx(9.81 * (50 + own) * np.array([-2, 0, -1]))


def test_a_pressure_acts_at_the_centroid_of_its_face():
    triangle = uf.Plate(name="base", material=STEEL, outline=uf.rounded([(0, 0), (90, 0), (0, 60)]), thickness=5)
    a, base = on_a_base(triangle)
    a.hold(base["left-edge"])
    a.load("wind", base["front"], pressure=0.5)
    force, moment = resultant(a.done())
    assert force == pytest.approx((0, 0, -1350))
    assert moment == pytest.approx((-1350 * 20, 1350 * 30, 0))


@pytest.mark.parametrize(
    ("state", "message"),
    [
        (lambda a, base: a.load("x", base["front"], force=(0, 1)), "three numbers"),
        (lambda a, base: a.load("x", force=(0, 0, 1)), "acts on nothing"),
        (lambda a, base: a.load("x", acceleration=(0, 0, -9810)), "Give it in g"),
        (lambda a, base: a.load("x", base["front"], force=(0, 0, 1), cycles=-1), "cycles"),
        (lambda a, base: a.load("x", base["front"], force=(0, 0, 1)), "nothing holds it"),
        (lambda a, base: a.mass("box", 5, on=base["front"]), 'the mass "box" is in no load case'),
        (lambda a, base: a.mass("box", -5, on=base["front"]), "must be over 0"),
    ],
)
def test_a_load_that_cannot_be_is_refused(state, message):
    a, base = on_a_base()
    with pytest.raises(uf.InputError, match=message):
        state(a, base)
        a.done()
