"""The commands. Each loads its libraries only when it runs, so that the program starts at once."""

from importlib.metadata import version
from typing import Annotated

import typer

from underframe.cli.build import build
from underframe.cli.cache import cache
from underframe.cli.check import check
from underframe.cli.clearance import clearance
from underframe.cli.diff import diff
from underframe.cli.draw import draw
from underframe.cli.flatten import flatten
from underframe.cli.list import list_designs
from underframe.cli.nest import nest
from underframe.cli.new import new
from underframe.cli.release import release
from underframe.cli.schema import schema
from underframe.cli.size import size
from underframe.cli.study import study
from underframe.cli.watch import watch
from underframe.system.scratch import clear_abandoned

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command("list")(list_designs)
for command in (new, build, check, size, study, watch, diff, release, clearance, draw, flatten, nest, schema, cache):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"underframe {version('underframe')}")
        raise typer.Exit


@app.callback()
def _root(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Chassis hardware from one design file: solids, clearance, strength, drawings and cutting files.

    Exit codes: 0 no check fails, 1 a check fails, 2 bad input, 3 something could not be computed.
    """
    clear_abandoned()
