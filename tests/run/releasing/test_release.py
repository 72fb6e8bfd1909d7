"""Releases of a small design, one after another in one folder."""

import csv
import hashlib
import io
import shutil
import subprocess
import sys
from datetime import date
from types import SimpleNamespace
from zipfile import ZipFile

import pytest

import underframe as uf
from tests.run.releasing.commands import STAND, every_byte, parts_in, release, run, words_of
from underframe.run.releasing import release as releasing

PROJECT = ("project.number=ST-7", "project.company=Dílna Novák", "project.approver=Eva", "project.batch=3")
pytestmark = pytest.mark.usefixtures("shared_cache")


@pytest.fixture(scope="module")
def made(tmp_path_factory, cache_folder):
    """The base gets thinner, then a shim comes, and then it goes."""
    folder = tmp_path_factory.mktemp("stand") / "releases"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("UNDERFRAME_CACHE", cache_folder)
        assert release(folder, *PROJECT).exit_code == 0
        first = every_byte(folder / "release-01")
        said = release(folder, *PROJECT, "stand.base=6", note="Lighter").stdout
        release(folder, *PROJECT, "stand.base=6", "stand.shim=true")
        release(folder, *PROJECT, "stand.base=6")
    return SimpleNamespace(folder=folder, first=first, said=said)


@pytest.fixture
def folder(made, tmp_path):
    """A copy that has the first release alone."""
    return shutil.copytree(made.folder / "release-01", tmp_path / "releases/release-01").parent


def revisions(folder):
    return {name: part["revision"] for name, part in parts_in(folder).items()}


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def pack(made, number, trade):
    with ZipFile(made.folder / f"release-0{number}/packs/ST-7_release-0{number}_{trade}.zip") as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


def test_a_thinner_plate_raises_its_own_revision_and_its_weldments_alone(made):
    assert set(revisions(made.folder / "release-01").values()) == {"A"}
    assert revisions(made.folder / "release-02") == {"frame": "B", "base": "B"} | dict.fromkeys(
        ("post", "lid", "pin", "screw"), "A"
    )
    named = [line.split(maxsplit=3)[3] for line in made.said.splitlines() if line.startswith(("revised", "new"))]
    assert named == ["frame", "base", "the assembly"]


def test_earlier_releases_stay_byte_for_byte(made):
    assert every_byte(made.folder / "release-01") == made.first
    assert names_in(made.folder) == [f"release-0{each}" for each in (1, 2, 3, 4)]


def test_the_revision_table_tells_each_change(made):
    today = date.today().isoformat()
    base = words_of(made.folder / "release-02/drawings/base.pdf")
    assert f"A First issue. {today} Eva" in base
    assert f"B Lighter. Was Plate 8 × 200 × 100. {today} Eva" in base
    assert "Dílna Novák" in base
    assert "Not released" not in base
    assert "B Lighter. Changed with base." in words_of(made.folder / "release-02/drawings/frame.pdf")
    assert "Lighter" not in words_of(made.folder / "release-02/drawings/post.pdf")
    assert "D Changed with a-shim." in words_of(made.folder / "release-04/drawings/assembly.pdf")


def test_numbers_and_revisions_stay_when_a_part_comes_and_goes(made):
    def numbers(release):
        parts = parts_in(made.folder / release)
        return {name: (part["number"], part["drawing_number"], part["revision"]) for name, part in parts.items()}

    with_shim = numbers("release-03")
    assert with_shim.pop("a-shim")[::2] == (7, "A")
    assert numbers("release-02") == with_shim == numbers("release-04")
    assert "Withdrawn, do not make or buy: a-shim" in pack(made, 4, "laser")["README.txt"].decode()


