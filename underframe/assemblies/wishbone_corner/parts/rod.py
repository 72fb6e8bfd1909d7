"""A pushrod or tie rod: a carbon tube with an insert bonded into each end, and rod ends of opposite hands."""

import math
from dataclasses import dataclass, replace

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.parts import tubes
from underframe.assemblies.wishbone_corner import as_an_axle
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.provisional import Material, Section, ShapeError, bearings, suspension

_BOND_LINE = 0.15  # on the radius
_HEAD = 8.0  # an insert's length outside the tube
_LAND = 2.0  # the length of the lands that centre it inside
_LEAST_WALL = 1.0
_ROUND_A_THREAD = 1.5  # the wall that an insert needs there
_LEAD = 3  # pitches that a tap goes beyond its thread
_ENGAGED = 2.0  # diameters of a rod end's thread in its insert, at the longest setting
_CARBON_SHEAR = 0.07  # of its modulus along the tube; nothing depends on it


@dataclass(frozen=True, eq=False)
class BondedRod(tubes.Rod):
    length: float  # between its balls
    reach: float  # from each to its insert
    tube: uf.Tube
    insert: uf.Turned  # with its outer face at x = 0, and not yet tapped


def bonded_rod(p: WishboneCorner, points: suspension.Hardpoints, body: str) -> BondedRod:
    """`body` is "tie_rod" or "pushrod"."""
    name = body.replace("_", "-")
    outer, inner = (f"{body.removesuffix('_rod')}_{end}" for end in ("outer", "inner"))
    keys = p.value(body)
    with p.blaming(f"{body}.tube"):
        section = uf.section(keys.tube)
        if section.shape != "CHS":
            raise ShapeError('it must be a round tube, such as "CHS 16x1.5".')
    sizes = (*provisional.keys_of(p, body), "joints.rods", "joints.pushrod")
    with p.blaming(f"hardpoints.{outer}", f"hardpoints.{inner}", *sizes):
        if body == "pushrod":
            usual = as_an_axle.rod_end(p, as_an_axle.pushrod_size(p))
            end, reach = _made_to_order(usual, keys.thread, adjustment=keys.adjustment, hollow=keys.hollow)
        else:
            usual = as_an_axle.rod_end(p, p.joints.rods)
            end, reach = _made_to_order(usual, p.joints.rods, adjustment=keys.adjustment, hollow=0)
        insert = _insert(f"{name}-insert", section, end, bond=keys.bond_length, metal=p.material("upright.material"))
        length = math.dist(points[outer], points[inner])
        head = insert.step("head").length
        cut = length - 2 * (reach + head)
        if cut < 2 * (insert.length - head):
            raise ShapeError(f"{name} is {length:.0f} mm long, which is too short for its rod ends and bonded inserts.")
    note = f"Abrade and degrease the bore. Bond the inserts in with their faces {cut + 2 * head:.1f} apart."
    tube = replace(tubes.straight(name, section, _carbon(p), cut), notes=(note,))
    return BondedRod(body, outer, inner, section=section, end=end, length=length, reach=reach, tube=tube, insert=insert)


def _made_to_order(
    usual: bearings.BallSize, shank: str, *, adjustment: float, hollow: float
) -> tuple[bearings.BallSize, float]:
    """With a shank that is long enough for the rod's `adjustment`; and its reach at the set length."""
    thread = uf.thread(shank)
    if hollow > thread.root_diameter - 2 * _LEAST_WALL:
        raise ShapeError(f"a hole of Ø{hollow:g} leaves no wall in an {thread.name} shank.")
    each_way = adjustment / 4
    lock_nut = provisional.stock_rod_end(shank).size.lock_nut_height
    neck = usual.length - usual.thread_length
    reach = math.ceil(neck + lock_nut + max(each_way, thread.diameter / 2))
    length = reach + _ENGAGED * thread.diameter + each_way
    end = replace(
        usual,
        name=f"{usual.bore:g}-{shank}-{length:g}",
        title=f"{usual.title}, {length:g} from centre to end",
        shank=shank,
        hollow=hollow,
        length=length,
        thread_length=length - neck,
        lock_nut_height=lock_nut,
    )
    return end, reach


def _insert(name: str, section: Section, end: bearings.BallSize, *, bond: float, metal: Material) -> uf.Turned:
    inside = tubes.bore_of(section)
    spigot = inside - 2 * _BOND_LINE
    thread = uf.thread(end.shank)
    if spigot < thread.diameter + 2 * _LEAST_WALL:
        raise ShapeError(f"a {section.name} tube leaves no wall round an insert for an {thread.name} rod end.")
    tapped = math.ceil(end.thread_length + _LEAD * thread.pitch)
    head = _HEAD if spigot >= thread.diameter + 2 * _ROUND_A_THREAD else tapped  # a thin spigot takes no thread
    outside = (
        uf.Step(head, max(section.width, math.ceil(thread.across_flats)), chamfers=(0.5, 0), name="head"),
        uf.Step(_LAND, inside, fit="f8"),
        uf.Step(bond, spigot, roughness=6.3, name="bond"),
        uf.Step(_LAND, inside, chamfers=(0, 0.5), fit="f8"),
    )
    flats = math.floor(outside[0].diameter) - 1
    return uf.Turned(
        name=name,
        material=metal,
        outside=outside,
        bore=(uf.Step(sum(step.length for step in outside), thread.tap_drill),),
        notes=(
            "Try the lands in the tube. Etch or anodise before bonding, to keep aluminium off carbon.",
            f"Mill two flats {flats:g} across on the head, to hold it by while its nut is locked.",
        ),
    )


def _carbon(p: WishboneCorner) -> Material:
    at_any_thickness = ((math.inf, p.carbon.strength),)
    return Material(
        name="carbon fibre",
        family="composite",
        yields=at_any_thickness,
        tensiles=at_any_thickness,
        elastic_modulus=p.carbon.elastic_modulus,
        shear_modulus=_CARBON_SHEAR * p.carbon.elastic_modulus,
        density=p.carbon.density,
    )
