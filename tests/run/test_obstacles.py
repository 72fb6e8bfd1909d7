import cadquery as cq
import pytest

import underframe
from underframe.run.inputs.loading import load
from underframe.run.inputs.obstacles import with_obstacles


@pytest.fixture
def truck(tmp_path):
    (tmp_path / "cad").mkdir()
    cq.Solid.makeCylinder(20, 100).exportStep(str(tmp_path / "cad/pipe.step"))
    path = tmp_path / "truck.toml"
    path.write_text('design = "anti-roll-bar"\n[obstacles.exhaust]\nfile = "cad/pipe.step"\n')
    return path


def assembled(truck, **keys):
    job = load(truck, {f"obstacles.exhaust.{key}": value for key, value in keys.items()})
    return with_obstacles(job.design.assemble(job.parameters), job.parameters.obstacles, job.design)


@pytest.mark.slow
def test_fixed_and_carried_obstacles_are_swept(truck, shared_cache):
    result = underframe.check(
        truck,
        {
            # Along the bar and ahead of it: clear at ride height, but the bar swings forward into it.
            "obstacles.exhaust": {"rotation": [90, 0, 0], "position": [45, 50, 12]},
            # Under the left arm at ride height, and rising faster than the arm does.
            "obstacles.hose": {"file": "cad/pipe.step", "body": "left-axle", "position": [100, 502, -145]},
        },
        quick=True,
    )
    hits = {(a.first, a.second) for a in result.approaches if a.distance == 0}
    assert {("torsion-bar", "exhaust"), ("arm-left", "hose")} <= hits
    assert result.checks["clearance.minimum"].status == "fail"
    assert result.checks["assembly.overlap"].status == "pass"
    assert "exhaust" not in [item.part.name for item in result.items]


def test_declared_contacts(truck):
    assembly = assembled(truck, touches=["left-rail-*-bolt"])
    assert assembly.meant_to_touch("exhaust", "left-rail-web-1-bolt")
    assert not assembly.meant_to_touch("exhaust", "torsion-bar")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"file": "nowhere.step"}, r"obstacles\.exhaust\.file: .*no such file"),
        ({"file": "truck.toml"}, r"obstacles\.exhaust\.file: .*not a STEP file"),
        ({"body": "axle"}, r"obstacles\.exhaust\.body .*left-axle"),
        ({"touches": "nothing"}, r"obstacles\.exhaust\.touches"),
        ({"position": [1, 2]}, r"obstacles\.exhaust\.position .*three numbers"),
    ],
)
def test_refusals(truck, keys, message):
    with pytest.raises(underframe.InputError, match=message):
        assembled(truck, **keys)
