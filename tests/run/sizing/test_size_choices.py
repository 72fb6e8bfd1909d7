"""Sizing over all choices, on a beam whose lightest sizes can be found by trying them all."""

import re
import tomllib
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest

import underframe as uf
from tests.run import beam, hook
from tests.run.sizing.test_size import run
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.run.inputs.loading import load
from underframe.strength.fe import runner

BEAM = Path(beam.__file__)
STOCK = (3, 4, 5, 6, 8, 10, 12)


def least_area(force=2000, roof=60, with_sag=False):
    def passes(width, thickness):
        sizes = (force, 100, width, thickness)
        is_stiff = beam.sag(*sizes) <= beam.MOST_SAG or not with_sag
        return 2 <= width / thickness <= 8 and beam.stress(*sizes) <= 355 / beam.SAFETY and is_stiff

    return min(w * t for w, t in product(range(10, roof + 1), STOCK) if passes(w, t))


def area(found):
    return found.result.settings["bar"]["width"] * found.result.settings["bar"]["thickness"]


@pytest.fixture
def solved(monkeypatch):
    """A cantilever's formula stands in for the solver. Holds the sizes of each run."""
    runs = []

    def started(analysis, *_):
        plate = analysis.bodies[0].part
        runs.append((2 * plate.outline.bounds[3], plate.thickness))
        sag = Reading(beam.sag(2000, 100, *runs[-1]), 0.0)
        return runner.settled(Outcome(analysis.title, {"sag": sag}, unknowns=(1,)))

    monkeypatch.setattr(runner, "analysing", started)
    monkeypatch.setenv("UNDERFRAME_CACHE", "off")
    return runs


@pytest.mark.parametrize("force", [500, 2000, 9000])
@pytest.mark.parametrize("design", [beam.DESIGN, replace(beam.DESIGN, estimate=None)], ids=["estimated", "by hand"])
def test_it_finds_the_lightest_and_changes_only_choices(design, force):
    found = uf.size(design, settings={"load.force": force})
    assert (found.result.status, area(found)) == ("pass", least_area(force))
    assert set(found.values) <= {"bar.width", "bar.thickness"}
    assert "bar.bending" in found.binding


def test_a_key_or_a_table_is_held():
    found = uf.size(beam.DESIGN, hold="Bar.Thickness")
    assert found.values == {"bar.width": 23}
    assert beam.stress(2000, 100, 23, 10) < 355 / beam.SAFETY < beam.stress(2000, 100, 22, 10)
    with pytest.raises(uf.InputError, match="--hold leaves no choice"):
        uf.size(beam.DESIGN, hold=["bar"])


@pytest.mark.parametrize(
    "settings",
    [{"bar.width": 12}, {"bar.width": 500}, {"bar.thickness": "thick", "bar.width": 11}, {"bar.hole": 45}],
    ids=["in assemble", "out of range", "both", "by a key that can be left out"],
)
def test_a_refused_start_is_sized_like_any_other(settings, tmp_path):
    found = uf.size(BEAM, settings=settings, file=tmp_path / "sized.toml")
    assert area(found) == least_area()
    assert uf.check(tmp_path / "sized.toml", code=BEAM).passed


@pytest.mark.parametrize("guess", [0.5, 1.6, 100])
def test_a_wrong_estimate_is_corrected_and_decides_nothing(guess):
    found = uf.size(beam.DESIGN, settings={"guess": guess})
    assert found.result.passed
    assert area(found) == pytest.approx(least_area(), rel=0.04)


def test_a_check_that_has_no_estimate_is_probed():
    found = uf.size(beam.DESIGN, settings={"roof": 27})
    assert found.result.passed
    assert area(found) == pytest.approx(least_area(roof=27), rel=0.05)


@pytest.mark.parametrize(("sag_guess", "most_runs"), [(1, 1), (0.6, 2), (1.8, 2), (0, 5)])
def test_finite_elements_teach_the_estimate_in_few_runs(sag_guess, most_runs, solved):
    found = uf.size(beam.DESIGN, settings={"solved": True, "sag_guess": sag_guess})
    assert found.result.checks["fe.sag"].status == "pass"
    assert area(found) == pytest.approx(least_area(with_sag=True), rel=0.03 if sag_guess else 0.25)
    assert len(solved) <= most_runs


@pytest.mark.parametrize(("settings", "runs"), [({"sag_guess": 1.8}, 1), ({"sag_guess": 1, "load.force": 500}, 2)])
def test_an_allowance_is_tightened_by_a_failure_and_not_eased_by_a_pass(settings, runs, solved):
    """The stand-in for the solver always has 2000 N, so the second estimate is four times too low."""

    def as_allowances(p, assembly):
        return [replace(each, unit="") if each.id == "fe.sag" else each for each in beam.DESIGN.estimate(p, assembly)]

    found = uf.size(replace(beam.DESIGN, estimate=as_allowances), settings={"solved": True, **settings})
    assert (found.result.passed, len(solved)) == (True, runs)


