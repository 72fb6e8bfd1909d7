"""Users' STEP files, read in a second process: on some damaged files the kernel crashes, or never ends."""

import atexit
import logging
from collections.abc import Iterator
from contextlib import chdir
from functools import cache, partial
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from underframe.cache import remembered
from underframe.model.errors import ComputeError, InputError
from underframe.model.parts.foreign import Requirement
from underframe.readers.cad.step_names import in_utf8
from underframe.readers.code_pages import LATIN, title_of
from underframe.readers.files import read_data_file
from underframe.run.inputs.input_files import file_hash
from underframe.run.worker import Crashed, Worker
from underframe.system.memory import memory_limit

if TYPE_CHECKING:
    from underframe.readers.cad.step import Body

PATIENCE = 120.0  # s, and as much again for each `_BYTES_IN_THAT_TIME`
_BYTES_IN_THAT_TIME = 5e6
_Packed = tuple[bytes, list[tuple[str, str, tuple[Requirement, ...]]], list[str] | None]
_turn = Lock()


def bodies_in(path: Path, surfaces: list[str] | None = None, *, with_tolerances: bool = False) -> list["Body"]:
    """As `read_step` gives them."""
    strict = surfaces is None
    read = partial(_read_apart, path, strict, with_tolerances)
    data, names, opened = remembered(read, "bodies", file_hash(path), path.stem, strict, with_tolerances)
    from underframe.readers.cad.step import Body
    from underframe.solids.brep import brep_of

    _tell_of_spelling(path, [name for name, _, _ in names if not name.isascii()])
    if surfaces is not None:
        surfaces += opened or []
    solids = zip(names, brep_of(data).solid(), strict=True)
    return [Body(name, solid, part, requirements) for (name, part, requirements), solid in solids]


def _tell_of_spelling(path: Path, names: list[str]) -> None:
    if names and (page := in_utf8(read_data_file(path))[1]):
        letters = "".join(dict.fromkeys(letter for letter in names[0] if not letter.isascii()))
        doubt = f"the letters {letters} are" if page in LATIN else "that is"
        _note_once(
            f"{path}: does not say how its names are encoded. They are read as {title_of(page)}: "
            f'"{names[0]}". If {doubt} wrong, rename the part or export it in UTF-8.'
        )
    if lost := [name for name in names if "\N{REPLACEMENT CHARACTER}" in name]:
        _note_once(f'{path}: letters of the name "{lost[0]}" are lost in the file. Rename the part.')


@cache
def _note_once(note: str) -> None:
    logging.getLogger(__name__).warning(note)


@cache
def _reader() -> Worker:
    atexit.register((worker := Worker()).stop)
    return worker


def _read_apart(path: Path, strict: bool, with_tolerances: bool) -> _Packed:
    with _turn:
        worker = _reader()
        try:
            worker.ask(_packed, path, Path.cwd(), strict, with_tolerances)
            return worker.answer(PATIENCE * (1 + path.stat().st_size / _BYTES_IN_THAT_TIME))
        except InputError:
            raise
        except BaseException as error:
            worker.stop()
            _reader.cache_clear()
            if not isinstance(error, Crashed | TimeoutError):
                raise
            if limit := memory_limit():
                raise ComputeError(f"{path}: the CAD kernel could not read it. {limit}") from None
            raise InputError(
                f"{path}: the CAD kernel cannot read it; its data may be damaged. Export it again."
            ) from None


def _packed(path: Path, folder: Path, strict: bool, with_tolerances: bool) -> Iterator[_Packed]:
    import cadquery as cq

    from underframe.readers.cad.step import read_step
    from underframe.solids.brep import bytes_of

    surfaces: list[str] | None = None if strict else []
    with chdir(folder):  # so that messages name the file as the user did
        bodies = read_step(path, surfaces, with_tolerances=with_tolerances)
    whole = cq.Compound.makeCompound([body.solid for body in bodies])
    yield bytes_of(whole), [(body.name, body.part, body.requirements) for body in bodies], surfaces
