"""Load cases that are proof tests: what is refused, what is modelled, and what reaches the design and the verdict."""

from dataclasses import replace

import numpy as np
import pytest

import underframe as uf
from tests.manual import blocks
from tests.strength.connections.elements.plans import at_rest, tube
from tests.strength.connections.joints import plate
from underframe.model.connections.connection import Connection
from underframe.provisional import Gauge, braced, proof_test
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.fe.findings import judged
from underframe.strength.fe.joints.calculix.proof import followed_by_calculix
from underframe.strength.fe.joints.meshed import meshed
from underframe.strength.fe.joints.model import Fineness
from underframe.strength.fe.joints.own_solver import solved
from validation.closed_forms.proof_tests import slipping_lap
from validation.fixed_barrier import first_mesh

(POST,) = blocks("proof-by-elements.md", "python")


def beam(force=3000, **options):
    """A tube that is held at its start and braced at its end, with a ram on its side and a tag on its top."""
    a = uf.Assembling("beam")
    first = a.add("first", tube("first", "SHS 60x4", (0, 0, 0), (150, 0, 0)))
    second = a.add("second", tube("second", "SHS 60x4", (0, 0, 0), (300, 0, 0)), at=uf.Placement.at((150, 0, 0)))
    tag = a.add("tag", plate("tag", 40, 30, 4), own="lower-edge", on=first["top"])
    a.weld("seam", second, first, kind="butt")
    a.weld("tag", tag, first, throat=3)
    a.hold(first["start"], braced(second["end"]))
    a.load("push", second["top"].ram(100), force=(0, 0, -force), **options)
    return a


def as_a_test(a, **options):
    assembly = a.done()
    options = {"title": "Push", "travel": 20, "without": [assembly.components["tag"]]} | options
    return proof_test(assembly, "push", **options)


def design(assembly):
    def evaluate(p, assembly, sweep, outcomes):
        method = uf.Method("as read")
        return judged(
            "fe.set", "Set", outcomes["push"], "permanent_set", unit="mm", limit=5, method=method, resolution=1
        )

    return uf.Design("tested", "Tested", uf.HardwareParameters, lambda p: assembly, evaluate=evaluate)


def model(assembly):
    whole = at_rest(assembly)
    (joint,) = joints_of(whole)
    return model_of(joint, whole, {})


def test_what_cannot_be_followed_is_refused():
    parts = beam().done().components
    line = (((0, 0, 0), (1, 0, 0)),)
    for a, options, message in (
        (beam(cycles=10), {}, "State them without cycles"),
        (beam(force=0, moment=(1e4, 0, 0)), {}, "needs a force or a pressure"),
        (beam(), {"without": [parts["second"]]}, "cannot go without that part"),
        (beam(), {"gauges": {"up": Gauge("tag", line, (0, 0, 1))}}, 'on "tag", which is not one of first, second'),
        (beam(), {"gauges": {"force": Gauge("first", line, (0, 0, 1))}}, "one of its own readings"),
        (beam(), {"continues": {parts["second"]["end"]: 100}}, "only a tube's held end can continue"),
        (beam(), {"continues": {parts["first"]["start"]: -1}}, "must be 0 or more"),
    ):
        with pytest.raises(uf.UnderframeError, match=message):
            as_a_test(a, **options)
    seated = replace(beam().done(), connections=(Connection(name="hub", parts=("first", "second")),))
    with pytest.raises(uf.UnderframeError, match="only welds, bolts, pins, stops and spigots are followed"):
        proof_test(seated, "push", title="Push", travel=10)


def test_a_test_is_a_joint_of_its_own_beside_the_ordinary_cases():
    a = beam()
    a.load("weight", acceleration=(0, 0, -3))
    ordinary, test = joints_of(at_rest(as_a_test(a)))
    assert (ordinary.name, ordinary.rows, ordinary.test) == ("connections", (1,), None)
    assert (test.name, test.rows) == ("push", (0,))
    assert set(ordinary.components) - set(test.components) == {"tag"}


