"""Builds that are stopped, run out of disk or race. The folder is always one whole build, with the user's files."""

import hashlib
import json
import random
import signal
import subprocess
import sys
import time

import pytest

import underframe
from tests.any_parameters import seeds
from underframe.run.output.folder import MANIFEST, our_files

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it has other signals, and no limit on a file's size")
USERS = {"notes.txt": b"mine", "laser/quote.pdf": b"also mine"}


def started(out, width, **options):
    command = ["build", str(out.with_name("lever.py")), "-o", str(out), "--set", f"lever.width={width}"]
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-m", "underframe", *command], **pipes, **options)


def width_built(out):
    """Asserts that the folder is whole."""
    present = {path.relative_to(out).as_posix(): path.read_bytes() for path in out.rglob("*") if path.is_file()}
    assert {name: present.pop(name, None) for name in USERS} == USERS
    del present[MANIFEST]
    assert {name: hashlib.sha256(content).hexdigest() for name, content in present.items()} == our_files(out)
    results = json.loads(present["results.json"])
    assert results["fingerprint"].encode() in present["step/lever.step"]
    assert all(text.rstrip().endswith(b"EOF") for name, text in present.items() if name.endswith((".dxf", ".pdf")))
    return results["parameters"]["lever"]["width"]


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mishaps") / "out"
    underframe.build(underframe.new("custom", folder.with_name("lever.py")), folder)
    for name, content in USERS.items():
        (folder / name).write_bytes(content)
    return folder


@pytest.mark.parametrize("seed", seeds(1))
def test_a_signal_at_a_random_moment(out, seed):
    rng, before = random.Random(seed), width_built(out)
    with started(out, width := 60 + seed % 100) as process:
        stage = rng.choice(["solids", "step", "mesh", "drawings", "laser", "bom", "report", "report"])
        next(line for line in process.stderr if stage in line)
        time.sleep(rng.uniform(0, 0.25))
        process.send_signal(rng.choice([signal.SIGKILL, signal.SIGINT, signal.SIGTERM]))
        assert "Traceback" not in process.stderr.read()
    assert width_built(out) in (before, width)


@pytest.mark.parametrize("seed", seeds(1))
def test_a_disk_that_fills(out, seed):
    import resource

    most, before = round(10 ** random.Random(seed).uniform(2, 5.6)), width_built(out)  # the report is larger
    process = started(out, 45, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most)))
    said = [line for line in process.communicate()[1].splitlines() if not line.endswith("...")]
    assert (process.returncode in (2, 3), len(said)) == (True, 1), said
    assert width_built(out) == before


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.slow
def test_two_builds_into_one_folder(out, seed):
    widths = (170 + seed % 10, 180 + seed % 10)
    racing = [started(out, width) for width in widths]
    assert [process.communicate() and process.returncode for process in racing] == [0, 0]
    assert width_built(out) in widths
