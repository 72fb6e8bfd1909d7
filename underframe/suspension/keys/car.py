"""[car], [ride], [lap] and [load_cases]: all that the loads need."""

from underframe.model.keys.parameters import Table, choice, count, criterion, file_path, number, numbers, text
from underframe.vehicle.roads import CLASSES


class CarKeys(Table, role="fact"):
    """The whole car, with its driver."""

    mass: float = number(288, "kg", 20, 50_000, "with the driver")
    wheelbase: float = number(1530, "mm", 200, 20_000, "between the axles")
    front_track: float = number(1150, "mm", 200, 5000, "for the transfer of load")
    rear_track: float = number(1100, "mm", 200, 5000, "likewise")
    cg_to_front_axle: float = number(780.3, "mm", 1, 20_000, "from the centre of gravity")
    cg_height: float = number(252, "mm", 20, 5000, "above the ground")
    tyre_radius: float = number(200, "mm", 50, 3000, "from the wheel centre to the ground")
    top_speed: float = number(120, "km/h", 5, 500, "at which the limit cases are taken", role="requirement")
    grip: float = number(1.8, "", 0.1, 4, "the tyre's greatest coefficient of friction")
    braking: float = number(2.5, "", 0, 8, "greatest deceleration, in g", role="requirement")
    cornering: float = number(2.5, "", 0, 8, "greatest lateral acceleration, in g", role="requirement")
    acceleration: float = number(1.5, "", 0, 8, "greatest forward acceleration, in g", role="requirement")
    front_lift_area: float = number(2.45, "m²", 0, 20, "Cz·S of the downforce on the front axle")
    rear_lift_area: float = number(2.55, "m²", 0, 20, "and on the rear")
    air_density: float = number(1.25, "kg/m³", 0.5, 2, "for the downforce")
    front_braking: float = number(0.6, "", 0.05, 1, "the front axle's share of the braking force")
    disc_diameter: float = number(201.2, "mm", 40, 1000, "outside of the brake disc's rubbed band")
    disc_inner_diameter: float = number(137, "mm", 10, 1000, "inside of that band")
    motor_torque: float = number(70, "N·m", 0, 5000, "of the hub motor at the wheel, driving or regenerating")
    motor_speed: float = number(111, "km/h", 1, 500, "up to which it gives that torque")
    drive_torque: float | None = number(
        None, "N·m", 1, 100_000, "greatest in one half-shaft; by default what car.acceleration takes"
    )
    pneumatic_trail: float = number(15, "mm", 0, 200, "how far behind the contact point a lap's side force acts")


class Ride(Table, role="fact", asked=("unsprung_mass", "sprung_mass", "tyre_rate", "spring_rate")):
    """The quarter car, and the road and the step that it runs over."""

    unsprung_mass: float = number(12.5, "kg", 1, 2000, "of one corner")
    sprung_mass: float = number(60.9, "kg", 5, 20_000, "on one corner")
    tyre_rate: float = number(114.217, "N/mm", 5, 5000, "radial")
    spring_travel: tuple[float, ...] = numbers((0, 20, 48), "mm", 0, 2000, "at the wheel, from no load")
    spring_force: tuple[float, ...] = numbers((0, 800, 5000), "N", 0, 1e6, "at the wheel, for each travel")
    spring_rate: float | None = number(None, "N/mm", 1, 5000, "of the coil itself; it replaces the two keys above")
    damper_speed: tuple[float, ...] = numbers(
        (-228.6, -50.8, 50.8, 228.6), "mm/s", -1e4, 1e4, "at the damper; compression is positive"
    )
    damper_force: tuple[float, ...] = numbers((-490, -356, 356, 490), "N", -1e5, 1e5, "at the damper, for each speed")
    motion_ratio: float = number(2.2, "", 0.2, 10, "the wheel's travel over the damper's")
    road_class: str = choice("B", CLASSES, "of ISO 8608, under the lap", role="requirement")
    road_seed: int = count(1, 0, 2**31, "the same seed gives the same road", role="requirement")
    step_height: float = number(25, "mm", 0, 500, "of the step that is taken at top speed", role="requirement")
    step_length: float = number(100, "mm", 1, 10_000, "along the road", role="requirement")

    def _keys_not_assumed(self) -> tuple[str, ...]:
        return ("spring_travel", "spring_force") if self.spring_rate else ("spring_rate",)


class LapKeys(Table, role="fact", asked=("file",)):
    """A logged lap, for the upright's life. Without a file, a generated lap stands in.
    Channels are recognised by name. To choose one, give its name or "column 7". + or - before it fixes its sign."""

    file: str = file_path("CSV or xlsx from AiM, MoTeC, RaceChrono or a spreadsheet")
    time: str = text("", "channel")
    speed: str = text("", "channel")
    longitudinal: str = text("", "channel of the acceleration, positive forward")
    lateral: str = text("", "channel of the acceleration, positive to the left")
    brake: str = text("", 'channel of the front brake pressure, or "none"')
    time_unit: str = text("", "where the log does not say, or is wrong")
    speed_unit: str = text("", "likewise")
    acceleration_unit: str = text("", "likewise")
    laps: int = count(0, 0, 10_000, "how many laps the log holds; 0 counts them")
    load_factor: float = criterion(1, "", 0.1, 10, "on every force of the lap")


class LoadCaseKeys(Table, role="requirement"):
    """A case of your own: forces on the left tyre at its contact patch, or else the car's accelerations."""

    fx: float | None = number(None, "N", -1e6, 1e6, "along the wheel's heading; braking is negative")
    fy: float | None = number(None, "N", -1e6, 1e6, "to the left; the outer wheel's side force is negative")
    fz: float | None = number(None, "N", 0, 1e6, "up")
    ax: float | None = number(None, "", -10, 10, "forward, in g; braking is negative")
    ay: float | None = number(None, "", -10, 10, "across the car, in g; both the outer and the inner wheel are taken")
    az: float | None = number(None, "", 0, 20, "vertical, in g; by default 1, as when standing")
    speed: float | None = number(None, "km/h", 0, 500, "for the downforce; by default car.top_speed")
