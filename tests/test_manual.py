"""The manual's examples run, and what it names exists. Whole designs run beside the tests of their topics."""

import ast
import doctest
import re
import shlex
import tomllib
from pathlib import Path

import pytest
import typer

import underframe as uf
from tests.manual import DOCS, PAGES, ROOT, blocks, text_of
from underframe.cli.main import app
from underframe.model.parts.part import Part
from underframe.readers.design_file import parameters_from
from underframe.run.inputs.loading import load
from underframe.solids.solid import solid_of

pytestmark = pytest.mark.usefixtures("shared_cache")
pages = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@pytest.mark.parametrize("page", ["cutting-files.md", "drawings.md"])
def test_an_example_part_is_a_solid(page):
    exec(blocks(page, "python")[0], names := {})
    (part,) = (each for each in names.values() if isinstance(each, Part))
    assert solid_of(part).isValid()


@pytest.mark.slow
def test_the_python_example_prints_the_rate(capsys):
    exec(blocks("commands.md", "python")[0], {})
    assert 273.6 * (34.5 / 35) ** 4 - 1 < float(capsys.readouterr().out.split()[1]) < 273.6


def test_the_formulas_example():
    found = doctest.testfile(str(DOCS / "formulas.md"), module_relative=False, encoding="utf-8")
    assert (found.failed, found.attempted) == (0, 6)


def test_each_toml_example_is_read():
    examples = [tomllib.loads(block) for page in PAGES for block in blocks(page, "toml")]
    designs = [tables for tables in examples if "correction" not in tables]
    designs = [tables for tables in designs if "entry-points" not in tables.get("project", ())]
    for tables in designs:
        kind = load(tables.pop("design", "anti-roll-bar")).design.parameters
        tables.pop("format", None)
        assert parameters_from(kind, tables, {}) != kind()
    assert len(designs) >= 2


@pages
def test_examples_use_public_names_alone(page):
    for block in blocks(page, "python"):
        assert not re.search(r"(from|import) underframe\.", block)


@pages
def test_each_command_shown_has_those_flags(page):
    commands = typer.main.get_command(app).commands
    for line in re.findall(r"(?:^    |^|`)underframe ([a-z][^`\n]*)", text_of(page), re.MULTILINE):
        name, *words = shlex.split(re.sub(r"[\[\]]", "", line), comments=True)
        flags = {flag for option in commands[name].params for flag in (*option.opts, *option.secondary_opts)}
        assert {word for word in words if word.startswith("-")} <= flags, line


@pages
def test_links_lead_somewhere(page):
    for target, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", text_of(page))):
        path = page.parent / (target or page.name)
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE)
            assert anchor in {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def test_the_readme_leads_to_every_page():
    readme = text_of(ROOT / "README.md")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_every_public_name_is_documented_and_known_to_editors():
    text = "".join(map(text_of, ("own-designs.md", "commands.md", "formulas.md")))
    names = (*uf.__all__, *uf.fe.__all__, *uf.formulas.__all__)
    assert [name for name in names if not re.search(rf"`(fe\.)?{name}\b", text)] == []
    typed = next(node for node in ast.parse(Path(uf.__file__).read_bytes()).body if isinstance(node, ast.If))
    assert {alias.name for node in typed.body for alias in node.names} == set(uf.__all__)
