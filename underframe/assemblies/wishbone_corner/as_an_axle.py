"""The corner's keys as the race axle's code reads them: an axle with an upright of its own, and every size named."""

from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any

from underframe import provisional
from underframe.assemblies.race_axle import keys as axle
from underframe.assemblies.wishbone_corner.keys import AS_THE_RODS, WishboneCorner
from underframe.provisional import Material, bearings, suspension

_SHANK_YIELD = 900.0  # MPa, of 42CrMo4

# What the corner calls the keys that it does not share by name.
_OWN_NAMES = {
    "links.lower_tube": "wishbones.lower_tube",
    "links.upper_tube": "wishbones.upper_tube",
    "links.material": "wishbones.material",
    "rocker.material": "wishbones.material",
    "rocker.cheek": "rocker.thickness",
    "tabs.material": "upright.material",
}


class _AxleKeys(axle.Keys):
    """A refusal names the corner's own keys."""

    corner: Any = None

    def blaming(self, key: str, *others: str) -> AbstractContextManager[None]:
        blamed: AbstractContextManager[None] = self.corner.blaming(
            *(_OWN_NAMES.get(each, each) for each in (key, *others))
        )
        return blamed

    def material(self, key: str) -> Material:
        own: WishboneCorner = self.corner
        return welded_steel(own) if key == "links.material" else own.material(_OWN_NAMES.get(key, key))


def axle_keys(p: WishboneCorner) -> axle.Keys:
    """They are not validated again. A joint is a row of the catalogue, in place of its name."""
    joints = p.joints
    tables = {
        axle.Rim: {"inside_diameter": p.rim.inside_diameter, "width": p.rim.width},
        axle.Upright: {"safety": p.upright.safety},
        axle.OwnUpright: {"used": True},
        axle.Links: {"lower_tube": p.wishbones.lower_tube, "upper_tube": p.wishbones.upper_tube},
        axle.Joints: {
            "lower_inner": rod_end(p, joints.lower_inner),
            "upper_inner": rod_end(p, joints.upper_inner),
            "grade": joints.grade,
            "staking": joints.staking,
        },
        axle.Rocker: {
            "cheek": p.rocker.thickness,
            "bolt": p.rocker.bolt,
            "bush_pressure": p.rocker.bush_pressure,
            "spring_diameter": p.rocker.spring_diameter,
        },
        axle.Tabs: {"cheek": p.tabs.cheek, "wall": p.tabs.wall, "on_the_rack": True},
        axle.AntiRoll: {"fitted": False},
    }
    names = {type(field.default): name for name, field in axle.Keys.model_fields.items()}
    given = {names[kind]: kind().model_copy(update=values) for kind, values in tables.items()}
    shared = {name: getattr(p, name) for name in suspension.Keys.model_fields}
    return _AxleKeys.model_construct(corner=p, **shared, **given)


def welded_steel(p: WishboneCorner) -> Material:
    """No stronger than it is beside a weld, nor than its stock."""
    steel = p.material("wishbones.material")
    loses_its_temper = p.wishbones.welded_yield < max(strength for _, strength in steel.yields)
    return replace(
        steel,
        treatment="" if loses_its_temper else steel.treatment,
        yields=tuple((size, min(strength, p.wishbones.welded_yield)) for size, strength in steel.yields),
        tensiles=tuple((size, min(strength, p.wishbones.welded_tensile)) for size, strength in steel.tensiles),
    )


def pushrod_size(p: WishboneCorner) -> str:
    """Of the damper's eyes too."""
    return p.joints.rods if p.joints.pushrod == AS_THE_RODS else p.joints.pushrod


def rod_end(p: WishboneCorner, size: str) -> bearings.BallSize:
    """With what [joints] allows it: the maker's ratings over the safety factor."""
    row = provisional.stock_rod_end(size).size
    return replace(
        row,
        title=f"Rod end of heat-treated alloy steel, series K, bore {row.bore:g}, {_rated(p, size)}",
        static_rating=_rating(p, size) / p.joints.safety,
        axial_share=p.joints.axial_share,
        tilt=p.joints.misalignment,
        shank_yield=_SHANK_YIELD / p.joints.safety,
    )


def spherical_bearing(p: WishboneCorner, size: str) -> bearings.Ball:
    """The ball and the ring of that rod end."""
    end = rod_end(p, size)
    sizes = {name: getattr(end, name) for name in bearings.Ball.__dataclass_fields__ if name in vars(end)}
    title = f"Spherical plain bearing, series K, grooved for staking, {_rated(p, size)}"
    return replace(bearings.Ball(**sizes), title=title)


def _rating(p: WishboneCorner, size: str) -> float:
    return float(p.value(f"joints.rating_{size.lower()}"))


def _rated(p: WishboneCorner, size: str) -> str:
    return f"rated by its maker for {_rating(p, size) / 1000:g} kN and {p.joints.misalignment:g}°"
