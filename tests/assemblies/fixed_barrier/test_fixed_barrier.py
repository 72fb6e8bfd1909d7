import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import underframe as uf
from validation.lorries import SEMI_TRAILER, lorry

SAMPLES = Path(__file__).parents[4] / "shared" / "samples" / "trucks"
LIGHT = {**lorry(21), "brackets.thickness": 8}
GRID = {"frame.holes.diameter": 15, "frame.holes.pitch": 50}


def by_hand(settings):
    return uf.check("fixed-barrier", settings, by_hand=True)


def failing(result):
    return [id for id, check in result.checks.items() if check.status == "fail"]


def bolts_of(result):
    group = next(each for each in result.assembly.connections if each.name == "rail-left")
    return group.placement.apply([(x, y, 0) for x, y in group.places])


@pytest.mark.parametrize(
    "settings",
    [
        pytest.param({}, id="shipped"),
        pytest.param(SEMI_TRAILER, id="I rails"),
        pytest.param({**LIGHT, "cross_member.section": "CHS 114.3x6.3"}, id="round"),
        pytest.param({**LIGHT, "cross_member.section": "U 100x110x8"}, id="channel"),
        pytest.param({**LIGHT, "lamps.fitted": True, "number_plate.fitted": True}, id="lamps"),
    ],
)
def test_it_fits_and_every_part_is_checked(settings):
    result = uf.check("fixed-barrier", settings, quick=True)
    assert failing(result) == []
    assert not (result.unchecked.parts or result.unchecked.welds or result.unchecked.bolts)
    assert not [each for each in result.assembly.connections if each.kind == "weld" and "rail" in " ".join(each.parts)]


def test_the_worst_bolt_has_the_force_of_the_elastic_method():
    # With the rails held at the cross beam, the cross-member's twist passes little on to the far one.
    result = by_hand({"frame.held_at": 300, "bolts.count": 4})
    places = bolts_of(result) @ (1, 0, 1j)
    arms = places - places.mean()
    bracket_y = 505
    force = 180e3 * (bracket_y + 405) / (2 * bracket_y)
    lever = places.mean().imag - 550
    worst = max(abs(force / 4 + 1j * arms * force * lever / sum(abs(arms) ** 2)))
    check = result.checks["connection.rail-left.shear"]
    assert 0.9 * worst <= check.value <= worst
    assert check.status == "fail"


def test_a_punched_rail_gets_no_new_hole():
    result = by_hand({**GRID, "frame.holes.from_end": 35, "frame.holes.from_underside": 50, "frame.holes.rows": 5})
    assert result.values["rail.rail-left.new_holes"].value == 0
    assert result.values["rail.rail-right.new_holes"].value == 0
    for x, _, z in bolts_of(result):
        assert (round(x - 60 - 35) % 50, round(z - 950) % 50) == (0, 0)
    assert failing(result) == []


def test_a_plain_rail_is_drilled_by_the_makers_rules():
    result = by_hand({})
    assert result.values["rail.rail-left.new_holes"].value == len(bolts_of(result))
    assert {result.checks[f"rail.rail-left.hole_{rule}"].status for rule in ("size", "edge", "spacing")} == {"pass"}


@pytest.mark.parametrize(
    ("key", "value", "id"),
    [
        ("brackets.thickness", 5, "member.bracket-left.buckling"),
        ("cross_member.section", "SHS 120x3", "member.cross-member.crushing"),
        ("cross_member.section", "SHS 100x6", "r58.section_height"),
        ("cross_member.setback", 320, "r58.distance"),
        ("frame.thickness", 4, "member.rail-left.stress"),
    ],
)
def test_too_little_fails(key, value, id):
    assert id in failing(by_hand({key: value}))


def test_it_hangs_under_a_coupling_and_its_bolts_leave_a_zone_free():
    zone = {"zones.tank.corner": [620, 450, 900], "zones.tank.opposite": [1200, 900, 1300]}
    result = by_hand({"coupling.height": 700, "coupling.setback": 150, **zone})
    assert result.checks["r58.ground_clearance"].value < 490
    assert bolts_of(result)[:, 0].max() < 620
    assert not [id for id in failing(result) if id.startswith("keep_out.")]
    assert {"keep_out.coupling", "keep_out.drawbar", "keep_out.zones.tank"} <= set(result.checks)


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"cross_member.section": "UPN 120"}, "cross_member.section"),
        ({"frame.height": 560, "cross_member.ground_clearance": 490}, "only up to 425"),
        ({"frame.cross_beam": 300, "frame.free_from": 250}, "frame.cross_beam"),
        ({"bolts.thread": "M20"}, "M14"),
    ],
)
def test_what_cannot_be_made_is_refused(settings, named):
    with pytest.raises(uf.InputError, match=re.escape(named)):
        by_hand(settings)


def test_the_hand_checks_need_no_cad_kernel():
    program = "import sys, underframe as uf; uf.check('fixed-barrier', by_hand=True); sys.exit('OCP' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_a_sample_lorry_gets_a_lighter_barrier_than_its_folding_one(path):
    tables = tomllib.loads(path.read_text())
    facts = {f"{table}.{key}": value for table in ("vehicle", "frame") for key, value in tables[table].items()}
    fixed = uf.size("fixed-barrier", settings=facts)
    folding = uf.size(path, quick=True)
    assert fixed.found
    assert fixed.result.values["mass"].value < folding.result.values["mass"].value
