"""What comes of a finite-element analysis."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from underframe.model.geometry.placement import Array, Point


@dataclass(frozen=True)
class Reading:
    value: float
    error: float  # estimated from its last changes as the mesh was refined, as a share
    combination: int = 0  # in which it is worst
    where: Point | None = None
    singular: bool = False  # it grows without end as the mesh is refined, and is no measure of strength
    remark: str = ""  # how and where it was read
    unread: tuple[str, float] | None = None  # a support outside a peak stress's box, and the stress in its section
    span: tuple[float, float] | None = None  # of a reading with a sign: its lowest and highest in any combination
    capacity: bool = False  # more of it is safer, so it has no upper limit


@dataclass(frozen=True, eq=False)
class SurfaceField:
    """For the report: a value at each vertex of the model's surface."""

    title: str
    unit: str
    vertices: Array
    triangles: Array
    values: Array
    top: float  # of the colour scale


@dataclass(frozen=True, eq=False)
class SurfaceStresses:
    """Each load case's stress at every node of the surface, to be scaled and added."""

    vertices: Array
    triangles: Array
    stresses: Array  # [case, vertex, 6]: xx, yy, zz, xy, yz, zx
    counts: Array  # of each vertex: False near a singular place


@dataclass(frozen=True, eq=False)
class Outcome:
    """What came of an analysis. Without readings, `reason` says why."""

    title: str
    readings: Mapping[str, Reading] = field(default_factory=dict)
    reason: str = ""
    left_out: bool = False  # on request, not through any fault
    solver: str = ""
    unknowns: tuple[int, ...] = ()  # of each mesh in turn
    imbalance: float = 0.0  # force left over at the free nodes, as a share of the load
    curve: tuple[tuple[float, float], ...] = ()  # of a collapse: movement and force
    surface: SurfaceField | None = None
    files: Mapping[str, bytes] = field(default_factory=dict)  # by suffix
    stresses: SurfaceStresses | None = None
    name: str = ""  # of its analysis
    covers: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # by reading: the parts whose peak stress it is
