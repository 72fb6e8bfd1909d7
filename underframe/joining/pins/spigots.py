"""A spigot as a design states it."""

import math
from dataclasses import replace

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import stating
from underframe.joining.pins.lugs import IN_LINE, PARALLEL, is_welded, lugs_of
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.spigot import Spigot
from underframe.model.errors import ShapeError, require_type
from underframe.model.parts.plate import Plate

_MOST_PLAY = 1.0  # mm on the diameter. With more, bolts beside it would come to bear first
_ROUND = 1e-3  # share by which an outline's area may differ from its circle's


def spigot(a: Assembling, name: str, block: Component, *, into: Feature) -> None:
    """A round plate that fills the hole `into`, with up to 1 mm of play on the diameter, as a shear block does.

    It carries force across its axis, and no other. Bolts that `may_slip` between the same parts leave it their shear.
    """
    bench = bench_of(a)
    require_type(f'the block of the spigot "{name}"', block, Component, "what `add` returns")
    require_type(f'the hole of the spigot "{name}"', into, Feature, 'cheek["window"]')
    with stating("spigot", name):
        block = bench.component(block)
        diameter = _diameter(block)
        if not into.frame.diameter:
            raise ShapeError(f"{into} is no hole.")
        if block.body != bench.component(into).body:
            raise ShapeError("its parts are on different bodies, which move against each other. Use a pin.")
        axis = into.frame.placement
        window, *_ = lugs_of(bench, into, axis, diameter)
        if not 0 <= window.hole - diameter <= _MOST_PLAY:
            most = diameter + _MOST_PLAY
            raise ShapeError(f"{into} is Ø{window.hole:g}, but must be Ø{diameter:g} to Ø{most:g} for {block.name}.")
        faces = axis.local([block["back"].origin, block["front"].origin])
        is_square = abs(sum(a * b for a, b in zip(block["front"].normal, into.normal, strict=True))) > PARALLEL
        if not is_square or math.hypot(*faces[0, :2]) > IN_LINE:
            raise ShapeError(f"{block.name} is not in line with {into}.")
        start = max(window.start, float(faces[:, 2].min()))
        end = min(window.end, float(faces[:, 2].max()))
        if end - start < IN_LINE:
            raise ShapeError(f"{block.name} does not reach into {into}.")
    joint = Spigot(
        name=name,
        parts=(into.component, block.name),
        placement=axis,
        window=replace(window, start=start, thickness=round(end - start, 9)),
        diameter=diameter,
    )
    bench.connect(joint)

    def finish() -> None:
        """Welds and pins may be stated later. What is meant to run beside the holed part runs beside the block too."""
        welded = replace(joint.window, is_welded=is_welded(bench, into.component))
        bench.connections[name] = replace(joint, window=welded)
        for each in [each for each in bench.contacts if into.component == each.second]:
            bench.contacts.append(replace(each, second=block.name))

    bench.last_steps.append(finish)


def _diameter(block: Component) -> float:
    plate = block.part
    if isinstance(plate, Plate) and not plate.bends:
        left, _, right, _ = plate.outline.bounds
        if math.isclose(plate.outline.area, math.pi * (right - left) ** 2 / 4, rel_tol=_ROUND):
            return right - left
    raise ShapeError(f"{block.name} must be a flat plate with a round outline.")
