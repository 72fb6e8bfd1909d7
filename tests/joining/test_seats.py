import math

import pytest

import underframe as uf
from tests.joining.verdicts import checks_of, example, solids_of
from underframe import provisional
from underframe.kinematics.clearance.fit import overlaps
from underframe.model.errors import ShapeError
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.standards.bearings import bearing_size
from underframe.strength.machine_elements.bearings import dynamic_load

STEEL = uf.material("C45")
E = 210_000


def ring(outside, bore, length, metal=STEEL, **more):
    steps = {"outside": (uf.Step(length, outside),), "bore": (uf.Step(length, bore, name="bore", **more),)}
    return uf.Turned(name="ring", material=metal, **steps)


def hub_on_a_shaft(hub, length=40, diameter=40, z=-40, turn=0, body=None):
    """The step "seat" is at the shaft's free end, and a shoulder stands behind it."""
    a = uf.Assembling("hub")
    steps = (uf.Step(30, diameter + 10), uf.Step(length, diameter, name="seat"))
    shaft = a.add("shaft", uf.Turned(name="shaft", material=STEEL, outside=steps))
    a.hold(shaft["start"])
    placed = a.add("hub", hub, own="bore", on=shaft["seat"].moved(z=z, turn=turn), body=body)
    return a, shaft["seat"], placed["bore"]


def test_the_manuals_shaft_has_the_reactions_of_a_beam_on_two_supports():
    result = Stages(load(example(0))).by_hand()
    checks = {check.id.removeprefix("connection."): check for check in result.checks.values()}
    left = 2000 * (127 - 46) / (127 - 13)
    assert checks["bearings.static"].value == pytest.approx(left)
    assert checks["bearings.static"].limit == pytest.approx(6550 / 1.5)
    assert checks["bearings.life"].value == pytest.approx(50 / (12800 / left) ** 3)
    assert checks["bearings.thrust"].value == pytest.approx(300)
    assert checks["first.key_pressure"].value == pytest.approx(2 * 40e3 / (25 * 3 * (25 - 8)))
    assert {check.status for check in result.checks.values()} == {"pass"}


def test_the_manuals_shaft_gets_its_fits_grooves_and_keyway_and_goes_together():
    assembly = example(0).assemble(None)
    shaft = assembly["shaft"].part
    assert [step.fit for step in shaft.outside if step.name] == ["k6", "k6", "s6", "k6"]
    assert [step.diameter for step in shaft.outside if step.fit.startswith("h")] == [19, 23.9]
    assert [(keyway.width, keyway.depth) for keyway in shaft.keyways] == [(8, 4)]
    assert [step.diameter for step in assembly["left"].part.bore] == [47, 49.5, 47, 49.5, 47]
    assert [(step.diameter, step.fit) for step in assembly["right"].part.bore] == [(47, "H7")]
    assert all(solid.isValid() for solid in solids_of(assembly))
    assert overlaps(assembly) == []


def spindle(size="32006 X", shoulders=True, body=None, **arguments):
    """A hub 100 long on a fixed spindle, with a bearing 17 wide at each end."""
    a = uf.Assembling("spindle")
    steps = (uf.Step(10, 40), uf.Step(100, 30, name="seat"), uf.Step(10, 40 if shoulders else 30))
    shaft = a.add("spindle", uf.Turned(name="spindle", material=STEEL, outside=steps))
    a.hold(shaft["start"])
    bore = (uf.Step(17, 55, name="inner"), uf.Step(66, 48), uf.Step(17, 55, name="outer"))
    part = uf.Turned(name="hub", material=STEEL, outside=(uf.Step(100, 80, name="outside"),), bore=bore)
    hub = a.add("hub", part, at=uf.Placement.at((10, 0, 0)), body=body)
    housing = (hub["inner"], hub["outer"])
    provisional.bearing_seat(a, "wheel", (shaft["seat"],) * 2, housing, size=size, turning="housing", **arguments)
    return a, hub


