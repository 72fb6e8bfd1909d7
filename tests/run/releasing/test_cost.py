"""The estimate of cost, against sums by hand."""

import math

import pytest

import underframe as uf
from tests.run.releasing.commands import STAND
from underframe.model.keys.rates import Rates

FREE = {f"shop.{key}": 0 for key, value in Rates() if isinstance(value, float)}
STEEL = 7850e-9  # kg/mm³
BAR = math.pi / 4 * 22**2 * 44  # mm³: the pin's stock
pytestmark = pytest.mark.usefixtures("shared_cache")


def cost(settings, design=STAND):
    return uf.check(design, FREE | settings, quick=True).values["cost"].value


@pytest.mark.parametrize(
    ("rate", "amount"),
    [
        ("steel_price", STEEL * (200 * 100 * 8 + 80 * 60 * 5 + 120 * 50 * 3 + BAR)),
        ("cut_rate", 0.6 * 8 + 0.28 * 5 + (0.34 + math.pi * 0.01) * 3),
        ("pierce_rate", 4),
        ("weld_rate", 0.08),
        ("machining_rate", (BAR - math.pi / 4 * 20**2 * 40) / 1000),
        ("feature_rate", 1),
        ("fastener_price", 2 * 0.02),
        ("aluminium_price", 0),
    ],
)
def test_each_rate_is_paid_on_its_own_amount(rate, amount):
    assert cost({f"shop.{rate}": 10}) == pytest.approx(10 * amount)


def test_bends_and_other_bought_parts_are_counted():
    def assemble(p):
        steel = uf.material("S355")
        path = ((0, 0, 0), (300, 0, 0), (300, 300, 0), (600, 300, 0))
        hoop = uf.Tube(name="hoop", material=steel, section=uf.section("CHS 33.7x2.6"), path=path, bend_radius=90)
        damper = uf.Bought(name="damper", material=steel, designation="any", shape=box)
        return uf.Assembly("hoop", (), loose=((hoop, 3), (damper, 2)))

    def box():
        import cadquery as cq

        return cq.Solid.makeBox(9, 9, 9)

    design = uf.Design("hoop", "Hoop", uf.HardwareParameters, assemble)
    assert cost({"shop.bend_rate": 1, "shop.bought_price": 100}, design) == 3 * 2 + 2 * 100


def test_it_is_for_one_set_and_a_part_may_have_its_own_price():
    assert cost({"shop.prices": ["scr* = 1,5", "pin = 7"], "project.batch": 4}) == 2 * 1.5 + 7


def test_rates_in_another_currency_and_prices_of_no_part_are_warned_of():
    result = uf.check(STAND, {"shop.currency": "CZK", "shop.steel_price": 40, "shop.prices": "bush = 2"})
    assert result.values["cost"].unit == "CZK"
    assert "still as shipped, in EUR: shop.strong_steel_price" in result.cautions[0]
    assert 'no effect for "bush"' in result.cautions[1]
    with pytest.raises(uf.InputError, match=r"shop\.prices .* must list a part's name and its price"):
        uf.check(STAND, {"shop.prices": ["24"]})


@pytest.mark.parametrize("vary", [None, {"stand.base": [4, 6, 8], "stand.material": ["S355", "S690"]}])
def test_the_cheapest_design_is_not_the_lightest(vary):
    """At 1500 N, 4 mm needs S690 and 6 mm does in S355."""
    settings = {"stand.load": 1500, "shop.strong_steel_price": 6}
    for aim, best in (("mass", (4, "S690")), ("cost", (6, "S355"))):
        found = uf.size(STAND, vary, settings, minimise=aim).result.settings["stand"]
        assert (found["base"], found["material"]) == best
