"""A cluster that is too large, as joints that are cut free."""

import math
from pathlib import Path

import numpy as np
import pytest

import underframe as uf
from tests.strength.connections.elements.plans import (
    at_rest,
    first_mesh,
    from_text,
    groups_of,
    ladder,
    solved_once,
    total,
    tube,
)
from tests.strength.connections.joints import plate
from underframe.model.findings.records import Check
from underframe.strength.connections.elements.division import splitting
from underframe.strength.connections.elements.division.size import unknowns_of
from underframe.strength.connections.elements.division.spans import span_of
from underframe.strength.connections.elements.joints import CUT, Span
from underframe.strength.connections.elements.kinds import connection_checks
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.connections.elements.reads import Read, states_in
from underframe.strength.connections.elements.shapes import faces_of

CARRIER = (Path(__file__).parents[4] / "examples" / "tank_carrier.py").read_text(encoding="utf-8")


@pytest.fixture
def always_split(monkeypatch):
    monkeypatch.setattr(splitting, "MOST_UNKNOWNS", 0)


def post(section, force, moment=(0, 0, 0), path=((0, 0, 10), (0, 0, 810)), **more):
    a = uf.Assembling("post")
    base = a.add("base", plate("base", 200, 200, 10))
    a.hold(base)
    upright = a.add("post", tube("post", section, *path, **more), at=uf.Placement())
    a.weld("foot", upright, base, throat=4)
    a.load("push", upright["end"], force=force, moment=moment)
    return at_rest(a.done())


def test_the_carrier_stays_whole(tmp_path):
    (joint,) = joints_of(from_text(tmp_path, CARRIER))
    assert (joint.name, joint.spans, joint.is_piece) == ("connections", {}, False)


@pytest.mark.usefixtures("always_split")
@pytest.mark.parametrize("section", ["RHS 80x40x4", "CHS 60.3x4", "UPN 80", "L 60x40x6", "I 80x46x4x6", "FL 60x10"])
def test_a_cut_face_has_the_resultant_of_what_is_cut_away(section):
    whole = post(section, (100, -200, 300), moment=(1e4, 2e4, 3e4))
    (group,) = groups_of(whole)
    (cut,) = group.copies[0].joint.pushes
    assert cut.by == CUT
    assert cut.points[0, 2] == pytest.approx(10 + 2 * max(uf.section(section).width, uf.section(section).height))
    assert total(group.model.loadings, about=(0, 0, 810))[0] == pytest.approx([100, -200, 300, 1e4, 2e4, 3e4])
    assert group.model.bodies[1].shape.box[1, 2] == pytest.approx(cut.points[0, 2], abs=0.5)


@pytest.mark.slow
@pytest.mark.usefixtures("always_split")
def test_a_cut_face_does_not_yield_under_a_load_that_the_section_carries(tmp_path):
    """Shear and torsion each give the webs 60 MPa, and there is no bending at the cut."""
    shear = 60 * 2 * 76 * 4
    whole = post("RHS 80x40x4", (shear / 2, 0, 0), moment=(0, -shear / 2 * 640, 60 * 2 * 76 * 36 * 4))
    (group,) = groups_of(whole)
    (stress, *_) = first_mesh(group.model, tmp_path).fields
    assert stress.values[stress.vertices[:, 2] > 150].max() < 1.5 * math.sqrt(3) * 120


@pytest.mark.usefixtures("always_split")
def test_a_bent_tube_is_cut_beyond_its_bend_and_only_there():
    hook = ((0, 0, 10), (0, 0, 210), (400, 0, 210), (400, 0, -300))
    (group,) = groups_of(post("CHS 60.3x4", (0, 100, 0), path=hook, bend_radius=120))
    (cut,) = group.copies[0].joint.pushes
    assert cut.points[0] == pytest.approx([120 + 60.3 / 4, 0, 210], abs=0.1)
    assert faces_of(group.model.bodies[1].shape)[:, 0].max() == pytest.approx(cut.points[0, 0])


def test_a_tube_is_kept_to_a_hold_or_an_end_that_is_nearly_as_close_and_is_not_cut_through_a_hole():
    bar = tube("bar", "SHS 50x3", (0, 0, 0), (1000, 0, 0))
    assert span_of(bar, np.array([400, 450]), holds=[]) == Span(300, 550)
    assert span_of(bar, np.array([140, 450]), holds=[590, 800]) == Span(-math.inf, 615)
    drilled = tube("bar", "SHS 50x3", *bar.path, holes=(uf.Drilling((295, 0, 25), (0, 0, -1), 20),))
    assert span_of(drilled, np.array([400, 450]), holds=[]) == Span(272.5, 550)


def test_each_joint_of_a_ladder_is_in_balance():
    groups = groups_of(at_rest(ladder(7)))
    copies = [each for group in groups for each in group.copies]
    assert sorted(len(each.joint.connections) for each in copies) == [1] * 14
    for copy in copies:
        assert not copy.model.holds
        assert np.abs(total(copy.model.loadings, copy.joint.pushes[0].points[0])).max() < 1


def test_connections_on_one_plate_stay_together_where_they_fit(tmp_path, monkeypatch):
    whole = from_text(tmp_path, CARRIER)
    monkeypatch.setattr(splitting, "MOST_UNKNOWNS", 0.6 * unknowns_of(joints_of(whole)[0], {}))
    joints = joints_of(whole)
    for side in ("front", "rear"):
        assert sum(f"foot-{side}" in each.components for each in joints) == 1
    assert all(each.is_piece for each in joints)


def checks_of(whole, solved):
    found = {}
    for each in solved:
        for connection in each.joint.connections:
            reads = [Read.own(each.joint, each.fine)]
            own = connection_checks(whole, connection, reads, states_in(whole, [each.joint]))
            found |= {check.id: check for check in own if isinstance(check, Check)}
    return {id: check for id, check in found.items() if id.endswith((".throat", ".tension"))}


@pytest.mark.slow
def test_the_carrier_in_pieces_has_the_forces_of_the_whole(tmp_path, monkeypatch):
    whole = from_text(tmp_path, CARRIER)
    as_one = checks_of(whole, solved_once(groups_of(whole), tmp_path))
    monkeypatch.setattr(splitting, "MOST_UNKNOWNS", 0.4 * unknowns_of(joints_of(whole)[0], {}))
    groups = groups_of(whole)
    assert sum(len(each.copies) for each in groups) == 2
    in_pieces = checks_of(whole, solved_once(groups, tmp_path))
    assert len(as_one) == 8
    for id, check in as_one.items():
        assert in_pieces[id].value == pytest.approx(check.value, rel=0.15, abs=0.02 * check.limit), id
