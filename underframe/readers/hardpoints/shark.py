"""The listing of Lotus Suspension Analysis (Shark), saved as text or as HTML.

Its x points rearward, y to the right and z up. In a model with both wheels, the second one's points end in "(2)".
"""

import html
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array, Point, as_point
from underframe.model.motion.hardpoints import wheel_angles, wheel_axis_at
from underframe.readers.hardpoints.axes import axes_matrix
from underframe.readers.hardpoints.names import point_named
from underframe.readers.hardpoints.record import HardpointFile, Request, chosen_axle, millimetres_in, unused_rows
from underframe.readers.headings import conversion, plain_name

_TITLE = re.compile(r"\b(FRONT|REAR)\s+SUSPENSION\s+FILENAME\b", re.IGNORECASE)
_TAG = re.compile(r"<[^<>]{0,200}>")
_LINE_BREAK = re.compile(r"<br\s*/?>\n?", re.IGNORECASE)
_NUMBER = r"[-+]?\d{0,9}[.,]\d{1,12}"
_PLACE = re.compile(rf"({_NUMBER}) ?({_NUMBER}) ?({_NUMBER})")
_POINT = re.compile(r"(.*?) ?\bPOINT: ?\d+ ?(.*?) ?(\(2\))?", re.IGNORECASE)
_VALUE = re.compile(rf"(.+?) ?\(([^()]+)\) ?: ?({_NUMBER}|[-+]?\d{{1,9}})")
_TRAVEL = re.compile(rf"((?:BUMP|REBOUND|STEERING) TRAVEL) ?\(([^()]+)\) ?: ?({_NUMBER})", re.IGNORECASE)
_UNITS = re.compile(r"\((\w+)\) ?\(\1\) ?\(\1\)")
_CARRIER = re.compile(r"^TYPE .*Damper to (lower|upper) wishbone", re.IGNORECASE)
_LONGEST_LINE = 300  # letters
_LENGTHS = {"tyrerollingradius": "car.tyre_radius", "wheelbase": "car.wheelbase", "cofgheight": "car.cg_height"}
_SAME = 1e-3  # mm
_ROUNDING = 0.03  # degrees: of a listed angle, and of one between two listed points


@dataclass
class _Axle:
    """As it is listed."""

    wheels: tuple[dict[str, Array], dict[str, Array]] = field(default_factory=lambda: ({}, {}))
    values: dict[str, tuple[float, str]] = field(default_factory=dict)  # each with its unit
    unit: str = ""
    carrier: str = ""
    unused: list[str] = field(default_factory=list)


def is_listing(text: str) -> bool:
    return bool(_TITLE.search(_plain(text)))


def read(request: Request, text: str) -> HardpointFile:
    axles = _axles(request, _plain(text))
    chosen = chosen_axle(request, axles)
    listed = axles[chosen.axle]
    to_vehicle = millimetres_in(request, str(request.path), listed.unit) * axes_matrix(request.axes or "Lotus")
    remarks = [f"Hardpoints are the {chosen.axle} axle's of {request.path.name}, a listing of Lotus Shark."]

    def outward(wheel: Mapping[str, Array]) -> float:
        return float((wheel["wheel_centre"] @ to_vehicle)[1]) if "wheel_centre" in wheel else -np.inf

    wheel = max(listed.wheels, key=outward)
    if outward(wheel) < 0:
        to_vehicle = to_vehicle * (1, -1, 1)
        remarks.append("They are a right wheel's, and are mirrored: all results are for the left wheel.")
    points = {name: as_point(place @ to_vehicle + 0.0) for name, place in wheel.items()}
    cautions = _set_the_wheels_axis(request, points, listed)
    return HardpointFile(
        points,
        to_vehicle,
        remarks=(*remarks, *unused_rows(listed.unused), *_of_its_travels(listed)),
        cautions=(*chosen.cautions, *cautions),
        stated={**chosen.stated, **_stated(listed)},
    )


def _plain(text: str) -> str:
    return html.unescape(_TAG.sub("", _LINE_BREAK.sub("\n", text)))


