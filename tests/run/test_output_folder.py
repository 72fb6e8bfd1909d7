import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from underframe.model.errors import InputError
from underframe.run.output.exchange import WARNING
from underframe.run.output.folder import MANIFEST, our_files, recover, replacing


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def build(folder, files):
    with replacing(folder) as staging:
        write(staging, files)


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_text() for p in folder.rglob("*") if p.is_file() and p.name != MANIFEST
    }


@pytest.fixture
def out(tmp_path):
    build(tmp_path / "out", {"laser/old.dxf": "1", "design.toml": "1"})
    return tmp_path / "out"


def test_stale_files_go_and_the_users_stay(out):
    write(out, {"laser/quote.txt": "mine", "notes/a.txt": "mine"})
    (out / "empty").mkdir()
    build(out, {"laser/new.dxf": "2"})
    assert contents(out) == {"laser/new.dxf": "2", "laser/quote.txt": "mine", "notes/a.txt": "mine"}
    assert (out / "empty").is_dir()


def test_edited_and_clashing_files_are_set_aside(out, caplog):
    for edit in ("first", "second"):
        write(out, {"design.toml": edit})
        build(out, {"design.toml": "2"})
    write(out, {"report.html": "mine"})
    build(out, {"report.html": "3"})
    kept = {"kept/design.toml": "first", "kept-2/design.toml": "second", "kept/report.html": "mine"}
    assert contents(out) == {"report.html": "3", **kept}
    assert [message.rpartition(" ")[2] for message in caplog.messages if "moved" in message] == [
        f"{name}." for name in kept
    ]


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_an_interrupted_build_changes_nothing(out, fault):
    before = contents(out)
    with pytest.raises((KeyboardInterrupt, InputError)), replacing(out) as staging:
        write(staging, {"design.toml": "2"})
        raise fault
    assert contents(out) == before
    assert [p.name for p in out.parent.iterdir() if p.is_dir()] == ["out"]


def test_a_killed_build_changes_nothing_and_is_cleared_up(out):
    script = (
        "import os, sys, pathlib; from underframe.run.output.folder import replacing\n"
        "with replacing(pathlib.Path(sys.argv[1])) as s: (s / 'half').write_text('x'); os._exit(9)"
    )
    before = contents(out)
    assert subprocess.call([sys.executable, "-c", script, str(out)]) == 9
    assert contents(out) == before
    build(out, {"a": "2"})
    assert contents(out) == {"a": "2"}


OLD = {"laser/a.dxf": "1", "laser/old.dxf": "1", "results.json": "1"}
NEW = {"laser/a.dxf": "2", "step/new.step": "2", "report.html": "2", "results.json": "2"}
MINE = {"report.html": "mine", "laser/quote.txt": "mine"}


def before_each_rename(monkeypatch, act):
    rename, made = Path.rename, []

    def watched(path, to):
        made.append(to)
        act(len(made))
        return rename(path, to)

    monkeypatch.setattr(Path, "rename", watched)


@pytest.fixture
def used(tmp_path):
    build(tmp_path / "used", OLD)
    write(tmp_path / "used", MINE)
    return tmp_path / "used"


RENAMES = range(1, 13)  # the warning in and out, 3 old files and their list, the user's report, 4 new and their list


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(28, "No space left on device")])
@pytest.mark.parametrize("moment", RENAMES)
def test_a_fault_at_any_rename_is_undone(used, monkeypatch, fault, moment):
    def fail(number):
        if number == moment:
            raise fault

    before = sorted(used.rglob("*")), our_files(used)
    before_each_rename(monkeypatch, fail)
    with pytest.raises((KeyboardInterrupt, InputError)):
        build(used, NEW)
    assert contents(used) == OLD | MINE
    assert (sorted(used.rglob("*")), our_files(used)) == before


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork")
@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("moment", RENAMES[1:])
def test_a_kill_at_any_rename_is_marked_mixes_nothing_and_is_undone(used, monkeypatch, moment):
    if not (child := os.fork()):
        try:
            before_each_rename(monkeypatch, lambda number: number == moment and os._exit(9))
            build(used, NEW)
        finally:
            os._exit(0)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 9
    left = contents(used)
    assert WARNING in left
    assert not {"1", "2"} <= set(left.values())
    assert list(left.values()).count("mine") == 2
    assert "results.json" not in left or any(whole.items() <= left.items() for whole in (OLD, NEW))
    recover(used)
    assert contents(used) == OLD | MINE
    assert [path.name for path in used.parent.iterdir() if path.is_dir()] == ["used"]


