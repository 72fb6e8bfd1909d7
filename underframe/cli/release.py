"""underframe release"""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from underframe.cli.options import CodeOption, DesignArgument, SetOption, settings_from

if TYPE_CHECKING:
    from underframe.run.releasing.release import Release

_OUTPUT = typer.Option("--output", "-o", metavar="DIR", help="Holds all its releases. By default releases/NAME.")


def release(
    design: DesignArgument,
    output: Annotated[Path | None, _OUTPUT] = None,
    note: Annotated[str, typer.Option(metavar="TEXT", help="Why it is released, for the revision tables.")] = "",
    set_: SetOption = None,
    code: CodeOption = None,
) -> None:
    """Build a design that passes every check, raise the changed parts' revisions, and write a ZIP for each trade."""
    from underframe.cli.next_step import Invocation, next_step
    from underframe.cli.terminal import exit_code, progress, summary
    from underframe.run.inputs.loading import source_of
    from underframe.run.releasing import release as releasing

    folder = output or Path("releases", Path(design).stem)
    made = releasing.release(source_of(design, code), settings_from(set_), folder, note=note, progress=progress)
    result = made.result
    fails = result.status == "fail"
    advice = next_step(result, Invocation("release", design, code=code, settings=set_ or ())) if fails else ""
    print(summary(result, every=False, next_step=advice), end="")
    if made.folder is None:
        is_cut_short = any(check.left_out for check in result.checks.values())
        failure = "a check fails, so it stopped before finite elements" if is_cut_short else "a check fails"
        print(f"NOT RELEASED: {failure if fails else 'not every check has run'}. Nothing was written.")
        raise typer.Exit(exit_code(result) or 1)
    print("\n".join(_lines(made)) if made.is_new else f"Nothing has changed since {made.folder}, so that stands.")


def _lines(made: "Release") -> Iterator[str]:
    """Parts that keep their revision are counted, and not named."""
    result = made.result
    for item in result.items:
        if (standing := made.standings[item.part.name]) != "unchanged":
            yield f"{standing:<9}  {item.drawing_number}  {item.revisions[-1].letter}  {item.part.name}"
    if made.is_assembly_revised:
        yield f"{'revised':<9}  {result.drawing_number}  {result.revisions[-1].letter}  the assembly"
    yield from (f"withdrawn  {name}" for name, standing in made.standings.items() if standing == "withdrawn")
    if kept := list(made.standings.values()).count("unchanged"):
        yield f"{kept} other parts keep their revisions." if kept > 1 else "1 other part keeps its revision."
    yield from (f"Wrote {pack}" for pack in made.packs)
    yield f"Released {made.folder}"
