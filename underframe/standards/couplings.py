"""The characteristic values of couplings (UN Regulation 55). Masses are in kg and forces in N."""

_G = 9.81  # m/s², as the regulation fixes it
VERTICAL_ACCELERATIONS = {"air": 1.8, "other": 2.4}  # m/s², by the towing vehicle's rear suspension
LIGHT_TRAILER = 3500.0  # the heaviest for a 50 mm ball. V is for centre-axle trailers over it
# a ball's endurance test: of D, both ways, at this angle in degrees
TEST_SHARE = 0.6
TEST_ANGLE = 15.0
TEST_CYCLES = 2e6
CLASSES = (
    ("A", "Ball and towing bracket", "A50-1 onwards on a standard flange; A50-X"),
    ("B", "Coupling head, for a ball", "B50-X"),
    ("C", "Automatic pin coupling with a jaw", "C50-1 onwards; C50-X"),
    ("D", "Drawbar eye", "D50-A welded, D50-B threaded, D50-C flanged; D50-X"),
    ("E", "Drawbar or overrun device", "none standard"),
    ("F", "Drawbeam, between a coupling and the frame", "none standard"),
    ("G", "Fifth wheel", "G50; G50-X"),
    ("H", "King pin", "H50-X"),
    ("J", "Fifth wheel's mounting plate", "none standard"),
    ("S", "Any other, such as for heavy haulage", "none standard"),
)


def d_value(towing: float, trailer: float) -> float:
    """D for a hinged drawbar. It is Dc if `trailer` is a centre-axle trailer's axle load and `towing` has its nose.

    Masses are in kg, and D is in N.
    """
    return _G * towing * trailer / (towing + trailer)


def fifth_wheel_d_value(tractor: float, semitrailer: float, imposed: float) -> float:
    """Both masses include the load that is `imposed` on the fifth wheel. They are in kg, and D is in N."""
    return 0.6 * _G * tractor * semitrailer / (tractor + semitrailer - imposed)


def v_value(axle_load: float, body: float, drawbar: float, acceleration: float) -> float:
    """The vertical force's amplitude from a centre-axle trailer. `drawbar` runs from the eye to the axles' middle.

    It is in N, from kg, m/s², and lengths in any one unit.
    """
    return acceleration * axle_load * max((body / drawbar) ** 2, 1.0)
