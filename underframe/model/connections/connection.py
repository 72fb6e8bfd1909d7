"""What all connections have in common."""

from dataclasses import dataclass
from typing import ClassVar


@dataclass(frozen=True, eq=False, kw_only=True)
class Connection:
    """Where parts meet and pass force. All its geometry is in vehicle axes, at the design position."""

    kind: ClassVar[str]  # in results.json: "weld", "bolts", "pin", "stop", "spigot", "ball" or "seat"

    name: str  # unique among connections
    parts: tuple[str, ...]  # components' names
    covers: tuple[str, ...] = ()  # what its strength checks judge, as `Check.covering` takes them

    def check_id(self, mode: str) -> str:
        return f"connection.{self.name}.{mode}"
