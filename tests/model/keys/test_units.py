import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from underframe.model.keys.units import Scale, likely_meaning, parse_quantity


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        (35, "mm", 35),
        ("35 mm", "mm", 35),
        ("35,5", "mm", 35.5),
        ("1.375 in", "mm", 34.925),
        ('2"', "mm", 50.8),
        ("Ø35", "mm", 35),
        ("0,035 m", "mm", 35),
        ("8.246 kN", "N", 8246),
        ("8\u00a0246 N", "N", 8246),
        ("−7°", "deg", -7),
        ("0.5 rad", "deg", 28.6478897565),
        ("327 N/mm²", "MPa", 327),
        ("200 GPa", "MPa", 200_000),
        ("113 °F", "°C", 45),
        ("7.85 g/cm3", "kg/m³", 7850),
        ("1 3/8 in", "mm", 34.925),
        ('1-1/2"', "mm", 38.1),
        ("1½ in", "mm", 38.1),
        ("1.200,5 Nm", "N·m", 1200.5),
        ("1,200.5 N.m", "N·m", 1200.5),
        ("1.200.000 Nmm", "N·m", 1200),
        ("1'200 N", "N", 1200),
        ("0,125", "mm", 0.125),
        ("4500 1/min", "rpm", 4500),
        ("4 500/min", "rpm", 4500),
        ("4500 min⁻¹", "rpm", 4500),
        ("4500 U/min", "rpm", 4500),
        ("4500 ot./min", "rpm", 4500),
        ("75 Hz", "rpm", 4500),
        ("4500 rpm", "1/min", 4500),
        ("100 PS", "kW", 73.549875),
        ("100 kp", "N", 980.665),
        ("100 lb", "N", 444.82216),
        ("100 lb", "kg", 45.359237),
        ("100 ft-lbs", "N·m", 135.58179),
        ("100 lb/in", "N/mm", 17.512684),
        ("2 g", "N/kg", 19.6133),
        ("45 C", "°C", 45),
        ("8º", "deg", 8),
        ("5 KN/MM", "N/mm", 5000),
        ("0.46 kJ/(kg·K)", "J/kg/K", 460),
        ("460 J/kgK", "J/kg/K", 460),
    ],
)
def test_quantities(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("35 kg", "mm", "cannot be converted to mm"),
        ("35 percent", "deg", "cannot be converted"),
        ("35 mmm m", "mm", "unknown unit"),
        ("8,246", "N", "8246 or 8.246"),
        ("1 3/7 in", "mm", "not a number"),
        ("10³ N", "N", "not a number"),
        ("1.2.3", "N", "not a number"),
        ("1 2345", "N", "not a number"),
        ("8 grad", "deg", "degree in German"),
        ("8 Grad", "deg", "degree in German"),
        ("40 mil", "mm", "thousandth of an inch"),
        ("26 mt", "kg", "907, 1000 or 1016"),
        ("500 kg", "N", "cannot be converted"),
        ("3 mm", "widgets", "cannot be converted"),
        ("1 m**9**9**9", "mm", "unknown unit"),
        ("3 mm", "", "plain number"),
        (True, "mm", "must be a number"),
        (float("nan"), "mm", "finite"),
        (10**400, "mm", "finite"),
    ],
)
def test_refusals(text, unit, cause):
    with pytest.raises(ValueError, match=cause):
        parse_quantity(text, unit)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text("0123456789.,-e mkgin°/*^²", max_size=10))
def test_any_text_is_a_number_or_a_refusal(text):
    try:
        assert isinstance(parse_quantity(text, "mm"), float)
    except ValueError as error:
        assert str(error).startswith(("is ", "has ", "must ", "could "))


@pytest.mark.parametrize(
    ("given", "unit", "value"),
    [("35 MM", "mm", 35), ("5 KN", "N", 5000), ("500 mPa", "MPa", 500), ("7,5 T", "kg", 7500), ("2 KNM", "N·m", 2000)],
)
def test_usual_units_in_any_letter_case(given, unit, value):
    assert parse_quantity(given, unit) == value


def test_a_rise_in_degrees_is_not_a_temperature():
    assert (parse_quantity("20 °C", "K"), parse_quantity("36 °F", "K"), parse_quantity("86 °F", "°C")) == (20, 20, 30)


@pytest.mark.parametrize("given", ["7.5 ton", "7.5 Tons"])
def test_a_ton_is_not_guessed(given):
    with pytest.raises(ValueError, match="907, 1000 or 1016"):
        parse_quantity(given, "kg")


TORQUE = Scale(1, 1e5, usual=300)


@pytest.mark.parametrize(("given", "other"), [("1.200 Nm", "1.2"), ("1.200", "1.2"), ("12.345 Nm", "12.3450")])
def test_a_point_that_could_group_thousands_is_refused_with_two_spellings_that_are_not(given, other):
    with pytest.raises(ValueError, match=f"could mean {given[:6].replace('.', '').strip()} or {other}\\."):
        parse_quantity(given, "N·m", TORQUE)
    assert parse_quantity(other, "N·m", TORQUE) == float(other)


@pytest.mark.parametrize(
    ("given", "value"), [("1.200 kNm", 1200), ("250.125", 250.125), ("0.500 kNm", 500), ("1.000 lbf·ft", 1.3558179)]
)
def test_a_point_that_cannot_is_decimal(given, value):
    assert parse_quantity(given, "N·m", TORQUE) == pytest.approx(value)


@pytest.mark.parametrize(
    ("value", "unit", "scale", "meant"),
    [
        (8.2, "N", Scale(1, 1e6, 8246), "kN, that is 8200 N"),
        (1.375, "mm", Scale(1, 100, 35), "in, that is 34.925 mm"),
        (0.3, "deg", Scale(0.1, 90, 16.5), "rad, that is 17.1887 deg"),
        (26, "kg", Scale(1000, 1e5, 26_000), "t, that is 26000 kg"),
        (210, "MPa", Scale(500, 1e6), "GPa, that is 210000 MPa"),
        (2.2, "kPa", Scale(20, 1500, 200), "bar, that is 220 kPa"),
    ],
)
def test_the_likely_unit_of_an_absurd_number(value, unit, scale, meant):
    assert likely_meaning(value, unit, scale) == f"If it is in {meant}"


@pytest.mark.parametrize("value", [900, 8246, 90_000, 0])
def test_an_ordinary_number_has_no_other_meaning(value):
    assert likely_meaning(value, "N", Scale(0, 1e6, 8246)) is None
