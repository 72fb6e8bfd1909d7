"""The shipped designs, one folder each."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

from underframe.model.design import Design


@dataclass(frozen=True)
class Shipped:
    """Enough to list a design without loading it."""

    summary: str
    package: str

    def load(self) -> Design[Any]:
        return import_module(f"{__name__}.{self.package}").DESIGN


SHIPPED = {
    "anti-roll-bar": Shipped("Splined torsion anti-roll bar for a truck's swing half-axles", "anti_roll_bar"),
}
