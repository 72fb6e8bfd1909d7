"""The wishbones, the rods and the rocker, from the hardpoints."""

import math

import numpy as np

from underframe.assemblies.wishbone_corner.joints import THROAT, BallJoint, Cheeks, Fitting, cheeks_of, screw_spacing
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.assemblies.wishbone_corner.parts import wheel
from underframe.assemblies.wishbone_corner.parts.clevis import Fork, nose_radius
from underframe.assemblies.wishbone_corner.parts.rocker import FLOAT, THRUST, rocker
from underframe.assemblies.wishbone_corner.parts.rod import BondedRod, bonded_rod
from underframe.assemblies.wishbone_corner.parts.upright import Upright
from underframe.assemblies.wishbone_corner.parts.upright_sizes import Lug
from underframe.assemblies.wishbone_corner.parts.wishbone import Legs, Rod, wishbone, wishbone_axes
from underframe.assemblies.wishbone_corner.wheel_end import keys_in
from underframe.model.assembly import Contact, Placed
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Array, Placement, Y, Z, square_to, unit
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.motion.linkage import GROUND
from underframe.model.parts.plate import Plate
from underframe.model.parts.weldment import Weldment
from underframe.parts import ball_joints
from underframe.standards import bolts
from underframe.standards.materials import Material, at_any_thickness
from underframe.standards.rod_ends import BallSize, ball_size
from underframe.standards.stock import Section, section

SIDES = ("front", "rear")
_LEAST_SHANK_WALL = 1.0
_SPRING_FROM_EYE = 32.0
_SPRING_SHARE = 0.45  # of the damper's length, which is drawn from each end
_CARBON_SHEAR = 0.07  # of its modulus along the tube; nothing depends on it


def tube_of(p: WishboneCorner, key: str) -> Section:
    with p.blaming(key):
        if (found := section(p.value(key))).shape != "CHS":
            raise ShapeError('it must be a round tube, such as "CHS 16x1.5".')
        return found


def _lug_joint(name: str, lug: Lug, size: BallSize, upright: Placed, housing: Placed) -> BallJoint:
    cheeks = Cheeks((lug.near, lug.far), (lug.gap / 2,) * 2, lug.nose, upright.part)
    at = upright.placement
    return BallJoint(
        name=name,
        size=size,
        centre=at.apply(lug.centre),
        bolt=np.array(at.direction(Y)),
        holder=upright.body,
        housing=housing,
        cheeks=cheeks,
    )


def fit_wishbone(fitting: Fitting, h: Hardpoints, arm: str, upright: Placed) -> Placed:
    p = fitting.p
    centre = h[f"{arm}_outer"]
    carries = h.pushrod_on == arm
    ball = ball_size(p.value(f"joints.{arm}_outer"))
    inner = ball_size(p.value(f"joints.{arm}_inner"))
    pivots = {side: h[f"{arm}_{side}"] for side in SIDES}
    at = wishbone_axes(
        centre, (pivots["front"], pivots["rear"]), h["pushrod_inner"] - h["pushrod_outer"] if carries else None
    )
    local = at.inverse()
    end = ball_joints.rod_end(inner, inner.thread)
    rod = Rod(local.point(h["pushrod_outer"]), ball_size(p.joints.rods)) if carries else None
    flat = {side: local.point(pivot)[:2] for side, pivot in pivots.items()}
    legs = Legs(
        pivots=flat,
        section=tube_of(p, f"wishbones.{arm}_tube"),
        rod_end=end,
        ball=ball,
        material=p.material("wishbones.material"),
        rod=rod,
    )
    points = [f"hardpoints.{name}" for name in ("pushrod_outer", "pushrod_inner") * carries]
    points += [f"hardpoints.{arm}_{name}" for name in ("outer", *SIDES)]
    with p.blaming(*points, "hardpoints.pushrod_on", f"wishbones.{arm}_tube", *keys_in(p, "joints")):
        placed = fitting.add(f"{arm}-wishbone", wishbone(f"{arm}-wishbone", legs), at, arm)

    normal = np.array(at.direction(Z))
    hinge = pivots["front"] - pivots["rear"]
    for side, pivot in pivots.items():
        own = fitting.add(f"{arm}-{side}-rod-end", end, Placement.at(pivot, normal, centre - pivot), arm)
        fitting.hang(
            f"{arm}_{side}",
            size=inner,
            centre=pivot,
            bolt=normal,
            outward=square_to(hinge, centre - pivot),
            end=own,
            body=GROUND,
        )
    bearing = fitting.add(f"{arm}-bearing", ball_joints.spherical_bearing(ball), at, arm)
    assert isinstance(upright.part, Upright)
    if arm == "upper":
        down = -np.array(upright.placement.direction(Y))
        cheeks = cheeks_of(fitting.mounts["upper-clevis"])
        fitting.fasten(
            BallJoint(
                name="upper_outer",
                size=ball,
                centre=centre,
                bolt=down,
                holder=upright.body,
                housing=bearing,
                cheeks=cheeks,
            ),
            placed,
        )
    else:
        lug = upright.part.sizes.lower
        screw = None
        if lug.tapped:
            length = ball_joints.longest_within(lug.bolt, lug.near + lug.gap + lug.far - 1)
            screw = bolts.Bolt(lug.bolt, length, p.joints.grade)
        fitting.fasten(_lug_joint("lower_outer", lug, ball, upright, bearing), placed, screw=screw)
    return placed