def test_quick_heeds_the_estimates_of_finite_elements_but_reports_only_real_checks(solved):
    found = uf.size(beam.DESIGN, settings={"solved": True, "sag_guess": 1}, quick=True)
    assert (area(found), solved) == (least_area(with_sag=True), [])
    found = uf.size(beam.DESIGN, settings={"solved": True, "sag_guess": 50}, quick=True)
    assert found.found
    assert "estimates fe.sag at" in found.remarks[0]


def test_when_nothing_passes_the_remedies_that_are_named_do_pass(tmp_path, monkeypatch, capsys):
    arguments = ["--set", "load.force=22000", "-o", tmp_path / "sized.toml"]
    code, out, _ = run(monkeypatch, capsys, "size", BEAM, *arguments)
    assert (code, list(tmp_path.glob("*.toml"))) == (1, [])
    assert f"bar.bending is at {beam.stress(22000, 100, 60, 12) / (355 / beam.SAFETY) * 100:.0f} %" in out
    named = re.findall(r"It passes with the (\w+) (\S+) = (\d+) .*?(assumed)?\.$", out, re.MULTILINE)
    assert sorted(named) == [("fact", "load.length", "76", "assumed"), ("requirement", "load.force", "17000", "")]
    for _, key, value, _ in named:
        assert uf.check(BEAM, {"load.force": 22000, "bar.width": 60, "bar.thickness": 12, key: value}).passed


def test_the_file_is_the_users_own_with_the_choices(tmp_path, monkeypatch, capsys):
    text = '# Ours\ndesign = "beam"\n\n[load]\nforce = "2 kN"  # measured\n\n[bar]\nhole = 45\n'
    (tmp_path / "beam.toml").write_text(text)
    sized = tmp_path / "sized.toml"
    code, out, err = run(monkeypatch, capsys, "size", tmp_path / "beam.toml", "--code", BEAM, "-o", sized)
    chosen = tomllib.loads(sized.read_text())["bar"]
    assert (code, chosen["width"] * chosen["thickness"]) == (0, least_area())
    assert sized.read_text().startswith(text.removesuffix("hole = 45\n"))
    assert "hole" not in chosen
    assert "load.length" in load(sized, code=BEAM).assumed
    assert "bar.hole is left out (was 45)" in out
    assert "Sizing changed cover, whose strength no check judges" in out
    assert out.splitlines()[-1].startswith(f"Wrote {sized}. To build it: underframe build ")
    assert "searching" in err


def test_a_design_without_a_file_gets_one_that_gives_no_facts(tmp_path):
    uf.size(BEAM, settings={"load.force": 900}, file=tmp_path / "sized.toml")
    assert load(tmp_path / "sized.toml", code=BEAM).given == {"load.force", "bar.width", "bar.thickness"}


def test_a_design_without_mass_changes_as_little_as_it_can():
    class Keys(uf.Parameters):
        first: float = uf.number(10, "mm", 1, 100, "counts to the third power", role="choice")
        second: float = uf.number(10, "mm", 1, 100, "counts once", role="choice")
        needed: float = uf.number(20000, "mm⁴", 1, 1e9, "least", role="requirement")

    def evaluate(p):
        yield uf.Check.at_least("enough", "Enough", p.first**3 * p.second, p.needed, "mm⁴", uf.Method("a³·b"))

    design = uf.Calculation("powers", "Powers", Keys, evaluate)
    assert uf.size(design).values == {"first": 13}  # 12.5 and 10.5 would do too, but are more change
    assert uf.size(design, settings={"needed": 100}).values == {}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--hold bar.widht", "Did you mean bar.width?"),
        ("--hold load.force", "it is a requirement"),
        ("--hold load", "it has no choices"),
        ("--hold bar.width --vary bar.thickness=3:8", "--vary or --hold, not both"),
        ("--minimise mas", "Did you mean mass?"),
        ("--set load.length=950", "load.length is too long to cut"),
        ("--set load.length=5000", "load.length is 5000"),
        ("--set bar.width=500 --hold bar.width", "bar.width is 500"),
    ],
)
def test_what_no_choice_cures_is_refused(arguments, message, tmp_path, monkeypatch, capsys):
    code, out, err = run(monkeypatch, capsys, "size", BEAM, *arguments.split(), "-o", tmp_path / "a.toml")
    assert (code, out) == (2, "")
    assert message in err.splitlines()[-1]


def test_a_collision_that_no_choice_cures_is_put_down_to_the_key_that_it_names():
    class Lever(hook.Lever):
        width: float = uf.number(30, "mm", 10, 80, "of the plate", tries=(28, 30))
        fault: str = uf.choice("none", ("none",), "its other options would hang a search that tried them")

    class Keys(uf.HardwareParameters):
        lever: Lever = Lever()

    design = replace(hook.DESIGN, parameters=Keys)
    found = uf.size(design, settings={"lever.swing": 45})
    assert found.unmet == ("clearance.minimum",)
    (swing,) = re.findall(r"It passes with the fact lever.swing = (\d+) deg in place of 45", " ".join(found.remarks))
    assert uf.check(design, {**found.values, "lever.swing": swing}).passed
