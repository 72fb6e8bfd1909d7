"""CalculiX on a joint model: its cards against their laws, and its bolt forces against ours and against statics."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from tests.manual import blocks
from underframe.strength.fe.calculix.program import frd_fields
from underframe.strength.fe.contact.springs import Slips, ductile, linear, one_way
from underframe.strength.fe.joints.calculix.cards import Cards
from underframe.strength.fe.joints.calculix.statics import solved_by_calculix
from underframe.strength.fe.joints.meshed import meshed
from underframe.strength.fe.joints.model import Fineness
from underframe.strength.fe.meshing.meshers import run_program
from validation.contact import ALLOWED, EXAMPLES, OPENING, T_STUBS, by_both, model_from, only, t_stub

ALONG_X = sparse.csr_array([[1.0, 0.0, 0.0]])
PULL = OPENING * T_STUBS[0][2]


def run(cards, folder, *steps):
    """The movements and the forces [step, node, 3]."""
    start = ["*STEP,NLGEOM=NO", "*STATIC", "1,1"]
    end = ["*NODE FILE,FREQUENCY=999", "U,RF", "*END STEP"]
    lines = [*cards.lines, *(line for step in steps for line in (*start, *step, *end))]
    (folder / "job.inp").write_text("\n".join([*lines, ""]), encoding="ascii")
    run_program("ccx", ["job"], folder)
    fields = frd_fields((folder / "job.frd").read_bytes(), cards.node_count)
    return fields["DISP"], fields["FORC"]


def test_a_tightened_bolt_is_locked_and_then_stretches_yields_and_goes_slack(tmp_path):
    """1000 N of preload, on 10 kN/mm up to 1800 N. At 2000 N it has stretched by 1 mm more."""
    bolt = ductile(one_way(ALONG_X, 1e4), yields_at=1800, strength=2000, stretch=1.0)
    cards = Cards()
    cards.sliders(1)
    (end,), (section,) = cards.pretension(cards.gauges(ALONG_X))
    cards.springs(np.array([end]), bolt)
    tighten = ["*BOUNDARY", "1,1,1,0", "*CLOAD", f"{section + 1},1,1000"]
    lock = ["*BOUNDARY,FIXED", f"{section + 1},1", "*CLOAD,OP=NEW"]
    moves = [["*BOUNDARY", f"1,1,1,{move}"] for move in (0.05, 1.1, -0.5)]
    _, forces = run(cards, tmp_path, tighten, lock, *moves)
    assert forces[:, end, 0] == pytest.approx([1000, 1000, 1500, 2000, 0], abs=0.1)


@pytest.mark.parametrize("way", [(1, 0, 0), (2 / 7, -3 / 7, 6 / 7)])
def test_a_throat_yields_by_its_resultant_whichever_way_it_slips(tmp_path, way):
    """10 kN/mm up to 500 N, and then 100 N for each mm of slip: 700 N takes 0.07 + 2 mm."""
    rows = sparse.eye_array(3, format="csr")
    cards = Cards()
    cards.nodes(np.zeros((1, 3)))
    moved = cards.slips(rows, Slips(linear(rows, 1e4), np.array([500.0]), np.array([100.0])))
    loads = [f"1,{axis},{700 * share:.9f}" for axis, share in enumerate(way, 1)]
    movements, _ = run(cards, tmp_path, ["*CLOAD", *loads])
    assert movements[0].ravel()[moved] == pytest.approx(2.07 * np.array(way), abs=1e-3)


@pytest.fixture(scope="module")
def opened():
    model = t_stub(*T_STUBS[0])
    ours, peer = by_both(model, Fineness())
    assert (ours.reason, peer.reason) == ("", "")
    return model, ours, peer


@pytest.mark.slow
def test_calculix_confirms_the_bolt_forces_of_a_t_stub_that_pries(opened):
    model, ours, peer = opened
    found = peer.bolts["flanges"].forces
    assert ours.bolts["flanges"].forces == pytest.approx(found, rel=ALLOWED)
    assert found.min() > 1.3 * max(model.bolts[0].preload, PULL / 2)  # neither the preload nor the load explains it


@pytest.mark.slow
def test_its_bolts_its_contact_and_its_welds_balance_the_load(opened):
    _, _, peer = opened
    bolts = peer.bolts["flanges"]
    assert bolts.forces.sum() - bolts.pressed.sum() == pytest.approx(PULL, rel=0.002)
    assert np.linalg.norm(peer.welds["upper-web"].forces[0].sum(axis=0)) == pytest.approx(PULL, rel=0.002)


@pytest.mark.slow
def test_it_finds_the_same_gap_and_the_same_clamp(opened):
    model, ours, peer = opened
    assert peer.touches["flanges"].gaps == pytest.approx(ours.touches["flanges"].gaps, rel=ALLOWED)
    preload = model.bolts[0].preload
    assert peer.bolts["flanges"].clamps == pytest.approx(ours.bolts["flanges"].clamps, abs=ALLOWED * preload)


def test_a_run_that_does_not_converge_gives_a_reason_that_says_where(tmp_path, monkeypatch):
    monkeypatch.setattr("underframe.strength.fe.joints.calculix.deck.Deck._step", one_try)
    on_a_mesh = meshed(t_stub(*T_STUBS[0]), Fineness(), "calculix", tmp_path)
    solution = solved_by_calculix(on_a_mesh, tmp_path, print)
    assert solution.reason.startswith("the solve did not converge as the bolts are tightened: 100 % of the load")
    assert ", most in " in solution.reason
    assert not solution.states


def one_try(deck, cards):
    """A step whose contact is allowed one iteration."""
    return ["*STEP", "*CONTROLS,PARAMETERS=CONTACT", "0.001,0.1,1,1", "*STATIC", "1,1,1,1", *cards, "*END STEP"]


@pytest.mark.slow
def test_a_lever_on_a_pin_with_play_and_a_stop_is_held_as_ours_is(tmp_path):
    (text,) = blocks("pins-and-stops.md", "python")
    (tmp_path / "lever.py").write_text(text, encoding="utf-8")
    ours, peer = by_both(only(model_from(tmp_path / "lever.py"), ["press"]), Fineness())
    assert peer.pins["pivot"][0, 2] == pytest.approx(ours.pins["pivot"][0, 2], rel=0.02)
    assert peer.touches["stop"].forces[0] + peer.pins["pivot"][0, 2] == pytest.approx(4000, rel=0.01)


@pytest.mark.slow
def test_it_finds_the_same_resistance():
    model = replace(t_stub(*T_STUBS[1]), to_failure=0)
    found = []
    for readings in by_both(model, Fineness()):
        holds = readings.bolts["flanges"].forces[1:].max(axis=1) <= model.bolts[0].resistance
        found.append(readings.factors[holds].max())
    assert found[0] == pytest.approx(found[1], rel=ALLOWED)


@pytest.mark.slow
def test_a_build_by_gmsh_and_calculix_proves_the_bolts_and_writes_the_deck(tmp_path):
    text = (EXAMPLES / "t_stub.py").read_text(encoding="utf-8").replace('to_failure(a.done(), "pull")', "a.done()")
    (tmp_path / "design.py").write_text(text, encoding="utf-8")
    settings = ["--set", "analysis.solver=calculix", "--set", "load.pull=30000"]
    command = [sys.executable, "-m", "underframe", "build", "design.py", "-o", "out", *settings]
    subprocess.run(command, cwd=tmp_path, check=True)
    (deck,) = (tmp_path / "out" / "fe").glob("*.inp")
    assert deck.read_text(encoding="ascii").count("*PRE-TENSION SECTION") == 2
