"""Names that are documented but not yet promised: a later release may change them."""

from underframe.joining.load_cases import to_failure
from underframe.joining.machining import after_welding
from underframe.joining.motion_loads import motion_load, wound_load
from underframe.joining.proof_tests import proof_test
from underframe.joining.seats.ball_joints import ball_joint
from underframe.joining.seats.bearing_seats import bearing_seat
from underframe.joining.seats.bonds import bonded_seat
from underframe.joining.seats.hubs import key_seat, press_fit, spline_seat
from underframe.joining.seats.rod_ends import rod_end, tie_rod
from underframe.joining.step_parts import StepPart, step_part
from underframe.model.analyses.outcome import Outcome
from underframe.model.analyses.proof import Gauge, Imperfection
from underframe.model.connections.component import Component, Feature, braced
from underframe.model.design import Clearance, Rebuilt
from underframe.model.errors import ShapeError
from underframe.model.findings.judged import Judged
from underframe.model.findings.records import Caution, Column, Finding, Heading, Listing
from underframe.model.idle_keys import idle, keys_of
from underframe.model.keys.parameters import MaterialValues, criterion, numbers, optional_count
from underframe.model.keys.shop import Shop
from underframe.model.parts.coiled import Coiled
from underframe.model.parts.gear import Gear
from underframe.model.parts.rail import DrillingRules
from underframe.model.parts.turned import Keyway, Splined
from underframe.parts.bearings import rolling_bearing
from underframe.parts.bushes import bush
from underframe.parts.catalogue_balls import spherical_bearing, stock_rod_end
from underframe.parts.catalogue_pins import clevis_pin, parallel_pin
from underframe.parts.circlips import circlip
from underframe.parts.fasteners import nut, stock_bolt, washer
from underframe.provisional import (
    axles,
    beams,
    bearings,
    bolts,
    elements,
    fittings,
    floors,
    frames,
    gauging,
    machining,
    motions,
    outlines,
    pins,
    r58,
    sketches,
    sleeves,
    suspension,
    torsion_bars,
    uprights,
)
from underframe.standards.bolts import Thread
from underframe.standards.keys import key_for
from underframe.standards.materials import Material
from underframe.standards.sections import Section
from underframe.standards.splines import Spline, spline
from underframe.strength.connections.bolts.mechanics import t_stub_resistance

__all__ = [
    "Caution",
    "Clearance",
    "Coiled",
    "Column",
    "Component",
    "DrillingRules",
    "Feature",
    "Finding",
    "Gauge",
    "Gear",
    "Heading",
    "Imperfection",
    "Judged",
    "Keyway",
    "Listing",
    "Material",
    "MaterialValues",
    "Outcome",
    "Rebuilt",
    "Section",
    "ShapeError",
    "Shop",
    "Spline",
    "Splined",
    "StepPart",
    "Thread",
    "after_welding",
    "axles",
    "ball_joint",
    "beams",
    "bearing_seat",
    "bearings",
    "bolts",
    "bonded_seat",
    "braced",
    "bush",
    "circlip",
    "clevis_pin",
    "criterion",
    "elements",
    "fittings",
    "floors",
    "frames",
    "gauging",
    "idle",
    "key_for",
    "key_seat",
    "keys_of",
    "machining",
    "motion_load",
    "motions",
    "numbers",
    "nut",
    "optional_count",
    "outlines",
    "parallel_pin",
    "pins",
    "press_fit",
    "proof_test",
    "r58",
    "rod_end",
    "rolling_bearing",
    "sketches",
    "sleeves",
    "spherical_bearing",
    "spline",
    "spline_seat",
    "step_part",
    "stock_bolt",
    "stock_rod_end",
    "suspension",
    "t_stub_resistance",
    "tie_rod",
    "to_failure",
    "torsion_bars",
    "uprights",
    "washer",
    "wound_load",
]
