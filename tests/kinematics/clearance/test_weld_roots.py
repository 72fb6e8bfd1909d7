"""A 60 mm rib stands on a plate's top face, z = 10, with its sides at y = 0 and y = −8."""

import cadquery as cq
import pytest

import underframe as uf
from underframe.model.geometry.contour import Contour
from underframe.run.checks.geometry import fit_checks

STEEL = uf.material("S355")
BASE = uf.Plate(name="base", material=STEEL, outline=uf.rectangle(100, 100), thickness=10)
WHOLE = uf.rectangle(60, 40, 0, 20)
ARCHED = Contour.of([(-30, 0), (-20, 0), (-20, 15), (20, 15), (20, 0), (30, 0), (30, 40), (-30, 40)])


def verdict(run, outline=WHOLE, joins=("rib", "base"), **how):
    rib = uf.Plate(name="rib", material=STEEL, outline=outline, thickness=8)
    members = (uf.Member("base", BASE), uf.Member("rib", rib, uf.Placement.at((0, 0, 10), (0, -1, 0), (1, 0, 0))))
    foot = uf.Weldment(name="foot", material=STEEL, members=members, welds=(uf.Weld("w", joins, 3, (run,), **how),))
    assembly = uf.Assembly("stand", (uf.Placed("foot", foot, uf.Placement.at((500, 0, 0), (1, 0, 0))),))
    return next(check for check in fit_checks(assembly) if check.id == "assembly.welds")


@pytest.mark.parametrize("y", [0, -8])
def test_a_weld_in_the_corner_passes(y):
    assert verdict(((-30, y, 10), (30, y, 10))).status == "pass"


@pytest.mark.parametrize(
    ("run", "outline", "remark"),
    [
        (((-30, 0, 10), (34, 0, 10)), WHOLE, "w of foot is off rib at (34, 0, 10)"),
        (((-30, 8, 10), (30, 8, 10)), WHOLE, "w of foot is off rib at (-30, 8, 10)"),
        (((-30, 0, 20), (30, 0, 20)), WHOLE, "w of foot is off base at (-30, 0, 20)"),
        (((-30, 0, 10), (30, 0, 10)), ARCHED, "w of foot is off rib at (-6, 0, 10)"),
    ],
)
def test_one_that_leaves_a_member_fails_and_says_where(run, outline, remark):
    check = verdict(run, outline)
    assert (check.status, check.method.remark) == ("fail", remark)


def test_a_site_weld_is_held_against_its_own_member():
    assert verdict(((-50, 50, 0), (50, 50, 0)), joins=("base", "rail"), on_site=True).status == "pass"
    assert verdict(((-50, 55, 0), (50, 55, 0)), joins=("base", "rail"), on_site=True).status == "fail"


def test_a_fillet_under_its_member_has_no_corner():
    under_the_rib = ((-25, -4, 10), (25, -4, 10))
    check = verdict(under_the_rib)
    assert check.status == "fail"
    assert check.method.remark.startswith("w of foot is buried between its members at (-20, -4, 10)")
    assert verdict(under_the_rib, kind="butt").status == "pass"


@pytest.mark.parametrize(("y", "status"), [(20, "pass"), (10, "fail")])
def test_a_member_that_is_a_given_solid_is_measured_too(y, status):
    pad = uf.Shaped(name="pad", material=STEEL, shape=cq.Workplane().rect(60, 40).extrude(8))
    members = (uf.Member("base", BASE), uf.Member("pad", pad, uf.Placement.at((0, 0, 10))))
    weld = uf.Weld("w", ("pad", "base"), 4, (((-20, y, 10), (20, y, 10)),))
    foot = uf.Weldment(name="foot", material=STEEL, members=members, welds=(weld,))
    checks = {check.id: check for check in fit_checks(uf.Assembly("stand", (uf.Placed("foot", foot),)))}
    assert checks["assembly.welds"].status == status
