"""The keys of a tow coupling's design file."""

from underframe.assemblies.candidates import SHAFT_STEELS
from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import Table, choice, criterion, material_name, number
from underframe.standards.couplings import VERTICAL_ACCELERATIONS


class Vehicle(Table, role="fact"):
    """The towing vehicle."""

    mass: float = number(2000, "kg", 100, 1e5, "T, the most that is permitted, with any nose load")
    suspension: str = choice("other", tuple(VERTICAL_ACCELERATIONS), "of its rear axle, for V")


class Trailer(Table, role="fact"):
    """The trailer."""

    mass: float = number(1500, "kg", 50, 2e5, "R, the most that is permitted")
    nose_load: float = number(75, "kg", 0, 5000, "S, on the coupling; 0 with a hinged drawbar")
    body_length: float = number(3000, "mm", 300, 20000, "X, of the loading area, for V")
    drawbar_length: float = number(2800, "mm", 300, 20000, "L, from the coupling to the axles' middle, for V")


class Semitrailer(Table, role="fact", asked=()):
    """A tractor and semitrailer, only for the fifth wheel's D value."""

    tractor_mass: float = number(18000, "kg", 500, 1e5, "T, with the load on the fifth wheel")
    mass: float = number(33000, "kg", 500, 3e5, "R, with the load on the fifth wheel")
    imposed_load: float = number(11000, "kg", 0, 1e5, "U, on the fifth wheel")


class Ball(Table, role="choice"):
    """The ball and its neck, which stands upright."""

    neck_diameter: float = number(28, "mm", 27, 29, "within the standard's range")
    # No check sees the room that the trailer's head needs.
    neck_length: float = number(50, "mm", 42, 200, "from the collar to the ball's centre", tries=())
    side_force: float = criterion(0.25, "", 0, 1, "across the vehicle, as a share of D; our own figure")
    material: str = material_name("42CrMo4", tries=SHAFT_STEELS)
    safety: float = criterion(1.5, "", 1, 10, "on yield and on the endurance limit; our own figure")


class Spigot(Table, role="choice"):
    """What goes into the socket: a wedge, and a round spigot beyond it."""

    diameter: float = number(35, "mm", 20, 80, "of the round part")
    # No check sees the socket, which a shorter spigot or wedge loads more.
    length: float = number(60, "mm", 25, 200, "of the round part", tries=())
    wedge_length: float = number(20, "mm", 5, 100, "along the axis", tries=())
    wedge_rise: float = number(4, "mm", 0.5, 30, "of each face over that length", tries=())
    wedge_width: float = number(40, "mm", 20, 100, "of each face, along the vehicle")
    wedge_across: float = number(40, "mm", 20, 100, "between the faces, at the narrow end")
    preload: float = number(1920, "N", 1, 1e5, "with which the lock draws the wedge in", role="fact")
    friction: float = criterion(0.15, "", 0, 0.5, "on the wedge's faces", role="fact")


class Contact(Table, role="fact", asked=()):
    """The result of a contact analysis made elsewhere, to be averaged over a face."""

    peak_pressure: float = number(38.14, "MPa", 0, 5000, "0 leaves this estimate out")
    share: float = number(0.125, "", 0.001, 1, "of the face, over which the pressure falls from that peak to nothing")


class TowCoupling(HardwareParameters):
    vehicle: Vehicle = Vehicle()
    trailer: Trailer = Trailer()
    semitrailer: Semitrailer = Semitrailer()
    ball: Ball = Ball()
    spigot: Spigot = Spigot()
    contact: Contact = Contact()