@pytest.mark.parametrize(
    ("trade", "ordered", "file"),
    [
        ("laser", {"base": 3, "post": 3, "lid": 3}, "laser/base_S355_6mm_x3.dxf"),
        ("machining", {"pin": 3}, "step/pin.step"),
        ("welding", {"frame": 3, "base": 3, "post": 3}, "drawings/frame.pdf"),
        ("purchasing", {"base": 3, "post": 3, "lid": 3, "pin": 3, "screw": 6}, "bom.xlsx"),
    ],
)
def test_each_trade_gets_its_parts_with_a_list_and_checksums(made, trade, ordered, file):
    files = pack(made, 2, trade)
    order = rows(files["order.csv"])
    assert {row["Part"]: int(row["Quantity"]) for row in order} == ordered
    assert {row["Part"] for row in order if row["In this release"] == "revised"} == {"base", "frame"} & set(ordered)
    assert files[file] == (made.folder / "release-02" / file).read_bytes()
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in files.items() if name != "SHA256SUMS"}
    assert dict(line.split("  ")[::-1] for line in files["SHA256SUMS"].decode().splitlines()) == hashes
    del hashes["contents.csv"]
    assert {row["File"]: row["SHA-256"] for row in rows(files["contents.csv"])} == hashes


def test_the_release_has_checksums_of_all_its_files(made):
    files = dict(made.first)
    listed = files.pop(next(name for name in files if str(name) == "SHA256SUMS")).decode().splitlines()
    assert set(listed) == {f"{hashlib.sha256(each).hexdigest()}  {name.as_posix()}" for name, each in files.items()}


@pytest.mark.parametrize(("setting", "code"), [("stand.load=1e5", 1), ("stand.known=false", 3)])
def test_a_design_that_fails_or_is_not_checked_is_refused(folder, setting, code):
    before = every_byte(folder)
    done = release(folder, *PROJECT, setting)
    assert (done.exit_code, every_byte(folder)) == (code, before)
    assert "NOT RELEASED" in done.stdout
    assert "base.bending" in done.stdout


def test_without_a_change_there_is_no_new_release(folder):
    done = release(folder, *PROJECT)
    assert (done.exit_code, names_in(folder)) == (0, ["release-01"])
    assert "Nothing has changed" in done.stdout


def test_another_load_is_a_release_that_revises_nothing(folder):
    assert "revised" not in release(folder, *PROJECT, "stand.load=900").stdout
    assert set(revisions(folder / "release-02").values()) == {"A"}


def test_an_interrupted_release_leaves_nothing_and_a_killed_one_is_cleared(folder, monkeypatch):
    def interrupted(staging):
        shutil.copytree(staging, folder.parent / "left")
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(releasing, "write_checksums", interrupted)
        assert release(folder, *PROJECT, "stand.load=900").exit_code != 0
    assert names_in(folder) == ["release-01"]
    (folder.parent / "left/stale.dxf").touch()
    (folder.parent / "left").rename(folder / ".underframe-unfinished-release")
    assert release(folder, *PROJECT, "stand.load=900").exit_code == 0
    assert names_in(folder) == ["release-01", "release-02"]
    assert not (folder / "release-02/stale.dxf").exists()


@pytest.mark.slow
def test_two_at_once_take_turns(folder):
    command = [sys.executable, "-m", "underframe", "release", STAND, "-o", folder, "--set"]
    running = [subprocess.Popen([*command, f"stand.lid={thickness}"]) for thickness in (4, 5)]
    assert [each.wait() for each in running] == [0, 0]
    assert [revisions(each)["lid"] for each in sorted(folder.iterdir())] == ["A", "B", "C"]


def test_no_command_writes_into_a_release(folder):
    for inside in (folder / "release-01", folder / "release-01/drawings"):
        with pytest.raises(uf.InputError, match="release-01 is a release, which is never changed"):
            uf.build(STAND, inside)


@pytest.mark.parametrize(
    ("design", "options", "cause"),
    [
        ("coil-spring", [], "has the releases of stand"),
        ("driveline", [], "is a calculation"),
        (STAND, ["--note", "long " * 50], "--note has 249 letters"),
        (STAND, ["--set", "project.number=" + "9" * 25], "project.number .* at most 24 letters"),
    ],
)
def test_what_cannot_be_released_is_refused_by_its_cause(folder, design, options, cause):
    with pytest.raises(uf.InputError, match=cause):
        run("release", design, "-o", folder, *options)


@pytest.mark.parametrize("damage", [b"", b"[]", b'{"design": "stand"}'])
def test_a_damaged_record_never_starts_the_letters_again(folder, damage):
    (folder / "release-01/release.json").write_bytes(damage)
    with pytest.raises(uf.InputError, match=r"release.json: is not the record.*put it back"):
        release(folder)
