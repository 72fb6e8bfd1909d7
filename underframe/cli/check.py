"""underframe check"""

import typer

from underframe.cli.options import DesignArgument, JsonOption, QuickOption, SetOption, settings_from


def check(design: DesignArgument, set_: SetOption = None, quick: QuickOption = False, json: JsonOption = False) -> None:
    """Run every check of a design. Writes no files."""
    from underframe.cli.terminal import exit_code, progress, summary
    from underframe.export.results import results_json
    from underframe.run import api

    result = api.check(design, settings_from(set_), quick=quick, progress=progress)
    print(results_json(result) if json else summary(result, every=True), end="")
    raise typer.Exit(exit_code(result))
