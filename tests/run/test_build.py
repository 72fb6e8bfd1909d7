"""One whole build, read back by other programs and opened in a browser."""

import csv
import json
import re
import tomllib

import cadquery as cq
import pytest
import trimesh
from playwright.sync_api import sync_playwright
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

import underframe
from tests.browser import new_page
from underframe.export.step.strings import step_string
from underframe.readers.cad.step import read_step

MARKUP = "</script><b id=x>Držák"
STEEL = {"yield": 355, "tensile": 470, "elastic_modulus": 210000, "shear_modulus": 81000, "density": 7850}
# The source's arms, for a duty that they last. The limit loads by hand leave out the welds, which are small here.
EQUAL_ARMS = {"arms.left_length": 600, "arms.right_length": 600}
RACE_ARMS = {"arms.depth": 0, "arms.eye_wall": 7, "arms.weld_throat": 0, "duty.distance": 5000}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("build") / "out"
    settings = {"bar.diameter": 34.9, **EQUAL_ARMS, "materials": {MARKUP: STEEL}, "support.material": MARKUP}
    underframe.build("anti-roll-bar", folder, settings | RACE_ARMS)
    return folder


@pytest.fixture(scope="module")
def results(out):
    return json.loads((out / "results.json").read_text(encoding="utf-8"))


def test_every_part_has_its_files(out, results):
    assert (results["format"], results["status"], results["parameters"]["bar"]["diameter"]) == (2, "pass", 34.9)
    for part in results["parts"]:
        folders = {file.partition("/")[0] for file in part["files"] if (out / file).stat().st_size}
        assert folders >= {"step", "mesh"}
        assert ("drawings" in folders) == (part["process"] != "bought")
        assert ("laser" in folders) == (part["process"] in ("laser", "bent"))
    for name in ("bom.csv", "bom.xlsx", "drawings/drawings.pdf", "laser/order.dxf"):
        assert (out / name).stat().st_size


def test_step_and_meshes_agree_with_the_results(out, results):
    for part in results["parts"]:
        solid = cq.importers.importStep(str(out / f"step/{part['name']}.step")).val()
        assert solid.isValid(), part["name"]
        assert solid.Volume() == pytest.approx(part["volume_mm3"], rel=1e-5), part["name"]
        bodies = trimesh.load(out / f"mesh/{part['name']}.3mf").geometry.values()
        assert all(body.is_watertight for body in bodies), part["name"]
        assert sum(body.volume for body in bodies) == pytest.approx(part["volume_mm3"], rel=0.01)
        assert trimesh.load(out / f"mesh/{part['name']}.stl").volume == pytest.approx(part["volume_mm3"], rel=0.01)


def test_the_assembly_keeps_names_colours_and_repeats(out, results):
    bodies = {body.name: body for body in read_step(out / "step/assembly.step")}
    fitted = [part for part in results["parts"] if not part["member_of"]]
    volume = sum(part["volume_mm3"] * part["quantity"] for part in fitted)
    assert sum(body.solid.Volume() for body in bodies.values()) == pytest.approx(volume, rel=1e-5)
    assert sum(part["mass_kg"] * part["quantity"] for part in fitted) == pytest.approx(
        results["values"]["mass"]["value"]
    )
    assert bodies["arm-left/arm-eye"].solid.Center().toTuple() == pytest.approx((600, 487.5, 12))
    text = (out / "step/assembly.step").read_text(encoding="ascii")
    assert text.count("PRODUCT('washer-M16'") == 1
    assert "COLOUR_RGB" in text
    assert "PRODUCT('Open CASCADE" not in text  # the kernel's name for a level that it has added
    assert step_string("Držák's") == rb"Dr\X2\017E00E1\X0\k''s"
    assert trimesh.load(out / "mesh/assembly.glb").extents[2] == pytest.approx(1.1, abs=0.05)  # metres, y up


