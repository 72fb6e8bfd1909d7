"""Sizing, against answers in closed form."""

import math
import random
import shutil
import sys
from functools import cache
from itertools import product
from pathlib import Path

import pytest

import underframe as uf
from underframe.cli.main import main
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.run.inputs.loading import load
from underframe.run.sizing.search import Lattice, Score, search
from underframe.strength.fe import runner

SHAFT, HOOK = (Path(__file__).parents[1] / name for name in ("shaft.py", "hook.py"))
TORQUE, ALLOWED = 2e6, 0.6 * 355


def test_one_diameter_is_the_closed_form_rounded_up():
    found = uf.size(SHAFT, {"diameter": "20:60"})
    assert found.values == {"diameter": math.ceil(100 * (16 * TORQUE / (math.pi * ALLOWED)) ** (1 / 3)) / 100}
    assert found.binding == ("shear",)
    assert found.variants < 25


def test_at_an_unchanged_rate_the_shaft_grows_hollow_until_shear_binds():
    found = uf.size(SHAFT, {"diameter": "30:80", "bore": "0:75"}, keep={"rate": None})
    polar = math.pi * 40**4 / 32
    diameter = 2 * ALLOWED * polar / TORQUE
    assert found.values["diameter"] == pytest.approx(diameter, rel=0.005)
    assert found.values["bore"] == pytest.approx((diameter**4 - 40**4) ** 0.25, rel=0.007)
    assert found.result.values["rate"].value == pytest.approx(81000 * polar / 1000, rel=0.00251)
    assert found.binding == ("shear",)


def test_materials_and_a_refused_start():
    found = uf.size(SHAFT, {"diameter": "10:60", "steel": "S235,42CrMo4,S355"}, {"bore": 20, "diameter": 15})
    assert found.values["steel"] == "42CrMo4"
    assert found.result.checks["shear"].utilisation == pytest.approx(1, abs=0.005)


@pytest.mark.parametrize("seed", range(6))
def test_the_search_finds_what_trying_every_point_finds(seed):
    """A beam's area under stress, stiffness and slenderness limits, with a corner that is refused."""
    rng = random.Random(seed)
    moment, stiffness, slender = rng.uniform(2e3, 2e4), rng.uniform(5e4, 9e5), rng.uniform(8, 30)
    lattice = Lattice((12, 200, 3), (0, 1))

    @cache
    def score(point):
        wall, depth, strength = 1 + point[0], 20 + point[1] / 2, (1, 1.6, 1.2)[point[2]]
        if depth < 4 * wall:
            return Score(refusal="solid")
        uses = (moment / (strength * wall * depth**2), stiffness / (wall * depth**3), depth / wall / slender)
        return Score(wall * depth * (1 + strength / 20), {str(n): math.log(use) for n, use in enumerate(uses)})

    found, tried = search(score, lattice, (11, 10, 0)), score.cache_info().currsize
    best = min(map(score, product(*map(range, lattice.sizes))), key=lambda each: each.rank)
    assert (score(found).violation, score(found).objective) == (0, pytest.approx(best.objective, rel=0.005))
    assert tried < 200


def test_plates_take_stock_thicknesses_and_clearance_can_bind():
    found = uf.size(HOOK, {"lever.thickness": "2:12"}, {"lever.force": 450})
    assert 6 * 450 * 100 / 30**2 / (355 / 1.5) < 2 == found.values["lever.thickness"]
    found = uf.size(HOOK, {"lever.thickness": "2.1:12"}, {"lever.force": 2300})
    assert 6 < 6 * 2300 * 100 / 30**2 / (355 / 1.5) < 8 == found.values["lever.thickness"]
    found = uf.size(HOOK, {"lever.swing": "5:45:0.1"}, maximise="lever.swing")
    # The stop's corner at (70, 55) is 15 + 3 mm from the lever's middle line.
    closed_form = math.degrees(math.atan2(55, 70) - math.asin(18 / math.hypot(70, 55)))
    assert (found.values["lever.swing"], found.binding) == (
        pytest.approx(closed_form, abs=0.11),
        ("clearance.minimum",),
    )


