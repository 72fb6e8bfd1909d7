"""The vehicle's rails, backbone and half-axles, which hold the hardware and stand in its way."""

from dataclasses import replace

import underframe as uf
from underframe.assemblies.anti_roll_bar.keys import Frame
from underframe.provisional import Material, Shop

_TUBE_WALL = 0.08  # of the diameter


def rail(name: str, keys: Frame, steel: Material, *, ends: tuple[float, float]) -> uf.Plate:
    """A pressed channel between two x. The outside of its web is z = 0, and its underside is y = 0."""
    start, end = ends
    web = [(start, 0), (end, 0), (end, keys.depth), (start, keys.depth)]
    flanges = [uf.Flange((start, y), (end, y), legs=(uf.Leg(keys.flange),)) for y in (0, keys.depth)]
    pressed = Shop(bend_radius=keys.thickness)
    channel = uf.flanged_plate(name, steel, keys.thickness, base=web, flanges=flanges, shop=pressed)
    return replace(channel, faces={"bracket": uf.Frame.at((0, 0, 0), normal=(0, 0, -1))})


def tube(name: str, steel: Material, *, diameter: float, start: float, end: float) -> uf.Tube:
    """Along x."""
    section = uf.section(f"CHS {diameter:g}x{_TUBE_WALL * diameter:g}")
    return uf.Tube(name=name, material=steel, section=section, path=((start, 0, 0), (end, 0, 0)))
