"""Exports of OptimumKinematics and listings of Lotus Shark give back the car that they were written from."""

import numpy as np
import openpyxl
import pytest

from tests.readers.suspension_programs import AXLES, CAMBER, RADIUS, TOE_IN, WHEELBASE, optimum_export, shark_listing
from tests.suspension.bare_axle import BARE_AXLE
from underframe.model.errors import InputError
from underframe.model.motion.hardpoints import REQUIRED
from underframe.run.inputs.loading import load
from underframe.suspension.corner import corner_of

Z_FORWARD = ((0, 1, 0), (0, 0, 1), (1, 0, 0))


def job_of(path, settings=None, design="wishbone-kinematics"):
    return load(design, {"hardpoints.file": str(path)} | (settings or {}))


def read(path, **axle):
    return corner_of(job_of(path, {f"axle.{key}": value for key, value in axle.items()}).parameters)


def assert_is(corner, axle, behind=0.0):
    written = AXLES[axle]
    assert (corner.position, corner.points.pushrod_on) == (axle, written.pushrod_on)
    for name in written.names:
        assert corner.points[name] == pytest.approx(written[name] - (behind, 0, 0), abs=1e-3), name
    assert (corner.rest.camber[0], corner.rest.toe[0]) == pytest.approx((CAMBER, TOE_IN), abs=1e-3)
    assert (corner.tyre_radius, corner.is_steered) == (pytest.approx(RADIUS), axle == "front")


@pytest.mark.parametrize(
    ("axle", "how"),
    [
        ("front", {}),
        ("rear", {"inches": True}),
        ("front", {"axes": ((-1, 0, 0), (0, -1, 0), (0, 0, 1))}),
        ("rear", {"axes": ((1, 0, 0), (0, -1, 0), (0, 0, -1))}),
        ("front", {"axes": Z_FORWARD}),
        ("front", {"axes": Z_FORWARD, "shown_axes": tuple(zip(*Z_FORWARD, strict=True))}),
    ],
)
def test_an_export_in_its_own_units_and_axes(tmp_path, axle, how):
    assert_is(read(optimum_export(tmp_path / "car.xlsx", **how), position=axle), axle)


def test_an_exports_facts_count_as_given_unless_the_design_file_has_its_own(tmp_path):
    path = optimum_export(tmp_path / "car.xlsx", inches=True)
    job = job_of(path, {"axle.position": "front", "car.cg_height": 300}, BARE_AXLE)
    car = job.parameters.car
    assert (car.wheelbase, car.cg_to_front_axle, car.rear_track, car.front_braking) == (WHEELBASE, 858, 1160, 0.65)
    assert {"car.wheelbase", "car.tyre_radius"}.isdisjoint(job.assumed)
    assert corner_of(job.parameters).cautions == ("car.cg_height is 300, which is used, but hardpoints.file has 280.",)
    assert corner_of(job_of(path, {"wheel.radius": 190}).parameters).tyre_radius == 190


def test_a_figure_that_was_never_entered_is_not_taken(tmp_path):
    path = optimum_export(tmp_path / "car.xlsx", changed={"Center of Gravity Height": [0], "Brake Bias": [0]})
    assert {"car.cg_height", "car.front_braking"} <= set(job_of(path, design=BARE_AXLE).assumed)


def test_the_wheels_offsets_and_an_uneven_right_side(tmp_path):
    changed = {"Longitudinal Offset": [4], "Vertical Offset": [-10], "Static Camber": [0, None, None, None, -1]}
    corner = read(optimum_export(tmp_path / "car.xlsx", changed=changed), position="front")
    assert corner.rest.wheel.contact[0] == pytest.approx((4, 580, -10))
    assert "the right side differs in Static Camber" in corner.cautions[0]