def test_kinematics(out, results):
    with (out / "kinematics.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len({(row["left_axle_deg"], row["right_axle_deg"]) for row in rows}) == 23 * 23
    twist = max(abs(float(row["twist_deg"])) for row in rows)
    assert twist == pytest.approx(results["values"]["motion.twist_max"]["value"], abs=1e-3)


@pytest.mark.slow
def test_design_toml_gives_the_same_geometry_and_cutting_files_again(out, results, tmp_path):
    underframe.build(out / "design.toml", tmp_path, only=["step", "mesh", "laser"], quick=True)

    def content(path):  # the kernel writes an assembly's colours last, and in any order
        return re.split(rb"#\d+ = MECHANICAL_DESIGN_GEOMETRIC", path.read_bytes())[0]

    files = [file for part in results["parts"] for file in part["files"] if not file.startswith("drawings/")]
    files += ["step/assembly.step", "kinematics.csv"]
    assert [file for file in files if content(out / file) != content(tmp_path / file)] == []
    # Only the comments differ: the second build was given every fact.
    first, second = (tomllib.loads((each / "design.toml").read_text(encoding="utf-8")) for each in (out, tmp_path))
    assert first == second


def test_finite_elements_agree_with_the_hand_values(results):
    value = {id: each["value"] for id, each in results["values"].items()}
    assert value["fe.bar.shear_stress"] == pytest.approx(value["bar.shear_stress"], rel=0.01)
    assert value["fe.bar.rate"] == pytest.approx(value["bar.rate"], rel=0.02)
    assert value["fe.bar.kt_transition"] == pytest.approx(value["bar.kt_transition"], rel=0.02)
    assert value["fe.bar.kt_spline"] == pytest.approx(value["bar.kt_spline"], rel=0.06)
    # The hand value is of the blade's corner, and the elements give a mean round it.
    by_hand = next(check["value"] for check in results["checks"] if check["id"] == "member.arm-left.stress")
    assert value["fe.member.arm-left.stress"] == pytest.approx(by_hand, rel=0.15)
    for way in ("vertical", "sideways"):
        assert value[f"fe.arm.limit_load_{way}"] == pytest.approx(value[f"arm.limit_load_{way}"], rel=0.15)
    assert all(0 <= each["mesh_error"] < 0.25 for id, each in results["values"].items() if id.startswith("fe.bar."))
    life = next(check for check in results["checks"] if check["id"] == "bar.life_spline")
    assert "fe.bar.kt_spline" in life["method"]


@pytest.mark.slow
def test_a_longer_arm_with_less_force_passes_too():
    settings = {"bar.diameter": 34.9, "arms.left_length": 600, "arms.right_length": 625}
    assert underframe.check("anti-roll-bar", settings | RACE_ARMS).passed


def test_paraview_reads_the_results(out, results):
    # The right frame bracket, arm and support have the left ones' meshes.
    mirrored = {"connections-2", "connections-6", "connections-8"}
    assert {path.name for path in (out / "fe").iterdir()} == {
        f"{name}.{suffix}" for name in results["analyses"].keys() - mirrored for suffix in ("inp", "vtu")
    }
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(out / "fe/bar.vtu"))
    reader.Update()
    peak = reader.GetOutput().GetPointData().GetArray("von Mises stress").GetRange()[1] / 3**0.5
    required_torque = results["parameters"]["requirement"]["force"] * EQUAL_ARMS["arms.right_length"] / 1000
    share = required_torque / results["values"]["bar.torque_max"]["value"]
    assert peak == pytest.approx(share * results["values"]["fe.bar.transition_stress"]["value"], rel=0.005)


def test_the_report_in_a_browser(out, results):
    with sync_playwright() as playwright:
        page = new_page(playwright)
        faults, requests = [], []
        page.on("pageerror", faults.append)
        page.on("request", lambda request: requests.append(request.url))
        page.goto((out / "report.html").as_uri())

        assert page.inner_text("#verdict").startswith("Passes")
        telling = [check for check in results["checks"] if not check["id"].endswith((".enters", ".hole_positions"))]
        with_a_margin = [check for check in telling if check["value"] != pytest.approx(check["limit"])]
        worst = max(with_a_margin, key=lambda check: check["utilisation"])
        assert worst["title"] in page.inner_text("#worst .row")
        shown = page.evaluate("[...document.querySelectorAll('[id]')].map(each => each.id)")
        assert {check["id"] for check in results["checks"]} <= set(shown)
        assert "d = 34.9 mm" in page.inner_text("[id='bar.shear']")
        assert page.locator("#x").count() == 0
        assert MARKUP in page.inner_text("body")

        def picture():
            return page.evaluate("document.querySelector('canvas').toDataURL()")

        level = picture()
        assert len(level) > 30_000  # an empty canvas is a tenth of that
        page.locator("#sliders input").first.fill("15")
        assert picture() != level
        page.click("#closest")
        closest = results["clearance"][0]
        assert (
            page.inner_text("#caption") == f"{closest['a']} and {closest['b']}: {closest['distance_mm']:.2f} mm apart"
        )
        assert page.locator("#sliders output").all_inner_texts() == [f"{a:.1f}°" for a in closest["position"].values()]
        page.click("tr:has-text('Torsion bar, a 30° wedge') [data-field]")
        assert "von Mises" in page.inner_text("#caption")
        assert "MPa" in page.inner_text("#scale")
        page.click("#reset")
        assert picture() == level
        assert page.locator("#sliders output").all_inner_texts() == ["0.0°", "0.0°"]
        assert (faults, requests) == ([], [(out / "report.html").as_uri()])
