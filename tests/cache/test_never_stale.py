"""A cached build against one without the cache, file for file."""

import random
import shutil
from pathlib import Path

import cadquery as cq
import pytest

import underframe as uf
from tests.output_contents import contents, differences
from underframe.export.drawing import folder as drawings
from underframe.solids import solid
from underframe.strength.fe import runner

EDITS = {
    "lever.length": (90, 110),
    "lever.width": (16, 32),
    "lever.thickness": (4, 6),
    "lever.force": (700, 5000),
    "lever.swing": (10, 35),
    "lever.material": ("S235", "42CrMo4"),
    "lever.pin": (6, 7),
    "materials.S355.density": (7000, 8000),
    "clearance.minimum": (1, 20),
    "shop.projection": ("third",),
    "shop.kerf": (0.2,),
    "shop.sheet_width": (100,),
}


@pytest.fixture
def design(tmp_path):
    return Path(shutil.copy(Path(__file__).parents[1] / "run/hook.py", tmp_path))


@pytest.fixture
def same_both_ways(design, tmp_path, monkeypatch):
    def compare(settings):
        for name, cache in (("cold", "off"), ("cached", tmp_path / "cache")):
            monkeypatch.setenv("UNDERFRAME_CACHE", str(cache))
            uf.build(design, tmp_path / name, settings)
        assert differences(tmp_path / "cold", tmp_path / "cached") == []
        return contents(tmp_path / "cached")

    return compare


@pytest.mark.slow
def test_after_seeded_edits(same_both_ways):
    rng, settings = random.Random(8), {}
    before = same_both_ways(settings)
    for key in rng.sample(sorted(EDITS), 6):
        settings[key] = rng.choice(EDITS[key])
        after = same_both_ways(settings)
        assert after != before
        before = after


def test_after_edits_to_python_and_to_an_obstacle(same_both_ways, design):
    """Each edit keeps the file's size, which within one second would fool Python's own bytecode cache."""
    sizes, tank = design.with_name("sizes.py"), design.with_name("tank.step")
    design.write_text(design.read_text("utf-8").replace("STOP_HEIGHT = 12", "from sizes import STOP_HEIGHT"), "utf-8")
    sizes.write_text("STOP_HEIGHT = 12")
    cq.Solid.makeBox(9, 9, 9, (0, -60, 0)).exportStep(str(tank))
    settings = {"obstacles.tank.file": "tank.step"}
    before = same_both_ways(settings)
    for edit, changed in (
        (lambda: sizes.write_text("STOP_HEIGHT = 14"), "mesh/stop.stl"),
        (lambda: design.write_text(design.read_text("utf-8").replace("hole(4)", "hole(6)"), "utf-8"), "mesh/stop.stl"),
        (lambda: cq.Solid.makeBox(9, 9, 9, (0, -30, 0)).exportStep(str(tank)), "results.json"),
    ):
        edit()
        after = same_both_ways(settings)
        assert (after[changed] != before[changed], after["mesh/pin.stl"] == before["mesh/pin.stl"]) == (True, True)
        before = after


def test_only_what_an_edit_touches_is_made_again(design, tmp_path, monkeypatch):
    monkeypatch.setenv("UNDERFRAME_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("UNDERFRAME_JOBS", "2")  # the idle core then draws the sheets ahead, which must not double them
    made = []
    for module, name, label in (
        (solid, "_made", lambda part: f"solid {part.name}"),
        (drawings, "drawing_of", lambda subject: f"sheet {subject.item.part.name if subject.item else 'assembly'}"),
        (runner, "prepare", lambda analysis: "analysis"),
    ):
        real = getattr(module, name)
        monkeypatch.setattr(module, name, lambda a, *b, real=real, label=label: (made.append(label(a)), real(a, *b))[1])

    def build(**edits):
        made.clear()
        settings = {f"lever.{key}": value for key, value in {"solved": True, "force": 100, **edits}.items()}
        result = uf.build(design, tmp_path / "out", settings)
        assert len(set(made)) == len(made)
        return result.values["fe.sag"].value, set(made) - {"solid stop"}  # a user's own code always runs

    sag, work = build()
    assert work >= {"analysis", "solid lever", "sheet pin"}
    assert build() == (sag, set())
    assert build(swing=10) == (sag, {"sheet assembly"})
    assert build(force=200) == (pytest.approx(2 * sag), {"analysis"})
