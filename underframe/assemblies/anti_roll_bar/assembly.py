"""The parts in their places, and what joins them."""

from dataclasses import replace

import underframe as uf
from underframe.assemblies.anti_roll_bar import loads, springs
from underframe.assemblies.anti_roll_bar.hardware import Hardware, hardware
from underframe.assemblies.anti_roll_bar.keys import SIDES, AntiRollBar, Frame
from underframe.assemblies.anti_roll_bar.parts import coupons, vehicle
from underframe.assemblies.anti_roll_bar.parts.arm import Arm
from underframe.assemblies.anti_roll_bar.parts.axle_bracket import AxleBracket
from underframe.assemblies.anti_roll_bar.parts.frame_bracket import FrameBracket
from underframe.assemblies.anti_roll_bar.parts.support import Support
from underframe.assemblies.anti_roll_bar.room import END_FLOAT
from underframe.provisional import Component, Feature, Material, after_welding, axles, frames, torsion_bars

_GROUND_TOE = 80.0  # MPa: the fatigue class of a tee, raised by the IIW's factor of 1.3 for grinding
_GRINDING = "Burr-grind every weld toe to 0.5 mm below any undercut, with the marks across the weld. Keep the throat."
_RAIL_BEHIND = 250.0  # mm of the vehicle that are shown behind the bar, and ahead of the axles
_VEHICLE_AHEAD = 300.0
_AXLE_GAP = 5.0  # mm between the backbone and each half-axle's tube
_JOURNALS = {"left": "end", "right": "start"}  # of the bar
_TRAVEL_KEYS = ("axle.bump", "axle.droop", "arms.left_length", "arms.right_length", "support.length")
_NOTES = (
    "Fit at ride height, with both arms level.",
    "Mark the rails through the frame brackets, and drill them. Holes in a flange need the chassis maker's leave.",
    "Press the bar's bushes in with their flanges outboard. Grease all plain bearings.",
    f"Face the bushes' flanges if need be, to leave {END_FLOAT / 2:g} to {END_FLOAT:g} mm of end float.",
)


def assemble(p: AntiRollBar) -> uf.Assembly:
    made = hardware(p)
    a = uf.Assembling("anti-roll-bar")
    bar = a.add("torsion-bar", made.bar, at=_across((0, -made.bar.length / 2, p.axle.eye_height)), body="bar")
    front = max(made.axle_x.values()) + _VEHICLE_AHEAD
    for side in SIDES:
        sleeve, eye = _splined_arm(a, p, side, bar=bar, arm=made.arms[side])
        _fix_to_the_axle(a, p, made, side, eye=eye)
        with p.blaming("frame.depth", "frame.flange", "frame.thickness"):
            rail = _give_rail(a, p.frame, side, steel=p.material("frame.material"), front=front)
        _hang_from_the_rail(a, p, made, side, rail=rail, bar=bar, sleeve=sleeve)
    behind = made.axle_x["left"] - p.frame.backbone_overhang
    steel = p.material("frame.material")
    a.given("backbone", vehicle.tube("backbone", steel, diameter=p.frame.backbone_diameter, start=behind, end=front))

    blades = {f"{side}-spline": springs.blade(arm.blade, arm.eye) for side, arm in made.arms.items()}
    torsion_bars.twist_between(a, springs.arm_to_arm(made.bar), arms=blades)
    loads.state_load_cases(a, p.axle, p.duty, torque=loads.required_torque(p.requirement, p.arms))
    _instruct_the_fitter(a, p.frame, bar=bar, made=made)
    return replace(a.done(), loose=_coupons(p))


def _across(origin: tuple[float, float, float]) -> uf.Placement:
    """For a part whose x runs from right to left."""
    return uf.Placement.along(origin, (0, 1, 0), y=(-1, 0, 0))


def _splined_arm(
    a: uf.Assembling, p: AntiRollBar, side: str, *, bar: Component, arm: Arm
) -> tuple[Component, Component]:
    """Returns its sleeve and its eye."""
    name = f"arm-{side}"
    blade = a.add(name, arm.blade, own="bar", on=bar[f"{side}-arm"], body=f"{side}-arm")
    sleeve = a.add(f"{name}-sleeve", arm.sleeve, own="middle", on=bar[f"{side}-arm"], body=blade.body)
    eye = a.add(f"{name}-eye", arm.eye, own="middle", on=blade["eye"])
    detail = _GROUND_TOE if p.arms.ground_toes else None
    a.weld(f"{name}-sleeve", blade, sleeve, throat=arm.sleeve_throat, detail=detail, weldment=name)
    a.weld(f"{name}-eye", blade, eye, throat=arm.eye_throat, detail=detail)

    alloyed = [part.name for part in (arm.blade, arm.sleeve, arm.eye) if part.material.family == "alloy steel"]
    notes = [f"Preheat {', '.join(alloyed)} to 200 °C for welding."] if alloyed else []
    notes += [_GRINDING] if p.arms.ground_toes else []
    notes += ["After welding, in this order: bore the eye and the sleeve, cut the spline, drill, saw the slit."]
    notes += [f"The axes of sleeve and eye are {springs.length_of(arm.blade):g} ±0.5 apart, and parallel within 0.5°."]
    after_welding(a, blade, notes=notes)

    lower_ear, upper_ear = sorted((blade["ear-1"], blade["ear-2"]), key=lambda ear: ear.origin[2])
    torsion_bars.clamped_spline(
        a,
        f"{side}-spline",
        shaft=bar[f"seat_{_JOURNALS[side]}"],
        hub=sleeve["spline"],
        ears=(upper_ear, lower_ear),
        pinch=arm.pinch_thread,
        washer=p.material("support.material"),
        grade=p.bolts.grade,
        safety=p.requirement.safety,
    )
    return sleeve, eye


