"""What the commands do, for Python programs."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from underframe.assemblies import SHIPPED
from underframe.export.design_file import design_file_text
from underframe.model.errors import InputError
from underframe.model.result import Result
from underframe.run.loading import load, shipped_design
from underframe.run.output_folder import replacing
from underframe.run.outputs import chosen_outputs, write_outputs
from underframe.run.pipeline import Progress, evaluate, silent


def designs() -> dict[str, str]:
    """The shipped designs, each with a line about it."""
    return {name: shipped.summary for name, shipped in SHIPPED.items()}


def new(name: str, file: str | Path | None = None) -> Path:
    """Writes a commented design file with every key of a shipped design. Never overwrites."""
    design = shipped_design(name)
    path = Path(file or f"{design.name}.toml")
    try:
        with path.open("x", encoding="utf-8") as opened:
            opened.write(design_file_text(design.name, design.title, design.parameters()))
    except FileExistsError:
        raise InputError(f"{path}: already exists, and is left as it is. Name another file.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from error
    return path


def check(
    design: str | Path, settings: Mapping[str, Any] | None = None, *, quick: bool = False, progress: Progress = silent
) -> Result:
    """Runs every check of a design file or shipped design, and writes nothing.

    `settings` maps dotted keys to values that win over the file's. `quick` leaves out finite elements.
    `progress` is called with each stage's name.
    """
    return evaluate(load(design, settings), progress, quick)


def build(
    design: str | Path,
    folder: str | Path,
    settings: Mapping[str, Any] | None = None,
    *,
    only: Iterable[str] | None = None,
    quick: bool = False,
    progress: Progress = silent,
) -> Result:
    """Does what `check` does, and replaces `folder` with the output. `only` picks among the kinds of file."""
    job, outputs = load(design, settings), chosen_outputs(only)
    with replacing(Path(folder)) as staging:
        result = evaluate(job, progress, quick)
        write_outputs(result, staging, outputs, progress)
    return result