@pytest.mark.parametrize("thrust", [0, 3000, -3000])
def test_a_pair_of_tapers_by_the_makers_table_of_load_cases(thrust):
    a, hub = spindle(turns={"corner": 1e6})
    a.load("corner", hub["outside"], force=(thrust, 0, 8000), moment=(0, 200e3, 0))
    checks = checks_of(a.done())
    span = 66 + 2 * 13  # back to back, each pressure centre is 13 beyond its shoulder
    inner = 4000 + 200e3 / span
    outer = 4000 - 200e3 / span
    # A hub that is pushed outwards presses on the outer bearing.
    on_inner = max(0.5 * inner / 1.4, 0.5 * outer / 1.4 - thrust)
    loads = [(inner, on_inner), (outer, on_inner + thrust)]
    worst = max(radial if axial / radial <= 0.43 else 0.4 * radial + 1.4 * axial for radial, axial in loads)
    assert checks["wheel.life"].value == pytest.approx((worst / 35800) ** (10 / 3))
    assert checks["wheel.static"].value == pytest.approx(max(max(r, 0.5 * r + 0.8 * x) for r, x in loads))
    assert checks["wheel.thrust"].value == pytest.approx(max(axial for _, axial in loads))


def test_a_ring_with_nothing_behind_it_fails_even_under_a_radial_load():
    a, hub = spindle(shoulders=False)
    a.load("bump", hub["outside"], force=(0, 0, 8000))
    check = checks_of(a.done())["wheel.thrust"]
    assert check.status == "fail"
    assert "Nothing keeps the inner ring of wheel-bearing-2 from sliding" in check.method.remark


def test_turns_under_an_unknown_load_case_leave_the_life_not_run():
    a, hub = spindle(turns={"cruise": 1e6})
    a.load("bump", hub["outside"], force=(0, 0, 8000))
    check = checks_of(a.done())["wheel.life"]
    assert (check.status, str(check.method)) == ("not_run", 'its turns name "cruise", but the load cases are bump.')


def test_a_hub_on_its_own_body_is_hinged_and_gets_the_tight_fit():
    assembly = spindle(body="wheel", swing=(0, 20))[0].done()
    ((joint,), (drive,)) = assembly.linkage.joints, assembly.linkage.drives
    assert (joint.free, joint.axis, drive.high) == (("turn",), (1, 0, 0), 20)
    assert (assembly["spindle"].part.step("seat").fit, assembly["hub"].part.step("inner").fit) == ("g6", "N7")
    assert assembly.meant_to_touch("wheel-bearing-1", "spindle")


def test_a_deep_groove_bearings_factors_follow_its_thrust():
    # Shigley, table 11-1: at Fa/C0 = 0.11, e = 0.30 and Y = 1.45.
    size = bearing_size("6204")
    assert dynamic_load(2000, 0.11 * 6550, size).value == pytest.approx(0.56 * 2000 + 1.45 * 720.5)
    assert dynamic_load(2500, 0.11 * 6550, size).value == 2500


def test_a_steel_hub_on_a_solid_shaft_against_the_closed_form():
    a, step, bore = hub_on_a_shaft(ring(80, 40, 40))
    provisional.press_fit(a, "fit", step, bore, friction=0.1)
    a.load("drive", bore, force=(3000, 0, 0), moment=(80e3, 0, 0))
    checks = checks_of(a.done())
    # Ø40 H7/s6 has 18 to 59 µm. With one steel, p = E·δ/(2·d)·(1 − d²/D²).
    least, most = (E * each / 80 * 0.75 for each in (0.018 - 0.8 * 0.0064, 0.059))
    assert checks["fit.slip"].value == pytest.approx(5000)
    assert checks["fit.slip"].limit == pytest.approx(0.1 * least * math.pi * 40 * 40 / 1.5, rel=0.002)
    assert checks["fit.hub_stress"].value == pytest.approx(most * 7 / 3, rel=0.002)
    assert checks["fit.shaft_stress"].value == pytest.approx(most, rel=0.002)


