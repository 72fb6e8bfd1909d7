"""Contact and preload, on joint models that are stated directly."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import underframe as uf
from underframe.model.geometry.frame import Frame
from underframe.strength.connections.elements.shapes import pin_shape, shape_of
from underframe.strength.fe.joints import model as m
from underframe.strength.fe.joints.task import FINE_LEVEL
from validation.closed_forms.comparison import Comparison, within
from validation.closed_forms.one_mesh import solved_apart

STEEL = uf.material("S355")
MODULUS = STEEL.elastic_modulus

PIN = 20.0
BORE = 20.2
EYE = 60.0
SLICE = 1.0
LINE_LOAD = 330.0  # N/mm. The pin then bears over ±11°; Hertz fails where a contact wraps much further round
AT_THE_CONTACT = 0.5  # mm to an element

HOLE = 11.0
SLEEVE = 18.0
LENGTH = 100.0  # of each sleeve
PRELOAD = 20_000.0
BOLT_STIFFNESS = MODULUS * 58 / (2 * LENGTH)  # of an M10 rod
AT_THE_LOAD = 2.0  # mm to an element. The formula has the load at the very end, and it is spread over a few elements


def ring(outside: float, inside: float, length: float) -> uf.Plate:
    holes = (uf.Hole(0, 0, inside),)
    return uf.Plate(name="ring", material=STEEL, outline=uf.circle(outside), thickness=length, holes=holes)


def pin_in_a_slice() -> m.JointModel:
    """Without Poisson's ratio, plane stress and plane strain are the same, so the slice's thickness plays no part.

    A pin needs an eye and a cheek, so each is half of the one bore. The load is spread over the whole pin.
    """
    eye = ring(EYE, BORE, SLICE)
    shapes = (shape_of(eye), pin_shape(eye, PIN, 0, SLICE))
    plane = [replace(shape, poisson=0.0, yield_strength=math.inf) for shape in shapes]
    half = m.Bore(body=0, start=0, end=SLICE / 2, diameter=BORE, play=BORE - PIN, is_eye=True)
    other_half = replace(half, start=SLICE / 2, end=SLICE, is_eye=False)
    force = np.array([[[LINE_LOAD * SLICE, 0, 0]]])
    rim = Frame(uf.Placement.at((0, 0, SLICE)), diameter=EYE, depth=SLICE)
    return m.JointModel(
        title="A pin in a slice of its bore",
        states=("pressed",),
        bodies=(m.Body("eye", plane[0], uf.Placement()), m.Body("pin", plane[1], uf.Placement())),
        pins=(m.Pin("pin", 1, uf.Placement(), diameter=PIN, middle=SLICE / 4, bores=(half, other_half)),),
        holds=(m.Hold(0, rim, reach=0),),
        loadings=(m.Loading(1, np.array([[0, 0, SLICE / 2]]), force, moments=0 * force, reach=PIN),),
    )


def line_contact() -> Iterator[Comparison]:
    """Johnson, Contact Mechanics (1985), 4.2."""
    radius = 1 / (2 / PIN - 2 / BORE)
    half_width = math.sqrt(4 * LINE_LOAD * radius / (math.pi * MODULUS / 2))
    peak = 2 * LINE_LOAD / (math.pi * half_width)

    angles = np.arange(-2 * half_width, 2 * half_width, AT_THE_CONTACT) / (PIN / 2)
    arc = np.column_stack([PIN / 2 * np.cos(angles), PIN / 2 * np.sin(angles), np.full(len(angles), SLICE / 2)])
    spots = np.vstack([m.spots_on(body, arc, AT_THE_CONTACT) for body in (0, 1)])
    readings, bearing = solved_apart(pin_in_a_slice(), m.Fineness(spots=spots))
    pressure = readings.touches["pin"].pressures[0]
    width = np.ptp(bearing[:, 1])
    yield Comparison("Pin in a bore: peak pressure, MPa", "Hertz: 2·P/(π·b)", peak, pressure, within(0.10))
    yield Comparison("Pin in a bore: half-width, mm", "Hertz: √(4·P·R/(π·E*))", half_width, width / 2, within(0.15))


def bolted_sleeves(pulls: np.ndarray) -> m.JointModel:
    """The head and the nut cover the sleeves' ends. The one end is held, and the other pulled all round."""
    shape = shape_of(ring(SLEEVE, HOLE, LENGTH))
    head = m.Ring(body=0, level=0, inside=HOLE, outside=SLEEVE)
    faying = m.Faying(replace(head, level=LENGTH), replace(head, body=1, level=LENGTH), cone=SLEEVE)
    bolts = m.Bolts(
        name="bolt",
        placement=uf.Placement(),
        places=np.zeros((1, 2)),
        head=head,
        nut=replace(head, body=1, level=2 * LENGTH),
        stiffness=BOLT_STIFFNESS,
        grip=BOLT_STIFFNESS,
        preload=PRELOAD,
        resistance=math.inf,
        stretch=0,
        fayings=(faying,),
    )
    points = round_the_nut()
    forces = np.zeros((len(pulls), len(points), 3))
    forces[..., 2] = pulls[:, None] / len(points)
    return m.JointModel(
        title="A bolt through two sleeves",
        states=tuple(f"{pull:.0f} N" for pull in pulls),
        bodies=(m.Body("held", shape, uf.Placement()), m.Body("pulled", shape, uf.Placement.at((0, 0, LENGTH)))),
        bolts=(bolts,),
        touches=(m.Touch("bolt", (0, 1)),),
        holds=(m.Hold(0, Frame(uf.Placement()), reach=0, section=SLEEVE),),
        loadings=(m.Loading(1, points, forces, moments=0 * forces, reach=0),),
    )


def round_the_nut() -> np.ndarray:
    angles = np.linspace(0, math.tau, 16, endpoint=False)
    radius = (HOLE + SLEEVE) / 4
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles), np.full(len(angles), 2 * LENGTH)])


def preloaded_joint() -> Iterator[Comparison]:
    """The joint diagram of VDI 2230, with the load under the head and the nut."""
    sleeves = MODULUS * math.pi / 4 * (SLEEVE**2 - HOLE**2) / (2 * LENGTH)
    load_factor = BOLT_STIFFNESS / (BOLT_STIFFNESS + sleeves)
    opening = PRELOAD / (1 - load_factor)
    pulls = opening * np.array([0.5, *np.arange(0.945, 1.06, 0.01), 1.25])

    # The last mesh of a check of so small a model. On the coarser ones the gain scatters by up to 9 %.
    fineness = m.Fineness(FINE_LEVEL, spots=m.spots_on(1, round_the_nut(), AT_THE_LOAD))
    readings, _ = solved_apart(bolted_sleeves(pulls), fineness)
    bolt = readings.bolts["bolt"]
    is_open = bolt.pressed[:, 0] < 1e-3 * PRELOAD
    opened = pulls[is_open].min(initial=math.inf)
    gains = bolt.forces[:, 0] - PRELOAD
    close = within(0.03)
    yield Comparison("Preloaded bolt: opening load, N", "Fv/(1 − Φ)", opening, opened, close)
    yield Comparison("Preloaded bolt: gain while closed, N", "Φ·F", load_factor * pulls[0], gains[0], close)
    yield Comparison("Preloaded bolt: gain once open, N", "F − Fv", pulls[-1] - PRELOAD, gains[-1], close)
