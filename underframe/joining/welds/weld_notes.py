"""The process, filler and quality that a weldment's checks take for granted."""

from collections.abc import Mapping, Sequence

from underframe.joining.welds.flares import overhangs_its_flat
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.component import Component
from underframe.model.connections.welded import WeldedJoint
from underframe.model.parts.part import Part
from underframe.parts.features.welds import FOR_FATIGUE

# The filler's yield strength in MPa, of which its class is a tenth.
_STEEL_WIRES = {"ISO 14341-A": (420, 460, 500), "ISO 16834-A": (550, 620, 690, 790, 890)}
_MATCHING = 10  # MPa by which it may fall short, as G 69 does of S700MC
_PROCESSES = {
    "aluminium": "Weld by MIG (ISO 4063-131), with wire ISO 18273 S Al 5356.",
    "stainless steel": "Weld by MAG (ISO 4063-135), with wire ISO 14343-A G 19 9 L Si, or one that matches the parent.",
}
_THIN = 2.0  # mm of wall, which MAG would burn through
_STRONGEST_ROD = 460  # MPa
_ORDINARY = 500  # MPa of yield strength. A stronger steel owes it to a treatment that too much heat undoes
_HEAT = " Keep to the steel maker's preheat and heat input (EN 1011-2)."
_ANY_FILLER = "Use a process that suits the metal, and a filler as strong as it."


def weld_notes(joints: Sequence[Sequence[Part]], has_cycles: bool) -> tuple[str, ...]:
    """`joints` has the two parts of each weld."""
    kind = joints[0][0].material.welds_as or ""
    quality = FOR_FATIGUE if has_cycles else "Weld quality ISO 5817 level C."
    if kind == "aluminium":
        quality = quality.replace("ISO 5817", "ISO 10042")
    process = _for_steel(joints) if kind == "steel" else _PROCESSES.get(kind, _ANY_FILLER)
    return process, quality


def spacer_notes(members: Sequence[Component], groups: Sequence[BoltGroup]) -> tuple[str, ...]:
    """A spacer within a hollow member cannot be put in once the ends are closed."""
    walls = [[layer.component for layer in group.layers] for group in groups]
    filled = {
        a
        for names in walls
        for a, between, b in zip(names, names[1:], names[2:], strict=False)
        if a == b and not between
    }
    parts = dict.fromkeys(each.part.name for each in members if each.name in filled)
    return tuple(
        f"Before welding, put the bolts' spacers into {name}, and fix them in line with its holes." for name in parts
    )


def groove_notes(welds: Sequence[WeldedJoint], components: Mapping[str, Component]) -> tuple[str, ...]:
    """A branch as wide as its chord leaves a groove at each side, where no throat can be gauged."""
    pairs = [[components[name] for name in weld.parts] for weld in welds]
    both_ways = (each for pair in pairs for each in (pair, pair[::-1]))
    joints = dict.fromkeys(f"{a.part.name} on {b.part.name}" for a, b in both_ways if overhangs_its_flat(a, b))
    if not joints:
        return ()
    return (f"Where a weld runs along a tube's round corner ({', '.join(joints)}), fill the groove flush.",)


def _for_steel(joints: Sequence[Sequence[Part]]) -> str:
    """A joint is as strong as its weaker part."""
    needed = max(min(part.material.certified().yields[0][1] for part in pair) for pair in joints)
    if needed <= _STRONGEST_ROD and min(part.ruling_size for pair in joints for part in pair) <= _THIN:
        return f"Weld by TIG (ISO 4063-141), with rod ISO 636-A W {_STRONGEST_ROD // 10} or stronger."
    wires = ((standard, strength) for standard, classes in _STEEL_WIRES.items() for strength in classes)
    for standard, strength in wires:
        if strength + _MATCHING >= needed:
            heat = _HEAT if needed > _ORDINARY else ""
            return f"Weld by MAG (ISO 4063-135), with wire {standard} G {strength // 10} or stronger.{heat}"
    return _ANY_FILLER
