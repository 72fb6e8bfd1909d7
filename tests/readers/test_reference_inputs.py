"""Small inputs of the kinds that public files failed by. Their maker and the right answers are not the project's."""

import runpy

import numpy as np
import pytest

from tests.samples import sample
from underframe.export.laser.file_names import file_names
from underframe.model.errors import InputError
from underframe.readers.cad.dxf import Reading, read_dxf
from underframe.readers.cad.step import read_step
from underframe.readers.logs.log import read_log
from underframe.solids.unfolding.unfold import unfolded

REFUSED = {
    "open-outline": r"gap of 3 at \(0, 0\)",
    "outline-on-border": 'on layer "Border" is not cut',
    "dead-lateral": "lateral channel is dead",
    "uncalculated": "line 1202.*formula without its result",
}
MARKED = {"mark-on-layer", "text-outlines", "text-strokes", "engraved", "emboss", "louvre"}
AREAS = {  # mm², where it is not that of the plate or of the angle
    "closed-panels": 22_843,
    "spline-plate": 31_455,
    "hole-chamfered": 7568,
    "countersink-through": 7568,
    "counterbore": 7568,
    "hole-slanted": 7505,
    "edges-rounded": 20_000,
    "pressed-nut": 7576,
    "no-relief": 12_756,
    "rolled": 12_717,
}
BENDS = {"spline-plate": [], "edges-rounded": [], "rolled": [(120, 100)]}
FILES = {"name-cyrillic": "Кронштейн", "name-cp1251": "Кронштейн", "name-gbk": "支架板"}


def check_drawing(path):
    (blank,) = read_dxf(path, Reading(skip_open=path.stem == "open-outline")).blanks
    assert (blank.area, len(blank.inner)) == (pytest.approx(AREAS.get(path.stem, 19_843), abs=1), 2)
    assert blank.marks or path.stem not in MARKED


def check_solid(path):
    (body,) = read_step(path)
    blank = unfolded(body.name, body.solid, k_factor=0.4).blank
    assert blank.area == pytest.approx(AREAS.get(path.stem, 7596), rel=0.0005)
    assert [(abs(bend.angle), bend.radius) for bend in blank.bends] == BENDS.get(path.stem, [(90, 3)])
    assert blank.marks or path.stem not in MARKED
    assert file_names([blank])[0].startswith(f"{FILES.get(path.stem, path.stem)}_")


def check_log(path):
    lap = read_log(path, {})
    figures = (lap.time[-1], np.trapezoid(lap.speed, lap.time), abs(lap.forward).max(), abs(lap.leftward).max())
    assert figures == pytest.approx((119.95, 2399, 0.64, 1.4), rel=0.005)
    assert lap.count == (3 if "motec" in path.stem else 1)


@pytest.mark.slow
def test_each_gives_its_right_answer(tmp_path):
    runpy.run_path(str(sample("../faults/make_files.py")))["main"](tmp_path)
    paths = [path for path in sorted(tmp_path.iterdir()) if not path.stem.startswith(("optimum", "lotus"))]
    assert len(paths) == 53  # the other two are hardpoints
    for path in paths:
        print(path.name)  # shown if it fails
        check = {".dxf": check_drawing, ".step": check_solid}.get(path.suffix, check_log)
        if path.stem in REFUSED:
            with pytest.raises(InputError, match=REFUSED[path.stem]):
                check(path)
        else:
            check(path)
