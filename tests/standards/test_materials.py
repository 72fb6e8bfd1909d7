"""Against the printed values of EN 10083-3 and EN 485-2."""

import pytest

import underframe as uf
from underframe.run.checks.materials import hardening
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.standards.bending import least_radius_ratio
from underframe.standards.materials import catalogue
from underframe.strength.fatigue import endurance as fatigue


def plate(name, thickness):
    return uf.Plate(name="plate", material=uf.material(name), outline=uf.rectangle(300, 200), thickness=thickness)


def bar(name, diameter):
    return uf.Turned(name="bar", material=uf.material(name), outside=(uf.Step(100, diameter),))


@pytest.mark.parametrize(("size", "flat", "round"), [(8, 900, 900), (12, 750, 900), (30, 650, 750), (80, 550, 650)])
def test_tempered_flats_step_sooner_than_round_bar(size, flat, round):
    assert plate("42CrMo4", size).material.yield_strength(size) == flat
    assert bar("42CrMo4", size).material.yield_strength(size) == round


@pytest.mark.parametrize(("make", "strength"), [(plate, 750), (bar, 900)])
def test_a_material_that_is_asked_apart_from_its_part_has_the_form_that_the_design_uses(make, strength):
    def assemble(p):
        return uf.Assembly("one", (uf.Placed("part", make("42CrMo4", 12)),))

    def evaluate(p, assembly, sweep, outcomes):
        yield uf.Value("yield", "Yield", uf.material("42CrMo4").yield_strength(12), "MPa")

    design = uf.Design("one", "One part", uf.HardwareParameters, assemble, evaluate=evaluate)
    assert Stages(load(design)).by_hand().values["yield"].value == strength


@pytest.mark.parametrize(
    ("name", "size", "proof", "tensile"),
    [
        ("AISI 4130", 1.5, 448, 621),
        ("7075", 40, 460, 530),
        ("7075", 80, 420, 495),
        ("7075", 130, 260, 360),
        ("7050", 130, 393, 455),
    ],
)
def test_strength_by_grade_and_thickness(name, size, proof, tensile):
    material = uf.material(name)
    assert (material.yield_strength(size), material.tensile_strength(size)) == (proof, tensile)


def test_a_milled_part_has_the_strength_of_its_billet():
    block = uf.Milled(name="block", material=uf.material("7075"), outline=uf.rectangle(200, 100), height=50)
    assert block.stock.endswith("× 55")
    assert block.material.yield_strength(block.ruling_size) == 440


@pytest.mark.parametrize(
    ("part", "warned"), [(bar("54SiCr6", 50), 0), (bar("54SiCr6", 70), 1), (plate("54SiCr6", 30), 1)]
)
def test_spring_steel_that_is_too_thick_to_harden_is_warned_of(part, warned):
    assert len(list(hardening(uf.Assembly("one", (uf.Placed("part", part),))))) == warned


def test_no_strength_rises_with_thickness_and_no_flat_is_stronger_than_bar():
    for material in catalogue():
        for strengths in (material.yields, material.tensiles):
            assert [each for _, each in strengths] == sorted((each for _, each in strengths), reverse=True)
            if material.flat_steps:
                assert all(flat < round for flat, (round, _) in zip(material.flat_steps, strengths, strict=True))


@pytest.mark.parametrize(
    ("name", "size", "proof", "tensile"),
    [
        ("S355MC", 6, 355, 430),
        ("S500MC", 8, 500, 550),
        ("S700MC", 8, 700, 750),
        ("S700MC", 10, 680, 750),
        ("1.4301", 10, 210, 520),
        ("5083", 5, 125, 275),
        ("5083 H111", 60, 115, 270),
    ],
)
def test_plate_for_cold_forming_stainless_and_5083(name, size, proof, tensile):
    material = plate(name, size).material
    assert (material.yield_strength(size), material.tensile_strength(size)) == (proof, tensile)


def test_stainless_bar_is_weaker_than_its_plate():
    material = bar("1.4301", 20).material
    assert (material.yield_strength(20), material.tensile_strength(20)) == (190, 500)


@pytest.mark.parametrize(
    ("name", "ratios"), [("S355MC", [0.25, 0.5, 1]), ("S500MC", [1, 1.5, 2]), ("S700MC", [1.5, 2, 2.5])]
)
def test_steels_for_cold_forming_bend_as_their_standard_allows(name, ratios):
    assert [least_radius_ratio(uf.material(name), thickness) for thickness in (3, 6, 8)] == ratios


@pytest.mark.parametrize(
    ("first", "second", "fault"),
    [
        ("S355", "S700MC", ""),
        ("5083", "6082", ""),
        ("1.4301", "1.4301", ""),
        ("S355", "42CrMo4", "is in 42CrMo4"),
        ("7075", "6082", "is in 7075-T651"),
        ("S355", "5083", "joins S355 to 5083-H111"),
        ("S355", "1.4301", "joins S355 to 1.4301"),
    ],
)
def test_what_can_be_welded_to_what(first, second, fault):
    assert uf.material(first).weld_fault(uf.material(second)) == fault


def test_softened_6082_is_no_stronger_than_en_1999_gives():
    alloy = uf.material("6082")
    assert 0.9 * 125 < alloy.softened.proof * alloy.yield_strength(5) <= 125
    assert 0.9 * 185 < alloy.softened.tensile * alloy.tensile_strength(5) <= 185


def test_stainless_does_not_get_the_endurance_of_carbon_steel_which_would_be_above_its_yield():
    stainless = uf.material("1.4301")
    assert fatigue.reversed_strength(stainless, 5) < stainless.yield_strength(5)


@pytest.mark.parametrize(
    ("design", "key"),
    [
        ("underrun-barrier", "arms.material"),
        ("underrun-barrier", "pin.material"),
        ("restraint-column", "column.material"),
        ("wishbone-corner", "wishbones.material"),
        ("wishbone-corner", "rocker.bush_material"),
    ],
)
def test_a_design_whose_rules_are_for_carbon_steel_refuses_stainless(tmp_path, design, key):
    file = tmp_path / "design.toml"
    file.write_text(f'format = 1\ndesign = "{design}"\n{key} = "1.4301"\n')
    with pytest.raises(uf.InputError, match=rf"{key}(:| is) 1\.4301"):
        Stages(load(file)).by_hand()