def _axles(request: Request, text: str) -> dict[str, _Axle]:
    axles: dict[str, _Axle] = {}
    axle = _Axle()  # takes what comes before the first title
    for number, whole in enumerate(text.split("\n"), 1):
        line = " ".join(whole.replace("−", "-").split())[:_LONGEST_LINE]
        if title := _TITLE.search(line):
            axle = axles.setdefault(title[1].lower(), _Axle())
        elif point := _POINT.fullmatch(line):
            _add_point(axle, point, f"{request.path}, line {number}")
        elif value := _TRAVEL.match(line) or _VALUE.fullmatch(line):
            axle.values.setdefault(plain_name(value[1]), (_number(value[3]), value[2]))
        elif units := _UNITS.fullmatch(line):
            axle.unit = axle.unit or units[1]
        elif carrier := _CARRIER.search(line):
            axle.carrier = carrier[1].lower()
    listed = {name: each for name, each in axles.items() if any(each.wheels)}
    if not listed:
        raise InputError(f"{request.path}: is a listing of Lotus Shark without the points of a double wishbone.")
    return listed


def _add_point(axle: _Axle, line: re.Match[str], where: str) -> None:
    numbers, label, second = line.groups()
    if not (name := point_named(label)):
        axle.unused.append(label)
        return
    if not (found := _PLACE.fullmatch(numbers)):
        raise InputError(f'{where}: "{label}" does not have three numbers before it.')
    place = np.array([_number(each) for each in found.groups()])
    if np.abs(axle.wheels[bool(second)].setdefault(name, place) - place).max() > _SAME:
        raise InputError(f'{where}: "{label}" is a second {name}. Only a plain double wishbone can be read.')


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _set_the_wheels_axis(request: Request, points: dict[str, Point], listed: _Axle) -> list[str]:
    """The spindle's point may lie on either side of the wheel's centre. Listed angles win where they differ."""
    if not {"wheel_centre", "spindle_inner"} <= points.keys():
        return []
    centre = np.array(points["wheel_centre"])
    spindle = centre - points["spindle_inner"]
    spindle *= np.sign(spindle[1]) or 1
    camber, toe = wheel_angles(spindle)
    angles = {name: value for name, (value, _) in listed.values.items()}
    listed_camber = angles.get("camberangle", camber)
    listed_toe = next((value for name, value in angles.items() if name.startswith("toeangle")), toe)
    differs = max(abs(listed_camber - camber), abs(listed_toe - toe)) > _ROUNDING
    if differs:
        spindle = np.linalg.norm(spindle) * wheel_axis_at(listed_camber, listed_toe)
    points["spindle_inner"] = as_point(centre - spindle)
    caution = (
        f"{request.path.name} lists {listed_camber:z.2f}° of camber and {listed_toe:z.2f}° of toe-in, but its points "
        f"give {camber:z.2f}° and {toe:z.2f}°. The listed angles are used."
    )
    return [caution] * differs


def _of_its_travels(listed: _Axle) -> list[str]:
    """They are only those that were plotted, and not the car's."""
    travels = (
        f"{value:g} {unit} of {name.removesuffix('travel')}"
        for name, (value, unit) in listed.values.items()
        if name.endswith("travel")
    )
    words = ", ".join(travels)
    return [f"The listing was run over {words}. That is not taken: give the car's own under [travel]."] * bool(words)


def _stated(listed: _Axle) -> dict[str, float | str]:
    found: dict[str, float] = {}
    for name, key in _LENGTHS.items():
        if name in listed.values and (scale := conversion(listed.values[name][1], "mm")):
            found[key] = listed.values[name][0] * scale[0]
    shares = {name: value / 100 for name, (value, unit) in listed.values.items() if unit == "%"}
    if "brakingonfrontaxle" in shares:
        found["car.front_braking"] = shares["brakingonfrontaxle"]
    if "weightonfrontaxle" in shares and "car.wheelbase" in found:
        found["car.cg_to_front_axle"] = (1 - shares["weightonfrontaxle"]) * found["car.wheelbase"]
    return {**found, **({"hardpoints.pushrod_on": listed.carrier} if listed.carrier else {})}
