"""A slip in a user's Python is refused in one line. It never builds as something else."""

import re
from pathlib import Path

import pytest

import underframe as uf

HOOK = Path(__file__).with_name("hook.py")
AT, STOP = "uf.Placement.at((60, 60, 0))", 'uf.Shaped(name="stop", material=steel, shape=stop)'
MILLED = 'uf.Milled(name="stop", material=steel, outline=uf.rectangle(20, 10), height=12, cuts=({},))'
WELDED = (
    'uf.Weldment(name="stop", material=steel, members=(uf.Member("a", lever), uf.Member("{}", lever)), '
    'welds=(uf.Weld("w", ("a", "{}"), {}, ((({}, 0, 0), (0, 0, 0)),)),))'
)
PASSING = 'uf.Check.at_most("lever.bending", "", 0, 1, "", uf.Method(""))'


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("STOP_HEIGHT = 12", "STOP_HEIGHT = = 12", "line 11: SyntaxError"),
        ("STOP_HEIGHT = 12", "raise SystemExit(0)", "line 11: SystemExit"),
        ("STOP_HEIGHT = 12", "import no_such_module", "line 11: ModuleNotFoundError"),
        ("STOP_HEIGHT = 12", "", r"line \d+: NameError: name 'STOP_HEIGHT'"),
        ("v.length + 20", "v.lenght + 20", r"line \d+: AttributeError"),
        ("DESIGN = ", "", "DESIGN is missing"),
        ("uf.HardwareParameters", "uf.Parameters", "subclass of underframe.HardwareParameters"),
        ("lever: Lever = Lever()", "lever: Lever", "no shipped value"),
        ("return uf.Assembly", "uf.Assembly", "assemble returned a NoneType"),
        ("yield uf.Value", "yield 3, uf.Value", "evaluate gave a tuple"),
        ('name="pin"', 'name="../pin"', "cannot name a file"),
        (".hole(4)", ".hole(15)", "stop is 2 solids"),
        ("shape=stop", "shape=3", "not a CadQuery Shape"),
        ("thickness=v.thickness,", "thickness=-5,", "thickness of lever is -5"),
        ("uf.Hole(0, 0, v.pin,", "uf.Hole(0, 0, -8,", "diameter of a hole in lever is -8"),
        ("uf.Step(20, v.pin)", "uf.Step(20, -8)", "step of pin has a negative size"),
        ("material=steel, outline", 'material="S355", outline', r"line \d+: .*material of lever is a str"),
        (AT, "(60, 60, 0)", r"line \d+: .*placement of stop is a tuple"),
        (AT, "uf.Placement.at((60, 60, 0), (0, 0, 1), (0, 0, 2))", "lies along the axis"),
        (AT, "uf.Placement(__import__('numpy').diag([-1, 1, 1, 1]))", "not just a turn and a shift"),
        (STOP, MILLED.format("uf.Drilling((0, 0, 12), (0, 0, 1), 4, 5)"), "cut 1 of stop, a Drilling, takes no metal"),
        (STOP, MILLED.format("uf.Pocket(uf.circle(6), 3)"), "cut 1 of stop, a Pocket, takes no metal"),
        (STOP, MILLED.format("uf.Drilling((0, 0, 12), (0, 0, -1), 4, -5)"), "depth of a drilling is -5"),
        (STOP, WELDED.format("a", "a", 3, 10), 'two members of stop are both named "a"'),
        (STOP, WELDED.format("b", "c", 3, 10), 'joins "c". The members are a, b'),
        (STOP, WELDED.format("b", "b", -3, 10), "throat of the weld"),
        (STOP, WELDED.format("b", "b", 3, 0), 'length of the weld "w" of stop is 0'),
        ('"ground", "lever"', '"frame", "lever"', 'no chain of joints leads from "frame"'),
        ('"ground", "lever"', '"lever", "lever"', "on both sides"),
        ("(pivot,), (", "(pivot, pivot), (", 'two joints are both named "pivot"'),
        ("v.swing, 5),)", "v.swing, 5),)[:0]", "has no drive"),
        ("v.swing, 5)", "v.swing, 1)", "has 1 steps, but needs 2"),
        ("    if v.solved:\n        yield from", f"    yield {PASSING}\n    if 0:\n        yield from", "two checks"),
        ('uf.Value("lever.inertia"', 'uf.Value("mass"', 'two values are both named "mass"'),
        ("v.thickness * v.width**3 / 12", "[1, 2]", r"line \d+: .*value lever.inertia is a list"),
        ('uf.Method("6·F·L/(t·b²)")', '"6FL"', r"line \d+: .*method of lever.bending is a str"),
        ('uf.Method("6·F·L/(t·b²)")', 'uf.Method("F", {"F": 1})', r"line \d+: .*inputs are a list"),
        ('{"lever.end": fe.Face', '{"arm.end": fe.Face', 'has no body "arm"'),
        ("(body,), (held,)", "(body, body), (held,)", "two bodies of the analysis"),
    ],
)
def test_a_fault_in_a_design_is_one_message_with_its_line(tmp_path, old, new, message):
    (path := tmp_path / "hook.py").write_text(HOOK.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(uf.InputError, match=rf"^{re.escape(str(path))}: [^\n]*{message}"):
        uf.check(path, {"lever.solved": True}, quick=True)


def test_a_measure_does_not_scale_with_its_direction():
    assert uf.Measure("span", (0, 0, 0), (30, 40, 7), (3, 4, 0)).value == pytest.approx(50)


def test_one_note_without_its_comma_stays_one_note():
    part = uf.Plate(name="a", material=uf.material("S355"), outline=uf.circle(9), thickness=2, notes="Deburr")
    assert part.notes == uf.Assembly("a", (), notes="Deburr").notes == ("Deburr",)
