"""Manufacturing drawings, made from each part's own description."""

from pathlib import Path

from underframe.model.result import Result


def write_drawings(result: Result, folder: Path) -> dict[str, list[Path]]:
    """A PDF and a DXF of each made part and of the assembly, and drawings.pdf with all. Returns each part's files."""
    from underframe.export.drawing.folder import write_folder

    return write_folder(result, folder)
