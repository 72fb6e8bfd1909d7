import pytest

import underframe
from underframe.export.design_file import design_file_text
from underframe.run.inputs.loading import load

HEAD = 'format = 1\ndesign = "anti-roll-bar"\n'
TEXT = HEAD + '# Držák\n[bar]\ndiameter = "36,5"\nmaterial = "ČSN 14 260"\n[axle]\nbump = "14°"\n'


def loaded(tmp_path, content, settings=None):
    path = tmp_path / "můj vůz.toml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return load(path, settings).parameters


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1250"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_however_it_is_saved(tmp_path, encoding, line_end):
    p = loaded(tmp_path, TEXT.replace("\n", line_end).encode(encoding))
    assert (p.bar.diameter, p.material("bar.material").name, p.axle.bump, p.bar.length) == (36.5, "54SiCr6", 14, 1055)


def test_case_hyphens_and_bare_material_numbers(tmp_path):
    text = 'Design = "Anti-Roll-Bar"\n[Arms]\nLeft-Length = 600\nmaterial = 1.0570\n[materials.1.0570]\nyield = 327\n'
    p = loaded(tmp_path, text)
    assert (p.arms.left_length, p.material("arms.material").yield_strength(18)) == (600, 327)


def test_settings_win_and_leave_the_rest(tmp_path):
    p = loaded(tmp_path, TEXT, {"bar.bore": "10 mm", "materials.1.7102.yield": 1400})
    assert (p.bar.diameter, p.bar.bore, p.material("bar.material").yield_strength(35)) == (36.5, 10, 1400)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "[bar]\ndiamter = 35", "bar.diamter is not a known key. Did you mean bar.diameter?"),
        (HEAD + "[arm]\nthickness = 18", "arm is not a known key. Did you mean arms?"),
        (HEAD + "bore = 10", "Did you mean bar.bore?"),
        (HEAD + '[bar]\ndiameter = "35 kg"', 'bar.diameter is "35 kg", which is in kg'),
        (HEAD + "[bar]\ndiameter = -35", "bar.diameter is -35, but it must be from 5 to 100 mm."),
        (HEAD + "[bar]\ndiameter = nan", "must be a finite number"),
        (HEAD + "[bar]\ndiameter = 35 mm", "line 4, diameter = 35 mm: "),
        (HEAD + "[bar]\ndiameter = 35,5\n", 'go in quotes: diameter = "35,5".'),
        (HEAD + "[bar]\nmaterial = “S355”", "straight quotes"),
        (HEAD + "[bar]\nbore = 1\nBore = 2", "bar.bore is given twice."),
        (HEAD + "bar = 35", "must be a table"),
        (HEAD + "[coupons]\nenabled = 3", "true or false"),
        (HEAD + "[spline]\nteeth = 24.5", "whole number"),
        (HEAD + '[bolts]\ngrade = "4.6"', "must be one of 8.8, 10.9, 12.9"),
        (HEAD + "[materials.S335]\nyield = 327", 'did you mean "S355"'),
        (HEAD + "[materials.S355]\nyeild = 327", "Did you mean materials.S355.yield?"),
        (HEAD + "[materials.S355]\nyield = 600", "above the tensile strength"),
        (HEAD + "a = " + "[" * 5000, "nested too deeply"),
        (HEAD + "#" * 1_000_000, "limit of 1 MB"),
        ('format = 3\ndesign = "anti-roll-bar"', "reads formats 1 to 2"),
        ('design = "anti-rol-bar"', 'Did you mean "anti-roll-bar"?'),
        ("", "design is missing"),
        (b"PK\x03\x04\x14\x00\x08abcdefgh", "not a text file"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_one_message_names_file_key_and_cause(tmp_path, text, message):
    with pytest.raises(underframe.InputError) as caught:
        loaded(tmp_path, text)
    assert str(caught.value).startswith(f"{tmp_path / 'můj vůz.toml'}: ")
    assert message in str(caught.value)
    assert "\n" not in str(caught.value)


def test_what_is_written_reads_back_the_same(tmp_path):
    own = {"yield": 700, "tensile": 750, "elastic_modulus": 2e5, "shear_modulus": 8e4, "density": 7800}
    settings = {"bar.diameter": 35.123456789, "materials.1.7102.yield": 1400, "materials": {'my "steel"\\': own}}
    p = loaded(tmp_path, TEXT, settings)
    assert loaded(tmp_path, design_file_text("anti-roll-bar", "title", p)) == p


def test_all_unknown_keys_and_bad_values_are_told_at_once(tmp_path):
    text = HEAD + '[bar]\ndiamter = 35\nbore = -1\n[arm]\ndepth = 1\n[bolts]\ngrade = "4.6"\n'
    with pytest.raises(underframe.InputError) as caught:
        loaded(tmp_path, text, {"bar.lenght": 900, "spline.teeth": 24.5})
    heading, *lines = str(caught.value).splitlines()
    assert heading.endswith("vůz.toml: 6 problems:")
    keys = ["bar.diamter", "arm", "bar.lenght", "bar.bore", "spline.teeth", "bolts.grade"]
    assert [line.split()[0] for line in lines] == keys


def test_a_long_list_of_faults_is_cut_short(tmp_path):
    with pytest.raises(underframe.InputError, match=r"5000 problems:(\n.*){20}\n  and 4980 more$"):
        loaded(tmp_path, HEAD + "".join(f"key{index} = 1\n" for index in range(5000)))
