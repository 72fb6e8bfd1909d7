"""The keys of a driveline's design file. The shipped vehicle is an Opel Frontera Sport."""

from underframe.model.keys.parameters import (
    Parameters,
    Table,
    choice,
    count,
    criterion,
    file_path,
    number,
    numbers,
    switch,
    text,
)
from underframe.vehicle.adhesion import DRIVES
from underframe.vehicle.resistances import SURFACES


class Vehicle(
    Table,
    role="fact",
    asked=("mass", "width", "height", "drag", "wheel_radius", "wheelbase", "cg_to_front_axle", "cg_height", "drive"),
):
    """Laden."""

    mass: float = number(2190, "kg", 50, 2e5, "m: with its load")
    width: float = number(2036, "mm", 300, 5000, "overall")
    height: float = number(1692, "mm", 300, 5000, "overall")
    frontal_area: float | None = number(None, "m²", 0.1, 25, "S; without it, 0.75 of width times height")
    drag: float = number(0.42, "", 0.05, 2, "c_x: coefficient of air resistance")
    wheel_radius: float = number(344.5, "mm", 100, 1500, "r: dynamic")
    wheelbase: float = number(2400, "mm", 500, 12000, "L: between the axles")
    cg_to_front_axle: float = number(1100, "mm", 50, 12000, "l1: from the centre of gravity")
    cg_height: float = number(650, "mm", 50, 3000, "h: above the road")
    drive: str = choice("all", DRIVES, "the driven wheels")
    efficiency: float = number(0.95, "", 0.5, 1, "η: from the engine to the wheels")
    rotating_wheels: float = number(0.04, "", 0, 1, "share of the mass that the wheels' inertia adds")
    rotating_engine: float = number(0.0025, "", 0, 0.1, "and the engine's, times the total ratio squared")


class Road(Table, role="requirement", asked=("top_speed", "surface")):
    """Where the top speed is wanted, on the level."""

    top_speed: float = number(155, "km/h", 5, 450, "wanted")
    surface: str = choice("dirt road", tuple(SURFACES), "dry")
    rolling: float | None = number(None, "", 0.001, 0.6, "f, in place of the surface's", role="fact")
    adhesion: float | None = number(None, "", 0.05, 2, "φ, in place of the surface's", role="fact")
    air_density: float = number(1.24416, "kg/m³", 0.5, 1.6, "ρ; this one gives F = 0.048·c_x·S·v² in km/h", role="fact")


class Climb(Table, role="requirement", asked=("angle", "surface")):
    """The steepest slope, which sets the lowest gear."""

    angle: float = number(40, "deg", 0, 60, "α: of the slope")
    surface: str = choice("loose ground", tuple(SURFACES), "dry")
    rolling: float | None = number(None, "", 0.001, 0.6, "f, in place of the surface's", role="fact")
    adhesion: float | None = number(None, "", 0.05, 2, "φ, in place of the surface's", role="fact")
    front_share: float = criterion(0.15, "", 0, 0.5, "of the load on the road that steering needs on the front axle")


class Engine(Table, role="fact", asked=("file", "speeds", "torques")):
    """Its full-load curve, from a file or from two lists. With neither, it is an Audi 100 2.5 TDI of 85 kW."""

    file: str = file_path("CSV or xlsx of speed against torque, power or both")
    sheet: str = text("", "of that workbook, if it has several")
    speeds: tuple[float, ...] = numbers((), "rpm", 20, 30000, "rising")
    torques: tuple[float, ...] = numbers((), "N·m", 0.1, 1e5, "one for each speed")
    rated_speed: float | None = number(None, "rpm", 20, 30000, "at the top speed; without it, that of greatest power")

    def _keys_not_assumed(self) -> tuple[str, ...]:
        return ("speeds", "torques") if self.file else ()


class Gearbox(Table, role="choice"):
    """The ratios are worked out unless they are given."""

    gears: int = count(5, 2, 10, "z: forward")
    stepping: str = choice("progressive", ("progressive", "geometric"), "progressive steps shrink towards the top")
    top_ratio: float = number(0.809, "", 0.3, 10, "of the highest gear")
    next_ratio: float = number(1, "", 0.3, 15, "of the gear below it, for progressive steps")
    reverse: float = number(3.665, "", 0.5, 30, "ratio", tries=())
    high_range: float = number(1, "", 0.3, 5, "ratio of the range box on the road")
    low_range: float = number(1.867, "", 0.3, 10, "and off it; the same as high_range if there is none")
    ratios: tuple[float, ...] = numbers(
        (), "", 0.3, 30, "of an existing gearbox, first gear first; without them, they are worked out", role="fact"
    )
    final_drive: float | None = number(
        None, "", 0.5, 60, "of an existing axle; without it, it is worked out", role="fact"
    )


class Trailer(Table, role="requirement", asked=()):
    """What can be towed in the lowest gear."""

    masses: tuple[float, ...] = numbers(
        (750, 1000, 1500, 2000, 2500, 3000, 4000), "kg", 1, 2e5, "to find the slope for"
    )
    grades: tuple[float, ...] = numbers((0, 10, 12, 20, 30, 40, 60, 80), "%", 0, 200, "to find the mass for")
    drag_factor: float = number(1.25, "", 1, 3, "on the air resistance", role="fact")
    hitch_height: float = number(400, "mm", 0, 1500, "it matters only where one axle drives", role="fact")


class Tyres(Table, role="fact", asked=()):
    """How the road's rolling coefficient grows with speed and falls with pressure. Fit these to your own tyre."""

    use: bool = switch(False, "use this in place of a constant coefficient", role="choice", tries=())
    speed_slope: float = number(2e-5, "", 0, 1e-3, "k, for each km/h")
    critical_speed: float = number(140, "km/h", 20, 450, "v_k")
    surge: float = number(5e-5, "", 0, 0.01, "a, beyond it")
    growth: float = number(0.03, "", 0, 0.1, "b, for each km/h")
    pressure: float = number(200, "kPa", 20, 1500, "p")
    reference_pressure: float = number(200, "kPa", 20, 1500, "p0, at which the surface's coefficient holds")
    pressure_exponent: float = number(0.5, "", 0, 2, "e")


class Driveline(Parameters):
    vehicle: Vehicle = Vehicle()
    road: Road = Road()
    climb: Climb = Climb()
    engine: Engine = Engine()
    gearbox: Gearbox = Gearbox()
    trailer: Trailer = Trailer()
    tyres: Tyres = Tyres()
