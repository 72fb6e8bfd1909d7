"""The least throat and length of fillets that a design describes itself."""

import pytest

import underframe as uf
from underframe.run.checks.weld_sizes import weld_sizes

STEEL = uf.material("S355")


def run(start, end, y=0):
    return ((start, y, 10), (end, y, 10))


def verdict(*welds, thickness=8):
    base = uf.Plate(name="base", material=STEEL, outline=uf.rectangle(200, 100), thickness=10)
    rib = uf.Plate(name="rib", material=STEEL, outline=uf.rectangle(200, 40), thickness=thickness)
    foot = uf.Weldment(
        name="foot", material=STEEL, members=(uf.Member("base", base), uf.Member("rib", rib)), welds=welds
    )
    return next(weld_sizes(uf.Assembly("stand", (uf.Placed("foot", foot),))), None)


def weld(throat, *runs, name="w", **how):
    return uf.Weld(name, ("rib", "base"), throat, runs, **how)


@pytest.mark.parametrize(
    ("fillet", "remark"),
    [
        (weld(2.5, run(0, 80)), "foot/w has a throat of 2.5 mm"),
        (weld(3, run(0, 25), run(0, 25, y=8)), "foot/w has runs of at most 25 mm"),
        (weld(8, run(0, 40)), "foot/w has runs of at most 40 mm"),
    ],
)
def test_a_fillet_that_is_too_small_fails(fillet, remark):
    check = verdict(fillet)
    assert (check.status, check.method.remark) == ("fail", remark)


@pytest.mark.parametrize(
    "welds",
    [
        [weld(3, run(0, 30))],
        [weld(4, run(0, 80), run(90, 100))],
        [weld(4, run(0, 20), run(40, 20))],
        [weld(4, run(0, 20)), weld(4, run(20, 90), name="next")],
    ],
    ids=["the least", "a short run beside a long one", "two that join", "one that another weld carries on"],
)
def test_one_that_is_large_enough_passes(welds):
    assert verdict(*welds).status == "pass"


def test_the_rule_leaves_out_thin_parts_and_butt_welds():
    assert verdict(weld(1.5, run(0, 20)), thickness=1.5) is None
    assert verdict(weld(1.5, run(0, 20), kind="butt")) is None