def test_a_rough_bore_loses_interference_and_an_unmarked_one_is_told_its_finish():
    def pressed(**finish):
        a, step, bore = hub_on_a_shaft(ring(80, 40, 40, **finish))
        provisional.press_fit(a, "fit", step, bore)
        a.load("drive", bore, moment=(1e3, 0, 0))
        return a.done()

    limits = [checks_of(each)["fit.slip"].limit for each in (pressed(), pressed(roughness=1.6))]
    assert limits[1] / limits[0] == pytest.approx((18 - 0.8 * 12.8) / (18 - 0.8 * 6.4))
    assert pressed()["hub"].part.notes == ("The Ø40 press fit needs Ra 0.8.",)


def test_an_aluminium_hub_slips_when_hot_and_is_worst_stressed_when_cold():
    a, step, bore = hub_on_a_shaft(ring(80, 40, 40, uf.material("6082-T6")))
    provisional.press_fit(a, "fit", step, bore)
    a.load("drive", bore, moment=(1e3, 0, 0))
    checks = checks_of(a.done())
    assert (checks["fit.slip"].status, checks["fit.slip"].limit) == ("fail", 0)
    assert "at 80 °C" in checks["fit.slip"].method.remark
    assert "at -30 °C" in checks["fit.hub_stress"].method.remark


def test_a_splined_hub_meshes_with_its_shaft_and_takes_no_thrust():
    def splined(**load):
        a, step, bore = hub_on_a_shaft(ring(70, 40, 25), length=45, z=-25)
        provisional.spline_seat(a, "spline", step, bore, module=2)
        a.load("drive", bore, **load)
        return a.done()

    assembly = splined(moment=(900e3, 0, 0))
    assert (assembly["shaft"].part.step("seat").diameter, assembly["hub"].part.step("bore").diameter) == (39.6, 36)
    assert checks_of(assembly)["spline.flank_pressure"].value == pytest.approx(2 * 900e3 / 36 / (9 * 1 * 25))
    assert overlaps(assembly) == []
    assert checks_of(splined(force=(500, 0, 0)))["assembly.equilibrium"].status == "fail"


def test_the_turn_that_a_refusal_names_brings_the_teeth_into_mesh():
    def splined(turn):
        a, step, bore = hub_on_a_shaft(ring(70, 30, 20), length=45, diameter=30, z=-20, turn=turn)
        provisional.spline_seat(a, "spline", step, bore, module=2)
        return a.done()

    with pytest.raises(ShapeError, match="would not mesh") as refusal:
        splined(5)
    assert splined(5 + float(str(refusal.value).partition("turn=")[2].partition(")")[0])).connections


GEAR = provisional.Gear(name="gear", material=STEEL, teeth=uf.formulas.Teeth(24, 3), width=30, bore=40)
DISC = uf.Plate(
    name="disc", material=STEEL, outline=uf.circle(120, 7), thickness=30, holes=(uf.Hole(7, 0, 40, name="bore"),)
)


def test_a_pressed_gear_holds_as_a_ring_up_to_its_roots():
    def holding(hub):
        a, step, bore = hub_on_a_shaft(hub)
        provisional.press_fit(a, "fit", step, bore)
        a.load("drive", bore, moment=(1e3, 0, 0))
        return checks_of(a.done())["fit.slip"].limit

    assert holding(GEAR) == pytest.approx(holding(ring(72 - 2.5 * 3, 40, 30)), rel=0.002)


@pytest.mark.parametrize(("hub", "turn"), [(GEAR, -90), (DISC, 25)], ids=["gear", "plate"])
def test_a_key_fits_both_its_keyways(hub, turn):
    a, step, bore = hub_on_a_shaft(hub, turn=turn)
    provisional.key_seat(a, "key", step, bore)
    a.load("push", bore, force=(500, 0, 0))
    assembly = a.done()
    assert assembly["key-key"].part.designation == "Parallel key DIN 6885 A 12×8×28, C45"
    assert overlaps(assembly) == []
    assert checks_of(assembly)["key.thrust"].status == "fail"


