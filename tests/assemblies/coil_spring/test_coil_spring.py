"""Our own figures and checks. The book's are in test_book.py."""

from pathlib import Path

import pytest

from tests.by_hand import assert_values, assert_warned, by_hand
from tests.export.drawing.completeness import assembled
from underframe.model.errors import InputError
from underframe.model.findings.records import Listing

CONICAL = Path(__file__).parents[3] / "examples" / "coil-spring-conical.toml"


def test_the_shipped_spring_passes():
    assert by_hand("coil-spring").failing == set()


@pytest.mark.parametrize(
    ("settings", "check"),
    [
        ({"spring.wire_diameter": 13}, "spring.shear_stress"),
        ({"spring.free_length": 305}, "spring.gap"),
        ({"spring.seating": 1}, "spring.buckling"),
        ({"load.to_solid": True}, "spring.solid_stress"),
        ({"spring.shape": "conical"}, "spring.most_length"),
        ({"spring.material": "S690"}, "spring.material"),
        ({"spring.material": "7075"}, "spring.material"),
    ],
)
def test_each_check_can_fail(settings, check):
    assert check in by_hand("coil-spring", settings).failing


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"axle.full_wheel_load": 8000}, "axle.full_wheel_load has no effect on the spring without"),
        ({"axle.layout": "rigid", "axle.tilt": 5}, "axle.tilt has no effect while axle.layout"),
        ({"sizing.deflection": 150}, "sizing.deflection has no effect on the spring that is made"),
    ],
)
def test_it_is_warned_of(settings, said):
    assert_warned(by_hand("coil-spring", settings), said)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"spring.wire_diameter": 50}, r"spring\.wire_diameter.*can be coiled from 3"),
        ({"spring.free_length": 90}, r"spring\.free_length.*leaves no gap"),
        ({"spring.shape": "conical", "spring.active_coils": 2, "spring.small_diameter": 80}, "telescope"),
        ({"load.fitted": 7000}, r"load\.full must be more"),
    ],
)
def test_refusals(settings, cause):
    with pytest.raises(InputError, match=cause):
        assembled("coil-spring", settings)


@pytest.mark.parametrize(
    ("layout", "lever", "unsprung"),
    [("rigid", 1, 600), ("swing", 750 / 550, 300), ("wishbone", 4 / 3, 300), ("inclined", 4 / 3 / 0.965926, 300)],
)
def test_a_spring_sized_for_each_layout_gives_the_wheel_rate(layout, lever, unsprung):
    found = by_hand("coil-spring", {"axle.layout": layout, "sizing.use": True})
    assert_values(found, {"load.full": (4500 - unsprung) * lever, "axle.spring_rate": 18 * lever**2}, 1e-5)
    assert found.values["axle.wheel_rate"] == pytest.approx(18, rel=0.01)  # coils are rounded to a tenth
    assert found.failing == set()


def test_each_layouts_wheel_rate_is_the_springs_over_its_lever_squared():
    table = next(each for each in by_hand("coil-spring").findings if isinstance(each, Listing))
    rate = 78500 * 14.3**4 / (8 * 142.1**3 * 5)
    assert [row[-1] * row[2] ** 2 for row in table.rows] == pytest.approx([rate] * 4)


def test_a_sized_cone_meets_its_stroke_and_stress():
    found = by_hand(CONICAL)
    values = found.values
    assert values["axle.mean_wheel_rate"] == pytest.approx(22, rel=0.01)
    assert values["sizing.constant"] == pytest.approx(
        values["load.full"] * (values["sizing.open_diameter"] / 1000) ** 3
    )
    assert values["spring.shear_stress"] == pytest.approx(values["sizing.shear_stress"], rel=0.002)
    assert found.failing == set()
