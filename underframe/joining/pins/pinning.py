"""A pin as a design states it: its bores, the hardware that comes with it, and what it lets touch."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from underframe.joining.bench import Bench
from underframe.joining.pins.hinges import Swing, add_hinge
from underframe.joining.pins.lugs import IN_LINE, bored, is_welded
from underframe.joining.pins.pin_hardware import add_collar, add_pieces, bushed, spacer_rings
from underframe.joining.pins.pin_stacks import Stack, stack_of
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.errors import ShapeError, require_sizes, require_type
from underframe.model.geometry.placement import Placement, X, Z, cross, unit
from underframe.model.parts.part import Bought
from underframe.model.parts.turned import Turned
from underframe.parts.pins import RETAINERS, Grip, RetainedPin, own_pin, shank_of
from underframe.standards.bushes import HOUSING_FIT, SHAFT_FIT, bush_size
from underframe.standards.fits import least_play
from underframe.standards.materials import Material

RUNNING_GAP = 3.0  # mm: an eye nearer than this to a cheek is meant to run against it
_PLAY = ((14, 1.0), (24, 2.0))  # up to each diameter, a normal clearance hole's (EN 1090-2)
_MOST_PLAY = 3.0
_UPRIGHT = 0.999  # cosine
_REAMING = "Ream the pin's holes in line after welding."


@dataclass(frozen=True, kw_only=True)
class PinStatement:
    name: str
    eye: Feature
    cheeks: Sequence[Feature | Component]
    diameter: float | None = None
    retainer: str | None = None
    material: Material | None = None
    own: Turned | None = None
    bush: str | None = None
    spacers: bool = False
    swing: Swing | None = None
    lock: bool = False
    replaceable: bool = False
    part_name: str = ""


def add_pin(bench: Bench, pin: PinStatement) -> None:
    _require_sound(bench, pin)
    diameter = _diameter(pin)
    bush = bush_size(diameter, pin.bush) if pin.bush else None
    stack = stack_of(bench, pin.eye, pin.cheeks, diameter=diameter, eye_hole=bush.outside if bush else diameter)
    _require_bores(stack, diameter, bush.outside if bush else None, is_stated=bool(pin.diameter or pin.own))
    retainer = "" if pin.own else pin.retainer or ("circlips" if pin.material or bush else "split pin")
    retained = _retained(pin, retainer, stack, diameter)

    eye_bore = (bush.outside, HOUSING_FIT) if bush else (diameter, retained.hole_fit)
    eye = tuple(bored(bench, lug, stack.axis, *eye_bore) for lug in stack.eye)
    cheeks = tuple(bored(bench, lug, stack.axis, diameter, retained.hole_fit) for lug in stack.cheeks)
    eye_body = bench.components[eye[0].component].body
    cheeks_body = bench.components[cheeks[0].component].body
    turns = eye_body != cheeks_body and not pin.lock
    if turns and not bush:
        _require_free(eye[0], diameter, retained.fit)

    bearing, bushes = bushed(pin.name, stack.axis, eye, bush) if bush else (eye, [])
    rings = spacer_rings(pin.name, stack, diameter) if pin.spacers else []
    fixed = add_pieces(bench, pin.name, [*retained.pieces, *rings], cheeks_body)
    pressed_in = add_pieces(bench, pin.name, bushes, eye_body)
    sleeve = ""
    if retained.collar:
        label = pin.part_name.removesuffix("-pin") or pin.name
        sleeve = add_collar(bench, pin.name, label=label, collar=retained.collar, cheek=cheeks[0])
    joint = PinnedJoint(
        name=pin.name,
        parts=tuple(dict.fromkeys(lug.component for lug in (*eye, *cheeks))),
        covers=tuple(dict.fromkeys(each.part.name for each in fixed if not isinstance(each.part, Bought))),
        placement=stack.axis,
        eye=bearing,
        cheeks=cheeks,
        eye_faces=(eye[0].start, eye[-1].end),
        pin=fixed[0].part,
        diameter=diameter,
        fit=retained.fit,
        retainer=retainer,
        thrust=retained.thrust,
        bush=bush,
        spacer=rings[0].part if rings else None,
        sleeve=sleeve,
        hardware=tuple(each.name for each in (*fixed, *pressed_in)),
        turns=turns,
        runs_beside=tuple(dict.fromkeys(lug.component for lug, gap in stack.gaps if gap < RUNNING_GAP)),
        is_lock=pin.lock,
        is_replaceable=pin.replaceable,
    )
    bench.connect(joint)
    if rings:
        bench.notes.append(f"Face the spacers of {pin.name} if the eye, as delivered, leaves them no side play.")
    if turns:
        add_hinge(bench, joint, pin.swing)
    if eye_body != cheeks_body:
        _add_contacts(bench, joint, stack, fixed=fixed, pressed_in=pressed_in)
    bench.last_steps.append(lambda: _note_welds(bench, joint))


def _require_sound(bench: Bench, pin: PinStatement) -> None:
    require_type(f'the eye of the pin "{pin.name}"', pin.eye, Feature, 'lever["pivot"]')
    if not 1 <= len(pin.cheeks) <= 2:
        raise ShapeError(f"it has {len(pin.cheeks)} cheeks. Give one or two.")
    for each in (each for each in pin.cheeks if not isinstance(each, Component)):
        require_type(f'a cheek of the pin "{pin.name}"', each, Feature, 'fork["pivot"], or the fork itself')
    require_sizes("it", diameter=pin.diameter)
    eye = bench.component(pin.eye)
    cheeks = [bench.component(each) for each in pin.cheeks]
    if eye in cheeks:
        raise ShapeError(f"{eye.name} is both its eye and a cheek.")
    if cheeks[0].body != cheeks[-1].body:
        raise ShapeError(f"its cheeks {cheeks[0].name} and {cheeks[-1].name} are on different bodies. Put them on one.")
    if pin.swing and pin.lock:
        raise ShapeError("a lock pin is pulled out for the swing. Give the swing to the pivot's pin.")
    if pin.swing and eye.body == cheeks[0].body:
        raise ShapeError(f'{eye.name} cannot swing, as it is on the body of its cheeks. Add it with body="{eye.name}".')
    if pin.retainer is not None and pin.retainer not in RETAINERS:
        ways = ", ".join(f'"{each}"' for each in RETAINERS)
        raise ShapeError(f'its retainer is "{pin.retainer}". Use one of {ways}.')
    if pin.material is not None:
        require_type(f'the material of the pin "{pin.name}"', pin.material, Material, 'material("42CrMo4")')
    if pin.own is not None:
        require_type(f'the own pin of "{pin.name}"', pin.own, Turned, "Turned(...)")
        if pin.retainer or pin.material or pin.diameter or pin.part_name:
            raise ShapeError(f"{pin.own.name} is your own. Leave out the diameter, material, retainer and part's name.")


def _diameter(pin: PinStatement) -> float:
    if pin.own:
        return shank_of(pin.own).diameter
    named = (*pin.cheeks, *(() if pin.bush else (pin.eye,)))
    holes = [each.frame.diameter for each in named if isinstance(each, Feature) and each.frame.diameter]
    if not (pin.diameter or holes):
        raise ShapeError("no hole that it names gives its size. Give its diameter.")
    return pin.diameter or min(holes)


def _require_bores(stack: Stack, diameter: float, bush: float | None, is_stated: bool) -> None:
    play = next((play for up_to, play in _PLAY if diameter <= up_to), _MOST_PLAY)
    for lug in (each for each in (*stack.cheeks, *stack.eye) if each.hole):
        hole = f"the hole in {lug.member or lug.component} is Ø{lug.hole:g}"
        if bush and lug in stack.eye:
            if abs(lug.hole - bush) > IN_LINE:
                raise ShapeError(f"{hole}, but its bush needs Ø{bush:g}. Make it so, or name a point in its place.")
        elif not diameter - IN_LINE <= lug.hole <= diameter + play + IN_LINE:
            raise ShapeError(f"its bores are unequal: {hole}, but must be Ø{diameter:g} to Ø{diameter + play:g}.")
        elif lug.hole > diameter + IN_LINE and not is_stated:
            raise ShapeError(f"its bores are unequal: {hole}. If that play is meant, give diameter={diameter:g}.")
    first, last = (lug.hole or diameter for lug in (stack.cheeks[0], stack.cheeks[-1]))
    if abs(first - last) > IN_LINE:
        raise ShapeError(f"its cheeks' bores are unequal, Ø{first:g} and Ø{last:g}, so it would tilt. Make them equal.")


def _retained(pin: PinStatement, retainer: str, stack: Stack, diameter: float) -> RetainedPin:
    along = unit(stack.axis.direction(Z))
    level = unit(X) if abs(along[2]) > _UPRIGHT else cross(unit(Z), along)
    grip = Grip(
        name=pin.name,
        part_name=pin.part_name or f"pin-{diameter:g}x{stack.length:g}",
        diameter=diameter,
        length=stack.length,
        entry=Placement.along(stack.axis.origin, along, -level if level[0] > 0 else level),
        steel=pin.material,
    )
    retained = own_pin(grip, pin.own) if pin.own else RETAINERS[retainer](grip)
    steel = retained.pin.material
    if not (steel.is_steel or steel.is_stainless):
        raise ShapeError(f"it is of {steel.name}, but the rules for pins are for steel. Use 42CrMo4 or the like.")
    if pin.bush and not pin.own and retained.fit != SHAFT_FIT:
        raise ShapeError(f'a bush needs a shank of {SHAFT_FIT}, but this pin is {retained.fit}. Use "circlips".')
    if not (stack.in_double_shear or retained.holds_both_ends):
        raise ShapeError(f'a {retainer} leaves the eye free to slide off. Add a second cheek, or use "circlips".')
    return retained


def _require_free(eye: Lug, diameter: float, fit: str) -> None:
    if eye.fit and eye.hole - diameter + least_play(diameter, eye.fit, fit) < 0:
        raise ShapeError(f"{eye.component} cannot turn, with a bore of {eye.fit} on a pin of {fit}. Loosen the fit.")


def _add_contacts(
    bench: Bench, joint: PinnedJoint, stack: Stack, fixed: list[Placed], pressed_in: list[Placed]
) -> None:
    eye = joint.parts[0]
    reason = "pulled out for the swing" if joint.is_lock else "turns on it"
    is_covered = stack.in_double_shear and min(each.thickness for each in stack.cheeks) >= RUNNING_GAP
    beside = [each for each in fixed[1:] if "spacer" in each.name.removeprefix(joint.name) or not is_covered]
    pairs = {(eye, each.name): reason for each in (fixed[0], *beside)}
    near = joint.runs_beside
    pairs |= {(eye, cheek): "runs beside it" for cheek in near}
    for bush in pressed_in:
        pairs |= {(bush.name, other): reason for other in (*(each.name for each in (fixed[0], *beside)), *near)}
    known = {frozenset((each.first, each.second)) for each in bench.contacts}
    bench.contacts += [Contact(*pair, why) for pair, why in pairs.items() if frozenset(pair) not in known]


def _note_welds(bench: Bench, joint: PinnedJoint) -> None:
    """Welds may be stated after the pin."""

    def marked(lugs: tuple[Lug, ...]) -> tuple[Lug, ...]:
        return tuple(replace(lug, is_welded=is_welded(bench, lug.component)) for lug in lugs)

    joint = replace(joint, eye=marked(joint.eye), cheeks=marked(joint.cheeks))
    bench.connections[joint.name] = joint
    # A welded cheek's weldment says so by itself.
    for name in (lug.component for lug in joint.cheeks if joint.is_reamed_in_line and not lug.is_welded):
        part = bench.components[name].part
        if not any("ream" in note.lower() for note in part.notes):
            bench.rework(name, replace(part, notes=(*part.notes, _REAMING)))