@pytest.mark.parametrize(
    ("state", "placing", "message"),
    [
        (provisional.press_fit, {"hub": ring(80, 41, 40)}, r'is Ø40, but hub\["bore"\] is Ø41'),
        (provisional.press_fit, {"z": 0}, "does not reach into"),
        (provisional.press_fit, {"body": "other"}, 'on the bodies "other" and "ground"'),
        (lambda *each: provisional.press_fit(*each, fit="H7/k6"), {}, "H7/k6 may be loose"),
        (lambda *each: provisional.press_fit(*each, fit="s6"), {}, "Give the bore's and then the shaft's"),
        (lambda *each: provisional.press_fit(*each, fit="H7/s6"), {"hub": ring(80, 40, 40, fit="H6")}, "make it H6/s6"),
        (lambda a, name, step, bore: provisional.press_fit(a, name, bore, step), {}, "is no plain round step"),
        (provisional.key_seat, {}, "Describe a round hub as Milled"),
        (provisional.key_seat, {"hub": GEAR}, r"90° from the shaft's \+z"),
        (lambda *each: provisional.spline_seat(*each, module=2), {}, "needs an end step of Ø39.6"),
        (lambda *each: provisional.bearing_seat(*each, size="6204"), {}, "needs a shaft of Ø20 in a hole of Ø47"),
        (lambda *each: provisional.bearing_seat(*each, size="6208"), {"z": -10}, "is 18 mm wide, but .* share 10"),
        (lambda *each: provisional.bearing_seat(*each, size="30208"), {}, "takes thrust one way only"),
    ],
)
def test_what_the_parts_contradict_is_refused_by_name(state, placing, message):
    outside = 80 if "Ø20" in message or "wide" in message or "one way" in message else 40
    a, step, bore = hub_on_a_shaft(**{"hub": ring(100, outside, 40), **placing})
    with pytest.raises(ShapeError, match=f'"seat-1": .*{message}'):
        state(a, "seat-1", step, bore)


def test_a_thin_hub_bursts_at_its_keyway():
    def checks(outside):
        a = uf.Assembling("keyed")
        steel = uf.material("C45")
        steps = (uf.Step(40, 25, name="keyed"), uf.Step(20, 32))
        shaft = a.add("shaft", uf.Turned(name="shaft", material=steel, outside=steps))
        bore = uf.Drilling((0, 0, 28), (0, 0, -1), 25, name="bore")
        wheel = uf.Milled(name="wheel", material=steel, outline=uf.circle(outside), height=28, cuts=(bore,))
        hub = a.add("hub", wheel, own="bore", on=shaft["keyed"].moved(z=-28))
        provisional.key_seat(a, "key", shaft["keyed"], hub["bore"], circlips=True)
        a.hold(shaft["end"])
        a.load("driving", hub["bore"], moment=(150e3, 0, 0))
        return checks_of(a.done())

    thin = checks(36)
    rim = (18**2 - 4**2) ** 0.5 - 12.5 - 3.3
    assert (thin["key.key_pressure"].status, thin["key.hub_rim"].status) == ("pass", "fail")
    assert thin["key.hub_rim"].value == pytest.approx(12e3 / (28 * rim) * (1 + 3 * (3.3 + rim) / rim), rel=0.03)
    assert "key.hub_rim" not in checks(45)


def with_the_vehicle(shaft, hub, *, vehicles, z, turn=0):
    """`vehicles` is the one of the two that is given."""
    a = uf.Assembling("hub")
    inner = (a.given if vehicles == "shaft" else a.add)("shaft", shaft)
    on = inner["seat"].moved(z=z, turn=turn)
    outer = (a.given if vehicles == "hub" else a.add)("hub", hub, own="bore", on=on)
    a.hold(inner)
    a.load("drive", outer["bore"], moment=(300e3, 0, 0))
    return a, inner["seat"], outer["bore"]


