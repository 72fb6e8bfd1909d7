"""A verdict says what it covers, whose limits it uses, and which of the user's keys did nothing."""

import json
from pathlib import Path

import pypdfium2
import pytest

import underframe as uf
from underframe.cli.terminal import summary
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.coverage import Unchecked
from underframe.run.checks.judged_analyses import labelled
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

TANK = Path(__file__).with_name("tank.py")


def by_hand(settings, design=TANK):
    return Stages(load(design, settings)).by_hand()


def solved(analysed, outcome):
    stages = Stages(load(TANK, {"analysed": analysed}))
    return stages.judged({"plate": labelled(outcome, stages.analyses[0])})


def test_what_no_check_covers_is_named():
    result = by_hand({})
    assert result.unchecked == Unchecked(parts=("base",), welds=("eye/foot",), bolts=("fixing",))
    *_, gaps, verdict = summary(result, every=False).splitlines()
    assert gaps == "Not checked: the strength of base; the weld eye/foot; the bolt fixing."
    assert verdict.startswith("PASS, IN PART")


def test_only_a_design_that_is_checked_throughout_passes_in_whole():
    assert summary(by_hand({"checked": "all"}), every=False).splitlines()[-1].startswith("PASS: all 4 checks")
    assert "PASS" not in summary(by_hand({"checked": "nothing"}), every=False)
    assert "NO STRENGTH WAS CHECKED" in summary(by_hand({"checked": "nothing"}), every=False)


def test_the_report_the_sheets_and_the_results_say_so_too(tmp_path):
    uf.build(TANK, tmp_path / "out", only="report,drawings")

    def sheet(name):
        return pypdfium2.PdfDocument(tmp_path / "out/drawings" / f"{name}.pdf")[0].get_textpage().get_text_bounded()

    header = (tmp_path / "out/report.html").read_text(encoding="utf-8").partition("</header>")[0]
    assert "Passes in part" in header
    assert "the weld eye/foot; the bolt fixing" in header
    assert "the bolt fixing" in sheet("assembly")
    assert "the weld eye/foot" in sheet("eye")
    assert "Not checked: the strength of base" in sheet("base")
    assert "Not checked" not in sheet("lug")
    assert json.loads((tmp_path / "out/results.json").read_bytes())["unchecked"]["welds"] == ["eye/foot"]


@pytest.mark.parametrize(
    ("analysed", "named"), [("unread", ("plate",)), ("shown", ("plate",)), ("read", ()), ("judged", ())]
)
def test_an_analysis_that_nothing_judges_is_named(analysed, named):
    result = solved(analysed, Outcome("Plate", {"peak": Reading(200, 0.01)}, unknowns=(900,)))
    assert result.unchecked.analyses == named
    assert ("base" in result.unchecked.parts) == (analysed != "judged")


@pytest.mark.parametrize("analysed", ["unread", "shown", "read", "judged"])
def test_an_analysis_that_was_not_solved_is_never_a_pass(analysed):
    assert by_hand({"analysed": analysed}).status == "not_run"
    assert solved(analysed, Outcome("Plate", reason="the mesher failed")).status == "not_run"


def test_a_certificate_reaches_a_material_that_was_looked_up_at_the_top_of_the_file():
    result = by_hand({"materials.St 52-3.yield": 300, "materials.St 52-3.density": 7800})
    assert result.checks["lug.tension"].limit == 300
    assert result.assembly["eye"].part.member("base").part.material.density == 7800
    assert result.own_limits == ("materials.St 52-3.yield = 300 MPa",)
    assert result.cautions == []
    assert by_hand({}).checks["lug.tension"].limit == 355


@pytest.mark.parametrize(
    ("key", "value", "named"),
    [
        ("spare", 2, "spare"),
        ("materials.S235.yield", 200, "[materials.S235]"),
        ("clearance.minimum", 5, "clearance.minimum"),
        ("analysis.solver", "calculix", "analysis.solver"),
        ("shop.min_flange", 3, "shop.min_flange"),
        ("shop.slot_play", 0.3, "shop.slot_play"),
    ],
)
def test_a_key_without_effect_is_reported(key, value, named):
    (caution,) = by_hand({key: value, "force": 2500, "shop.max_thickness": 20}).cautions
    assert caution.startswith(f"{named} has no effect")


def test_a_key_that_only_a_shape_reads_has_its_effect():
    assert uf.check(TANK, {"length": 25}).cautions == []


def test_a_certificate_from_which_no_limit_is_taken_has_no_effect():
    (caution,) = by_hand({"materials.S355.yield": 300, "checked": "nothing"}).cautions
    assert caution.startswith("materials.S355.yield has no effect")


@pytest.mark.parametrize("values", [{"yield": 700, "tensile": 700}, {"elastic_modulus": 21_000}, {"density": 785}])
def test_a_certificate_that_cannot_be_of_its_grade_is_warned_of(values):
    (caution,) = by_hand({"materials.S355": values}).cautions
    assert caution.startswith(f"materials.S355.{next(iter(values))} is far")


def test_a_bare_number_that_is_absurd_gets_its_likely_unit():
    (caution,) = by_hand({"force": 2.5}).cautions
    assert "If it is in kN, that is 2500 N" in caution
    assert by_hand({"force": "2.5 N"}).cautions == []
    with pytest.raises(uf.InputError, match="If it is in kN, that is 500 N"):
        by_hand({"force": 0.5})
    with pytest.raises(uf.InputError, match=r"could mean 2500 or 2\.5\."):
        by_hand({"force": "2.500 N"})


def test_a_stress_that_passes_only_by_its_sign_is_warned_of():
    (caution,) = by_hand({"checked": "signed"}).cautions
    assert caution.startswith("lug.tension passes only by its sign")


@pytest.mark.parametrize(
    ("lug", "status"),
    [("S690", "pass"), ("25CrMo4", "pass"), *((each, "fail") for each in ("7075", "brass", "C45", "6082"))],
)
def test_a_weld_fails_in_material_that_cannot_take_it(lug, status):
    assert by_hand({"lug": lug}).checks["assembly.weldable"].status == status


def test_a_changed_limit_is_shown_as_the_users_own():
    result = uf.check(TANK, {"shop.max_thickness": 40})
    assert result.own_limits == ("shop.max_thickness = 40 mm (shipped: 25)",)
    assert [check.id for check in result.checks.values() if check.own_limit] == ["shop.thickest"]
    assert "limit 40 (your own limit)" in summary(result, every=True)
