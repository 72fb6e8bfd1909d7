"""What the commands do, for Python programs.

`design` is a TOML file, a Python file, a design's name, or a design itself. `settings` maps dotted keys to values that
win over the file's. `code` is the Python file of a TOML file's design. `quick` leaves out finite elements. `progress`
is called with a few words at each stage.
"""

import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

from underframe.assemblies import SHIPPED
from underframe.cache.store import active_store
from underframe.export.design_file import design_file_text, short_form_text
from underframe.export.schema import schema_text
from underframe.model.design import AnyDesign, Calculation, Design
from underframe.model.errors import InputError, require
from underframe.model.keys.listing import has_choices
from underframe.model.result import Result
from underframe.run.axes import Vary
from underframe.run.diagnosis import explaining, naming_movers
from underframe.run.inputs.loading import Job, Named, naming, source_of
from underframe.run.inputs.python_designs import installed
from underframe.run.output.folder import replacing
from underframe.run.outputs import chosen_outputs, rehearse, require_nestable, write_outputs
from underframe.run.pipeline import Progress, Stages, silent
from underframe.system.command_line import SIZED_FILE, command_line
from underframe.system.whole_files import write_new

if TYPE_CHECKING:
    from underframe.run.sizing.sizing import Keep, Sizing
    from underframe.run.studies.study import Study

CUSTOM = "custom"
Settings = Mapping[str, Any] | None
File = str | Path | None


def designs() -> dict[str, str]:
    """The shipped designs and those of installed packages, each with a line about it."""
    ours = {name: shipped.summary for name, shipped in SHIPPED.items()}
    points = (point for name, point in installed().items() if name not in ours)
    return ours | {
        point.name: f"From the package {point.dist.name if point.dist else point.module}" for point in points
    }


def new(name: str, file: File = None, *, facts: bool = False) -> Path:
    """Writes a commented design file and its schema; for "custom", a Python design. Never overwrites.

    With `facts`, the file is the short form: the facts and the main requirements, left blank to be filled in.
    """
    if name.lower() == CUSTOM:
        require(not facts, "--facts needs a design. Run `underframe new custom`, then `new custom.py --facts`.")
        path = Path(file or f"{CUSTOM}.py")
        require(path.suffix.lower() == ".py", f"{path}: a custom design is Python, so its name must end in .py.")
        return _written(path, (files("underframe.export") / "assets" / "custom.txt").read_text(encoding="utf-8"))
    source = source_of(name)
    design = source.design
    schema_file = f"{source.design.name}.schema.json"
    path = Path(file or f"{design.name}.toml")
    if facts:
        command = _after_the_form(design, path, name if source.python_file else "")
        text = short_form_text(design.name, design.title, design.parameters(), command)
    else:
        text = design_file_text(design.name, design.title, design.parameters(), bool(source.python))
    _written(path, f"#:schema ./{schema_file}\n{text}")
    try:
        if not path.with_name(schema_file).exists():  # one that is there serves this file too
            _written(path.with_name(schema_file), schema_text(design))
    except InputError as error:
        logging.getLogger(__name__).warning("%s Only editors need it, to complete keys.", error)
    return path


def _after_the_form(design: AnyDesign, form: Path, code: str) -> str:
    named = [str(form), *(["--code", code] if code else [])]
    if has_choices(design.parameters):
        return command_line("size", *named, "-o", SIZED_FILE)
    return command_line("build", *named)


