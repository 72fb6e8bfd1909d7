"""Users' own designs: Python files, and those that installed packages offer."""

import hashlib
import sys
import traceback
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.metadata import EntryPoint, entry_points
from importlib.util import module_from_spec
from pathlib import Path
from types import CodeType, ModuleType

from underframe.model.design import AnyDesign, Calculation, Design, HardwareParameters
from underframe.model.errors import InputError, UnderframeError, require
from underframe.model.keys.parameters import Parameters
from underframe.readers.design_file import MOST_BYTES
from underframe.readers.text import read_text
from underframe.run.file_names import require_file_names
from underframe.standards.tables import NotInStandard

ENTRY_POINTS = "underframe.designs"
_MODULE = "_underframe_design"


@dataclass
class Code:
    """A design's file and the modules beside it that it has imported so far, each with a hash of its text."""

    folder: Path
    files: dict[Path, str] = field(default_factory=dict)
    modules: set[str] = field(default_factory=set)

    @property
    def hash(self) -> str:
        return hashlib.sha256("".join(sorted(self.files.values())).encode()).hexdigest()

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        """Lets it import its neighbours as a script does."""
        if name.partition(".")[0] not in self.modules and (path is not None or not self._is_beside(name)):
            return None
        if (spec := PathFinder.find_spec(name, path or [str(self.folder)])) is None:
            return None
        self.modules.add(name)
        if spec.submodule_search_locations is not None:
            spec.submodule_search_locations = list(spec.submodule_search_locations)
        if spec.origin and spec.origin.endswith(".py"):
            spec.loader = _FromSource(name, spec.origin, self)
        return spec

    def _is_beside(self, name: str) -> bool:
        if name in sys.stdlib_module_names:
            return False
        if (self.folder / f"{name}.py").is_file() or (self.folder / name / "__init__.py").is_file():
            return True
        elsewhere = [entry for entry in sys.path if Path(entry).resolve() != self.folder]
        return (self.folder / name).is_dir() and PathFinder.find_spec(name, elsewhere) is None


class _FromSource(SourceFileLoader):
    """Python's own bytecode cache misses an edit that keeps the file's size within the same second."""

    def __init__(self, name: str, path: str, code: Code) -> None:
        super().__init__(name, path)
        self._code = code

    def get_code(self, fullname: str) -> CodeType:
        path = Path(self.path)
        self._code.files[path] = ""  # so that it is watched even if it cannot be read
        _users_files.add(self.path)
        text = read_text(path, MOST_BYTES)
        self._code.files[path] = hashlib.sha256(text.encode()).hexdigest()
        return compile(text, self.path, "exec", dont_inherit=True)


_users_files: set[str] = set()


def latest_code() -> Code | None:
    return next((finder for finder in sys.meta_path if isinstance(finder, Code)), None)


def run_design_file(path: Path) -> tuple[AnyDesign, Code]:
    """Runs the file, and whatever it imports from its folder, afresh."""
    if earlier := latest_code():
        sys.meta_path.remove(earlier)
        for name in earlier.modules:
            sys.modules.pop(name, None)
    read_text(path, MOST_BYTES)  # its refusals name the file as the user did
    whole = path.resolve()
    code = Code(whole.parent, modules={_MODULE})
    sys.meta_path.insert(0, code)
    PathFinder.invalidate_caches()
    loader = _FromSource(_MODULE, str(whole), code)
    spec = ModuleSpec(_MODULE, loader, origin=str(whole))
    spec.has_location = True
    module = sys.modules[_MODULE] = module_from_spec(spec)
    try:
        loader.exec_module(module)
        return sound_design(_design_in(module)), code
    except (Exception, SystemExit) as error:
        raise InputError(f"{path}: {fault_in_users_code(error, str(path)) or error}") from error


def _design_in(module: ModuleType) -> object:
    found = [each for each in vars(module).values() if isinstance(each, Design | Calculation)]
    if not hasattr(module, "DESIGN") and len(found) != 1:
        raise InputError("DESIGN is missing. End the file with DESIGN = underframe.Design(...).")
    return module.DESIGN if hasattr(module, "DESIGN") else found[0]


def sound_design(design: object) -> AnyDesign:
    if not isinstance(design, Design | Calculation):
        raise InputError(f"DESIGN is a {type(design).__name__}, not an underframe.Design or underframe.Calculation.")
    require_file_names("design", [design.name])
    base = HardwareParameters if isinstance(design, Design) else Parameters
    fits = isinstance(design.parameters, type) and issubclass(design.parameters, base)
    require(fits, f"the design's parameters must be a subclass of underframe.{base.__name__}.")
    for key in (key for key, own in design.parameters.model_fields.items() if own.is_required()):
        raise InputError(f"the key {key} has no shipped value. A table is declared as in `arm: Arm = Arm()`.")
    return design


def fault_in_users_code(error: BaseException, named: str) -> str | None:
    """The line and the cause, if the error came through a user's file. A refusal speaks for itself."""
    if isinstance(error, InputError | NotInStandard):
        return None
    for each in with_causes(error):
        places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(each.__traceback__)]
        if isinstance(each, SyntaxError):
            places.append((each.filename or "", each.lineno))
        for file, line in (place for place in reversed(places) if place[0] in _users_files):
            where = "" if Path(file).name == Path(named).name else f"{Path(file).name}, "
            cause = " ".join(str(each.msg if isinstance(each, SyntaxError) else each).split())
            kind = "" if isinstance(each, UnderframeError) else f"{type(each).__name__}: "
            return f"{where}line {line}: {kind}{cause}".rstrip(": ")
    return None


def with_causes(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__


@cache
def installed() -> dict[str, EntryPoint]:
    """Designs of other packages, none of which is loaded yet."""
    return {point.name: point for point in sorted(entry_points(group=ENTRY_POINTS), key=lambda point: point.name)}


def load_installed(point: EntryPoint) -> AnyDesign:
    try:
        design = sound_design(point.load())
    except Exception as error:  # another package's code may raise anything
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f'design "{point.name}" could not be loaded from {point.value} ({cause}).') from error
    require(design.name == point.name, f'the entry point "{point.name}" gives a design named "{design.name}".')
    return design
