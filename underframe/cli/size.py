"""underframe size"""

from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from underframe.cli.options import CodeOption, DesignArgument, QuickOption, SetOption, pairs_from, settings_from
from underframe.system.command_line import command_line

if TYPE_CHECKING:
    from underframe.model.findings.records import Check
    from underframe.run.sizing.sizing import Sizing

_VARY = "A key and its range, LOW:HIGH or LOW:HIGH:STEP; its values, A,B,C; or `stock`. KEY.z is a point's z."
_HOLD = "Without --vary, all choices are varied. This one, or those of this table, stay as they are."
_KEEP = "Hold a value as it is now, or with =VALUE at that, or with =LOW:HIGH between those."


def size(
    design: DesignArgument,
    vary: Annotated[list[str] | None, typer.Option(metavar="KEY=LOW:HIGH[:STEP]", help=_VARY)] = None,
    hold: Annotated[list[str] | None, typer.Option(metavar="KEY", help=_HOLD)] = None,
    minimise: Annotated[
        str | None, typer.Option("--minimise", "--minimize", metavar="ID", help="By default mass.")
    ] = None,
    maximise: Annotated[str | None, typer.Option("--maximise", "--maximize", metavar="ID")] = None,
    keep: Annotated[list[str] | None, typer.Option(metavar="ID[=VALUE]", help=_KEEP)] = None,
    set_: SetOption = None,
    quick: QuickOption = False,
    code: CodeOption = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE.toml", help="By default NAME-sized.toml.")
    ] = None,
) -> None:
    """Find the lightest design that passes every check, and write its design file."""
    from underframe.cli.terminal import designs_prints, exit_code, progress, summary
    from underframe.run import api

    file = output or _free_name(Path(design))
    kept = {id.strip(): value.strip() or None for id, _, value in (each.partition("=") for each in keep or ())}
    with designs_prints():
        found = api.size(
            design,
            pairs_from(vary),
            settings_from(set_),
            hold=hold or (),
            minimise=minimise,
            maximise=maximise,
            keep=kept,
            file=file,
            quick=quick,
            code=code,
            progress=progress,
        )
    print(summary(found.result, every=False) + (_answer if vary else _chosen)(found, list(kept)))
    python = code or (design if design.lower().endswith(".py") else None)
    sized = [str(file), *(["--code", str(python)] if python else [])]
    if found.found and any(check.left_out for check in found.result.checks.values()):
        held = [word for each in hold or () for word in ("--hold", each)]
        held += [word for id, to in kept.items() for word in ("--keep", f"{id}={to}" if to else id)]
        again = command_line("size", *sized, *held, "-o", str(file))
        print("Finite elements were not run, and build runs them." + ("" if vary else f" If they fail, run: {again}"))
    if found.found:
        print(f"Wrote {file}. To build it: {command_line('build', *sized)}")
    elif not vary:
        print("No file was written. Change what is in the way, in the design file or with --set, and run size again.")
    raise typer.Exit(0 if found.found else exit_code(found.result) or 1)


def _free_name(design: Path) -> Path:
    names = (design.with_name(f"{design.stem}-sized{f'-{n}' if n > 1 else ''}.toml") for n in count(1))
    return next(name for name in names if not name.exists()) if design.name else design


def _answer(found: "Sizing", kept: list[str]) -> str:
    from underframe.run.sizing.judge import shown_value

    checks = found.result.checks
    heading = "The best that passes" if found.found else "Nothing passes. The nearest miss"
    lines = [f"{heading}, of {found.variants} variants tried:"]
    lines += [f"  {key} = {shown_value(value)}" for key, value in found.values.items()]
    lines += _figures(found, kept)
    if not found.found:
        return "\n".join([*lines, f"It does not meet {', '.join(found.unmet)}. No file was written."])
    binding = ", ".join(f"{id} ({checks[id].utilisation or 0:.1%})" for id in found.binding)
    return "\n".join([*lines, f"Checks that bind: {binding or 'none'}", *(f"  {words}" for words in found.limits)])


def _chosen(found: "Sizing", kept: list[str]) -> str:
    """The answer when all choices were varied."""
    from underframe.run.sizing.judge import LEAST_CHANGE

    aims = {"mass": "lightest design", "cost": "cheapest design", LEAST_CHANGE: "least change"}
    aim = aims.get(found.objective, f"best {found.objective}")
    heading = f"The {aim} found that passes" if found.found else "Nothing that was tried passes. The nearest miss"
    lines = ["It has no mass, so size looks for the least change that passes."] * (found.objective == LEAST_CHANGE)
    lines.append(f"{heading}, of {found.variants} variants:")
    lines += [f"  {_change(key, value, found.was[key])}" for key, value in found.values.items()]
    lines += ["  the design as it was given"] * (not found.values)
    lines += _figures(found, kept)
    if found.binding:
        checks = (found.result.checks[id] for id in found.binding)
        lines.append(f"Checks that bind: {', '.join(map(_used, checks))}")
    if found.found:
        lines += _materials(found)
    return "\n".join([*lines, *found.remarks])


def _used(check: "Check") -> str:
    if check.utilisation is None or (check.analysis and check.is_met_exactly):
        return f"{check.id} (by estimate)"
    return f"{check.id} ({check.utilisation:.0%})"


def _materials(found: "Sizing") -> list[str]:
    """A material that sizing did not change is not among its changes, and may not be the one on the shelf."""
    parts: dict[str, list[str]] = {}
    for part in (item.part for item in found.result.items):
        if part.stock and part.process != "bought":
            parts.setdefault(part.material.name, []).append(f"{part.name} ({part.stock})")
    return [f"Of {material}: {', '.join(names)}" for material, names in parts.items()]


def _change(key: str, value: object, was: object) -> str:
    from underframe.readers.design_file import BLANK
    from underframe.run.sizing.judge import shown_value

    before = "refused" if was is None else "left out" if was in (BLANK, "") else shown_value(was)
    now = "is left out" if value == BLANK else f"= {shown_value(value)}"
    return f"{key} {now} (was {before})"


def _figures(found: "Sizing", kept: list[str]) -> list[str]:
    from underframe.model.findings.records import figure

    lines = []
    about = "about " if found.was and found.result.items else ""  # the design as given had no solids made
    for value in (found.result.values[id] for id in (found.objective, *kept) if id in found.result.values):
        is_known = value.id == found.objective and found.before is not None
        was = f" (was {about}{figure(found.before or 0)})" if is_known else ""
        lines.append(f"  {value.id} {figure(value.value)} {value.unit}".rstrip() + was)
    return lines
