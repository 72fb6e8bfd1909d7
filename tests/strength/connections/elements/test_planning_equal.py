"""Equal joints on one mesh."""

import numpy as np
import pytest

import underframe as uf
from tests.strength.connections.elements.plans import at_rest, groups_of, hangers, ladder, solved_once
from tests.strength.connections.joints import plate
from underframe.model.findings.records import Check, Note
from underframe.strength.connections.elements.proving import Proving
from underframe.strength.fe.runner import working


def test_a_ladders_fourteen_joints_are_one_model_unless_one_differs():
    assert [len(each.copies) for each in groups_of(at_rest(ladder(7)))] == [14]
    groups = groups_of(at_rest(ladder(7, throats={"right-3": 3.5})))
    assert [len(each.copies) for each in groups] == [13, 1]
    assert groups[1].copies[0].joint.connections[0].name == "right-3"


def test_a_mirrored_and_a_turned_copy_read_as_they_do_alone(tmp_path):
    """The turned one has the same mesh alone. The mirrored one has another coarse mesh, but a wrong sign is 200 %."""
    whole = at_rest(hangers([(0, 0, 5000), (4000, 500, 6000), (-5000, -300, 2000)]))
    (group,) = groups_of(whole)
    assert [each.likeness.hand for each in group.copies[1:]] == [-1, 1]
    together = solved_once([group], tmp_path)
    for number, alone in enumerate(solved_once(group.apart()[1:], tmp_path), start=1):
        assert together[number].joint is alone.joint
        assert together[number].original is together[0].joint
        found, wanted = (_figures(each.fine, number) for each in (together[number], alone))
        allowed = {1: 0.1, 2: 0.01}[number]
        for name, values in wanted.items():
            assert np.linalg.norm(found[name] - values) < allowed * np.linalg.norm(values), name


def _figures(readings, number):
    bolts = readings.bolts[f"foot-{number}"]
    weld = readings.welds[f"lug-{number}"]
    pin = readings.pins[f"pin-{number}"]
    toes = weld.toes
    arms = toes.places - toes.places.mean(axis=0)
    return {
        "working loads": bolts.forces - bolts.clamps[:, 0],
        "shears": bolts.shears,
        "weld forces": weld.forces.cumsum(axis=1),  # one short line alone has the noise of its mesh
        "weld moments": weld.moments.cumsum(axis=1),
        "toes": toes.places.mean(axis=0) - np.array([400 * number, 0, 0]),
        "stress across the toes": toes.across @ arms,
        "stress along the toes": toes.along @ arms,
        "pin force": pin[:, :3],
        "pin moment": pin[:, 3:],
        "bearing": readings.touches[f"pin-{number}"].forces,
    }


@pytest.mark.slow
def test_of_equal_joints_only_the_one_that_gives_way_fails():
    a = uf.Assembling("tabs")
    for name, x, force in (("light", 0, 200), ("heavy", 300, 30_000)):
        base = a.add(f"base-{name}", plate("base", 80, 60, 10), at=uf.Placement.at((x, 0, 0)))
        a.hold(base)
        tab = a.add(name, plate("tab", 40, 80, 6), own="lower-edge", on=base["front"])
        a.weld(name, tab, base, throat=5)
        a.load("push", tab["upper-edge"], force=(0, force, 0))
    whole = at_rest(a.done())
    assert len(groups_of(whole)) == 1
    with working() as workers:
        proof = Proving(whole, "ngsolve", workers).finished([], workers.wait)
    checks = {each.id: each for each in proof.findings if isinstance(each, Check)}
    assert checks["fe.connection.light.throat"].status == "pass"
    assert checks["fe.connection.heavy.forces"].status == "not_run"
    assert not any("Equal joints" in each.text for each in proof.findings if isinstance(each, Note))