def test_a_ram_bears_on_one_face_alone(tmp_path):
    on_a_mesh = meshed(model(as_a_test(beam())), Fineness(), "ngsolve", tmp_path)
    forces = on_a_mesh.loads.reshape(-1, 3)
    assert forces.sum(axis=0) == pytest.approx((0, 0, -3000), abs=1e-6)
    assert on_a_mesh.mesh.nodes[np.abs(forces[:, 2]) > 1e-3, 2] == pytest.approx(30)
    assert forces[:, 2] @ on_a_mesh.mesh.nodes[:, 0] / -3000 == pytest.approx(300)


def test_a_brace_stops_only_the_sideways_movement_at_small_strain(tmp_path):
    """A cantilever of 450 under 3 kN at 300: F·a²·(3·l − a)/(6·E·I) + F·a/(G·Av) at its tip."""
    whole = model(as_a_test(beam()))
    on_a_mesh = meshed(whole, Fineness(), "ngsolve", tmp_path)
    forces = on_a_mesh.loads.reshape(-1, 3)
    both_ways = replace(on_a_mesh, loads=(forces + np.roll(forces, -1, axis=1)).reshape(1, -1))
    (state,) = solved(both_ways, lambda text: None).states
    tip = state.movement.reshape(-1, 3)[np.isclose(on_a_mesh.mesh.nodes[:, 0], 450)][:-1]
    expected = 3000 * 300**2 * (3 * 450 - 300) / (6 * 210_000 * 435_500) + 3000 * 300 / (81_000 * 2 * 56 * 4)
    assert not tip[:, 1].any()
    assert -tip[:, 2].mean() == pytest.approx(expected, rel=0.04)


def test_without_elements_the_outcome_is_there_and_left_out():
    result = uf.check(design(as_a_test(beam())), by_hand=True)
    assert result.outcomes["push"].left_out
    assert result.checks["fe.set"].left_out


@pytest.mark.slow
def test_a_test_that_is_carried_is_judged_and_has_no_buckling_factor():
    result = uf.check(design(as_a_test(beam())))
    outcome = result.outcomes["push"]
    assert (outcome.readings["force"].value, outcome.readings["force"].error) == (pytest.approx(3000), 0)
    assert outcome.unknowns[0] < outcome.unknowns[1]
    assert set(outcome.files) == {".inp", ".vtu"}
    assert {"fe.set", "fe.connection.seam.throat", "fe.member.first.plastic_strain"} <= set(result.checks)
    assert not [id for id in result.checks if id.startswith("fe.") and ("tag" in id or "buckling" in id)]
    assert result.status == "pass"


@pytest.mark.slow
def test_a_test_that_collapses_never_passes():
    result = uf.check(design(as_a_test(beam(force=60e3))))
    assert result.outcomes["push"].readings["force"].value < 40e3
    assert len(result.outcomes["push"].unknowns) == 1
    assert result.checks["fe.set"].status == "not_run"
    assert "gives way before the full force" in str(result.checks["fe.connection.seam.forces"].method)
    assert "fe.member.first.plastic_strain" not in result.checks


def test_a_test_that_has_no_model_holds_the_verdict_back():
    a = uf.Assembling("alone")
    bar = a.add("bar", tube("bar", "SHS 60x4", (0, 0, 0), (300, 0, 0)))
    a.hold(bar["start"])
    a.load("push", bar["end"], force=(0, 0, 100))
    assembly = proof_test(a.done(), "push", title="Push", travel=10)
    result = uf.check(uf.Design("alone", "Alone", uf.HardwareParameters, lambda p: assembly))
    assert "not held by welded or bolted parts" in str(result.checks["analysis.push"].method)
    assert result.status == "not_run"


@pytest.mark.slow
def test_the_manuals_post_takes_a_set(tmp_path):
    (path := tmp_path / "post.py").write_text(POST, encoding="utf-8")
    assert 0.1 < uf.check(path).values["fe.set"].value < 10


@pytest.mark.slow
def test_calculix_slips_through_the_play_as_the_closed_form_does(tmp_path):
    on_a_mesh = first_mesh(model(slipping_lap()))
    *_, loaded, after = followed_by_calculix(on_a_mesh, tmp_path) @ on_a_mesh.loads[0] / 160e3
    assert (loaded, after) == pytest.approx((2.099, 1.687), rel=0.02)
