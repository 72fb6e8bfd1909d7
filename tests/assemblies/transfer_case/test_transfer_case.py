"""Our own figures and checks. The book's are in test_book.py."""

import numpy as np
import pytest

from tests.by_hand import assert_warned, by_hand
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages


def test_the_shipped_shaft_passes_and_is_warned_of_its_keyways():
    found = by_hand("transfer-case")
    assert found.failing == set()
    assert_warned(found, "only below 56%")


@pytest.mark.parametrize(("layout", "side"), [("coaxial", 1), ("offset", -1)])
def test_a_real_layout_is_in_equilibrium_as_vectors(layout, side):
    v = by_hand("transfer-case", {"gears.layout": layout}).values
    moment = np.zeros(3)
    # Each mesh pushes towards the axis. The torques cancel, and with one hand the thrusts go as the torques do.
    for gear, x, y, turning in ((2, 59, 1, 1), (3, 239, side, -1)):
        axial, radial, tangential = (v[f"gear_{gear}.{name}_force"] for name in ("axial", "radial", "tangential"))
        at = (x, y * v[f"gear_{gear}.diameter"] / 2, 0)
        moment += np.cross(at, (-turning * axial, -y * radial, turning * y * tangential))
    reactions = (0, abs(v["reaction.b_tangential"]), abs(v["reaction.b_radial"]))
    assert np.abs(moment) / 320 == pytest.approx(reactions, abs=1e-6)


@pytest.mark.parametrize(
    ("settings", "checks"),
    [
        ({"countershaft.diameter": 40}, {"shaft.safety", "shaft.journal", "key.pressure", "gear_3.parting"}),
        ({"gears.teeth_4": 44}, {"ratio.low", "case.mismatch"}),
        ({"vehicle.top_speed": 160}, {"ratio.high"}),
        ({"vehicle.cg_height": 1300, "vehicle.adhesion": 0.5}, {"axle.tipping", "torque.wheels"}),
        ({"gears.teeth_3": 20, "gears.teeth_4": 53}, {"gear_3.rim"}),
        ({"materials.E360.yield": 200}, {"shaft.yield"}),
        ({"materials.E360.yield": 10}, {"spacer.pressure"}),
        ({"countershaft.material": "7075"}, {"shaft.material"}),
    ],
)
def test_each_check_can_fail(settings, checks):
    assert checks <= by_hand("transfer-case", settings).failing


@pytest.mark.parametrize(
    ("is_old", "settings", "endurance"),
    [
        (False, {"countershaft.material": "42CrMo4"}, 240 * 900 / 670),
        (True, {"countershaft.material": "42CrMo4"}, 240),
        (True, {"countershaft.material": "S355"}, 240 * 470 / 670),
        (True, {"materials.E360.tensile": 500}, 240 * 500 / 670),
        (False, {"countershaft.endurance": 260}, 260),
        (False, {"countershaft.endurance": 600}, 0.43 * 670),
    ],
)
def test_the_countershafts_fatigue_follows_its_material(is_old, settings, endurance, format_1):
    checks = by_hand(format_1("transfer-case") if is_old else "transfer-case", settings).checks
    assert checks["shaft.safety"].value == pytest.approx(endurance / 182.62, rel=0.001)
    assert checks["shaft.journal"].limit == pytest.approx(endurance / 1.3)


def test_the_model_runs_from_one_bearings_middle_to_the_others():
    (analysis,) = Stages(load("transfer-case")).analyses
    shaft = analysis.bodies[0].part
    assert (shaft.length, shaft.outside[0].length) == pytest.approx((59 + 180 + 81, 59 - 80 / 2), abs=1e-6)
