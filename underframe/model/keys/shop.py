"""What differs from one workshop to the next."""

from pydantic import field_validator

from underframe.model.keys.parameters import Table, choice, criterion, number, switch, text
from underframe.model.keys.rates import Rates
from underframe.model.keys.units import parse_quantity
from underframe.standards import bending
from underframe.standards.materials import Material
from underframe.standards.stock import plate_thicknesses

DXF_VERSIONS = ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018")
LEAST_GAP = 5.0  # mm
_USUAL_RADIUS = 1.6  # thicknesses: what air bending gives in a die ten thicknesses wide


def _thicknesses(listed: str) -> tuple[float, ...]:
    return tuple(parse_quantity(word.rstrip(","), "mm") for word in listed.replace(";", " ").split())


class _Making(Table, role="fact", asked=()):
    """The keys of `[shop]` for drawing, cutting and bending."""

    projection: str = choice("first", ("first", "third"), "angle of projection on the drawings")
    finish: str = choice("paint", ("paint", "galvanise", "none"), "of steel parts; a galvanised tube gets vent holes")
    slot_play: float = number(0.2, "mm", 0.02, 1, "how much wider and longer a slot is than its tab")
    bend_radius: float = number(0, "mm", 0, 100, "inside radius of bends; 0 takes one that suits the plate")
    k_factor: float = number(0, "", 0, 0.5, "neutral layer, as a share of the thickness; 0 takes DIN 6935's")
    dxf_version: str = choice("R2010", DXF_VERSIONS, "of the cutting files and nests")
    bend_lines: bool = switch(True, "draw bend lines in the cutting files, on layer BEND")
    bend_line_style: str = choice("solid", ("solid", "dashed"), "some shops' uploads find only dashed bend lines")
    marking: bool = switch(True, "write each part's name on it, on layer MARK")
    kerf: float = number(0, "mm", 0, 5, "width of the cut, only if the machine does not offset it; 0 is nominal size")
    sheet_width: float = number(2000, "mm", 50, 10_000, "of the sheets to nest on")
    sheet_length: float = number(4000, "mm", 50, 50_000, "of the sheets to nest on")
    gap: float = number(0, "mm", 0, 100, "between nested parts, and to the edge; 0 takes the thickness, at least 5")
    thicknesses: str = text("", 'of the plate in stock, in mm, such as "3 4.76 6"; empty takes the usual metric ones')
    max_thickness: float = criterion(25, "mm", 0.5, 200, "thickest plate that the laser cuts", role="fact")
    min_hole: float = criterion(0.7, "", 0, 5, "smallest hole, in thicknesses", role="fact")
    min_slot: float = criterion(0.5, "", 0, 5, "narrowest slot, in thicknesses", role="fact")
    min_edge: float = criterion(
        1, "", 0, 5, "least metal between a hole and an edge or another hole, in thicknesses", role="fact"
    )
    min_web: float = criterion(0.5, "", 0, 5, "least metal beside a slot or window, in thicknesses", role="fact")
    min_bend_distance: float = criterion(
        2, "", 0, 10, "least flat between a hole and a bend, in thicknesses", role="fact"
    )
    min_flange: float = criterion(4, "", 0, 20, "shortest leg beside a bend, outside, in thicknesses", role="fact")
    min_bend_radius: float = criterion(
        0, "", 0, 20, "least inside radius, in thicknesses; 0 takes the material's", role="fact"
    )

    @field_validator("thicknesses")
    @classmethod
    def _are_numbers(cls, listed: str) -> str:
        try:
            _thicknesses(listed)
        except ValueError:
            raise ValueError('must be numbers of mm with spaces between them, such as "3 4.76 6"') from None
        return listed

    @property
    def stocked(self) -> tuple[float, ...]:
        return _thicknesses(self.thicknesses) or plate_thicknesses()

    def radius_for(self, thickness: float, material: Material | None = None) -> float:
        """Without a material, one that suits mild steel up to S355."""
        usual = _USUAL_RADIUS + (bending.THICK_PLATE_EXTRA if thickness > bending.THICK_PLATE else 0.0)
        least = bending.least_radius_ratio(material, thickness) if material else 0.0
        return self.bend_radius or max(usual, least) * thickness

    def gap_for(self, thickness: float) -> float:
        return self.gap or max(thickness, LEAST_GAP)


class Shop(Rates, _Making):
    """What your workshop and laser shop need, and what they charge."""
