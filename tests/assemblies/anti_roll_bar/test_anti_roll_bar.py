"""The shipped design as a whole: its connections, its loads over the motion, and the ways in which it fails."""

import json
import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

import underframe as uf
from tests.assemblies.anti_roll_bar.variants import by_hand, failing, given
from tests.joining.verdicts import checks_of
from underframe.assemblies.anti_roll_bar import AntiRollBar, assemble
from underframe.export.results import results_json
from underframe.parts.fasteners import BoltPart
from underframe.solids.primitives import moved
from underframe.solids.solid import solid_of

TITANIUM = {"yield": 1100, "tensile": 1200, "elastic_modulus": 114000, "shear_modulus": 44000, "density": 4430}


def test_it_passes_and_leaves_nothing_unchecked(shipped):
    assert [check.id for check in shipped.checks.values() if check.status != "pass"] == []
    assert all(check.method.formula for check in shipped.checks.values())
    assert (shipped.unchecked.parts, shipped.unchecked.welds, shipped.unchecked.bolts) == ((), (), ())


def test_the_results_list_every_connection_with_its_checks(shipped):
    connections = json.loads(results_json(shipped))["connections"]
    assert len(connections) == len(shipped.assembly.connections)
    assert {"left-spline", "left-bush", "left-pivot", "left-bearing", "left-rail-web", "arm-left-sleeve"} <= {
        each["name"] for each in connections
    }
    assert all(each["checks"] for each in connections)


def test_the_connections_carry_what_the_linkage_does(shipped):
    """Two solvers: the linkage's has rigid bodies at 529 positions, and the connections' has elastic parts at a few."""
    sweep = shipped.sweep
    roll = next(each for each in shipped.assembly.load_cases if each.name == "roll")
    rolled = checks_of(replace(shipped.assembly, load_cases=(roll,)))
    twisted = np.abs(sweep.efforts["right-spline.turn"]).max()
    for side in ("left", "right"):
        swept = np.linalg.norm(sweep.forces[f"{side}-bearing"][:, [0, 2]], axis=1).max()
        assert given(rolled[f"{side}-bearing.pressure"])["F"] == pytest.approx(swept, rel=0.01)
        assert given(rolled[f"{side}-spline.shaft_shear"])["T"] == pytest.approx(twisted, rel=0.01)


def test_no_position_between_the_stops_is_worse(shipped):
    sweep = shipped.sweep
    corners = [sweep.index_of(at) for case in shipped.assembly.load_cases for at in case.positions]
    for joint in ("bush", "bearing", "pivot"):
        for side in ("left", "right"):
            forces = sweep.forces[f"{side}-{joint}"]
            across = np.linalg.norm(forces[:, [0, 2]], axis=1)
            assert across[corners].max() == pytest.approx(across.max(), rel=0.001)
            assert np.abs(forces[corners, 1]).max() == pytest.approx(np.abs(forces[:, 1]).max(), rel=0.001, abs=1)


def test_a_thick_bar_is_checked_at_the_stops_not_only_at_the_required_force():
    result = by_hand({"bar.diameter": 45})
    assert result.values["bar.torque_max"].value > 2 * 5154
    assert "bar.shear" not in failing(result)
    assert {"spline.hub_shear", "connection.left-spline.hub_shear", "arm.bending"} <= failing(result)


def test_every_released_check_by_hand_can_fail(format_1):
    overloaded = {
        "requirement.force": 1e6,
        "bar.diameter": 49,
        "axle.bump": 35,
        "bush": {"max_tilt": 5, "max_turn": 5, "axial_stiffness": 20, "preload": 4e5},
        "support.max_swing": 2,
    }
    checks = by_hand(overloaded, format_1("anti-roll-bar")).checks
    own = [id for id in checks if not id.startswith(("connection.", "member.", "assembly.", "rail.", "fe."))]
    assert [id for id in own if checks[id].status == "pass"] == ["bolt.end"]


def test_what_does_not_suit_does_not_pass():
    result = by_hand({"materials": {"Ti": TITANIUM}, "axle.material": "Ti", "support.bush_material": "S235"})
    assert result.checks["support.bar_pressure"].status == "not_run"
    assert "seizes" in result.checks["connection.left-pivot.pressure"].method.formula
    assert result.checks["weld.axle_bracket"].status != "pass"


def test_a_certificate_a_long_spline_and_a_weak_axle_each_set_their_limit():
    materials = {"S355": {"yield": 327}, "brass": {"yield": 30}}
    settings = {"spline.length": 100, "bar.length": 1200, "axle.material": "S235", "arms.weld_throat": 20}
    result = by_hand({**settings, "materials": materials})
    assert result.checks["support.stress"].limit == 327
    assert result.checks["support.bar_pressure"].limit == 15
    assert given(result.checks["spline.hub_shear"])["L"] == 50
    assert result.checks["weld.axle_bracket"].limit == pytest.approx(360 / (math.sqrt(3) * 0.8 * 1.25))
    assert any("drawn and checked at" in caution for caution in result.cautions)


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"arms.thickness": 42}, "arms.thickness"),
        ({"axle.right_diameter": 264}, "axle_bracket.reach"),
        ({"bar.length": 900}, "bar.length"),
    ],
)
def test_what_cannot_be_made_is_refused(settings, named):
    with pytest.raises(uf.InputError, match=named):
        by_hand(settings)


def test_bolts_come_through_their_nuts_and_can_be_tightened(shipped):
    assembly = shipped.assembly
    kits = [placed for placed in assembly.placed if placed.kit and isinstance(placed.part, BoltPart)]
    assert len(kits) == 16
    for placed in kits:
        bolt = placed.part.bolt
        seat, *off_axis = placed.placement.inverse().point(assembly[f"{placed.kit}-nut"].placement.origin)
        assert off_axis == pytest.approx([0, 0], abs=1e-9)
        assert bolt.plain_length < seat <= bolt.length - bolt.thread.nut_height - 2 * bolt.thread.pitch


def test_everything_touches_what_holds_it(shipped):
    def gap(*names):
        a, b = (moved(solid_of(shipped.assembly[name].part), shipped.assembly[name].placement) for name in names)
        return a.distance(b)

    for side in ("left", "right"):
        for pair in (
            (f"{side}-frame-bracket", f"{side}-rail"),
            (f"{side}-pivot-washer-2", f"{side}-frame-bracket"),
            (f"axle-bracket-{side}", f"{side}-half-axle"),
            (f"{side}-bush-washer-2", f"axle-bracket-{side}"),
            (f"{side}-bearing-bush", f"{side}-support"),
            (f"{side}-spline-pinch-nut", f"arm-{side}"),
            (f"{side}-bearing-spacer", f"arm-{side}"),
        ):
            assert gap(*pair) < 1e-6, pair


def test_coupons_are_ordered_but_not_fitted():
    assembly = assemble(AntiRollBar(coupons={"enabled": True}, frame_bracket={"thickness": 8}))
    (tensile, _), (charpy, quantity) = assembly.loose
    assert quantity == assembly.quantities()[charpy] == 3
    assert solid_of(charpy).Volume() == pytest.approx(10 * (550 - 2.4033**2 * math.tan(math.pi / 8) + 0.0773), rel=1e-4)
    gauge = solid_of(tensile).intersect(cq.Solid.makeBox(45.2, 99, 99, (-22.6, -50, -50)))
    assert gauge.Volume() == pytest.approx(45.2 * 8 * 8)
