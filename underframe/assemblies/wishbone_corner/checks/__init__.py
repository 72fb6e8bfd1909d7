"""What the connections' own checks do not know. The race axle judges the parts that it makes."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import underframe as uf
from underframe import fe
from underframe.assemblies.race_axle.checks import blocks, clashes, elements, listings
from underframe.assemblies.wishbone_corner.as_an_axle import axle_keys
from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.checks import compliance, ring_gear, struts, upright, upright_models
from underframe.assemblies.wishbone_corner.keys import WishboneCorner, Wishbones
from underframe.provisional import Caution, Finding, Outcome, suspension, uprights


def analyses(p: WishboneCorner, corner: uf.Assembly, sweep: uf.Sweep) -> Iterator[fe.Analysis]:
    """The slowest first, so that the cores finish together."""
    assert isinstance(corner, Corner)
    strength = upright_models.strength(p, corner)
    yield strength
    yield upright_models.stiffness(p, corner, strength)
    yield from elements.analyses(axle_keys(p), corner)


def evaluate(
    p: WishboneCorner, corner: uf.Assembly, sweep: uf.Sweep, outcomes: Mapping[str, Outcome]
) -> Iterator[Finding]:
    assert isinstance(corner, Corner)
    keys = axle_keys(p)
    at = corner.layout
    yield from suspension.findings(p)
    yield suspension.kinematics_table(p)
    yield from clashes.findings(keys, at)
    yield from listings.findings(at)
    yield from _idle_strengths(p, corner)
    yield uf.Note("Sizes and ratings of rod ends differ between makers. Put those of the ones you buy under [joints].")
    yield uf.Note(f"The chassis under the tabs is not checked. Its {p.tabs.wall:g} mm must bear their screws' preload.")
    yield from struts.findings(p, corner)
    yield from ring_gear.findings(p, corner)
    yield from compliance.findings(p, corner, outcomes["upright-stiffness"])
    yield from elements.findings(keys, corner, {"rocker": outcomes["rocker"]})
    yield from blocks.findings(keys, replace(corner, layout=replace(at, tabs=(*at.tabs, corner.upper_clevis))))
    yield from upright.findings(p, corner, outcomes["upright"])
    yield from upright_models.life(p, corner, outcomes["upright"])
    if p.topology.enabled:
        yield from uprights.topology(p, corner, sweep, upright_models.strength(p, corner))


def _idle_strengths(p: WishboneCorner, corner: Corner) -> Iterator[Caution]:
    steel = p.material("wishbones.material").in_form("flat")
    wall = corner.layout.wishbones["lower"].section.wall
    stock = {"welded_yield": steel.yield_strength(wall), "welded_tensile": steel.tensile_strength(wall)}
    for name, strength in stock.items():
        given = getattr(p.wishbones, name)
        if given > strength and given != getattr(Wishbones(), name):
            yield Caution(f"wishbones.{name} has no effect above the {strength:g} MPa that {steel.name} has unwelded.")
