"""One joint model on finer and finer meshes, as the work of a process of its own."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from underframe.strength.fe.joints.model import Fineness, JointModel
from underframe.strength.fe.joints.readings import Readings

_TRULY_FINER = 1.25  # much the same mesh would give much the same answer, and prove nothing
_LEAST_UNKNOWNS = 20_000  # a smaller model costs next to nothing, so it is refined on
FINE_LEVEL = 3  # but no further than this
_MOST_MESHES = 5
FAR_SHORT = 0.9  # share of a test's force, under which one mesh settles that it fails
_ON_GMSH = "Underframe's own solver"  # CalculiX cannot follow a test past its highest force, or tell if it buckles


@dataclass(frozen=True, eq=False)
class JointTask:
    """It gives the readings of each mesh, until the last one is a fair test of the one before it."""

    model: JointModel
    solver: str  # "ngsolve" is netgen's mesh with Underframe's own solver; or "calculix"
    earlier: Readings | None = None  # of the mesh from which to go on

    def solve(self, folder: Path, progress: Callable[[str], None]) -> tuple[Readings, ...]:
        found = [self.earlier] if self.earlier else []
        first = Fineness()
        for _ in range(_MOST_MESHES):
            fineness = found[-1].next_mesh if found else first
            tell = partial(_told, progress, f"{self.model.title}, mesh {fineness.level + 1}")
            readings = on_one_mesh(self.model, fineness, self.solver, folder=folder, progress=tell)
            if self._gives_way_in_doubt(readings, fineness):
                first = Fineness(1)
                continue
            if readings.reason or (not found and self._falls_far_short(readings)):
                return (readings,)
            is_finer = bool(found) and readings.unknowns >= _TRULY_FINER * found[-1].unknowns
            if found and not is_finer:  # it is to be set beside the same earlier mesh
                found[-1] = replace(found[-1], next_mesh=readings.next_mesh)
                continue
            found.append(readings)
            if is_finer and (readings.unknowns >= _LEAST_UNKNOWNS or fineness.level >= FINE_LEVEL):
                break
        if len(found) < 2:
            return self.failed("no finer mesh could be made, so the mesh error is not known")
        return replace(found[-2], fields=(), files={}), found[-1]

    def _gives_way_in_doubt(self, readings: Readings, fineness: Fineness) -> bool:
        """The coarsest mesh has flats on a thin round tube, which pinch its wall and may make it yield."""
        return bool(readings.reason and readings.strains) and not (fineness.level or self.model.test)

    def _falls_far_short(self, readings: Readings) -> bool:
        """A finer mesh is softer, so it would give way too, and take many times as long to."""
        test = self.model.test
        return bool(test and readings.tested and readings.tested.samples["force"].value < FAR_SHORT * test.force)

    def failed(self, reason: str) -> tuple[Readings, ...]:
        return (Readings(reason),)

    def is_whole(self, found: tuple[Readings, ...]) -> bool:
        return not found[-1].reason


def _told(progress: Callable[[str], None], what: str, how_far: str) -> None:
    progress(f"{what}: {how_far}")


def on_one_mesh(
    model: JointModel, fineness: Fineness, solver: str, *, folder: Path, progress: Callable[[str], None]
) -> Readings:
    # Only the process that solves loads these.
    from underframe.strength.fe.joints.calculix.deck import whole_deck
    from underframe.strength.fe.joints.calculix.proof import tested_deck
    from underframe.strength.fe.joints.calculix.statics import solved_by_calculix
    from underframe.strength.fe.joints.meshed import meshed
    from underframe.strength.fe.joints.own_solver import solved
    from underframe.strength.fe.joints.reading import readings_of
    from underframe.strength.fe.joints.rig.reading import tested_readings
    from underframe.strength.fe.joints.rig.solving import followed

    progress("meshing")
    on_a_mesh = meshed(model, fineness, solver, folder)
    if model.test:
        name = _ON_GMSH if solver == "calculix" else solver
        readings = tested_readings(on_a_mesh, followed(on_a_mesh, progress), name)
    elif solver == "calculix":
        readings = readings_of(on_a_mesh, solved_by_calculix(on_a_mesh, folder, progress), solver)
    else:
        readings = readings_of(on_a_mesh, solved(on_a_mesh, progress), solver)
    if readings.reason or not fineness.level:  # no files are kept of these
        return readings
    return replace(readings, files={**readings.files, ".inp": (tested_deck if model.test else whole_deck)(on_a_mesh)})
