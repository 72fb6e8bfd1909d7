"""The vehicle's frame rails, with what their makers allow to be drilled in them."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields, replace
from numbers import Real
from typing import Any, Literal, Protocol

from pydantic import ValidationError

from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.frame import Frame
from underframe.model.parts.rail import DrillingRules as DrillingRules
from underframe.model.parts.rail import Rail as Rail
from underframe.parts.rail_holes import RailHoles, existing_holes
from underframe.standards import materials
from underframe.standards.catalogue import listed
from underframe.standards.frame_rails import MakersRules, RailSize
from underframe.standards.materials import Material
from underframe.standards.stock import Section, pressed_channel
from underframe.standards.tables import NotInStandard, folded

_NEEDED = ("height", "flange", "thickness", "material")
_UNKNOWN_RADIUS = 2.0  # thicknesses, inside. With it, no rail is stronger than Scania's guide says
_OUTWARDS = {"right": -1, "left": 1}  # along y


class RailKeys(Protocol):
    """A table of keys. It may also have `length`, `shape`, `inside_radius`, `web_thickness`, `maker` and `holes`."""

    @property
    def height(self) -> float: ...
    @property
    def flange(self) -> float: ...
    @property
    def thickness(self) -> float: ...
    @property
    def material(self) -> str: ...


def frame_rail(
    height: float | str | RailKeys,
    flange: float | None = None,
    thickness: float | None = None,
    material: Material | str | None = None,
    length: float | None = None,
    side: Literal["right", "left"] = "right",
    shape: Literal["U", "I"] | None = None,
    inside_radius: float | None = None,
    maker: str = "",
    *,
    web_thickness: float | None = None,
    rules: DrillingRules | None = None,
    name: str = "",
    holes: RailHoles | Sequence[Sequence[float]] | None = None,
) -> Rail:
    """A length of the vehicle's rail, in mm: from its sizes, a name such as "Scania 270x90x8", or a table of keys.

    It lies along x about the origin, 1000 long unless stated, with its underside at z = 0 and its web's outer face
    at y = 0. That face is "web", and looks to −y on the right side and to +y on the left. Arguments override the
    values of a name or a table. `holes` are those that its web has already: a table of keys, or a list of
    (from its rear end, from its underside, diameter). With `holes`, even none, its rear end is the real rail's.
    """
    sizes: dict[str, Any] = {"flange": flange, "thickness": thickness, "material": material, "length": length}
    sizes |= {"shape": shape, "inside_radius": inside_radius, "web_thickness": web_thickness, "maker": maker or None}
    sizes |= {"holes": holes}
    stated: dict[str, Any] = _known(height) | {key: value for key, value in sizes.items() if value is not None}
    if missing := [key for key in _NEEDED if key not in stated]:
        raise ShapeError(f'a frame rail needs its {" and ".join(missing)}, as in frame_rail(270, 80, 8, "S500MC").')
    if side not in _OUTWARDS:
        raise ShapeError(f'the side of a frame rail is "right" or "left", not "{side}".')
    profile = _Profile(**stated)
    length = profile.length
    require_sizes("a frame rail", length=length)
    section = profile.section()
    outwards = _OUTWARDS[side]
    inboard = section.width / 2 if section.shape == "U" else section.wall / 2
    # A channel's web is on the right of its path, so the left rail's path runs backwards.
    path = tuple((way * outwards * length / 2, -outwards * inboard, section.height / 2) for way in (1, -1))
    rules = rules or drilling_rules(profile.maker)
    existing = existing_holes(_as_keys(() if profile.holes is None else profile.holes), section, rules, length)
    return Rail(
        name=name or ("rail" if side == "right" else "rail-left"),
        material=materials.material(profile.material) if isinstance(profile.material, str) else profile.material,
        section=section,
        path=path,
        faces=_web_faces(section, length, outwards),
        rules=rules,
        maker=profile.maker,
        existing=existing.holes,
        is_from_rear_end=profile.holes is not None,
        assumed_of_grid=existing.assumed,
    )


def _as_keys(holes: object) -> RailHoles:
    try:
        return RailHoles.model_validate(RailHoles._in_full(holes))
    except ValidationError as error:
        fault = error.errors()[0]
        raise ShapeError(f"`holes` of a frame rail {fault.get('ctx', {}).get('error', fault['msg'])}.") from None


def drilling_rules(maker: str) -> DrillingRules:
    """That maker's, or the general ones if the table has none of theirs."""
    by_maker = {folded(row.maker): row for row in reversed(listed(MakersRules))}
    row = by_maker.get(folded(maker), by_maker[""])
    source = row.source
    if maker and not row.maker:
        source += f", since none of {maker}'s own are tabulated"
    return DrillingRules(
        largest_hole=row.largest_hole,
        edge=row.edge,
        spacing=row.spacing,
        flange_holes=row.flange_holes == "yes",
        welding=row.welding == "yes",
        source=source,
    )