@pytest.mark.parametrize("name", ["saved.txt", "laser/a.dxf", "results.json"])
@pytest.mark.parametrize("moment", [1, 5, 8, 12])
def test_a_file_saved_during_the_exchange_is_not_lost(used, monkeypatch, name, moment):
    before_each_rename(monkeypatch, lambda number: number == moment and write(used, {name: "just saved"}))
    build(used, NEW)
    assert "just saved" in contents(used).values()


@pytest.mark.parametrize("exists", [True, False])
def test_the_users_hidden_neighbours_are_left_alone(tmp_path, exists):
    theirs = {".s.old/a": "mine", ".s.new/b": "mine", ".s.lock": "mine", ".s.underframe-copy/c": "mine"}
    for _ in range(exists):
        build(tmp_path / "s", OLD)
    write(tmp_path, theirs)
    build(tmp_path / "s", NEW)
    assert contents(tmp_path / "s") == NEW
    assert theirs.items() <= contents(tmp_path).items()


def test_the_users_folders_and_files_are_not_touched(out):
    def states():
        return [(s.st_ino, s.st_mode, s.st_uid, s.st_mtime_ns, s.st_ctime_ns) for s in map(Path.stat, theirs)]

    write(out, {"read-only/a": "mine", "private/b": "mine"})
    (out / "read-only").chmod(0o555)
    (out / "private").chmod(0o700)
    theirs = [out / "read-only", out / "read-only/a", out / "private", out / "private/b"]
    before = states()
    for number in range(3):
        build(out, {"design.toml": str(number)})
    assert states() == before
    assert [path.name for path in out.parent.iterdir() if path.is_dir()] == ["out"]


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")
def test_neither_a_link_nor_a_damaged_list_leads_out_of_the_folder(out):
    (out / "laser").rename(out.with_name("sent"))
    (out / "laser").symlink_to(out.with_name("sent"))
    listed = our_files(out)
    names = ("../sent/old.dxf", str(out.with_name("sent") / "old.dxf"))
    (out / MANIFEST).write_text(json.dumps(listed | dict.fromkeys(names, listed["laser/old.dxf"])))
    build(out, {"laser/old.dxf": "2"})
    assert contents(out.with_name("sent")) == {"old.dxf": "1"}
    assert (out / "kept/laser").is_symlink()


def test_a_folder_that_the_first_release_wrote(tmp_path):
    write(tmp_path / "out", OLD | {MANIFEST: json.dumps(dict.fromkeys(OLD, hashlib.sha256(b"1").hexdigest()))})
    build(tmp_path / "out", NEW)
    assert contents(tmp_path / "out") == NEW


def test_two_builds_at_once_do_not_mix(out):
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda n: build(out, {f"{n}-{i}": str(n) for i in range(30)}), range(4)))
    assert len(set(contents(out).values())) == 1
    assert len(contents(out)) == 30


def test_places_that_cannot_be_replaced(out, monkeypatch):
    monkeypatch.chdir(out / "laser")
    for folder, cause in (
        (out, "working in"),
        (out / "design.toml", "is a file"),
        (out / "design.toml/x", "cannot be written"),
    ):
        with pytest.raises(InputError, match=cause):
            build(folder, {})


def test_empty_folders_do_not_pile_up(tmp_path):
    (tmp_path / "out/step").mkdir(parents=True)
    for _ in range(3):
        with replacing(tmp_path / "out") as staging:
            (staging / "laser").mkdir()
            (staging / "step").mkdir()
            (staging / "step/a.step").write_text("a")
    assert [path.name for path in (tmp_path / "out").iterdir() if path.is_dir()] == ["step"]


def test_a_folder_that_is_held_open_stays_whole(out, monkeypatch):
    def held(path, to):
        raise PermissionError(13, "Access is denied")

    before = contents(out)
    monkeypatch.setattr(Path, "rename", held)
    with pytest.raises(InputError, match=r"Access is denied.*Close any"):
        build(out, {"design.toml": "2"})
    assert contents(out) == before


def test_earlier_output_that_nothing_replaces_is_named(out, caplog):
    build(out, {"design.toml": "2"})
    assert caplog.messages == [f"{out}: took out earlier output that this run lacks: laser/old.dxf."]


@pytest.mark.skipif(sys.platform == "win32", reason="it limits the whole path")
def test_a_long_name(tmp_path):
    build(tmp_path / (240 * "x"), NEW)
    assert contents(tmp_path / (240 * "x")) == NEW
