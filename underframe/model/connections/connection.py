"""What all connections have in common."""

from dataclasses import dataclass
from typing import ClassVar

from underframe.model.connections.component import Feature


@dataclass(frozen=True, eq=False, kw_only=True)
class Connection:
    """Where parts meet and pass force. All its geometry is in vehicle axes, at the design position."""

    kind: ClassVar[str]  # in results.json: "weld", "bolts", "pin", "stop", "spigot", "ball" or "seat"

    name: str  # unique among connections
    parts: tuple[str, ...]  # components' names
    covers: tuple[str, ...] = ()  # what its strength checks judge, as `Check.covering` takes them

    @property
    def rigid_faces(self) -> tuple[Feature, ...]:
        """Those that it keeps in shape, though it is not meshed itself."""
        return ()

    def check_id(self, mode: str) -> str:
        return f"connection.{self.name}.{mode}"