def _carbon(p: WishboneCorner) -> Material:
    strength = at_any_thickness(p.carbon.strength)
    modulus = p.carbon.elastic_modulus
    return Material(
        name="carbon fibre",
        family="composite",
        yields=strength,
        tensiles=strength,
        elastic_modulus=modulus,
        shear_modulus=_CARBON_SHEAR * modulus,
        density=p.carbon.density,
    )


def _fit_rod(
    fitting: Fitting, h: Hardpoints, table: str, point: str, bolts_along: tuple[Array, Array]
) -> tuple[BondedRod, Placed, Placed]:
    """With its outer and its inner rod end."""
    p = fitting.p
    name = table.replace("_", "-")
    size = ball_size(fitting.p.joints.rods)
    keys = getattr(p, table)
    outer = h[f"{point}_outer"]
    inner = h[f"{point}_inner"]
    shank, hollow = (bolts.thread(keys.thread), keys.hollow) if table == "pushrod" else (size.thread, 0.0)
    points = (f"hardpoints.{point}_outer", f"hardpoints.{point}_inner")
    with p.blaming(*points, *keys_in(p, table), "joints.rods"):
        if hollow > shank.root_diameter - 2 * _LEAST_SHANK_WALL:
            raise ShapeError(f"a hole of Ø{hollow:g} leaves no wall in an {shank.name} shank.")
        right, left = (ball_joints.rod_end(size, shank, hand, keys.adjustment / 4, hollow) for hand in (False, True))
        materials = (_carbon(p), p.material("upright.material"))
        rod = bonded_rod(
            name,
            length=math.dist(outer, inner),
            section=tube_of(p, f"{table}.tube"),
            ends=(right, left),
            bond=keys.bond_length,
            materials=materials,
        )
    way = unit(inner - outer)
    fitting.add(name, rod.tube, Placement.along(outer + way * rod.tube_start, way), table)
    ends = []
    for index, (which, centre, inward) in enumerate((("outer", outer, way), ("inner", inner, -way))):
        end = rod.ends[index]
        insert = rod.inserts[index]
        fitting.add(f"{name}-{which}-insert", insert, Placement.along(centre + inward * end.reach, inward), table)
        at = Placement.at(centre, square_to(inward, bolts_along[index]), inward)
        ends.append(fitting.add(f"{name}-{which}-end", end, at, table))
    return rod, ends[0], ends[1]


def fit_tie_rod(fitting: Fitting, h: Hardpoints, upright: Placed) -> BondedRod:
    assert isinstance(upright.part, Upright)
    size = ball_size(fitting.p.joints.rods)
    way = h["tie_outer"] - h["tie_inner"]
    down = -square_to(way, Z)
    rod, outer, inner = _fit_rod(fitting, h, "tie_rod", "tie", (np.array(upright.placement.direction(Y)), down))
    fitting.fasten(_lug_joint("tie_outer", upright.part.sizes.tie, size, upright, outer))
    fitting.hang("tie_inner", size, centre=h["tie_inner"], bolt=down, outward=way, end=inner, body="rack")
    return rod