def _written(path: Path, text: str) -> Path:
    try:
        write_new(path, text.encode(errors="replace"))
    except FileExistsError:
        raise InputError(f"{path}: already exists, and is left as it is. Name another file.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from error
    return path


def schema(design: Named, *, code: File = None) -> str:
    """The JSON Schema of the design's files."""
    return schema_text(source_of(design, code).design)


def check(
    design: Named,
    settings: Settings = None,
    *,
    quick: bool = False,
    code: File = None,
    progress: Progress = silent,
    by_hand: bool = False,
) -> Result:
    """Runs every check, and writes no output. `by_hand` leaves out all that needs the solids."""
    source = source_of(design, code)
    with explaining(source, settings):
        stages = Stages(source.job(settings), progress, remark=naming_movers(source, settings))
        if by_hand:
            return stages.without_solids()
        return stages.quick() if quick else stages.full()


def build(
    design: Named,
    folder: str | Path,
    settings: Settings = None,
    *,
    only: Iterable[str] | None = None,
    quick: bool = False,
    code: File = None,
    progress: Progress = silent,
) -> Result:
    """Does what `check` does, and writes the output to `folder`. `only` picks among the kinds of file."""
    source = source_of(design, code)
    with explaining(source, settings):
        job = source.job(settings)
        outputs = chosen_outputs(only)
        with _curves_if_refused(job, Path(folder)), replacing(Path(folder)) as staging:
            stages = Stages(job, progress, remark=naming_movers(source, settings))
            with naming(job.origin):
                require_nestable(stages.described, outputs)
            result = stages.quick() if quick else stages.full(partial(rehearse, outputs) if active_store() else None)
            write_outputs(result, staging, outputs, progress)
    return result


@contextmanager
def _curves_if_refused(job: Job, folder: Path) -> Iterator[None]:
    try:
        yield
    except InputError as refusal:
        if hasattr(job.parameters, "hardpoints"):  # or every other refusal would wait for the import
            from underframe.run.curves_alone import write_despite

            write_despite(refusal, job, folder)
        raise


def size(
    design: Named,
    vary: Vary | None = None,
    settings: Settings = None,
    *,
    hold: str | Sequence[str] = (),
    minimise: str | None = None,
    maximise: str | None = None,
    keep: "Keep | None" = None,
    file: File = None,
    quick: bool = False,
    code: File = None,
    progress: Progress = silent,
) -> "Sizing":
    """The passing variant with the least mass, or the best of another value. If there is one, it goes to `file`.

    It varies all of the design's choices but the keys and tables in `hold`. Or else `vary` maps the keys to vary to a
    list of values, or to a range as `--vary` takes it. `keep` maps value ids to a figure, to (low, high), or to None
    for the figure that the design has now.
    """
    from underframe.run.sizing import automatic, sized_file, sizing

    require(not (minimise and maximise), "Give --minimise or --maximise, not both. A study trades several values.")
    if file is not None:
        require(
            Path(file).suffix.lower() == ".toml", f"{file}: the sized design is TOML, so its name must end in .toml."
        )
    require(not (vary and hold), "Give --vary or --hold, not both. With --vary, all other keys are held.")
    source = source_of(design, code)
    objective = (maximise, -1) if maximise else (minimise, 1) if minimise else None
    if vary:
        found = sizing.size(
            source,
            vary,
            settings=settings or {},
            objective=objective,
            keep=keep or {},
            quick=quick,
            progress=progress,
        )
    else:
        held = [hold] if isinstance(hold, str) else hold
        found = automatic.size(
            source, settings or {}, hold=held, objective=objective, keep=keep or {}, quick=quick, progress=progress
        )
    if found.found and file is not None:
        text = sized_file.sized_text(
            source, {**(settings or {}), **found.values}, Path(file).parent, every_key=bool(vary)
        )
        sized_file.write_sized(text, Path(file))
    return found


def study(
    design: str | Path,
    vary: Vary,
    folder: str | Path,
    settings: Settings = None,
    *,
    minimise: Sequence[str] = (),
    maximise: Sequence[str] = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    timeout: float | None = None,
    quick: bool = False,
    code: File = None,
    progress: Progress = silent,
) -> "Study":
    """Runs every combination of `vary`, and writes study.csv and study.html to `folder`."""
    from underframe.run.studies import study as studies

    in_memory = isinstance(design, Design | Calculation)
    require(not in_memory, "A study runs in other processes, so save the design as a Python file and name that.")
    named = (([ids] if isinstance(ids, str) else ids, sign) for ids, sign in ((minimise, 1), (maximise, -1)))
    objectives = [(id, sign) for ids, sign in named for id in ids]
    how = studies.Running(quick, jobs, scheduler, timeout)
    return studies.study(
        source_of(design, code),
        vary,
        folder=Path(folder),
        settings=settings or {},
        objectives=objectives,
        how=how,
        progress=progress,
    )