def test_which_axle_is_taken(tmp_path):
    assert "holds both axles, and the front is taken" in read(optimum_export(tmp_path / "both.xlsx")).cautions[0]
    assert_is(read(rear := optimum_export(tmp_path / "rear.xlsx", axles=["rear"])), "rear")
    with pytest.raises(InputError, match=r'has only a rear axle, but axle\.position is "front"'):
        read(rear, position="front")


@pytest.mark.parametrize(
    ("how", "message"),
    [
        (
            {"changed": {"Tierod Attachment": ["LowerAArm"]}},
            r'"Rear Suspension", line \d+: the tie rod is on "LowerAArm"',
        ),
        ({"changed": {"CHAS_LowAft": [1, "#REF!", 3]}}, r'line 10, column 4: CHAS_LowAft is "#REF!", not a number'),
        ({"changed": {"Length": ["cubit", "cbt"]}}, "its unit of length"),
        ({"changed": {"Half Track": [23]}}, "mm from its ball joints"),
        ({"axes": Z_FORWARD, "shown_axes": np.eye(3).tolist()}, r"does not fit its points\. Give hardpoints\.axes"),
    ],
)
def test_an_export_that_cannot_be_meant_is_refused(tmp_path, how, message):
    with pytest.raises(InputError, match=message):
        read(optimum_export(tmp_path / "car.xlsx", **how), position="rear")


@pytest.mark.parametrize("axle", AXLES)
@pytest.mark.parametrize(
    ("saved", "both_wheels"),
    [
        (lambda text: text.encode(), True),
        (lambda text: text.replace(".", ",").replace("\n", "\r\n").encode("utf-16"), False),
        (
            lambda text: f"<HTML><pre>{text.replace('FRONT', '<b>FRONT</b>').replace('  ', '&nbsp; ')}</pre>".encode(),
            True,
        ),
    ],
)
def test_a_listing_as_text_or_html(tmp_path, axle, saved, both_wheels):
    (path := tmp_path / "car.out").write_bytes(saved(shark_listing(both_wheels=both_wheels)))
    corner = read(path, position=axle)
    assert_is(corner, axle, behind=WHEELBASE * (axle == "rear"))
    assert corner.vehicle.wheelbase == WHEELBASE
    assert any("hardpoints.pushrod_on" in text for text in corner.cautions) == (
        axle == "front"
    )  # a rod's is not listed


def test_a_listed_camber_wins_over_the_spindles_point(tmp_path):
    (path := tmp_path / "car.txt").write_text(shark_listing(axles=["front"], camber=-3))
    corner = read(path)
    assert (corner.rest.camber[0], corner.rest.toe[0]) == pytest.approx((-3, TOE_IN), abs=1e-3)
    assert "lists -3.00° of camber" in corner.cautions[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Upper wishbone rear pivot", "Upper wishbone front pivot", "line 10: .* is a second upper_front"),
        ("Upper wishbone outer ball joint", "Strut top point", 'has no upper_outer.*"Strut top point"'),
        ("112.0000", "********", "line 6: .* does not have three numbers"),
        ("POINT", "", "without the points"),
    ],
)
def test_a_listing_that_cannot_be_meant_is_refused(tmp_path, old, new, message):
    (path := tmp_path / "car.txt").write_text(shark_listing(axles=["front"]).replace(old, new))
    with pytest.raises(InputError, match=message):
        read(path)


def test_a_plain_workbook_with_a_sheet_an_axle(tmp_path):
    book = openpyxl.Workbook()
    for title, behind in (("Front points", 0), ("Rear points", 1500), ("Last year", 7)):
        sheet = book.create_sheet(title)
        for row in (("name", "x", "y", "z"), *((n, *AXLES["front"][n] - (behind, 0, 0)) for n in REQUIRED)):
            sheet.append(row)
    book.save(path := tmp_path / "points.xlsx")
    assert read(path, position="rear").points.lower_front[0] == 150 - 1500
    assert corner_of(job_of(path, {"hardpoints.sheet": "last year"}).parameters).points.lower_front[0] == 150 - 7
