"""Puts a pin's pieces on the bench: the pin and its retainer, bushes, spacers, and a collar on the cheek."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from underframe.joining.bench import Bench, Machining
from underframe.joining.pins.pin_stacks import Stack
from underframe.joining.welds.welding import WeldStatement, welded_joint
from underframe.model.assembly import Placed
from underframe.model.connections.component import Component
from underframe.model.connections.pinned import Lug
from underframe.model.errors import ShapeError, require
from underframe.model.geometry.placement import ORIGIN, Placement, Z
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Part
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.bushes import bush
from underframe.parts.pins import Collar
from underframe.parts.rings import ring
from underframe.standards.bushes import BushSize
from underframe.standards.materials import material
from underframe.standards.stock import section

_TWO_BUSHES = 2.0  # pin diameters: a longer eye gets a bush at each end
_SIDE_PLAY = 0.2  # mm on each side of the eye
_THINNEST = 1.5  # mm, of a spacer
_SPACER_PLAY = 0.5  # on the diameter
_SPACER = 1.6  # pin diameters across
_LEAST_WALL = 3.0
_CENTRING = "Centre each sleeve on its hole with a stepped bar, with its cotter's hole upright as it will be fitted."
_DECIMALS = 6


def add_pieces(bench: Bench, name: str, pieces: Sequence[Placed], body: str) -> list[Placed]:
    added = []
    for piece in pieces:
        added.append(replace(piece, part=_shared(bench, piece.part, name), body=body))
        bench.hardware.append(added[-1])
    return added


def bushed(name: str, axis: Placement, eye: Sequence[Lug], size: BushSize) -> tuple[tuple[Lug, ...], list[Placed]]:
    """The lengths of the eye that bear, and a bush in each."""
    has_two = len(eye) == 2 or eye[0].thickness >= _TWO_BUSHES * size.diameter
    part = bush(size.diameter, eye[0].thickness / (2 if has_two and len(eye) == 1 else 1), size.kind)
    starts = (eye[0].start, eye[-1].end - part.length) if has_two else (eye[0].middle - part.length / 2,)
    lugs = tuple(replace(eye[0], start=start, thickness=part.length) for start in starts)
    return lugs, [Placed(f"{name}-bush-{n}", part, _on(axis, start)) for n, start in enumerate(starts, 1)]


def spacer_rings(name: str, stack: Stack, diameter: float) -> list[Placed]:
    """Each lies against its cheek."""
    rings = []
    outside = math.ceil(max(_SPACER * diameter, diameter + 2 * _LEAST_WALL))
    for number, (cheek, gap) in enumerate(stack.gaps, 1):
        length = math.floor(round(10 * (gap - _SIDE_PLAY), 6)) / 10
        if length < _THINNEST:
            raise ShapeError(
                f"the gap beside {cheek.member or cheek.component} is {gap:.3g} mm, too narrow for a spacer. "
                f"Make it {_THINNEST + _SIDE_PLAY:g} mm or more, or leave the spacers out."
            )
        part = ring(f"spacer-{diameter:g}x{length:g}", outside, diameter + _SPACER_PLAY, length, material("S355"))
        start = cheek.end if number == 1 else cheek.start - length
        rings.append(Placed(f"{name}-spacer-{number}", part, _on(stack.axis, start)))
    return rings


def add_collar(bench: Bench, name: str, label: str, collar: Collar, cheek: Lug) -> str:
    """Gives its name as a component. Inside a ready weldment it is none, and `label` names it."""
    if fault := cheek.part.material.weld_fault(collar.part.material):
        raise ShapeError(f'the weld of its sleeve {fault}. Use "circlips".')
    component = bench.components[cheek.component]
    weldment = component.part
    if not isinstance(weldment, Weldment):
        _weld_on(bench, f"{name}-sleeve", collar, component)
        return f"{name}-sleeve"
    inside = component.placement.inverse()
    member = Member(f"{label}-sleeve", _shared(bench, collar.part, name), inside @ collar.placement)
    root = tuple(map(tuple, inside.apply(collar.root).tolist()))
    weld = Weld(f"{label}_sleeve", (cheek.member, member.name), collar.throat, (root,), all_round=True)
    members = (*weldment.members, member)
    cuts = (*weldment.cuts, _seen_from(inside, collar.hole))
    bench.rework(component.name, replace(weldment, members=members, welds=(*weldment.welds, weld), cuts=cuts))
    return ""


def _weld_on(bench: Bench, name: str, collar: Collar, cheek: Component) -> None:
    """As a part on its own it is a tube, since a turned part takes no hole across it."""
    turned = collar.part
    wall = (turned.diameter - turned.bore[0].diameter) / 2
    tube = Tube(
        name=turned.name,
        material=turned.material,
        section=section(f"CHS {turned.diameter:g}x{wall:g}"),
        path=(ORIGIN, (turned.length, 0, 0)),
        holes=(_downwards(_seen_from(collar.placement.inverse(), collar.hole)),),
        notes=("It may be turned from bar.",),
    )
    require(name not in bench.components, f'two parts of the assembly are both named "{name}".')
    bench.components[name] = Component(name, tube, collar.placement, cheek.body)
    weld = WeldStatement(
        name=name,
        parts=(cheek.name, name),
        shape="fillet",
        throat=collar.throat,
        along=(),
        all_round=True,
        stitch=None,
        detail=None,
    )
    bench.connect(welded_joint(bench, weld))
    bench.machining.append(Machining(name, cuts=(), notes=(_CENTRING,)))


def _downwards(hole: Drilling) -> Drilling:
    """It goes right through a sleeve, so that a left one is the same part as a right one."""
    x, y, z = (round(each, _DECIMALS) for each in hole.start)
    return replace(hole, start=(x, y, abs(z)), direction=(0, 0, -1))


def _seen_from(inside: Placement, hole: Drilling) -> Drilling:
    return replace(hole, start=inside.point(hole.start), direction=inside.direction(hole.direction))


def _on(axis: Placement, z: float) -> Placement:
    return axis @ Placement.along((0, 0, z), Z)


def _shared(bench: Bench, part: Part, connection: str) -> Part:
    """Equal pins are one part. One that differs from its namesake gets the connection's name added."""
    namesake = next((each for each in _parts_on(bench) if each.name == part.name), part)
    if namesake is part or not isinstance(part, Turned):
        return part
    return namesake if _is_same(part, namesake) else replace(part, name=f"{part.name}-{connection}")


def _is_same(part: Turned, other: Part) -> bool:
    return all(getattr(other, key, None) == getattr(part, key) for key in ("material", "outside", "bore", "notes"))


def _parts_on(bench: Bench) -> Iterator[Part]:
    yield from (each.part for each in bench.hardware)
    for part in (each.part for each in bench.components.values()):
        yield from (member.part for member in part.members) if isinstance(part, Weldment) else (part,)
