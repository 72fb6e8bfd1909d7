"""Preloaded anchors in a floor that only pushes."""

from dataclasses import replace

import pytest

from underframe.model.analyses import analysis as a
from underframe.model.errors import UnderframeError
from underframe.model.geometry.placement import Z
from underframe.strength.fe.runner import run
from validation.floor import PRELOAD, block, expected

FLOOR, BACK, FRONT = block().supports
STUDY = block().study


@pytest.mark.parametrize("solver", ["ngsolve", "calculix"])
def test_bolted_block_against_a_rigid_one(solver):
    if solver == "ngsolve":
        pytest.importorskip("ngsolve")
    outcome = run(replace(block(), size=30), solver)
    assert outcome.reason == ""
    assert {name: outcome.readings[name].value for name in expected()} == pytest.approx(expected(), rel=0.01)
    assert outcome.readings["back"].value > 1.5 * PRELOAD
    assert outcome.files[".inp"].count(b"*CONTACT PAIR") == 1
    assert outcome.files[".inp"].count(b"*PRE-TENSION SECTION") == 2


def test_a_washer_off_its_face_is_named():
    outcome = run(replace(block(), supports=(FLOOR, replace(BACK, seat=(500, 0, 80)), FRONT)))
    assert 'the anchor "back" has no metal to bear on' in outcome.reason


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"study": replace(STUDY, combinations=[(1, 1)])}, "cannot be scaled or added"),
        ({"study": replace(STUDY, combinations=[(0.5, 0.5)])}, "cannot be scaled or added"),
        ({"study": replace(STUDY, combinations=[(-1, 0)])}, "cannot be scaled or added"),
        ({"study": replace(STUDY, probes={"floor": a.Reaction("block.bottom", Z)})}, "the floor's reaction"),
        ({"study": a.Vibration()}, "must be static"),
        ({"supports": (FLOOR,)}, "one floor, and anchors"),
        ({"supports": (BACK, FRONT)}, "one floor, and anchors"),
        ({"supports": (FLOOR, BACK, a.Elastic("block.top", 1))}, "no other support"),
    ],
)
def test_what_a_floor_cannot_answer_is_refused(change, said):
    with pytest.raises(UnderframeError, match=said):
        replace(block(), **change)
