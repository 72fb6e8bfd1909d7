"""The tables that the life and the topology optimisation take."""

from underframe.model.keys.parameters import Table, count, criterion, number, switch
from underframe.suspension.keys import whole


class Fatigue(Table, role="requirement", asked=("required_laps",)):
    """The upright's S-N curve, for fully reversed stress and 50 % survival, and the life that it must reach."""

    required_laps: float = criterion(2000, "", 1, 1e9, "the least life that passes")
    survival: float = criterion(84.1, "%", 50, 99.9999, "share of parts that reach the life")
    strength: float | None = criterion(
        None, "MPa", 1, 3000, "amplitude at a million cycles; by default estimated", role="fact"
    )
    slope: float = criterion(5, "", 2, 30, "k in N ∝ σ^−k up to a million cycles", role="fact")
    scatter: float = criterion(0.66, "", 0, 2, "standard deviation of log10 of the life", role="fact")
    surface_factor: float = criterion(0.9, "", 0.1, 1.5, "on the strength, for roughness and anodising", role="fact")


class Topology(Table, role="requirement", asked=()):
    """Where the upright's metal does most, within the space that the moving parts leave free."""

    enabled: bool = switch(False, "takes a minute or two")
    mass: float | None = number(None, "kg", 0.01, 1000, "to share out; by default the upright's own")
    cell: float = number(4, "mm", 1, 50, "edge of the cubes that the space is cut into")
    iterations: int = count(30, 1, 500, "at most")


class Keys(whole.Keys):
    """A corner's tables, with [fatigue] and [topology]. Subclass it, and add the hardware's."""

    fatigue: Fatigue = Fatigue()
    topology: Topology = Topology()