PLAIN_SHAFT = uf.Turned(name="shaft", material=STEEL, outside=(uf.Step(30, 50), uf.Step(40, 40, name="seat")))
SPLINED_SHAFT = uf.Turned(
    name="shaft",
    material=STEEL,
    outside=(uf.Step(30, 50), uf.Step(45, 39.6, name="seat")),
    splines=(provisional.Splined(provisional.spline(40, 2), "end", 25),),
)


def test_a_hub_of_the_vehicle_is_drawn_with_the_keyway_that_the_fitter_is_told_of():
    a, step, bore = with_the_vehicle(PLAIN_SHAFT, DISC, vehicles="hub", z=-40)
    provisional.key_seat(a, "key", step, bore)
    assembly = a.done()
    assert "hub must have a keyway DIN 6885-1, 12 JS9 wide." in assembly.notes
    assert checks_of(assembly)["key.key_pressure"].value == pytest.approx(2 * 300e3 / (40 * 3 * (28 - 12)))
    assert overlaps(assembly) == []


def test_a_shaft_of_the_vehicle_brings_a_square_ended_key_as_long_as_the_seat():
    a, step, bore = with_the_vehicle(PLAIN_SHAFT, GEAR, vehicles="shaft", z=-40, turn=-90)
    provisional.key_seat(a, "key", step, bore)
    assembly = a.done()
    assert [part.name for part in assembly.quantities()] == ["gear"]
    assert assembly["shaft"].part.keyways == ()
    assert any("DIN 6885 B 12×8, at least 30 long" in note for note in assembly.notes)
    assert checks_of(assembly)["key.key_pressure"].value == pytest.approx(2 * 300e3 / (40 * 3 * 30))


def test_a_gears_hub_has_the_strength_of_its_bar_and_not_of_its_teeth():
    a, step, bore = hub_on_a_shaft(GEAR, turn=-90)
    provisional.key_seat(a, "key", step, bore)
    a.load("drive", bore, moment=(300e3, 0, 0))
    inputs = {symbol: value for symbol, value, _ in checks_of(a.done())["key.key_pressure"].method.inputs}
    assert inputs["Re,hub"] == STEEL.yield_strength(78) < STEEL.yield_strength(GEAR.teeth.depth)


@pytest.mark.parametrize(("vehicles", "bore_as_made"), [("hub", 39.6), ("shaft", 36)])
def test_a_shaft_may_have_its_spline_already(vehicles, bore_as_made):
    a, step, bore = with_the_vehicle(SPLINED_SHAFT, ring(70, 39.6, 25), vehicles=vehicles, z=-25)
    provisional.spline_seat(a, "spline", step, bore)
    assembly = a.done()
    assert assembly["hub"].part.step("bore").diameter == bore_as_made
    assert any("must be splined to fit DIN 5480 40×2" in note for note in assembly.notes) == (vehicles == "hub")
    assert checks_of(assembly)["spline.flank_pressure"].value == pytest.approx(2 * 300e3 / 36 / (9 * 1 * 25))


@pytest.mark.parametrize(
    ("shaft", "z", "module", "message"),
    [
        (SPLINED_SHAFT, -30, None, "is 25 mm long, but hub reaches 30 mm"),
        (PLAIN_SHAFT, -25, None, "has no spline at its end. Give a module"),
        (PLAIN_SHAFT, -25, 2, "nothing can be cut in it. Describe it with its spline"),
    ],
)
def test_a_spline_that_is_not_there_is_refused(shaft, z, module, message):
    a, step, bore = with_the_vehicle(shaft, ring(70, shaft.step("seat").diameter, 25), vehicles="shaft", z=z)
    with pytest.raises(ShapeError, match=message):
        provisional.spline_seat(a, "spline", step, bore, module=module)