def _fix_to_the_axle(a: uf.Assembling, p: AntiRollBar, made: Hardware, side: str, *, eye: Component) -> None:
    way = SIDES[side]
    inboard_end = p.frame.backbone_diameter / 2 + _AXLE_GAP
    start, end = sorted((way * inboard_end, way * p.axle.wheel_centre))
    name = f"{side}-half-axle"
    tube = vehicle.tube(name, p.material("axle.material"), diameter=p.axle.diameter_of(side), start=start, end=end)
    tube = replace(tube, faces={"bracket": uf.Frame.at((eye["middle"].origin[1], 0, 0), normal=(1, 0, 0))})
    axle = a.given(name, tube, at=_across((made.axle_x[side], 0, 0)), body=f"{side}-axle")
    axles.swing_axle(a, side, axle, centre=(0, 0, 0), droop=p.axle.droop, bump=p.axle.bump, keys=_TRAVEL_KEYS)

    with p.blaming("axle_bracket.thickness", "axle_bracket.edge", "bush.inner_length", "bush.bolt"):
        outer, inner = _axle_bracket(a, side, made.axle_bracket, cheek=made.cheeks[side], axle=axle)
        rating = axles.BushRating(
            axial_stiffness=p.bush.axial_stiffness,
            tilt=p.bush.max_tilt,
            twist=p.bush.max_turn,
            pressure=p.bush.pressure,
        )
        axles.sliding_bush(
            a,
            f"{side}-bush",
            eye["bore"],
            cheeks=(outer["bolt"], inner["bolt"]),
            bush=made.bush,
            rating=rating,
            preload=p.bush.preload,
            grade=p.bolts.grade,
        )


def _axle_bracket(
    a: uf.Assembling, side: str, bracket: AxleBracket, *, cheek: uf.Plate, axle: Component
) -> tuple[Component, Component]:
    """Returns its outer cheek and its inner one."""
    name = f"axle-bracket-{side}"
    outboard = SIDES[side] * (bracket.gap + bracket.thickness) / 2
    outer = a.add(name, cheek, own="saddle", on=axle["bracket"].moved(z=outboard))
    inner = a.add(f"{name}-inner", cheek, own="saddle", on=axle["bracket"].moved(z=-outboard))
    left_cheek = outer if side == "left" else inner
    tie = a.add(f"{name}-tie", bracket.tie, own="shoulder", on=left_cheek["tie"])
    towards_the_axle = max(tie["front"], tie["back"], key=lambda face: face.origin[0])
    in_the_corner = _with_slots(towards_the_axle, bracket.slot_play)
    for label, each in (("outer", outer), ("inner", inner)):
        a.weld(f"{name}-{label}-saddle", each, axle, throat=bracket.throat, weldment=name)
        a.weld(f"{name}-{label}-tie", tie, each, throat=bracket.throat, along=in_the_corner)
    notes = (
        "The tabs only locate the tie plate: leave their slots unwelded.",
        "Mark it with its name and its top: it fits one side, and one way up.",
        "Weld the saddles on the vehicle, with a spacer bolted between the cheeks.",
    )
    after_welding(a, outer, notes=notes)
    return outer, inner


def _with_slots(face: Feature, slot_play: float) -> tuple[Feature, Feature]:
    """For a weld along a face of a plate with tabs. At a tab its root is the slot's rim, just off that face."""
    return face, face.moved(z=slot_play / 2)


def _give_rail(a: uf.Assembling, frame: Frame, side: str, *, steel: Material, front: float) -> Component:
    way = SIDES[side]
    start, end = sorted((-way * _RAIL_BEHIND, way * front))
    open_inboard = uf.Placement.at((0, way * frame.width / 2, frame.height), z=(0, -way, 0), x=(way, 0, 0))
    rail = a.given(f"{side}-rail", vehicle.rail(f"{side}-rail", frame, steel, ends=(start, end)), at=open_inboard)
    a.hold(rail)
    return rail


