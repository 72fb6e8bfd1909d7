"""A design: its parameters, how they make an assembly, and what is to be analysed and checked."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from pydantic import Field

from underframe.model.analyses.analysis import Analysis
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.judged import Judged
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import Point
from underframe.model.keys.parameters import Parameters, Table, choice, criterion, file_path, names, text, triple
from underframe.model.keys.project import Project
from underframe.model.keys.shop import Shop
from underframe.model.motion.linkage import GROUND
from underframe.model.motion.sweep import Sweep


class Clearance(Table, role="requirement"):
    """Between parts that move against each other, over the whole motion."""

    minimum: float = criterion(3, "mm", 0.01, 1000, "smallest gap that passes")


class Solving(Table, role="requirement", asked=()):
    """Finite elements."""

    solver: str = choice("auto", ("auto", "ngsolve", "calculix"), "auto takes ngsolve where it is installed")


class Obstacle(Table, role="fact"):
    """Bodies of your own vehicle, from a STEP file, to check the motion against."""

    file: str = file_path("STEP")
    body: str = text(GROUND, "the moving body that carries it")
    rotation: Point = triple("deg", 360, "about x, then y, then z")
    position: Point = triple("mm", 1e5, "of the file's origin, after the rotation")
    touches: tuple[str, ...] = names("parts that are meant to touch it; * stands for any letters")


class Catalogue(Table, role="requirement", asked=()):
    """Bought parts of your own, each table in a CSV or xlsx file. A row replaces a shipped one of its name or size."""

    bolts: str = file_path("threads, with their heads, nuts and washers")
    clevis_pins: str = file_path("clevis pins")
    parallel_pins: str = file_path("parallel pins")
    circlips: str = file_path("circlips")
    bushes: str = file_path("plain bushes")
    rod_ends: str = file_path("rod ends")
    spherical_bearings: str = file_path("spherical plain bearings")
    bearings: str = file_path("rolling bearings")
    frame_rails: str = file_path("frame rails")
    drilling_rules: str = file_path("what makers allow to be drilled in their rails")


class HardwareParameters(Parameters):
    """The tables that every design with solids has."""

    project: Project = Project()
    clearance: Clearance = Clearance()
    analysis: Solving = Solving()
    shop: Shop = Shop()
    catalogue: Catalogue = Catalogue()
    obstacles: dict[str, Obstacle] = Field(default_factory=dict)


P = TypeVar("P", bound=Parameters)


def _nothing(*_: object) -> tuple[()]:
    return ()


@dataclass(frozen=True)
class Design(Generic[P]):
    """Hardware: its keys, the function that assembles it, and any analyses and checks of its own."""

    name: str
    title: str
    parameters: type[P]
    assemble: Callable[[P], Assembly]  # describes the parts and refuses what cannot be made; needs no CAD kernel
    analyses: Callable[[P, Assembly, Sweep], Iterable[Analysis]] = _nothing
    evaluate: Callable[[P, Assembly, Sweep, Mapping[str, Outcome]], Iterable[Finding]] = _nothing  # outcomes by name
    source: str = ""  # the published work that it follows
    # What `size` searches on, if `evaluate` needs solids or is slow: checks in milliseconds, with no CAD kernel.
    # One with the id of a real check estimates that check. Estimates never decide a verdict.
    estimate: Callable[[P, Assembly], Iterable[Finding]] | None = None


@dataclass(frozen=True)
class Rebuilt(Design[P]):
    """A design that had checks of its own before it had connections. `released` keeps their ids, and runs last.

    `renamed` pairs a regular expression for a fitted part's name with what format 1 had in its place.
    """

    released: Callable[[P, Assembly, Sweep, Judged], Iterable[Finding]] = _nothing
    renamed: tuple[tuple[str, str], ...] = ()

    def former_name(self, fitted: str) -> str:
        """A saved file may still call the part that."""
        for now, before in self.renamed:
            fitted = re.sub(now, before, fitted)
        return fitted


@dataclass(frozen=True)
class Calculation(Generic[P]):
    """A design without solids. It never loads the CAD kernel."""

    name: str
    title: str
    parameters: type[P]
    evaluate: Callable[[P], Iterable[Finding]]
    source: str = ""


AnyDesign = Design[Any] | Calculation[Any]
