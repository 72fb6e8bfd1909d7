"""A lever on a loose pin and a stop, in a proof test. By statics, and by the geometry of its play."""

import pytest

import underframe as uf
from tests.joining.verdicts import checks_of
from tests.strength.connections.elements.plans import at_rest
from underframe.provisional import proof_test
from underframe.strength.connections.elements.modelling import model_of
from underframe.strength.connections.elements.planning import joints_of
from underframe.strength.fe.joints.rig.reading import tested_readings as readings_of
from underframe.strength.fe.joints.rig.solving import followed
from validation.closed_forms.assemblies import plate
from validation.fixed_barrier import first_mesh

FORCE = 4000
PLAY = 1.0


def hinged():
    """The stop is 100 from the pin, and the load 300. The stop is short, so that its lever is known."""
    a = uf.Assembling("lever")
    block = plate("base", uf.rectangle(80, 80), 20, holes=(uf.Hole(0, 0, 20, name="pivot"),))
    near = a.given("near", block, at=uf.Placement.at((0, 0, 13)))
    far = a.given("far", block, at=uf.Placement.at((0, 0, -21)))
    rest = a.given("rest", plate("rest", uf.rectangle(4, 20, x=100, y=-40), 12))
    holes = (uf.Hole(0, 0, 20 + PLAY, name="pivot"),)
    lever = a.add("lever", plate("lever", uf.rectangle(340, 60, x=130), 12, holes=holes))
    a.pin("pivot", lever["pivot"], cheeks=(near["pivot"], far["pivot"]), diameter=20, retainer="circlips")
    a.stop("stop", lever["lower-edge"], against=rest["upper-edge"])
    a.load("press", lever["right-edge"], force=(0, -FORCE, 0))
    return proof_test(a.done(), "press", title="Press", travel=20)


def test_the_pin_takes_up_its_play_and_then_bears():
    whole = at_rest(hinged())
    (joint,) = joints_of(whole)
    on_a_mesh = first_mesh(model_of(joint, whole, {}))
    readings = readings_of(on_a_mesh, followed(on_a_mesh, lambda text: None), "ngsolve")
    assert readings.touches["stop"].forces[0] == pytest.approx(3 * FORCE, rel=0.03)
    assert readings.pins["pivot"][0, 1] == pytest.approx(-2 * FORCE, rel=0.04)
    # The eye lifts by half of its play and of the fits' 0.074, and the tip sinks by twice that.
    samples = readings.tested.samples
    assert samples["permanent_set"].value == pytest.approx(PLAY + 2 * 0.041 + 0.033, rel=0.1)
    assert samples["movement"].value > samples["permanent_set"].value


def test_a_welded_lug_has_its_plastic_modulus():
    a = uf.Assembling("lug")
    base = a.given("base", plate("base", uf.rectangle(200, 200, y=-100), 20), at=uf.Placement.at((0, 0, -20)))
    lug = a.add("lug", plate("lug", uf.rectangle(60, 340, y=70), 12, holes=(uf.Hole(0, 200, 16, name="eye"),)))
    a.weld("lap", lug, base, throat=6, along=(lug["left-edge"], lug["right-edge"]))
    link = plate("link", uf.rectangle(200, 60, x=70), 10, holes=(uf.Hole(0, 0, 16, name="eye"),))
    pulled = a.add("link", link, own="eye", on=lug["eye"])
    a.pin("eye", pulled["eye"], cheeks=lug["eye"], retainer="circlips")
    along = pulled["right-edge"].normal
    a.load("pull", pulled["right-edge"], force=tuple(5000 * each for each in along))
    check = checks_of(proof_test(a.done(), "pull", title="Pull", travel=20))["member.lug.stress"]
    assert check.value == pytest.approx(5000 * 200 / (12 * 60**2 / 4), rel=0.1)