def _hang_from_the_rail(
    a: uf.Assembling, p: AntiRollBar, made: Hardware, side: str, *, rail: Component, bar: Component, sleeve: Component
) -> None:
    hanger = made.hanger
    with p.blaming(
        "frame_bracket.bolt", "frame_bracket.thickness", "frame.flange", "frame.thickness", "support.spacing"
    ):
        outer, inner = _frame_bracket(a, side, hanger.bracket, rail=rail, grade=p.bolts.grade)
    lower, upper = _support(a, side, hanger.support, bar=bar)
    with p.blaming("frame.width", "support.spacing", "support.bolt", "frame_bracket.thickness"):
        torsion_bars.bushed_pivot(
            a,
            f"{side}-pivot",
            upper["bore"],
            cheeks=(outer["pivot"], inner["pivot"]),
            bush=hanger.pivot_bush,
            pressure=p.support.bush_pressure,
            grade=p.bolts.grade,
        )
    torsion_bars.plain_bearing(
        a,
        f"{side}-bearing",
        journal=bar[f"journal_{_JOURNALS[side]}"],
        housing=lower["bore"],
        bush=hanger.bar_bush,
        pressure=p.support.bush_pressure,
        against=sleeve["start"],
        end_float=END_FLOAT,
    )


def _frame_bracket(
    a: uf.Assembling, side: str, bracket: FrameBracket, *, rail: Component, grade: str
) -> tuple[Component, Component]:
    """Returns its outer cheek and its inner one."""
    name = f"{side}-frame-bracket"
    outer = a.add(name, bracket.outer(), own="rail", on=rail["bracket"])
    cross = a.add(f"{name}-cross", bracket.cross(), own="shoulder", on=outer["cross"])
    inner = a.add(f"{name}-inner", bracket.inner(), own="shoulder", on=cross["inner"])
    underneath = _with_slots(cross["back"], bracket.slot_play)
    a.weld(f"{name}-outer", cross, outer, throat=bracket.throat, along=underneath, weldment="frame-bracket")
    a.weld(f"{name}-inner", inner, cross, throat=bracket.throat, along=cross["back"])
    for label, plate in (("web", outer), ("flange", cross)):
        holes = plate.holes("fixing")
        a.bolt(f"{side}-rail-{label}", holes, through=rail, thread=bracket.bolt.name, grade=grade, head="socket")
    notes = (
        "Fill the slots over the tabs with weld, and grind them flush. No check counts on those welds.",
        "No weld in the corner where the rail sits.",
    )
    after_welding(a, outer, notes=notes)
    return outer, inner


def _support(a: uf.Assembling, side: str, support: Support, *, bar: Component) -> tuple[Component, Component]:
    """Returns its lower tube and its upper one."""
    name = f"{side}-support"
    web = a.add(name, support.web, own="bar", on=bar[f"{side}-bearing"], body=name)
    tubes = {
        "lower": a.add(f"{name}-lower", support.lower, own="middle", on=bar[f"{side}-bearing"], body=name),
        "upper": a.add(f"{name}-upper", support.upper, own="middle", on=web["pivot"]),
    }
    plates = {"web": web}
    for label in ("front", "rear"):
        plates[label] = a.add(f"{name}-{label}", support.flange, own="head", on=web[f"{label}-flange"])
        a.weld(f"{name}-web-{label}", web, plates[label], throat=support.throat, weldment="support")
    for label, plate in plates.items():
        for end, tube in tubes.items():
            a.weld(f"{name}-{label}-{end}", plate, tube, throat=support.throat)
    centres = web["pivot"].origin[2] - web["bar"].origin[2]
    after_welding(a, web, notes=[f"After welding, bore both tubes {centres:g} ±0.3 apart, and parallel within 0.2°."])
    return tubes["lower"], tubes["upper"]


def _instruct_the_fitter(a: uf.Assembling, frame: Frame, *, bar: Component, made: Hardware) -> None:
    forward = (1, 0, 0)
    across = (0, 1, 0)
    up = (0, 0, 1)
    left_rail = (0, frame.width / 2, frame.height)
    right_rail = (0, -frame.width / 2, frame.height)
    eyes = {side: bar[f"{side}-arm"].moved(y=springs.length_of(arm.blade)) for side, arm in made.arms.items()}
    frames.mounting_measure(a, "over the rails", right_rail, left_rail, along=across)
    frames.mounting_measure(a, "between the supports", bar["right-bearing"], bar["left-bearing"], along=across)
    frames.mounting_measure(a, "between the axle brackets", eyes["right"], eyes["left"], along=across, tolerance=1)
    frames.mounting_measure(a, "bar below the rails", bar["left-arm"], left_rail, along=up)
    frames.mounting_measure(a, "bar above the swing axis", (0, 0, 0), bar["left-arm"], along=up)
    for side in SIDES:
        arm = bar[f"{side}-arm"]
        axle = (made.axle_x[side], arm.origin[1], 0)
        frames.mounting_measure(a, f"bar behind the {side} half-axle", arm, axle, along=forward, tolerance=1)
    for note in _NOTES:
        a.note(note)


def _coupons(p: AntiRollBar) -> tuple[tuple[uf.Plate, int], ...]:
    if not p.coupons.enabled:
        return ()
    steel = p.material("frame_bracket.material")
    pieces = (coupons.tensile_coupon(p.frame_bracket.thickness, steel), coupons.charpy_coupon(steel))
    return tuple((piece, p.coupons.quantity) for piece in pieces)
