"""A weld toe's membrane stress against statics."""

import pytest

from underframe.model.analyses import analysis as a
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import Placement, X, Y, Z
from underframe.model.parts.plate import Plate
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.model.places.faces import Face
from underframe.strength.fe import runner
from validation.cases import STEEL


def test_the_membrane_stress_is_the_pull_over_the_area_however_the_wall_is_bent():
    base = Plate(name="base", material=STEEL, outline=rectangle(40, 12), thickness=20)
    stem = Plate(name="stem", material=STEEL, outline=rectangle(12, 80, y=40), thickness=10)
    runs = tuple(((x, -6, 20), (x, 6, 20)) for x in (-5, 5))
    members = (Member("base", base), Member("stem", stem, Placement.at((-5, 0, 20), X, Y)))
    tee = Weldment(name="tee", material=STEEL, members=members, welds=(Weld("w", ("stem", "base"), 5, runs),))
    loads = [a.Force("stem.end", (0, 0, 100 * 120)), a.Torque("stem.end", (0, 100 * 12 * 10**2 / 6, 0))]
    study = a.Static([loads], {"toe": a.HotSpot(), "membrane": a.ToeMembrane()})
    faces = {"stem.end": Face((0, 0, 100), Z)}
    supports = (a.Fixed("base.bottom"),)
    analysis = a.Analysis("a", "", (a.Body("tee", tee),), supports, study, 6, faces=faces, tolerance=0.05)
    found = runner.run(analysis, "auto").readings
    assert found["membrane"].value == pytest.approx(100, rel=0.05)
    assert found["toe"].value > 180
