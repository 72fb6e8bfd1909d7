"""The short form asks for facts and the main requirements, and every file and schema says what role a key has."""

import json
import tomllib
from pathlib import Path

import jsonschema
import pytest
from typer.testing import CliRunner

import underframe as uf
from underframe.cli.main import app
from underframe.model.keys.listing import declared_keys
from underframe.model.keys.parameters import criterion
from underframe.readers.design_file import setting_paths
from underframe.run.inputs.loading import load

SHELF = Path(__file__).with_name("shelf.py")


def line_of(key, text):
    return next(line for line in text.splitlines() if line.startswith(f"{key} ="))


@pytest.mark.parametrize("name", uf.designs())
def test_an_unfilled_form_meets_its_schema_and_gives_nothing(name, tmp_path):
    path = uf.new(name, tmp_path / "form.toml", facts=True)
    tables = tomllib.loads(path.read_text(encoding="utf-8"))
    jsonschema.validate(tables, json.loads(uf.schema(name)))
    form, shipped = load(path), load(name)
    assert (form.parameters, form.assumed, form.given) == (shipped.parameters, shipped.assumed, frozenset())
    roles = {key.name: key.role for key in declared_keys(shipped.design.parameters)}
    own = {table: keys for table, keys in tables.items() if isinstance(keys, dict)}
    asked = [".".join(path) for path, _ in setting_paths(shipped.design.parameters, own)]
    assert "fact" in {roles[key] for key in asked} <= {"fact", "requirement"}
    assert "shop" not in tables


def test_a_users_design_has_a_form_too(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shelf.py").write_bytes(SHELF.read_bytes())
    done = CliRunner().invoke(app, ["new", "shelf.py", "mine.toml", "--facts"])
    text = Path("mine.toml").read_text(encoding="utf-8")
    command = "underframe size mine.toml --code shelf.py -o sized.toml"
    assert done.stdout.rstrip().endswith(command)
    assert f"# Then run: {command}\n" in text
    assert tomllib.loads(text)["board"] == dict.fromkeys(("span", "colour", "overhang", "load"), "?")
    assert line_of("span", text).endswith("# mm; between the brackets; example: 800")
    assert line_of("overhang", text).endswith("without it, there is none; optional")
    assert "# requirement; N;" in line_of("load", text)

    Path("mine.toml").write_text(text.replace('span = "?"', "span = 800"), encoding="utf-8")
    assert uf.check("mine.toml", code="shelf.py").assumed == ("board.colour", "board.overhang")


def test_a_form_without_choices_leads_to_build(tmp_path):
    text = uf.new("tyre-stiffness", tmp_path / "tyre.toml", facts=True).read_text(encoding="utf-8")
    assert "# Then run: underframe build " in text


def test_the_python_template_has_no_form(tmp_path):
    with pytest.raises(uf.InputError, match="--facts needs a design"):
        uf.new("custom", tmp_path / "mine.py", facts=True)
    assert list(tmp_path.iterdir()) == []


def test_the_full_file_marks_only_the_roles_that_differ_from_their_tables(tmp_path):
    text = uf.new("roll-hoop", tmp_path / "hoop.toml").read_text(encoding="utf-8")
    assert "# Choices. The tube.\n[tube]\n" in text
    assert line_of("wall", text).endswith("# mm; thickness")
    assert "# fact; kg;" in line_of("vehicle_mass", text)


def test_the_schema_gives_every_role_and_takes_a_blank_for_every_key():
    schema = json.loads(uf.schema("anti-roll-bar"))
    tables = {
        name: table.get("properties") or table["additionalProperties"]["properties"]
        for name, table in schema["properties"].items()
        if table.get("type") == "object"
    }
    keys = {f"{name}.{key}": entry for name, table in tables.items() for key, entry in table.items()}
    expected = {
        "frame.width": "fact",
        "bush.max_tilt": "fact",
        "materials.yield": "fact",
        "obstacles.position": "fact",
        "requirement.force": "requirement",
        "clearance.minimum": "requirement",
        "bar.diameter": "choice",
    }
    assert {key: keys[key]["x-role"] for key in expected} == expected
    assert {entry["x-role"] for entry in keys.values()} == {"fact", "requirement", "choice"}
    assert [key for key, entry in keys.items() if not jsonschema.Draft7Validator(entry).is_valid("?")] == []


def test_a_table_cannot_ask_for_a_key_that_it_lacks():
    with pytest.raises(ValueError, match="asked names lenght, but the keys of Arm are length"):

        class Arm(uf.Table, asked=("lenght",)):
            length: float = uf.number(1, "mm", 0, 9, "of the arm")


def test_a_criterion_is_never_a_choice():
    with pytest.raises(ValueError, match="must not move a limit"):
        criterion(1.5, "", 1, 10, "safety", role="choice")
