"""A result made of plates alone, for testing the files that come from one."""

from underframe.model.assembly import Assembly
from underframe.model.design import HardwareParameters
from underframe.model.keys.shop import Shop
from underframe.model.result import Item, Result


def items_of(plates, quantity=1):
    volumes = [plate.area * plate.thickness for plate in plates]
    return tuple(
        Item(number, plate, quantity, volume, plate.material.mass(volume))
        for number, (plate, volume) in enumerate(zip(plates, volumes, strict=True), 1)
    )


def result_of(plates, quantity=1, findings=(), extra_items=(), **shop):
    return Result(
        design="plates",
        title="Plates",
        source="",
        parameters=HardwareParameters(shop=Shop(**shop)),
        assembly=Assembly("plates", ()),
        items=(*items_of(plates, quantity), *extra_items),
        sweep=None,
        approaches=(),
        findings=tuple(findings),
    )