def fit_pushrod(fitting: Fitting, h: Hardpoints, carrier: Placed) -> BondedRod:
    """With the rocker and the damper."""
    p = fitting.p
    size = ball_size(fitting.p.joints.rods)
    axis = h.rocker_direction
    across = np.array(carrier.placement.direction(Y))
    rod, outer, inner = _fit_rod(fitting, h, "pushrod", "pushrod", (across, axis))
    assert isinstance(carrier.part, Weldment)
    gusset = carrier.part.part("gusset_1", Plate)
    half = ball_joints.gap_for(size) / 2
    cheeks = Cheeks((gusset.thickness,) * 2, (half, half), nose_radius(size.thread), gusset, welded=True)
    fitting.fasten(
        BallJoint(
            name="pushrod_outer",
            size=size,
            centre=h["pushrod_outer"],
            bolt=across,
            holder=carrier.body,
            housing=outer,
            cheeks=cheeks,
        )
    )

    pivot = h["rocker_pivot"]
    eyes = ("pushrod_inner", "damper_rocker")
    at = Placement.at(pivot, axis, h["pushrod_inner"] - pivot)
    local = {eye: at.inverse().point(h[eye]) for eye in eyes}
    thread = bolts.thread(p.rocker.bolt)
    steel = p.material("wishbones.material")
    points = (f"hardpoints.{name}" for name in ("rocker_pivot", *eyes, "rocker_axis"))
    with p.blaming(*points, *keys_in(p, "rocker"), "joints.rods"):
        crank = rocker(
            "rocker",
            eyes=local,
            size=size,
            pivot=thread,
            thickness=p.rocker.thickness,
            steel=steel,
            brass=p.material("rocker.bush_material"),
        )
    fitting.add("rocker", crank.weldment, at, "rocker")
    ends = {"pushrod_inner": inner, "damper_rocker": _fit_damper(fitting, h, size)}
    plate = crank.weldment.part("first", Plate)
    for eye, (_, _, z) in local.items():
        inside = (z - crank.cheeks[0], crank.cheeks[1] - z)
        edge = size.bore / 2 + max(size.bore, plate.thickness)
        cheeks = Cheeks((plate.thickness,) * 2, inside, edge, plate, welded=True)
        fitting.fasten(
            BallJoint(name=eye, size=size, centre=h[eye], bolt=axis, holder="rocker", housing=ends[eye], cheeks=cheeks)
        )

    middle = at.apply((0, 0, crank.middle))
    gap = crank.sleeve.length
    fork = Fork(
        bolt=thread,
        gap=gap,
        cheek=p.tabs.cheek,
        throat=crank.radius + 2 * THROAT,
        screw=thread,
        spacing=screw_spacing(thread),
    )
    arms = sum(square_to(axis, h[eye] - pivot) for eye in eyes) + 1e-6 * square_to(axis)
    mount = fitting.tab(
        "rocker-bracket",
        kind="rocker-bracket",
        fork=fork,
        centre=middle,
        bolt=axis,
        outward=np.asarray(arms),
        body=GROUND,
    )
    borne = fitting.borne(cheeks_of(mount), crank.sleeve)
    stack = ball_joints.Stack(head=middle - axis * fork.height / 2, way=axis, grip=fork.height, borne=borne)
    fitting.placed += ball_joints.through_bolt("rocker-pivot", thread, p.joints.grade, stack, body=GROUND)
    fitting.add("rocker-sleeve", crank.sleeve, Placement.along(middle - axis * gap / 2, axis), GROUND)
    for n, side in enumerate((-1, 1), 1):
        flange = Placement.along(middle + side * axis * (gap - FLOAT) / 2, -side * axis)
        bush = fitting.add(f"rocker-bush-{n}", crank.bush, flange, "rocker").name
        fitting.contacts += [Contact(bush, other, "plain bearing") for other in ("rocker-sleeve", "rocker-pivot-bolt")]
        fitting.contacts += [Contact(bush, mount.placed.name, "thrust face")]
    fitting.contacts += [Contact("rocker", "rocker-sleeve", f"a bush's wall apart, and {THRUST:g} mm from each cheek")]
    return rod


def _fit_damper(fitting: Fitting, h: Hardpoints, size: BallSize) -> Placed:
    """Returns its eye on the rocker."""
    p = fitting.p
    axis = h.rocker_direction
    top = h["damper_rocker"]
    foot = h["damper_chassis"]
    way = unit(foot - top)
    length = math.dist(top, foot)
    eye = ball_joints.rod_end(size, size.thread)
    with p.blaming("hardpoints.damper_chassis", "hardpoints.damper_rocker", "hardpoints.rocker_pivot"):
        if length < 2.5 * _SPRING_FROM_EYE or abs(way @ axis) > math.sqrt(0.5):
            raise ShapeError("the damper must be at least 80 mm long, and within 45° of the rocker's plane.")
    spring = wheel.tube("damper", p.rocker.spring_diameter, 0, _SPRING_SHARE * length - _SPRING_FROM_EYE / 2)
    eyes = []
    for name, centre, inward in (("damper_rod", top, way), ("damper_body", foot, -way)):
        label = name.replace("_", "-")
        fitting.add(label, spring, Placement.along(centre + inward * _SPRING_FROM_EYE, inward), name, context=True)
        at = Placement.at(centre, square_to(inward, axis), inward)
        eyes.append(fitting.add(f"{label}-eye", eye, at, name, context=True))
    fitting.hang("damper_chassis", size, centre=foot, bolt=square_to(way, axis), outward=-way, end=eyes[1], body=GROUND)
    return eyes[0]
