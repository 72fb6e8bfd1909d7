"""Studies on a pool and on a cluster, with variants and workers that go wrong."""

import csv
import math
import threading
import time
from pathlib import Path

import psutil
import pytest

import underframe as uf

SHAFT = Path(__file__).parents[1] / "shaft.py"


def rows(folder):
    with (folder / "study.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_table_and_the_front(tmp_path):
    vary = {"diameter": "30:50:5", "bore": "0,2 cm,35", "steel": "S355,1.7225"}
    done = uf.study(SHAFT, vary, tmp_path / "out", minimise=["mass"], maximise=["rate"], jobs=2)
    table = rows(tmp_path / "out")
    assert list(table[0])[:6] == ["diameter", "bore", "steel", "mass", "rate", "status"]
    assert [list(row.values())[:3] for row in table[1:3]] == [["30", "0", "1.7225"], ["30", "20", "S355"]]
    for row in table:
        d, bore = float(row["diameter"]), float(row["bore"])
        if bore >= d:
            assert (row["status"], row["reason"], row["mass"]) == ("refused", "bore must be under diameter.", "")
            continue
        use = 16 * 2e6 * d / (math.pi * (d**4 - bore**4)) / (0.6 * uf.material(row["steel"]).yield_strength(10))
        assert (float(row["utilisation"]), row["status"]) == (pytest.approx(use), "pass" if use <= 1 else "fail")
    points = [(float(row["mass"]), -float(row["rate"]), row["on_front"]) for row in table if row["status"] == "pass"]
    for mass, softness, on_front in points:
        beaten = any(m <= mass and s <= softness and (m, s) != (mass, softness) for m, s, _ in points)
        assert on_front == ("0" if beaten else "1")
    assert done.front == sum(row["on_front"] == "1" for row in table) > 1
    page = (tmp_path / "out/study.html").read_text(encoding="utf-8")
    assert ("Shaft &lt;b&gt;" in page, page.count("<svg")) == (True, 4)
    assert sorted(path.name for path in tmp_path.iterdir() if path.suffix != ".lock") == ["out"]


def test_a_study_says_what_its_passes_leave_out(tmp_path):
    done = uf.study(SHAFT, {"materials.S235.yield": "200,210"}, tmp_path / "out", jobs=1)
    warning = "Warning: [materials.S235] has no effect"
    assert done.notes[0].startswith(warning)
    assert all(row["provisos"].startswith(warning) for row in rows(tmp_path / "out"))
    assert warning in (tmp_path / "out/study.html").read_text(encoding="utf-8")


def test_a_variant_that_hangs_crashes_or_raises_is_one_row(tmp_path):
    before = psutil.Process().children()
    uf.study(SHAFT, {"fault": "hang,crash,raise,none"}, tmp_path / "out", jobs=1, timeout=2)
    hang, crash, fault, sound = ((row["status"], row["reason"]) for row in rows(tmp_path / "out"))
    assert hang[0] == crash[0] == "error"
    assert ("did not finish in 2 s" in hang[1], "ended with code 7" in crash[1]) == (True, True)
    assert (fault[0], fault[1].endswith("KeyError: 'spline'"), sound) == ("refused", True, ("pass", ""))
    assert psutil.Process().children() == before


def test_an_interrupted_study_resumes_unless_the_design_has_changed(tmp_path):
    log, out = tmp_path / "log", tmp_path / "out"

    def study(progress=lambda words: None, **settings):
        log.write_text("")
        settings |= {"fault": "slow", "log": str(log)}
        return uf.study(SHAFT, {"diameter": "36:47:1"}, out, settings, jobs=1, progress=progress)

    def interrupt(words):
        if not words.startswith(("0 of", "resuming")):
            raise KeyboardInterrupt

    for torque in (2e6, 1e6):
        with pytest.raises(KeyboardInterrupt):
            study(interrupt)
        with (tmp_path / ".out.journal").open("ab") as journal:
            journal.write(b'[11, {"status": "pa')  # cut short by a power failure
        done = study(**({"torque": torque} if torque == 1e6 else {}))
        assert (done.resumed > 0, len(log.read_text().split())) == (torque == 2e6, 12 - done.resumed)
        uses = [float(row["utilisation"]) for row in rows(out)]
        assert uses == pytest.approx([16 * torque / (math.pi * d**3) / 213 for d in range(36, 48)])


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_pool_s_table(tmp_path):
    distributed = pytest.importorskip("distributed")
    log = tmp_path / "log"
    log.touch()
    vary, settings = {"diameter": "30:44:1", "bore": "0,32"}, {"fault": "slow", "log": str(log)}
    places = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path / "dask"}
    cluster = distributed.LocalCluster(n_workers=2, threads_per_worker=1, silence_logs=50, **places)
    with cluster, distributed.Client(cluster) as client:
        victim, ended_after = psutil.Process(min(client.run(lambda: psutil.Process().pid).values())), []

        def end_one():
            while (started := len(log.read_text().split())) < 6:
                time.sleep(0.02)
            victim.kill()
            ended_after.append(started)

        threading.Thread(target=end_one, daemon=True).start()
        uf.study(SHAFT, vary, tmp_path / "cluster", settings, scheduler=cluster.scheduler_address)
        assert (6 <= ended_after[0] < 20, victim.is_running()) == (True, False)
    uf.study(SHAFT, vary, tmp_path / "pool", settings, jobs=2)
    assert len(rows(tmp_path / "pool")) == 30
    assert (tmp_path / "cluster/study.csv").read_bytes() == (tmp_path / "pool/study.csv").read_bytes()


@pytest.mark.parametrize(
    ("vary", "options", "message"),
    [
        ({"diameter": "10:99:0.1", "bore": "0:90:0.1"}, {}, "limit of 100000"),
        ({"diameter": "30:40"}, {}, "needs a step"),
        ({"diameter": [30]}, {"jobs": 0}, "--jobs is 0"),
        ({"diameter": [30]}, {"minimise": ["mas"]}, "Did you mean mass?"),
    ],
)
def test_refusals(tmp_path, vary, options, message):
    with pytest.raises(uf.InputError, match=message):
        uf.study(SHAFT, vary, tmp_path / "out", **options)


@pytest.mark.slow
def test_an_interrupted_study_cancels_its_variants_on_the_cluster(tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    cancel, cancelled = distributed.Client.cancel, []

    def watched(client, futures):
        cancel(client, futures)
        cancelled.extend(future.cancelled() for future in futures)

    def interrupt(words):
        if not words.startswith("0 of"):
            raise KeyboardInterrupt

    monkeypatch.setattr(distributed.Client, "cancel", watched)
    places = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path / "dask"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, silence_logs=50, **places) as cluster:
        options = {"scheduler": cluster.scheduler_address, "progress": interrupt}
        with pytest.raises(KeyboardInterrupt):
            uf.study(SHAFT, {"diameter": "30:90:1"}, tmp_path / "out", {"fault": "slow"}, **options)
        assert len(cancelled) >= 2
        assert all(cancelled)
        with distributed.Client(cluster) as client:
            time.sleep(1)  # in which a variant that was not cancelled would start a process
            assert list(client.run(lambda: len(psutil.Process().children())).values()) == [0]
