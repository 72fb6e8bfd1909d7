"""Which files make up the output folder."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from underframe.export.design_file import design_file_text
from underframe.export.fitting import write_fitting
from underframe.export.results import results_json, write_kinematics, write_listing
from underframe.model.errors import InputError, UnderframeError, require
from underframe.model.findings.records import Attachment, Listing
from underframe.model.parts.plate import Plate
from underframe.model.result import Result
from underframe.run.pipeline import Progress, silent
from underframe.system.scratch import scratch_folder

OUTPUTS = ("step", "mesh", "drawings", "laser", "bom", "report")


def chosen_outputs(only: Iterable[str] | None) -> tuple[str, ...]:
    if only is None:
        return OUTPUTS
    names = [name.strip().lower() for name in (only.split(",") if isinstance(only, str) else only)]
    for name in (name for name in names if name not in OUTPUTS):
        raise InputError(f'--only: "{name}" is not a kind of output. Choose among {", ".join(OUTPUTS)}.')
    return tuple(name for name in OUTPUTS if name in names)


def require_nestable(described: Result, outputs: tuple[str, ...]) -> None:
    """At once, and not when all checks have run."""
    sets = described.project.batch
    if sets == 1 or not {"laser", "bom"} & set(outputs):
        return
    from underframe.export.laser.nesting import MOST_PIECES

    pieces: Counter[str] = Counter()
    for part, quantity in described.assembly.quantities().items():
        if isinstance(part, Plate):
            pieces[f"{part.thickness:g} mm {part.material.name}"] += quantity
    for stock, in_a_set in pieces.most_common(1):
        require(
            sets * in_a_set <= MOST_PIECES,
            f"project.batch is {sets}, which makes {sets * in_a_set} pieces of {stock}, but a nest takes up to "
            f"{MOST_PIECES}. Order at most {MOST_PIECES // in_a_set} sets at a time.",
        )


def write_outputs(result: Result, folder: Path, outputs: tuple[str, ...], progress: Progress) -> None:
    files: dict[str, list[str]] = defaultdict(list)  # of each part, relative to the folder
    fitting: list[str] = []
    for name in (name for name in outputs if result.items or name == "report"):
        progress(name)
        if name == "report":
            from underframe.export.report import write_report

            write_report(result, folder / "report.html", files, fitting)
        elif name == "bom":
            from underframe.export.parts_list import write_parts_list

            write_parts_list(result, folder)
        else:
            for part, paths in _part_writer(name)(result, folder / name).items():
                files[part] += [path.relative_to(folder).as_posix() for path in paths]
        if name == "drawings":
            fitting = [path.relative_to(folder).as_posix() for path in write_fitting(result, folder / "fitting")]
    for name, outcome in result.outcomes.items() if outputs == OUTPUTS else ():
        for suffix, content in outcome.files.items():
            (folder / "fe").mkdir(exist_ok=True)
            (folder / "fe" / f"{name}{suffix}").write_bytes(content)
    text = design_file_text(result.design, result.title, result.parameters, bool(result.code), result.assumed)
    (folder / "design.toml").write_text(text, encoding="utf-8")
    (folder / "results.json").write_text(results_json(result, files, fitting), encoding="utf-8")
    if result.sweep.linkage.drives:
        write_kinematics(result, folder / "kinematics.csv")
    for listing in (listing for listing in result.all_of(Listing) if listing.file):
        write_listing(listing, _inside(folder, listing.file))
    for attachment in result.all_of(Attachment):
        _inside(folder, attachment.path).write_bytes(attachment.content)


def rehearse(outputs: tuple[str, ...], geometry: Result) -> None:
    """Fills the cache with the parts' files as they will be if every check passes, and keeps nothing else."""
    with suppress(UnderframeError, OSError), scratch_folder() as scratch:
        write_outputs(replace(geometry, findings=()), scratch, outputs, silent)


def _inside(folder: Path, name: str) -> Path:
    if not (path := (folder / name).resolve()).is_relative_to(folder.resolve()):
        raise InputError(f'the design\'s file "{name}" would lie outside the output folder.')
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _part_writer(name: str) -> Callable[[Result, Path], Mapping[str, list[Path]]]:
    """Each writer loads large libraries, so only those asked for are imported."""
    if name == "step":
        from underframe.export.step import write_step

        return write_step
    if name == "mesh":
        from underframe.export.meshes import write_meshes

        return write_meshes
    if name == "drawings":
        from underframe.export.drawing import write_drawings

        return write_drawings
    from underframe.export.laser import write_laser

    return write_laser