def test_when_finite_elements_fail_the_cheap_answer_the_search_goes_on(monkeypatch):
    """A cantilever's formula stands in for the solver, so that the right answer is known."""
    widths = []

    def started(analysis, *_):
        widths.append(width := 2 * analysis.bodies[0].part.outline.bounds[3])
        sag = Reading(4 * 800 * 100**3 / (210000 * 5 * width**3), 0.0)
        return runner.settled(Outcome(analysis.title, {"sag": sag}, unknowns=(1,)))

    monkeypatch.setattr(runner, "analysing", started)
    settings = {"lever.solved": True, "lever.swing": 5, "lever.pin": 5}
    found = uf.size(HOOK, {"lever.width": "16:40:0.1"}, settings)
    assert widths[0] == pytest.approx(20.2)
    assert found.values["lever.width"] == pytest.approx((4 * 800 * 100**3 / (210000 * 5 * 0.3)) ** (1 / 3), abs=0.2)
    assert (found.result.status, found.binding) == ("pass", ("fe.sag",))
    assert len(widths) <= 5


def run(monkeypatch, capsys, *arguments):
    monkeypatch.setattr(sys, "argv", ["underframe", *map(str, arguments)])
    monkeypatch.setattr("signal.signal", lambda *_: None)
    with pytest.raises(SystemExit) as stop:
        main()
    return stop.value.code, *capsys.readouterr()


def test_the_sized_file_keeps_comments_spelling_and_paths(tmp_path, monkeypatch, capsys):
    import cadquery as cq

    cq.Solid.makeBox(5, 5, 5, (0, 200, 0)).exportStep(str(tmp_path / "tank.step"))
    text = '# Us\ndesign = "hook"\n\n[Lever]\nWidth = "3 cm"  # wide?\n\n[obstacles.tank]\nfile = "tank.step" # 3D\n'
    (tmp_path / "hook.toml").write_text(text)
    sized = tmp_path / "other/sized.toml"
    arguments = ["--vary", "lever.width=19:22:1", "--set", "lever.pin=5", "--code", HOOK, "-o", sized]
    code, out, _ = run(monkeypatch, capsys, "size", tmp_path / "hook.toml", *arguments)
    assert (code, "lever.width = 20 fails lever.bending" in out) == (0, True)
    expected = text.replace('"3 cm"  # wide?', "21  # wide?\npin = 5").replace('"tank', '"../tank')
    assert sized.read_text() == expected
    assert load(sized, code=HOOK).parameters.lever.width == 21


def test_when_nothing_passes_the_nearest_miss_is_shown(tmp_path, monkeypatch, capsys):
    design = shutil.copy(SHAFT, tmp_path)
    code, out, _ = run(monkeypatch, capsys, "size", design, "--vary", "diameter=20:30")
    assert (code, list(tmp_path.glob("*.toml"))) == (1, [])
    assert "diameter = 30\n" in out
    assert "does not meet shear" in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--vary diamter=1:2", "Did you mean diameter?"),
        ("--vary diameter=40:30", "lower end comes first"),
        ("--vary diameter=30:40:0", "step must be above 0"),
        ("--vary diameter=30:40:1e-9", "limit of 100000"),
        ("--vary diameter=a:b", "is not a number"),
        ("--vary diameter=stock", "no stock list"),
        ("--vary materials=1,2", "is a table"),
        ("--vary diameter", "KEY=VALUES"),
        ("--quick", "--vary is missing"),
        ("--vary diameter=30:40 --minimise mas", "Did you mean mass?"),
        ("--vary diameter=30:40 --keep rate=3kg", "cannot be converted"),
        ("--vary bore=50:60", "every variant that was tried is refused"),
    ],
)
def test_bad_options_get_one_message(arguments, message, tmp_path, monkeypatch, capsys):
    code, out, err = run(monkeypatch, capsys, "size", SHAFT, *arguments.split(), "-o", tmp_path / "a.toml")
    assert (code, out) == (2, "")
    assert message in err.splitlines()[-1]


def test_a_band_of_refused_values_beside_the_start_is_stepped_over():
    def score(point):
        diameter, bore = 30 + point[0] / 20, point[1] / 4
        off = (diameter**4 - bore**4) / 35**4 - 1
        excess = {"stiff": off - 0.0025, "soft": -off - 0.0025, "stress": diameter / 37.2 - 1}
        return Score(refusal="too fine to drill") if 0 < bore < 3 else Score(diameter**2 - bore**2, excess)

    diameter, bore = search(cache(score), Lattice((241, 121), (0, 1)), (100, 0))
    assert (30 + diameter / 20, bore / 4) == pytest.approx((37.2, (37.2**4 - 35**4) ** 0.25), abs=0.3)
