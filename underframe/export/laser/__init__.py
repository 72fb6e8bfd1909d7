"""What the laser shop gets: a cutting file for each plate, the order and the nests."""

from pathlib import Path

from underframe.model.result import Result

__all__ = ["write_laser"]


def write_laser(result: Result, folder: Path) -> dict[str, list[Path]]:
    """Makes `folder` and fills it. Returns each part's own files under its name."""
    # The shop checks live in this package too, and must not wait for the DXF library to load.
    from underframe.export.laser.folder import write_folder

    return write_folder(result, folder)
