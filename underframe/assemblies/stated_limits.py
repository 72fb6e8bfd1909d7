"""An allowable stress that follows a part's material, unless the design file states one that the material can have."""

from collections.abc import Iterator
from dataclasses import dataclass

from underframe.model.findings.records import Caution, figure


@dataclass(frozen=True)
class Allowable:
    """All in MPa."""

    key: str
    stated: float | None
    material: str
    usual: float  # for that material, at the part's size
    most: float  # that it can be credited with
    book: float  # for the book's material. Format 1 wrote it into every file, so it says nothing of another

    @property
    def is_stated(self) -> bool:
        return self.stated not in (None, self.book)

    @property
    def value(self) -> float:
        if self.stated is None:
            return self.usual
        return min(self.stated, self.most if self.is_stated else self.usual)

    @property
    def origin(self) -> str:
        return f"{self.key}, as given" if self.is_stated and self.value == self.stated else f"that of {self.material}"

    def cautions(self) -> Iterator[Caution]:
        if self.is_stated and self.stated and self.stated > self.most:
            yield Caution(
                f"{self.key} is {figure(self.stated)} MPa, but {self.material} of this size has at most "
                f"{figure(self.most)}, which is used. For a stronger material, give its values under [materials.NAME]."
            )
