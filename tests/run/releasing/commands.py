"""The commands on the stand, in this process."""

import json
from pathlib import Path

import pypdfium2
from typer.testing import CliRunner

import underframe as uf
from underframe.cli.main import app
from underframe.export.results import results_json

STAND = Path(__file__).with_name("stand.py")


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def release(folder, *settings, note=""):
    return run("release", STAND, "-o", folder, "--note", note, *(f"--set={each}" for each in settings))


def results(design=STAND, **stand):
    settings = {f"stand.{key}": value for key, value in stand.items()}
    return json.loads(results_json(uf.check(design, settings, quick=True)))


def parts_in(folder):
    return {part["name"]: part for part in json.loads((folder / "results.json").read_bytes())["parts"]}


def words_of(pdf):
    return " ".join(" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf))


def every_byte(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
