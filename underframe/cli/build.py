"""underframe build"""

from pathlib import Path
from typing import Annotated

import typer

from underframe.cli.options import CodeOption, DesignArgument, QuickOption, SetOption, settings_from


def build(
    design: DesignArgument,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="DIR", help="By default out/NAME.")] = None,
    set_: SetOption = None,
    only: Annotated[str | None, typer.Option(help="Some of step,mesh,drawings,laser,bom,report.")] = None,
    quick: QuickOption = False,
    code: CodeOption = None,
) -> None:
    """Check a design and write its output folder."""
    from underframe.cli.next_step import Invocation, next_step
    from underframe.cli.terminal import exit_code, progress, summary
    from underframe.run import api

    folder = output or Path("out", Path(design).stem)
    result = api.build(design, folder, settings_from(set_), only=only, quick=quick, code=code, progress=progress)
    report = folder / "report.html"
    options = [*(["-o", str(output)] if output else []), *(["--only", only] if only else [])]
    advice = next_step(result, Invocation("build", design, code=code, settings=set_ or (), options=options))
    print(f"{summary(result, every=False, next_step=advice)}Wrote {report if report.exists() else folder}")
    raise typer.Exit(exit_code(result))