@dataclass(frozen=True)
class _Profile:
    height: float
    flange: float
    thickness: float
    material: Material | str
    length: float = 1000.0
    shape: str = "U"
    inside_radius: float | None = None
    web_thickness: float | None = None
    maker: str = ""
    holes: object = None

    def section(self) -> Section:
        web = self.thickness if self.web_thickness is None else self.web_thickness
        require_sizes("a frame rail", height=self.height, flange=self.flange, thickness=self.thickness, web=web)
        if not (self.inside_radius or 0) >= 0:
            raise ShapeError(f"the inside radius of a frame rail is {self.inside_radius:g}, but cannot be under 0.")
        name = f"{self.shape} {self.height:g}x{self.flange:g}x{web:g}"
        if self.shape == "I":
            section = Section(f"{name}x{self.thickness:g}", self.height, self.flange, web, corner_radius=0.0)
            section = replace(section, flange_thickness=self.thickness, root_radius=self.inside_radius or 0.0)
        elif self.shape != "U":
            raise ShapeError(f'the shape of a frame rail is "U" or "I", not "{self.shape}".')
        elif web != self.thickness:
            raise ShapeError('a pressed channel has one thickness. Leave out web_thickness, or give shape="I".')
        else:
            radius = _UNKNOWN_RADIUS * web if self.inside_radius is None else self.inside_radius
            section = pressed_channel(name, self.height, self.flange, web, radius=radius)
        if not section.is_possible:
            raise ShapeError(f"the frame rail {section.name} is too small for its thickness and its inside radius.")
        return section


def _known(source: float | str | RailKeys) -> dict[str, Any]:
    """What the first argument of `frame_rail` says."""
    if isinstance(source, str):
        return _tabulated(source)
    if isinstance(source, Real):
        return {"height": source}
    keys = {each.name: getattr(source, each.name, None) for each in fields(_Profile)}
    # A table that has a `depth`, as the barrier's has, means by `height` how far the rail is above the road.
    keys["height"] = getattr(source, "depth", keys["height"])
    if not isinstance(keys["holes"], RailHoles):  # a design's own key of that name means something else
        del keys["holes"]
    return {key: value for key, value in keys.items() if value is not None and not callable(value)}


def _tabulated(name: str) -> dict[str, Any]:
    named = {row.name: row for row in listed(RailSize)}
    for row in (row for row in listed(RailSize) if folded(row.name) == folded(name)):
        return asdict(row)
    remedy = 'For another, give its sizes, as in frame_rail(270, 80, 8, "S500MC").'
    raise NotInStandard(f'"{name}" is not a known frame rail. Known: {", ".join(named)}. {remedy}')


def _web_faces(section: Section, length: float, outwards: int) -> dict[str, Frame]:
    flat = rectangle(length, section.height - 2 * (section.flange_thickness + section.root_radius))
    middle = section.height / 2
    outer = Frame.at((0, 0, middle), (0, outwards, 0))
    inner = Frame.at((0, -outwards * section.wall, middle), (0, -outwards, 0))
    return {"web": replace(outer, outline=flat), "web-inside": replace(inner, outline=flat)}
